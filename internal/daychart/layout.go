package daychart

import (
	"cmp"
	"math"
	"slices"
	"time"
)

const (
	maxTicks = 26
	// countRoom is what a track's count takes across, and tagRoom a train's number, in per cent.
	countRoom = 2.4
	tagRoom   = 5.0
)

// Layout is a chart as it is drawn. Every X runs from 0 to 100 across the day.
type Layout struct {
	Ticks []Tick
	Bands []Band
	// Legend has the activities that are drawn, and Scale the wagons that fill a track's row.
	Legend []Activity
	Scale  int
	// Now is nil unless it is within the chart.
	Now *Tick
}

// Tick is a moment on the axis, in the station's zone.
type Tick struct {
	X  float64
	At time.Time
}

// Band is a group that has rows.
type Band struct {
	Group Group
	Lanes []Lane
}

// Lane is a row, cut to the chart.
type Lane struct {
	Row
	Boxes []Box
	Steps []Step
	// Tag is where a train's number is repeated: it ends there or, with TagAfter, begins there.
	Tag      float64
	TagAfter bool
}

// Box is the part of a bar that is within the chart.
type Box struct {
	Bar
	X, Width float64
}

// Step is a stretch in which a track's count stays the same. Counted marks those that have room to show it.
type Step struct {
	From, To time.Time
	Wagons   int
	X, Width float64
	Counted  bool
}

// Layout places everything by the time that has passed, so a day on which clocks change has 23 or 25 hours.
func (c Chart) Layout(zone *time.Location) Layout {
	if !c.To.After(c.From) {
		return Layout{}
	}
	layout, drawn := Layout{Ticks: c.ticks(zone)}, map[Activity]bool{}
	if c.end().Before(c.To) && !c.Now.Before(c.From) {
		layout.Now = &Tick{c.x(c.Now), c.Now.In(zone)}
	}
	for _, group := range groups {
		band := Band{Group: group}
		for _, row := range c.Rows {
			if row.Group != group {
				continue
			}
			lane := c.lane(row)
			for _, box := range lane.Boxes {
				drawn[box.Activity] = true
			}
			layout.Scale, band.Lanes = max(layout.Scale, lane.Most()), append(band.Lanes, lane)
		}
		if len(band.Lanes) > 0 {
			layout.Bands = append(layout.Bands, band)
		}
	}
	layout.Legend = slices.DeleteFunc(slices.Clone(activities), func(a Activity) bool { return !drawn[a] })
	return layout
}

// Most is the track's greatest count.
func (l Lane) Most() (most int) {
	for _, step := range l.Steps {
		most = max(most, step.Wagons)
	}
	return most
}

func (c Chart) end() time.Time {
	if !c.Now.IsZero() && c.Now.Before(c.To) {
		return c.Now
	}
	return c.To
}

func (c Chart) x(at time.Time) float64 {
	return 100 * min(1, max(0, at.Sub(c.From).Seconds()/c.To.Sub(c.From).Seconds()))
}

func (c Chart) ticks(zone *time.Location) (ticks []Tick) {
	step := time.Hour
	for c.To.Sub(c.From) > maxTicks*step {
		step *= 2
	}
	// Truncate would go by UTC, from which some zones differ by a half hour.
	at := c.From.In(zone).Truncate(time.Minute)
	if at = at.Add(-time.Duration(at.Minute()) * time.Minute); at.Before(c.From) {
		at = at.Add(time.Hour)
	}
	for ; !at.After(c.To); at = at.Add(step) {
		ticks = append(ticks, Tick{c.x(at), at})
	}
	return ticks
}

func (c Chart) lane(row Row) Lane {
	lane, left, right := Lane{Row: row, Steps: c.steps(row.Levels)}, 100.0, 0.0
	for _, bar := range row.Bars {
		until := bar.To
		if until.Before(bar.From) {
			until = bar.From
		}
		if until.Before(c.From) || !bar.From.Before(c.To) || bar.From.After(c.end()) {
			continue
		}
		from, to := c.x(bar.From), min(c.x(until), c.x(c.end()))
		lane.Boxes, left, right = append(lane.Boxes, Box{bar, from, to - from}), min(left, from), max(right, to)
	}
	if lane.Tag = left; left < tagRoom {
		lane.Tag, lane.TagAfter = right, true
	}
	return lane
}

// Tagged reports whether a train's number has room beside its bars.
func (l Lane) Tagged() bool {
	return l.Group != Hump && len(l.Boxes) > 0 && (!l.TagAfter || l.Tag < 100-tagRoom)
}

func (c Chart) steps(levels []Level) (steps []Step) {
	for i, level := range levels {
		from, to := level.At, c.end()
		if i+1 < len(levels) && levels[i+1].At.Before(to) {
			to = levels[i+1].At
		}
		if from.Before(c.From) {
			from = c.From
		}
		// What has happened at this very moment shows too, with no width.
		if isNow := i == len(levels)-1 && from.Equal(c.Now); to.After(from) || isNow {
			steps = append(steps, Step{From: from, To: to, Wagons: level.Wagons, X: c.x(from), Width: c.x(to) - c.x(from)})
		}
	}
	chooseCounts(steps)
	return steps
}

// CountAt is where the step's count ends, which is at its own end unless that is too near the chart's start.
func (s Step) CountAt() float64 { return max(s.X+s.Width, countRoom) }

// chooseCounts prefers the last count, then those before wagons were taken away, then those that lasted longest.
func chooseCounts(steps []Step) {
	order, worth := make([]int, len(steps)), make([]float64, len(steps))
	for i, step := range steps {
		order[i], worth[i] = i, step.Width
		if i == len(steps)-1 {
			worth[i] = math.Inf(1)
		} else if steps[i+1].Wagons < step.Wagons {
			worth[i] = float64(100 + step.Wagons)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(worth[b], worth[a]) })
	var taken []float64
	for _, i := range order {
		at, room := steps[i].CountAt(), countRoom
		if worth[i] <= 100 {
			room *= 2.5 // so that the peaks stand out
		}
		if steps[i].Wagons > 0 && !slices.ContainsFunc(taken, func(x float64) bool { return math.Abs(x-at) < room }) {
			steps[i].Counted, taken = true, append(taken, at)
		}
	}
}
