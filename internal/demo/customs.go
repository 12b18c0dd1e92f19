package demo

import (
	"context"
	"errors"
	"hash/crc32"
	"time"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/wake"
)

const (
	customsName = "simulated customs"
	answerDelay = 3 * time.Second
	// backlogDelay leaves the history's transit train waiting for long enough to be seen.
	backlogDelay = 15 * time.Minute
)

// runCustoms answers transit declarations until ctx ends.
func (d *Demo) runCustoms(ctx context.Context, started time.Time) {
	for ctx.Err() == nil {
		changed, since := d.Station.Changed(), started
		wake.Sleep(ctx, answerDelay, nil)
		if time.Since(started) > backlogDelay {
			since = time.Time{}
		}
		d.complain(ctx, "customs cannot answer", d.answerAll(ctx, since))
		wake.Sleep(ctx, time.Minute, changed)
	}
}

func (d *Demo) answerAll(ctx context.Context, since time.Time) error {
	clearance, err := d.Station.Clearance(ctx)
	for _, summary := range clearance.Active {
		if summary.ReleasedAt.IsZero() {
			err = errors.Join(err, d.answer(ctx, summary.ID, since))
		}
	}
	return err
}

// answer takes each declaration made since some time one step on: first it is accepted, and then released.
func (d *Demo) answer(ctx context.Context, caseID string, since time.Time) error {
	view, err := d.Station.Case(ctx, caseID)
	if err != nil {
		return err
	}
	replies := map[border.DeclarationStatus]func(lrn, mrn string, at time.Time) []byte{
		border.Sent: customstest.Accepted, border.Registered: customstest.Released,
	}
	for _, consignment := range view.Consignments {
		made := consignment.Declaration
		if made == nil || replies[made.Status] == nil || made.At.Before(since) {
			continue
		}
		mrn := customstest.MRN(made.At, int(crc32.ChecksumIEEE([]byte(made.Reference))>>1))
		if _, _, err := d.Station.AddAnswer(ctx, customsName, customsName, replies[made.Status](made.Reference, mrn, d.now())); err != nil {
			return err
		}
	}
	return nil
}
