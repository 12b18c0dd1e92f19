package station

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/ledger"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/station/pairing"
	"github.com/wagongate/wagongate/internal/storage/record"
)

// Edit makes a person's change to the version of a review that they were looking at, and
// returns the train as that leaves it. If the review has moved on, it changes nothing.
func (s *Station) Edit(ctx context.Context, trainID string, version int, asked review.Change, by string) (file TrainFile, err error) {
	err = s.commit(ctx, func(c *change) error {
		if file, err = s.trainFile(c.tx, trainID); err != nil {
			return err
		}
		if err := file.checkVersion(version); err != nil {
			return err
		}
		if err := c.addEdit(&file, asked, by); err != nil {
			return err
		}
		if err := cmp.Or(c.pairAfterEdits(file), c.reviewTouched()); err != nil {
			return err
		}
		file, err = s.trainFile(c.tx, trainID)
		return err
	})
	return file, err
}

func (f TrainFile) checkVersion(version int) error {
	switch {
	case f.Review.State == review.Passing:
		return fault.New(fault.Conflict, "the train is still passing")
	case version == f.Review.Version:
		return nil
	case len(f.Edits) == 0:
		return fault.New(fault.Conflict, "the train has changed since you loaded it, so nothing was done")
	}
	return fault.New(fault.Conflict, "the train has changed since you loaded it, so nothing was done; its last edit is by %s", f.Edits[len(f.Edits)-1].By)
}

func (c *change) addEdit(file *TrainFile, asked review.Change, by string) error {
	edit, err := file.reviewCase(c.office).Propose(asked, by, c.at)
	if err != nil {
		return err
	}
	if edit.ListID != "" {
		if _, err := c.usableList(edit.ListID); err != nil {
			return err
		}
	}
	file.Edits = append(file.Edits, edit)
	c.touch(file.Train.ID)
	c.note("train edited", "id", file.Train.ID, "action", edit.Action, "by", by)
	c.worker = worker{border.StepConsist, by}
	digest, err := c.tx.AddEdit(file.Train.ID, edit)
	if err != nil {
		return err
	}
	return c.vouch(ledger.Edit, fmt.Sprint(file.Train.ID, "/", edit.Sequence), digest, by, edit.Change)
}

// pairAfterEdits looks for lists again: the numbers typed may be what was lacking.
func (c *change) pairAfterEdits(file TrainFile) error {
	numbers := pairing.Legible(file.reviewCase(c.office).Corrected())
	return c.pairAgain(c.search(numbers, file.Train.PassedAt, 2*c.window), []string{file.Train.ID})
}

// ListChoice is a list that a person might give a train.
type ListChoice struct {
	record.ListLine
	// Shared counts the train's numbers that are on the list.
	Shared int `json:"shared"`
}

const maxListChoices = 30

// ListChoices returns lists from around the time of a train, those that fit best first.
func (s *Station) ListChoices(ctx context.Context, trainID string) ([]ListChoice, error) {
	return record.Read(ctx, s.db, func(tx *record.Tx) ([]ListChoice, error) {
		file, err := s.trainFile(tx, trainID)
		if err != nil {
			return nil, err
		}
		lists, err := tx.ListsAround(s.name, file.Train.PassedAt, s.window)
		seen := pairing.Legible(file.reviewCase(s.office).Corrected())
		choices := make([]ListChoice, len(lists))
		for i, list := range lists {
			choices[i].ListLine = list.ListLine
			for _, number := range pairing.Listed(list.List) {
				if _, found := slices.BinarySearch(seen, number); found {
					choices[i].Shared++
				}
			}
		}
		slices.SortStableFunc(choices, func(a, b ListChoice) int { return cmp.Compare(b.Shared, a.Shared) })
		return choices[:min(len(choices), maxListChoices)], err
	})
}
