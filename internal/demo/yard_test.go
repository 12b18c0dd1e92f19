package demo

import (
	"maps"
	"slices"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/yard"
)

// sights notes what has been seen at least once.
type sights map[string]bool

func (s sights) note(what string, seen bool) { s[what] = s[what] || seen }

func (s sights) wantAll(t *testing.T, count int) {
	t.Helper()
	if len(s) != count || slices.Contains(slices.Collect(maps.Values(s)), false) {
		t.Errorf("want %d, all true, and got %v", count, s)
	}
}

func checkYard(t *testing.T, d *Demo) {
	overview, err := d.Station.Yard(t.Context())
	must(t, err)
	seen := sights{"groups to deliver": len(overview.Deliveries) > 1}
	for _, track := range overview.Tracks {
		if track.Overfilled || len(track.Strays) > 0 {
			t.Errorf("track %s has %+v, with strays %v", track.Name, track.Size, track.Strays)
		}
		seen.note("a held wagon", slices.ContainsFunc(track.Lines, func(l stock.Line) bool { return l.Held }))
		seen.note("wagons being unloaded", track.FreightPoint && len(track.Lines) > 0)
		for _, g := range track.Gatherings {
			seen.note("a complete train", g.Complete && len(g.Proposed) > 30)
			for _, coming := range overview.Approaching {
				seen.note("a train that a list will complete", coming.TrainID == "" && len(g.Forecast) > 0 && g.Forecast[0].Source == coming.Train)
			}
		}
	}
	for _, train := range overview.Unsorted {
		sheet, err := d.Station.SortingSheet(t.Context(), train.ID)
		if must(t, err); time.Since(train.At) > 3*hour {
			t.Errorf("train %s was never sorted", train.Train)
		}
		warned := func(warning yard.Warning) bool {
			return slices.ContainsFunc(sheet.Cuts, func(c stock.SheetCut) bool { return slices.Contains(c.Warnings, warning) })
		}
		seen.note("a train half sorted", sheet.Left > 2 && sheet.Left < len(sheet.Cuts)-2)
		seen.note("a sheet that needs care", sheet.Left == len(sheet.Cuts) && sheet.Undecided == 1 && warned(yard.NoHump) && warned(yard.DangerousGoods))
	}
	seen.wantAll(t, 7)
}

func checkDepartures(t *testing.T, d *Demo) {
	departures, err := d.Station.Departures(t.Context(), 100)
	must(t, err)
	gone, waiting := map[string]int{}, 0
	for _, departure := range departures {
		switch {
		case departure.State == "formed" && len(departure.Obstacles) == 0:
			waiting++
		case departure.State == "departed" && departure.Export == (departure.Case != nil && departure.Case.State == border.StateClosed):
			gone[departure.Destination]++
		default:
			t.Errorf("train %s is %s, with obstacles %v and case %+v", departure.Train, departure.State, departure.Obstacles, departure.Case)
		}
	}
	if waiting != 1 || len(gone) != 5 || slices.Min(slices.Collect(maps.Values(gone))) < 2 {
		t.Errorf("%d waiting, gone %v", waiting, gone)
	}
}

func checkBooks(t *testing.T, d *Demo, now time.Time) {
	from := now.Add(-2 * historySpan)
	a, _, err := d.Station.Accounts(t.Context(), from, now)
	must(t, err)
	_, onHand, err := d.Station.WagonsOnHand(t.Context(), 0, 1)
	if must(t, err); a.Arrived < 1000 || a.Arrived+a.Appeared != a.Departed+a.Vanished+onHand || len(a.Owners) < 5 {
		t.Errorf("%d on hand, and %+v", onHand, a)
	}
	if !slices.IsSortedFunc(a.Dwell, func(x, y yard.Dwell) int {
		return int(x.WagonHours)/max(x.Wagons, 1) - int(y.WagonHours)/max(y.Wagons, 1)
	}) ||
		slices.ContainsFunc(a.Dwell, func(d yard.Dwell) bool { return d.Wagons < 20 }) {
		t.Errorf("through wagons should stay least, and local ones longest: %+v", a.Dwell)
	}
	if flags := flagsSince(t, d, from); !slices.Equal(flags, []stock.Flags{stock.Twice, stock.Unarrived}) {
		t.Errorf("flags %v", flags)
	}
}

func flagsSince(t *testing.T, d *Demo, from time.Time) (flags []stock.Flags) {
	flagged, err := record.Read(t.Context(), d.Station.Record(), func(tx *record.Tx) ([]*stock.Wagon, error) {
		return tx.FlaggedWagons(d.Settings.Name, from, time.Now().Add(hour), 100)
	})
	must(t, err)
	for _, w := range flagged {
		flags = append(flags, w.Flags)
	}
	slices.Sort(flags)
	return flags
}
