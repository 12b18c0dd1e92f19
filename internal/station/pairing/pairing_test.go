package pairing

import (
	"slices"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/rail"
)

var noon = time.Date(2026, 3, 2, 12, 0, 0, 0, time.UTC)

func try(seen, listed []rail.Number, listID string, apart time.Duration) (Pair, bool) {
	var list rail.NaturalList
	for i, number := range listed {
		list.Wagons = append(list.Wagons, rail.ListedWagon{Position: i + 1, Number: number})
	}
	return Try(Train{ID: "train", PassedAt: noon, Seen: traintest.Seen(seen)}, listID, list, noon.Add(apart))
}

func TestWhichListsCouldBeATrains(t *testing.T) {
	own, others, unread := traintest.Wagons(1, 60), traintest.Wagons(2, 60), make([]rail.Number, 60)
	for name, test := range map[string]struct {
		seen, listed []rail.Number
		want         bool
	}{
		"the same wagons":           {own, own, true},
		"half of them changed":      {slices.Concat(own[:30], others[:30]), own, true},
		"a dark night":              {slices.Concat(own[:5], unread[:55]), own, true},
		"a clip of the last third":  {own[40:], own, true},
		"one wagon":                 {own[:1], own[:1], true},
		"a group from a long train": {slices.Concat(own[:10], others[:50]), own, false},
		"a cut being shunted":       {own[:5], own, false},
		"the list of a cut":         {own, own[:5], false},
		"only two read":             {slices.Concat(own[:2], unread[:58]), own, false},
		"nothing read":              {unread, own, false},
		"nothing at all":            {nil, nil, false},
	} {
		if _, got := try(test.seen, test.listed, "list", 0); got != test.want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestWhichOfTwoListsIsChosen(t *testing.T) {
	own := traintest.Wagons(1, 20)
	type list struct {
		wagons []rail.Number
		apart  time.Duration
	}
	for name, test := range map[string]struct{ winner, loser list }{
		"the better fit of one day":      {list{own, 9 * time.Hour}, list{own[1:], 0}},
		"the right order":                {list{own, 9 * time.Hour}, list{slices.Concat(own[5:], own[:5]), 0}},
		"the nearer of equals":           {list{own, time.Hour}, list{own, -2 * time.Hour}},
		"today's over a perfect old one": {list{own[2:], 0}, list{own, -50 * time.Hour}},
		"an old one over half a train":   {list{own, -50 * time.Hour}, list{own[:11], 0}},
	} {
		winner, _ := try(own, test.winner.wagons, "winner", test.winner.apart)
		loser, plausible := try(own, test.loser.wagons, "loser", test.loser.apart)
		for _, pairs := range [][]Pair{{winner, loser}, {loser, winner}} {
			if got := Choose(pairs, nil)["train"].ListID; got != "winner" || !plausible {
				t.Errorf("%s: chose %q", name, got)
			}
		}
		if got := Choose([]Pair{winner, loser}, map[string][]time.Time{"winner": {noon.Add(-day)}})["train"].ListID; got != "loser" {
			t.Errorf("%s, but used yesterday: chose %q", name, got)
		}
	}
}

func TestAWrongClockAtThePostIsNotBelieved(t *testing.T) {
	for _, wrong := range []time.Time{{}, time.Unix(0, 0), noon.Add(time.Hour)} {
		if got := PassedAt(wrong, noon); !got.Equal(noon) {
			t.Errorf("PassedAt(%v) = %v", wrong, got)
		}
	}
}

func TestWhichVersionIsNewer(t *testing.T) {
	made := func(month, day int, truncated bool) rail.NaturalList {
		return rail.NaturalList{Time: rail.ListTime{Month: month, Day: day}, Truncated: truncated}
	}
	for name, test := range map[string]struct {
		arrived, held rail.NaturalList
		want          bool
	}{
		"made later":            {made(3, 2, false), made(3, 1, false), true},
		"made earlier":          {made(3, 1, false), made(3, 2, false), false},
		"over the new year":     {made(1, 1, false), made(12, 31, false), true},
		"from the old year":     {made(12, 31, false), made(1, 1, false), false},
		"at the same time":      {made(3, 1, false), made(3, 1, false), true},
		"with no time":          {made(0, 0, false), made(3, 1, false), true},
		"a copy cut short":      {made(3, 1, true), made(3, 1, false), false},
		"the whole after a cut": {made(3, 1, false), made(3, 1, true), true},
	} {
		if got := Replaces(test.arrived, test.held); got != test.want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
