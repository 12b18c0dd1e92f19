package station

import (
	"context"
	"errors"
	"fmt"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/storage/record"
)

// unusable marks an error as the input's fault, which trying again cannot mend.
type unusable struct{ error }

func (u unusable) Unwrap() error { return u.error }

func isUnusable(err error) bool { return errors.As(err, new(unusable)) }

// keepIfUnusable stores data as it came if cause is unusable, and returns cause.
// If storing fails it returns that error instead, so that the sender keeps the data.
func (s *Station) keepIfUnusable(ctx context.Context, source string, data []byte, cause error) error {
	if !isUnusable(cause) {
		return cause
	}
	path := "refused/" + bus.NewID(bus.Digest(data))
	if err := s.refuse(ctx, source, path, cause, func() error { return s.folder.Write(path, data) }); err != nil {
		return fmt.Errorf("cannot keep what was refused: %w", err)
	}
	return cause
}

func (s *Station) refuse(ctx context.Context, source, path string, cause error, keep func() error) error {
	err := s.commit(ctx, func(c *change) error {
		if err := c.tx.AddRefusal(s.name, record.Refusal{At: c.at, Source: source, Cause: cause.Error(), Path: path}); err != nil {
			return err
		}
		return keep()
	})
	if err == nil {
		s.log.Warn("refused", "source", source, "cause", cause.Error(), "kept", s.folder.Path(path))
	}
	return err
}
