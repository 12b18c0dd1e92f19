package station

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/wagongate/wagongate/internal/bus"
)

// receiveEvents begins by making sure of the streams, so that it recovers if they are deleted.
func (s *Station) receiveEvents(ctx context.Context, js jetstream.JetStream) error {
	consumer, err := s.createStreams(ctx, js)
	if err != nil {
		return err
	}
	messages, err := consumer.Messages(jetstream.PullMaxMessages(16))
	if err != nil {
		return err
	}
	defer messages.Stop()
	for ctx.Err() == nil {
		message, err := messages.Next(jetstream.NextContext(ctx))
		if err == nil {
			err = s.receiveEvent(ctx, message)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// receiveEvent answers the post and the broker only after the commit.
func (s *Station) receiveEvent(ctx context.Context, message jetstream.Msg) error {
	post, kind := s.subjects.Sender(message.Subject())
	event, err := decodeEvent(post, kind, message.Data())
	receipt := bus.Receipt{Schema: bus.Schema, ID: event.ID}
	if err != nil {
		err = unusable{err}
	} else {
		err = s.commit(ctx, func(c *change) (err error) {
			receipt.Outcome, err = c.applyEvent(post, event)
			return err
		})
	}

	settle := message.Ack
	if err = s.keepIfUnusable(ctx, message.Subject(), message.Data(), err); isUnusable(err) {
		receipt.Outcome, receipt.Cause, settle = bus.Refused, err.Error(), message.Term
	} else if err != nil {
		s.log.Error("cannot store an event; will try again", "subject", message.Subject(), "cause", err)
		return message.NakWithDelay(retryDelay(message))
	}
	// A lost receipt is asked for again by the post.
	if err := s.send(s.subjects.Receipts(post), receipt); err != nil {
		s.log.Warn("cannot send a receipt", "subject", message.Subject(), "cause", err)
	}
	return settle()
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
