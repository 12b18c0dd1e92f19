package station

import (
	"context"
	"fmt"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/wake"
	"github.com/wagongate/wagongate/reconcile"
)

// trainEvent tells a station's own systems about a new revision of a train.
type trainEvent struct {
	Schema   int               `json:"schema"`
	ID       string            `json:"id"`
	Kind     bus.Change        `json:"kind"`
	Train    record.Summary    `json:"train"`
	Vehicles []reconcile.Match `json:"vehicles"`
}

// announce queues the event and the log line for a train's new revision.
func (c *change) announce(trainID string) error {
	train, err := c.tx.Train(trainID)
	if err != nil {
		return err
	}
	event := trainEvent{
		Schema: bus.Schema, ID: fmt.Sprintf("%s/revision/%d", trainID, train.Revision), Kind: bus.Reconciled,
		Train: train.Summary, Vehicles: append([]reconcile.Match{}, train.Result().Vehicles...),
	}
	if train.List == nil {
		event.Kind = bus.Withdrawn
		c.note("list withdrawn from train", "id", trainID, "post", train.Post, "revision", train.Revision)
	} else {
		c.noteReconciled(train.Summary)
	}
	return c.tx.AddAnnouncement(event.ID, c.subjects.Trains(event.Kind), event)
}

func (c *change) noteReconciled(train record.Summary) {
	fields := []any{
		"id", train.ID, "post", train.Post, "train", train.List.Train, "index", train.List.Index,
		"revision", train.Revision, "vehicles", train.VehicleCount, "discrepancies", len(train.Discrepancies),
	}
	for _, step := range train.Steps() {
		fields = append(fields, step.Name, step.Took)
	}
	c.note("train reconciled", fields...)
}

// publishAnnouncements runs until ctx ends or something fails.
func (s *Station) publishAnnouncements(ctx context.Context, js jetstream.JetStream) error {
	for {
		changed := s.changed.Next()
		waiting, err := record.Read(ctx, s.db, (*record.Tx).NextAnnouncements)
		if err == nil && len(waiting) > 0 {
			err = s.publishBatch(ctx, js, waiting)
		} else if err == nil {
			// Another process may have committed and died before it could say so.
			wake.Sleep(ctx, 10*time.Second, changed)
		}
		if err != nil {
			return err
		}
	}
}

func (s *Station) publishBatch(ctx context.Context, js jetstream.JetStream, batch []record.Announcement) error {
	for _, a := range batch {
		if err := publishAnnouncement(ctx, js, a); err != nil {
			return err
		}
	}
	return s.db.Transact(ctx, func(tx *record.Tx) error { return tx.RemoveAnnouncements(batch[len(batch)-1]) })
}

// publishAnnouncement does not wait long: a broker that fails to write, or dies, never answers, and a repeat is harmless.
func publishAnnouncement(ctx context.Context, js jetstream.JetStream, a record.Announcement) error {
	ctx, cancel := context.WithTimeout(ctx, 5*time.Second)
	defer cancel()
	_, err := js.Publish(ctx, a.Subject, []byte(a.Document), jetstream.WithMsgID(a.ID))
	return err
}
