package chaos

import (
	"context"
	"fmt"

	"github.com/wagongate/wagongate/internal/storage/record"
)

// awaitRecovery returns when events have flowed both into the station and out of it.
func (r *run) awaitRecovery(ctx context.Context) error {
	if err := r.flushPosts(ctx); err != nil {
		return err
	}
	return r.awaitAnnouncements(ctx)
}

func (r *run) flushPosts(ctx context.Context) error {
	for post, camera := range r.cameras {
		if err := persist(ctx, func() error { return r.request(ctx, camera, "POST /flush", nil, nil) }); err != nil {
			return fmt.Errorf("the outbox of %s: %w", post, err)
		}
	}
	return nil
}

func (r *run) awaitAnnouncements(ctx context.Context) error {
	return persist(ctx, func() error {
		waiting, err := readRecord(ctx, r.record, (*record.Tx).NextAnnouncements)
		if len(waiting) > 0 {
			return fmt.Errorf("event %s is still not published", waiting[0].ID)
		}
		return err
	})
}
