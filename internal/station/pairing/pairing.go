// Package pairing decides which natural list belongs to which passage. It goes by
// wagon numbers and times alone, never by the order in which things were stored.
package pairing

import (
	"cmp"
	"slices"
	"time"

	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

const (
	// visit is how far apart two passages can be and still be one train on one
	// list, as when it passes a post at each end of the station.
	visit = 12 * time.Hour
	// day separates a consist's trips: a list that far off is probably another trip's.
	day = 24 * time.Hour
)

// Train is a passage in need of a list.
type Train struct {
	ID       string
	PassedAt time.Time
	Seen     []rail.Sighting
}

// Pair is a train and a list that could be its own.
type Pair struct {
	TrainID, ListID string
	Result          reconcile.Result
	// FormedHere marks the station's own departure list, which goes before the one that the wagons came with.
	FormedHere bool

	passedAt time.Time
	apart    time.Duration
	fit      fit
}

// Try compares a train with a list, unless they share too few wagons to be one train.
func Try(train Train, listID string, list rail.NaturalList, receivedAt time.Time) (Pair, bool) {
	fit := measure(train.Seen, list)
	if !fit.plausible() {
		return Pair{}, false
	}
	return Pair{
		TrainID: train.ID, ListID: listID, Result: reconcile.Compare(list, train.Seen),
		passedAt: train.PassedAt, apart: train.PassedAt.Sub(receivedAt).Abs(), fit: fit,
	}, true
}

// Choose gives each train at most one list, and each list the passages of at most
// one visit. used says, by list, when trains that are not up for choice passed with it.
func Choose(pairs []Pair, used map[string][]time.Time) (byTrain map[string]Pair) {
	byTrain = map[string]Pair{}
	chosen := map[string][]time.Time{}
	for _, pair := range slices.SortedFunc(slices.Values(pairs), better) {
		otherVisit := func(passedAt time.Time) bool { return passedAt.Sub(pair.passedAt).Abs() > visit }
		_, settled := byTrain[pair.TrainID]
		if settled || slices.ContainsFunc(slices.Concat(used[pair.ListID], chosen[pair.ListID]), otherVisit) {
			continue
		}
		byTrain[pair.TrainID] = pair
		chosen[pair.ListID] = append(chosen[pair.ListID], pair.passedAt)
	}
	return byTrain
}

// better puts the day before the exact fit. Otherwise the next trip's list, made
// from the wagons that are really there, would erase this trip's discrepancies.
func better(a, b Pair) int {
	return cmp.Or(
		cmp.Compare(a.fit.grade(), b.fit.grade()),
		cmp.Compare(a.apart/day, b.apart/day),
		cmp.Compare(a.remoteness(), b.remoteness()),
		cmp.Compare(b.fit.score(), a.fit.score()),
		cmp.Compare(len(a.Result.Discrepancies), len(b.Result.Discrepancies)),
		cmp.Compare(a.apart, b.apart),
		cmp.Compare(a.ListID, b.ListID),
		cmp.Compare(a.TrainID, b.TrainID),
	)
}

func (p Pair) remoteness() int {
	if p.FormedHere {
		return 0
	}
	return 1
}

// PassedAt is when a train passed: its last wagon's time, unless the post gave
// none or its clock is plainly wrong.
func PassedAt(lastWagon, received time.Time) time.Time {
	if lastWagon.After(received) || received.Sub(lastWagon) > 30*day {
		return received
	}
	return lastWagon
}
