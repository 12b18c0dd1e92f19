package station

import (
	"context"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/storage/folder"
	"github.com/wagongate/wagongate/internal/storage/postgres"
	"github.com/wagongate/wagongate/internal/storage/record"
)

// change is one transaction on the record. An event or a list is stored together
// with every comparison that it leads to, so a crash leaves nothing to catch up on.
// Files are written inside it too, and are on disk before the rows that name them.
type change struct {
	*Station
	tx *record.Tx
	at time.Time
	// notes are for the log, once they have come true.
	notes []note
	// touched are the trains whose reviews must be made again before the commit.
	touched []string
	// touchedCases are the border cases that need today's facts.
	touchedCases []string
	worker       worker
	// pictures are written while the rows are.
	pictures *folder.Queue
	// newPieces may not be on disk yet, and usedPieces are of pictures that are now whole. Both go by path.
	newPieces  map[string][]byte
	usedPieces []string
}

type note struct {
	message string
	fields  []any
}

func (c *change) note(message string, fields ...any) {
	c.notes = append(c.notes, note{message, fields})
}

func (s *Station) commit(ctx context.Context, work func(*change) error) error {
	c := &change{Station: s, newPieces: map[string][]byte{}}
	// Once begun, a change is finished even if the station is closing.
	err := s.db.Transact(context.WithoutCancel(ctx), func(tx *record.Tx) (err error) {
		defer s.refuseOnPanic(&err)
		c.tx, c.at, c.pictures = tx, s.now(), s.folder.NewQueue()
		defer c.pictures.Abandon()
		if err := work(c); err != nil {
			return err
		}
		c.pictures.Flush()
		if err := c.reviewTouched(); err != nil {
			return err
		}
		if err := c.refreshTouchedCases(); err != nil {
			return err
		}
		return c.pictures.Sync()
	})
	if postgres.TooLong(err) {
		return unusable{fault.New(fault.Invalid, "a name or a number in it is too long to store")}
	} else if err != nil {
		return err
	}
	c.removeUsedPieces()
	for _, note := range c.notes {
		s.log.Info(note.message, note.fields...)
	}
	s.tellChanged()
	return nil
}

// refuseOnPanic keeps input that meets a bug from stopping the station at every redelivery.
func (s *Station) refuseOnPanic(err *error) {
	if cause := recover(); cause != nil {
		s.log.Error("internal error", "cause", cause, "stack", string(debug.Stack()))
		*err = unusable{fmt.Errorf("internal error: %v", cause)}
	}
}
