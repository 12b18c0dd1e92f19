package station

import (
	"context"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/ledger"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/storage/record"
)

var errUnconfirmed = fault.New(fault.Conflict, "the technical office has not confirmed this train yet")

// HandleTrain says how the yard is to take a confirmed train.
func (s *Station) HandleTrain(ctx context.Context, trainID string, handling stock.Handling, by string) error {
	if !slices.Contains([]stock.Movement{"", stock.Arrival, stock.Departure, stock.Neither}, handling.Movement) {
		return fault.New(fault.Invalid, "the movement must be arrival, departure or neither, not %q", handling.Movement)
	}
	return s.commit(ctx, func(c *change) error {
		file, err := s.trainFile(c.tx, trainID)
		if err != nil {
			return err
		}
		if file.Review.State != review.Done {
			return errUnconfirmed
		}
		if err := c.enterYard(file, handling); err != nil {
			return err
		}
		return c.vouch(ledger.Yard, "train/"+trainID, "", by, handling)
	})
}

// enterYard books a confirmed train's wagons in or out, in place of what it had when last confirmed.
func (c *change) enterYard(file TrainFile, handling stock.Handling) error {
	passage, had, err := c.passageOf(file)
	if err != nil {
		return err
	}
	was := passage.Movement
	if passage.Handle(handling); passage.Movement != was && !passage.SortingBegan.IsZero() {
		return fault.New(fault.Conflict, "this train's wagons have been put on tracks, so it stays an arrival")
	}
	plan, err := c.formationPlan(c.tx)
	if err != nil {
		return err
	}
	wagons := passage.Consist(file.Review.Review, file.List, plan.Plan, had)
	if passage.Movement == stock.Departure && (was != stock.Departure || len(had) == 0) {
		if err := c.noteHolds(wagons); err != nil {
			return err
		}
	}
	if len(had) > 0 {
		if err := c.tx.RemoveYardWagons(passage.ID); err != nil {
			return err
		}
	}
	if err := c.book(wagons, had, passage.At); err != nil {
		return err
	}
	passage.NoteSorting(wagons)
	if err := c.tx.SetYardPassage(c.name, passage); err != nil {
		return err
	}
	return c.tx.SettleFormed(file.Train.ListID())
}

func (c *change) passageOf(file TrainFile) (passage stock.Passage, had []*stock.Wagon, err error) {
	known, err := c.tx.YardPassagesOf(c.name, file.Train.ID)
	passage = stock.Passage{ID: file.Train.ID, At: file.Train.PassedAt, Movement: stock.Movement(file.Train.Movement)}
	if len(known) > 0 {
		passage = known[0]
		had, err = c.tx.YardWagonsOf(c.name, passage.ID)
	}
	vehicles := file.Review.Wagons()
	passage.Train, passage.Index, passage.Wagons = file.Review.Train, file.Review.Index, len(vehicles)
	if err != nil || passage.Movement != "" {
		return passage, had, err
	}
	numbers := make([]string, len(vehicles))
	for i, vehicle := range vehicles {
		numbers[i] = string(vehicle.Number)
	}
	history, err := c.tx.YardHistory(c.name, numbers, passage.At)
	passage.Infer(history)
	return passage, nil, err
}

func (c *change) noteHolds(leaving []*stock.Wagon) error {
	held, _, err := c.tx.UnderControl(c.name)
	for _, w := range leaving {
		if slices.Contains(held, w.Number) {
			w.Flags |= stock.LeftHeld
		}
	}
	return err
}

// book stores comings or goings from some moment on, and links them with their wagons' others.
// gone are those that were there before, and have been removed.
func (c *change) book(fresh, gone []*stock.Wagon, since time.Time) error {
	var identities []string
	for _, w := range slices.Concat(fresh, gone) {
		identities = append(identities, w.Identity)
	}
	history, err := c.tx.YardHistory(c.name, identities, since)
	if err != nil {
		return err
	}
	changed := stock.Link(append(history, fresh...), since)
	changed = slices.DeleteFunc(changed, func(w *stock.Wagon) bool { return slices.Contains(fresh, w) })
	return c.tx.SetYardWagons(c.name, append(changed, fresh...))
}

// isArrival goes by the yard once it has the train, and until then by the post.
func (c *change) isArrival(train record.Summary) (bool, error) {
	known, err := c.tx.YardPassagesOf(c.name, train.ID)
	if len(known) > 0 {
		return known[0].Movement == stock.Arrival, err
	}
	return train.Movement == bus.Arrival, err
}
