package post

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/storage/outbox"
	"github.com/wagongate/wagongate/internal/wake"
)

var errLinkChanged = errors.New("the connection was lost")

// deliver empties the outbox, again and again, until ctx ends.
func (p *Post) deliver(ctx context.Context) {
	failures := 0
	for {
		batch, err := p.nextBatch(ctx)
		linkChanged := p.link.changed.Next()
		if err == nil {
			patience := bus.Backoff(failures+1, 5*time.Second, time.Minute)
			err = p.deliverBatch(ctx, batch, patience, linkChanged)
		}
		switch {
		case ctx.Err() != nil:
			return
		case err != nil:
			failures++
			// Once when the trouble starts, then about every quarter of an hour.
			if failures%100 == 1 {
				p.log.Warn("waiting for the station", "url", p.settings.Station.URL, "cause", err)
			}
			wake.Sleep(ctx, bus.Backoff(failures, 100*time.Millisecond, 10*time.Second), linkChanged)
		case failures > 0:
			failures = 0
			p.log.Info("delivering again", "url", p.settings.Station.URL)
		}
	}
}

func (p *Post) nextBatch(ctx context.Context) (batch []outbox.Entry, err error) {
	err = p.changed.Until(ctx, func() (bool, error) {
		batch, err = p.outbox.Window(ctx)
		return len(batch) > 0, err
	})
	return batch, err
}

// deliverBatch gives up as soon as the link changes, since answers on the old one will never come.
func (p *Post) deliverBatch(ctx context.Context, batch []outbox.Entry, patience time.Duration, linkChanged <-chan struct{}) error {
	attempt, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	go func() {
		select {
		case <-linkChanged:
			cancel(errLinkChanged)
		case <-attempt.Done():
		}
	}()

	// Whatever part of the batch the broker took may still be confirmed.
	unconfirmed, publishErr := p.publish(attempt, batch)
	confirmed, receiptErr := p.collectReceipts(attempt, unconfirmed, patience)
	if err := p.outbox.Remove(context.WithoutCancel(ctx), confirmed); err != nil {
		return fmt.Errorf("updating the outbox: %w", err)
	}
	p.changed.Raise()
	return cmp.Or(receiptErr, publishErr)
}

func (p *Post) publish(ctx context.Context, batch []outbox.Entry) (published map[string]bool, err error) {
	published = map[string]bool{}
	for _, entry := range batch {
		if err := p.link.publish(ctx, entry); err != nil {
			return published, cmp.Or(context.Cause(ctx), err)
		}
		published[entry.ID] = true
	}
	return published, nil
}

func (p *Post) collectReceipts(ctx context.Context, unconfirmed map[string]bool, patience time.Duration) (confirmed []string, err error) {
	for len(unconfirmed) > 0 {
		receipt, err := p.link.nextReceipt(ctx, patience)
		if err != nil {
			return confirmed, err
		}
		if !unconfirmed[receipt.ID] {
			continue
		}
		delete(unconfirmed, receipt.ID)
		confirmed = append(confirmed, receipt.ID)
		if receipt.Outcome == bus.Refused {
			p.noteRefusal(receipt)
		}
	}
	return confirmed, nil
}

func (p *Post) noteRefusal(receipt bus.Receipt) {
	p.log.Error("the station refused an event and kept it aside", "event", receipt.ID, "cause", receipt.Cause)
	select {
	case p.refusal <- fmt.Errorf("the station refused event %s and kept it aside: %q", receipt.ID, receipt.Cause):
	default:
	}
}
