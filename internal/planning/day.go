package planning

import (
	"slices"
	"strconv"
	"time"

	"github.com/wagongate/wagongate/internal/daychart"
)

// The planned day is the simulation's second: the yard has filled, and an overload has not yet buried it.
const dayStart, dayEnd = 24.0, 48.0

// plannedDay gathers the day chart as the simulation runs.
type plannedDay struct {
	midnight time.Time
	trains   []*dayRow
	tracks   []daychart.Row
}

// dayRow is a train's row. A nil one ignores what it is told.
type dayRow struct {
	daychart.Row
	day      *plannedDay
	wagons   int
	from, to float64
}

func newPlannedDay(midnight time.Time, destinations int, names []string) *plannedDay {
	day := &plannedDay{midnight: midnight}
	for i := range destinations {
		row := daychart.Row{Group: daychart.Tracks, Label: strconv.Itoa(i + 1)}
		if i < len(names) {
			row.Note = names[i]
		}
		day.tracks = append(day.tracks, row)
	}
	return day
}

// time stops a day past the chart's end, which is as far as anything needs to reach.
func (d *plannedDay) time(hours float64) time.Time {
	return d.midnight.Add(time.Duration((min(hours, dayEnd+24) - dayStart) * float64(time.Hour)).Round(time.Second))
}

func (d *plannedDay) destination(track int) string {
	if d.tracks[track].Note != "" {
		return d.tracks[track].Note
	}
	return "№ " + d.tracks[track].Label
}

func (d *plannedDay) train(group daychart.Group, now float64, wagons int, note string) *dayRow {
	if now >= dayEnd {
		return nil
	}
	row := &dayRow{Row: daychart.Row{Group: group, Note: note}, day: d, wagons: wagons, from: now, to: dayEnd}
	d.trains = append(d.trains, row)
	return row
}

func (d *plannedDay) level(track int, now float64, wagons int) {
	levels := &d.tracks[track].Levels
	switch {
	case now <= dayStart:
		*levels = []daychart.Level{{At: d.midnight, Wagons: wagons}}
	case now < dayEnd && (*levels)[len(*levels)-1].Wagons != wagons:
		*levels = append(*levels, daychart.Level{At: d.time(now), Wagons: wagons})
	}
}

func (r *dayRow) bar(activity daychart.Activity, now, hours float64) {
	if r != nil && now < dayEnd {
		r.Bars = append(r.Bars, daychart.Bar{Activity: activity, From: r.day.time(now), To: r.day.time(now + hours), Wagons: r.wagons})
	}
}

func (r *dayRow) end(now float64) {
	if r != nil {
		r.to = now
	}
}

// chart numbers the trains as a timetable would: odd ones in, even ones out.
func (d *plannedDay) chart() *daychart.Chart {
	rows, humpRow := map[daychart.Group][]daychart.Row{}, daychart.Row{Group: daychart.Hump}
	firstNumber := map[daychart.Group]int{daychart.Arrivals: 2001, daychart.Departures: 3002}
	for _, train := range d.trains {
		if train.to < dayStart {
			continue
		}
		row := train.Row
		row.Label = strconv.Itoa(firstNumber[row.Group] + 2*len(rows[row.Group]))
		// Inspection and customs overlap, and the shorter must be drawn over the longer.
		slices.SortStableFunc(row.Bars, func(a, b daychart.Bar) int { return int((b.To.Sub(b.From) - a.To.Sub(a.From)) / time.Second) })
		row.Bars = slices.Insert(row.Bars, 0, daychart.Bar{Activity: daychart.Waiting, From: d.time(train.from), To: d.time(train.to), Wagons: train.wagons})
		rows[row.Group] = append(rows[row.Group], row)
		if i := slices.IndexFunc(row.Bars, func(bar daychart.Bar) bool { return bar.Activity == daychart.Sorting }); i >= 0 {
			humpRow.Bars = append(humpRow.Bars, row.Bars[i])
		}
	}
	slices.SortStableFunc(humpRow.Bars, func(a, b daychart.Bar) int { return a.From.Compare(b.From) })
	return &daychart.Chart{
		From: d.midnight, To: d.time(dayEnd),
		Rows: slices.Concat(rows[daychart.Arrivals], []daychart.Row{humpRow}, d.tracks, rows[daychart.Departures]),
	}
}
