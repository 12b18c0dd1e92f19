package station

import (
	"maps"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/station/pairing"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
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
	trains := make([]record.Train, len(ids))
	for i, id := range ids {
		if trains[i], err = c.tx.Train(id); err != nil {
			return err
		}
		if pairs, err = c.appendPairs(pairs, trains[i]); err != nil {
			return err
		}
	}
	used, err := c.usedByOthers(pairs, ids)
	if err != nil {
		return err
	}
	chosen := pairing.Choose(pairs, used)
	for _, train := range trains {
		if err := c.tie(train.Summary, chosen[train.ID]); err != nil {
			return err
		}
	}
	return nil
}

func (c *change) appendPairs(pairs []pairing.Pair, stored record.Train) ([]pairing.Pair, error) {
	train := pairing.Train{ID: stored.ID, PassedAt: stored.PassedAt, Seen: stored.Sightings()}
	lists, err := c.tx.FindLists(c.search(pairing.Legible(train.Seen), train.PassedAt, c.window))
	for _, list := range lists {
		if pair, ok := pairing.Try(train, list.ID, list.NaturalList, list.ReceivedAt); ok {
			pairs = append(pairs, pair)
		}
	}
	return pairs, err
}

// usedByOthers says, for each list in pairs, when the trains outside trainIDs that have it passed.
func (c *change) usedByOthers(pairs []pairing.Pair, trainIDs []string) (map[string][]time.Time, error) {
	used := map[string][]time.Time{}
	for _, pair := range pairs {
		users, err := c.tx.Users(pair.ListID)
		if err != nil {
			return nil, err
		}
		maps.DeleteFunc(users, func(id string, _ time.Time) bool { return slices.Contains(trainIDs, id) })
		used[pair.ListID] = slices.Collect(maps.Values(users))
	}
	return used, nil
}

// tie gives a train the list in pair, which is none if pair is empty.
func (c *change) tie(train record.Summary, pair pairing.Pair) (err error) {
	held := ""
	if train.List != nil {
		held = train.List.ID
	}
	switch pair.ListID {
	case held:
		return nil
	case "":
		err = c.tx.WithdrawList(train.ID)
	default:
		err = c.tx.SetComparison(train.ID, pair.ListID, pair.Result, c.now())
	}
	if err != nil {
		return err
	}
	return c.announce(train.ID)
}
