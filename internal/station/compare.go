package station

import (
	"maps"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/station/pairing"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

func (c *change) search(numbers []rail.Number, around time.Time, within time.Duration) record.Search {
	return record.Search{Station: c.name, Numbers: numbers, Around: around, Within: within}
}

// pairAgain chooses afresh the lists of the trains that a search finds, and of some others.
func (c *change) pairAgain(search record.Search, others []string) error {
	ids, err := c.tx.FindTrains(search)
	if err != nil {
		return err
	}
	ids = slices.Compact(slices.Sorted(slices.Values(append(ids, others...))))

	var pairs []pairing.Pair
	var trains []record.Train
	for _, id := range ids {
		train, edits, err := c.trainAndEdits(id)
		if err != nil {
			return err
		}
		if listID, picked := review.PickedList(edits); picked {
			err = c.tiePicked(train, listID)
		} else {
			trains = append(trains, train)
			pairs, err = c.appendPairs(pairs, train, edits)
		}
		if err != nil {
			return err
		}
	}
	used, err := c.usedByOthers(pairs, trains)
	if err != nil {
		return err
	}
	chosen := pairing.Choose(pairs, used)
	for _, train := range trains {
		if err := c.tie(train, chosen[train.ID].ListID); err != nil {
			return err
		}
	}
	return nil
}

func (c *change) appendPairs(pairs []pairing.Pair, stored record.Train, edits []review.Edit) ([]pairing.Pair, error) {
	seen := review.Case{Seen: stored.Sightings(), Edits: edits}.Corrected()
	train := pairing.Train{ID: stored.ID, PassedAt: stored.PassedAt, Seen: seen}
	lists, err := c.tx.FindLists(c.search(pairing.Legible(train.Seen), train.PassedAt, c.window))
	for _, list := range lists {
		// The train that brought the wagons may fit the list that takes them away.
		if list.FormedHere {
			if arrived, err := c.isArrival(stored.Summary); err != nil {
				return nil, err
			} else if arrived {
				continue
			}
		}
		if pair, ok := pairing.Try(train, list.ID, list.NaturalList, list.ReceivedAt); ok {
			pair.FormedHere = list.FormedHere
			pairs = append(pairs, pair)
		}
	}
	return pairs, err
}

// usedByOthers says, for each list in pairs, when the trains not up for choice that have it passed.
func (c *change) usedByOthers(pairs []pairing.Pair, choosing []record.Train) (map[string][]time.Time, error) {
	used := map[string][]time.Time{}
	for _, pair := range pairs {
		users, err := c.tx.Users(pair.ListID)
		if err != nil {
			return nil, err
		}
		for _, train := range choosing {
			delete(users, train.ID)
		}
		used[pair.ListID] = slices.Collect(maps.Values(users))
	}
	return used, nil
}

// tiePicked keeps to a person's choice, but follows that list's versions.
func (c *change) tiePicked(train record.Train, listID string) error {
	if listID == "" {
		return c.tie(train, "")
	}
	list, err := c.tx.NewestVersion(c.name, listID)
	if err != nil {
		return err
	}
	return c.tie(train, list.ID)
}

// tie gives a train a list, or none. The comparison stored here is of the cameras' own readings.
func (c *change) tie(train record.Train, listID string) (err error) {
	switch listID {
	case train.ListID():
		return nil
	case "":
		err = c.tx.WithdrawList(train.ID)
	default:
		var list record.StoredList
		if list, err = c.tx.List(c.name, listID); err == nil {
			err = c.tx.SetComparison(train.ID, listID, reconcile.Compare(list.List, train.Sightings()), c.now())
		}
	}
	if err == nil && train.ListID() != "" {
		err = c.tx.SettleFormed(train.ListID())
	}
	if err != nil {
		return err
	}
	c.touch(train.ID)
	return c.announce(train.ID)
}
