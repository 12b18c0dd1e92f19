package reconcile

import (
	"math"
	"slices"
)

// cost measures how unlikely an explanation of the train is.
type cost int64

const (
	// change is one wagon taken out or put in.
	change cost = 1e9
	// A move costs a little more, so that it is never claimed without need.
	move = change * 11 / 10
	// A doubtful guess is wrong more often than a train is.
	wrongGuess = change * 8 / 10
	// nudge settles ties; a whole train's worth stays below the steps above.
	nudge cost = 1e4
	// impossible leaves room to be added to.
	impossible cost = math.MaxInt64 / 4
)

// row is a wagon with what the alignment needs to know of it in its inner loop.
type row struct {
	*wagon
	// first stands for the number: it is the first wagon listed under it.
	first *wagon
	// elsewhere marks a wagon known to be in the train, whose place nothing else can take.
	elsewhere bool
}

// column is the same for a vehicle.
type column struct {
	*vehicle
	first *wagon
	// outer marks an unknown vehicle at an end of the train, where locomotives are.
	outer bool
	// alone is the cost of standing in no listed wagon's place.
	alone cost
}

func (c *comparison) rows() []row {
	rows := make([]row, len(c.wagons))
	for i, w := range c.wagons {
		listings := c.listings[w.number]
		rows[i] = row{w, listings[0], c.sightings[w.number] >= len(listings)}
	}
	return rows
}

func (c *comparison) columns() []column {
	columns := make([]column, len(c.vehicles))
	for i, v := range c.vehicles {
		columns[i] = column{vehicle: v, alone: change}
		if v.known() && c.listed(v.number) {
			columns[i].first, columns[i].alone = c.listings[v.number][0], move
		}
	}
	for range 2 {
		markOuter(columns)
		slices.Reverse(columns)
	}
	return columns
}

// markOuter makes the unknown vehicles at the start free to be locomotives, the outermost first.
func markOuter(columns []column) {
	for i := range columns {
		if columns[i].known() || slices.Contains(columns[i].fits, supports) {
			return
		}
		columns[i].outer, columns[i].alone = true, min(columns[i].alone, cost(i))
	}
}

// absent is the cost of nothing standing in the wagon's place. An end of the train
// is the likelier place to lose a wagon, if only because the video missed it.
func (r row) absent(atEnd bool) cost {
	switch {
	case r.elsewhere:
		return 0 // the vehicle pays for the move
	case atEnd:
		return change - 1
	}
	return change
}

// together is the cost of the vehicle standing in the wagon's place.
func together(r *row, c *column) cost {
	switch {
	case c.first == r.first:
		return 0
	case c.first != nil || r.elsewhere:
		return impossible
	case c.known():
		return replacement(r.wagon, c.vehicle)
	}
	f := c.fits[r.index]
	switch {
	case c.outer: // barely better than a locomotive and a missing wagon
		return change - nudge - cost(f)*nudge
	case f == contradicts:
		return wrongGuess
	case f == allows:
		return nudge
	}
	return 0
}

// replacement is the cost of a wagon that is not listed standing in the place of one that is.
func replacement(w *wagon, v *vehicle) cost {
	if w.valid {
		return 2*change - 3*nudge
	}
	if _, differ := compareDigits(v.number, w.number); differ <= lookAlikeDigits {
		return 0 // the list has a slip of the pen
	}
	return change
}
