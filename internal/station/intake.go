package station

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"golang.org/x/sync/semaphore"

	"github.com/wagongate/wagongate/internal/bus"
)

// A batch is whatever has come while the one before was stored, up to these limits. Nothing waits for one to fill.
const (
	batchEvents = 128
	batchBytes  = 4 << 20
)

// delivery is an event on its way into the record.
type delivery struct {
	message jetstream.Msg
	post    string
	event   bus.Event
	outcome bus.Outcome
	// err says why it is not stored.
	err error
}

func (d *delivery) size() int64 { return min(int64(len(d.message.Data())), batchBytes) }

// receiveEvents begins by making sure of the streams, so that it recovers if they are deleted.
// It decodes one batch while it stores another.
func (s *Station) receiveEvents(ctx context.Context, js jetstream.JetStream) error {
	if s.broker != nil {
		var stop func()
		ctx, stop = s.untilBrokerReopens(ctx)
		defer stop()
	}
	consumer, err := s.createStreams(ctx, js)
	if err != nil {
		return err
	}
	messages, err := consumer.Messages(jetstream.PullMaxMessages(8))
	if err != nil {
		return err
	}
	defer messages.Stop()
	decoded, room := make(chan *delivery, batchEvents), semaphore.NewWeighted(batchBytes)
	go func() {
		defer close(decoded)
		err = s.decodeEvents(ctx, messages, room, decoded)
	}()
	for first := range decoded {
		batch := []*delivery{first}
		for range len(decoded) {
			batch = append(batch, <-decoded)
		}
		for _, taken := range batch {
			room.Release(taken.size())
		}
		s.receiveBatch(ctx, batch)
	}
	return err
}

// untilBrokerReopens ends when the embedded broker drops its clients, as it does once its streams in memory are gone.
func (s *Station) untilBrokerReopens(ctx context.Context) (_ context.Context, stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	back := s.conn.StatusChanged(nats.CONNECTED)
	go func() {
		defer cancel()
		select {
		case <-back:
		case <-ctx.Done():
		}
	}()
	return ctx, func() { cancel(); s.conn.RemoveStatusListener(back) }
}

func (s *Station) decodeEvents(ctx context.Context, messages jetstream.MessagesContext, room *semaphore.Weighted, decoded chan<- *delivery) error {
	for ctx.Err() == nil {
		message, err := messages.Next(jetstream.NextContext(ctx))
		if err != nil {
			return err
		}
		next := &delivery{message: message}
		if err := room.Acquire(ctx, next.size()); err != nil {
			return err
		}
		var kind bus.Kind
		next.post, kind = s.subjects.Sender(message.Subject())
		if next.event, err = decodeEvent(next.post, kind, message.Data()); err != nil {
			next.err = unusable{err}
		}
		decoded <- next
	}
	return ctx.Err()
}

// receiveBatch answers the posts and the broker only after the commit.
func (s *Station) receiveBatch(ctx context.Context, batch []*delivery) {
	s.store(ctx, slices.DeleteFunc(slices.Clone(batch), func(d *delivery) bool { return d.err != nil }))
	for _, stored := range batch {
		// What is not settled comes again, and a lost receipt is asked for again by the post.
		if err := s.answer(ctx, stored); err != nil {
			s.log.Warn("cannot answer an event", "subject", stored.message.Subject(), "cause", err)
		}
	}
}

// store commits events together. If that fails it tries each half, so that a bad event fails alone.
func (s *Station) store(ctx context.Context, batch []*delivery) {
	if len(batch) == 0 {
		return
	}
	begun := false
	err := s.commit(ctx, func(c *change) (err error) {
		begun = true
		for i := 0; err == nil && i < len(batch); i++ {
			batch[i].outcome, err = c.applyEvent(batch[i].post, batch[i].event)
		}
		return err
	})
	if half := len(batch) / 2; err != nil && begun && half > 0 {
		s.store(ctx, batch[:half])
		s.store(ctx, batch[half:])
		return
	}
	for _, tried := range batch {
		tried.err = err
	}
}

func (s *Station) answer(ctx context.Context, d *delivery) error {
	receipt, settle := bus.Receipt{Schema: bus.Schema, ID: d.event.ID, Outcome: d.outcome}, d.message.Ack
	if err := s.keepIfUnusable(ctx, d.message.Subject(), d.message.Data(), d.err); isUnusable(err) {
		receipt.Outcome, receipt.Cause, settle = bus.Refused, err.Error(), d.message.Term
	} else if err != nil {
		s.log.Error("cannot store an event; will try again", "subject", d.message.Subject(), "cause", err)
		s.intake.Failed()
		return d.message.NakWithDelay(retryDelay(d.message))
	}
	var delay time.Duration
	if metadata, err := d.message.Metadata(); err == nil {
		delay = time.Since(metadata.Timestamp)
	}
	s.intake.Answered(d.post, d.event, receipt.Outcome, delay)
	return errors.Join(s.send(s.subjects.Receipts(d.post), receipt), settle())
}

func decodeEvent(post string, kind bus.Kind, data []byte) (bus.Event, error) {
	event, err := bus.Decode(data)
	if err != nil {
		return event, err
	}
	if err := bus.CheckName(post); err != nil {
		return event, fmt.Errorf("the post in the subject: %w", err)
	}
	if kind != event.Kind {
		return event, fmt.Errorf("a %s event on the subject for another kind", event.Kind)
	}
	return event, nil
}

func retryDelay(message jetstream.Msg) time.Duration {
	failures := 1
	if metadata, err := message.Metadata(); err == nil {
		failures = int(min(metadata.NumDelivered, 100))
	}
	return bus.Backoff(failures, 250*time.Millisecond, time.Minute)
}

func (s *Station) send(subject string, value any) error {
	data, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return s.conn.Publish(subject, data)
}
