package station

import (
	"context"
	"fmt"
	"slices"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

// reviewEvent tells a station's own systems how the technical office has a train now.
type reviewEvent struct {
	Schema  int    `json:"schema"`
	ID      string `json:"id"`
	Kind    string `json:"kind"`
	TrainID string `json:"train_id"`
	bus.Place
	Review record.Review `json:"review"`
	// CorrectedList is there once the review is done.
	CorrectedList *rail.NaturalList `json:"corrected_list,omitempty"`
}

func (c *change) touch(trainID string) {
	if !slices.Contains(c.touched, trainID) {
		c.touched = append(c.touched, trainID)
	}
}

func (c *change) reviewTouched() error {
	for _, id := range c.touched {
		if err := c.reviewAgain(id); err != nil {
			return fmt.Errorf("reviewing train %s: %w", id, err)
		}
	}
	c.touched = nil
	return nil
}

func (c *change) reviewAgain(trainID string) error {
	file, err := c.trainFile(c.tx, trainID)
	if err != nil || file.Train.State == record.Arriving {
		return err
	}
	now := record.Review{Version: file.Review.Version + 1, Review: file.reviewCase(c.office).Review()}
	event := reviewEvent{
		Schema: bus.Schema, ID: fmt.Sprintf("%s/review/%d", trainID, now.Version), Kind: "review",
		TrainID: trainID, Place: file.Train.Place,
	}
	if now.State == review.Done {
		if now.DoneAt = file.Review.DoneAt; now.DoneAt.IsZero() {
			now.DoneAt = c.at
			c.note("train done", "id", trainID, "train", now.Train, "findings", len(now.Findings), "edits", len(file.Edits))
		}
		event.CorrectedList = new(now.CorrectedList(file.List))
	}
	if err := c.tx.SetReview(file.Train, now); err != nil {
		return err
	}
	event.Review = now
	if err := c.tx.AddAnnouncement(event.ID, c.subjects.Desk(event.Kind), event); err != nil {
		return err
	}
	if now.State == review.Done {
		file.Review = now
		if err := c.enterYard(file, stock.Handling{}); err != nil {
			return err
		}
	}
	return c.followTrain(file.Train.Summary)
}

// reviewEarlierTrains completes a record from before there were reviews and search. It announces nothing.
func (s *Station) reviewEarlierTrains(ctx context.Context) error {
	for more := true; more; {
		err := s.db.Transact(ctx, func(tx *record.Tx) error {
			ids, err := tx.Unreviewed(s.name, 200)
			more = len(ids) > 0
			for i := 0; err == nil && i < len(ids); i++ {
				err = s.reviewEarlierTrain(tx, ids[i])
			}
			if err == nil && !more {
				more, err = tx.IndexBacklog(s.name, 200)
			}
			return err
		})
		if err != nil {
			return fmt.Errorf("upgrading the record: %w", err)
		}
	}
	return nil
}

func (s *Station) reviewEarlierTrain(tx *record.Tx, id string) error {
	file, err := s.trainFile(tx, id)
	if err != nil {
		return err
	}
	first := record.Review{Version: 1, Review: file.reviewCase(s.office).Review()}
	if first.State == review.Done {
		first.DoneAt = file.Train.Times.Reconciled
	}
	return tx.SetReview(file.Train, first)
}
