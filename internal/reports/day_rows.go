package reports

import (
	"maps"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/daychart"
	"github.com/wagongate/wagongate/internal/instant"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/yard"
)

// sortingPause is the longest time between two cuts for which the hump is taken to be busy.
const sortingPause = 20 * time.Minute

func byStart(a, b daychart.Bar) int { return a.From.Compare(b.From) }

// sortingSpells runs from cut to cut, so that a wagon put away hours after the rest does not fill those hours.
func sortingSpells(wagons []*stock.Wagon) (spells []daychart.Bar) {
	var cuts []time.Time
	for _, w := range wagons {
		if len(w.Steps) > 0 {
			cuts = append(cuts, w.Steps[0].At)
		}
	}
	slices.SortFunc(cuts, time.Time.Compare)
	for i, at := range cuts {
		if i == 0 || at.Sub(cuts[i-1]) > sortingPause {
			spells = append(spells, daychart.Bar{Activity: daychart.Sorting, From: at})
		}
		spell := &spells[len(spells)-1]
		spell.To, spell.Wagons = at, spell.Wagons+1
	}
	return spells
}

// waitsBetween returns the stretches that no bar covers.
func waitsBetween(from, to time.Time, busy []daychart.Bar) (waits []daychart.Bar) {
	for _, bar := range append(slices.SortedFunc(slices.Values(busy), byStart), daychart.Bar{From: to, To: to}) {
		if until := instant.Earlier(to, bar.From); until.After(from) {
			waits = append(waits, daychart.Bar{Activity: daychart.Waiting, From: from, To: until})
		}
		from = instant.Later(bar.To, from)
	}
	return waits
}

// forming has no length if the list was made only after its train had passed.
func forming(formed stock.Formed, until time.Time) daychart.Bar {
	return daychart.Bar{Activity: daychart.Forming, From: instant.Earlier(until, formed.MadeAt), To: until, Wagons: formed.Size.Wagons}
}

// humpRows has one row, or none on a day with no sorting.
func humpRows(day Period, arrivals []daychart.Row) []daychart.Row {
	hump := daychart.Row{Group: daychart.Hump}
	for _, row := range arrivals {
		for _, bar := range row.Bars {
			if bar.Activity == daychart.Sorting && day.touches(bar) {
				hump.Bars = append(hump.Bars, bar)
			}
		}
	}
	if slices.SortFunc(hump.Bars, byStart); len(hump.Bars) == 0 {
		return nil
	}
	return []daychart.Row{hump}
}

// trackRows has the plan's tracks in its order, and then any other place where wagons stood.
func trackRows(day Period, plan yard.Plan, wagons []*stock.Wagon) (rows []daychart.Row) {
	changes := trackChanges(day, wagons)
	var names []string
	for _, track := range plan.Tracks {
		names = append(names, track.Name)
	}
	for _, name := range slices.Sorted(maps.Keys(changes)) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	for _, name := range names {
		row := daychart.Row{Group: daychart.Tracks, Label: name, Levels: []daychart.Level{{At: day.From}}}
		for _, destination := range plan.Destinations {
			if destination.Track == name {
				row.Note = paper.Joined(", ", row.Note, destination.Name)
			}
		}
		for _, micros := range slices.Sorted(maps.Keys(changes[name])) {
			last, change := &row.Levels[len(row.Levels)-1], changes[name][micros]
			if micros == day.From.UnixMicro() {
				last.Wagons = change
			} else if change != 0 {
				row.Levels = append(row.Levels, daychart.Level{At: time.UnixMicro(micros), Wagons: last.Wagons + change})
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// trackChanges has, for each place, how many wagons more it had from each microsecond of the day.
func trackChanges(day Period, wagons []*stock.Wagon) map[string]map[int64]int {
	changes := map[string]map[int64]int{}
	for _, w := range wagons {
		for i, step := range w.Steps {
			from, to := instant.Later(day.From, step.At), day.To
			if i+1 < len(w.Steps) {
				to = instant.Earlier(w.Steps[i+1].At, to)
			}
			if !w.Until.IsZero() {
				to = instant.Earlier(w.Until, to)
			}
			if !to.After(from) {
				continue
			}
			if changes[step.Track] == nil {
				changes[step.Track] = map[int64]int{}
			}
			if changes[step.Track][from.UnixMicro()]++; to.Before(day.To) {
				changes[step.Track][to.UnixMicro()]--
			}
		}
	}
	return changes
}
