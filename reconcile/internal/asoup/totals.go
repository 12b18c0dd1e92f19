package asoup

import "math"

// Bounds on one wagon, for lists that do not give each wagon's tare and length.
const (
	lightestTare, heaviestTare  = 10, 100
	shortestWagon, longestWagon = 0.5, 3
)

// noise is the error of adding decimals.
const noise = 1e-6

// bounds is the range in which a total stated in the header should lie.
type bounds struct{ low, high float64 }

// add counts a figure known to within slack or, when it is 0, only to lie in unknown.
func (b *bounds) add(figure, slack float64, unknown bounds) {
	if figure > 0 {
		unknown = bounds{figure - slack, figure + slack}
	}
	b.low += unknown.low
	b.high += unknown.high
}

// admits allows for the header's rounding up.
func (b bounds) admits(stated float64) bool {
	return math.Floor(b.low+noise) <= stated && stated <= math.Ceil(b.high-noise)
}

func (b bounds) exact() bool { return b.low == b.high }

// roundedUp is the total as a header states it, or 0 when it is not known exactly.
func (b bounds) roundedUp() int {
	if !b.exact() {
		return 0
	}
	return int(math.Ceil(b.high - noise))
}

func (r *listReader) totals() (mass, length bounds) {
	slack := 1.0 // only 904 gives tare more finely than in whole tonnes
	if r.list.Message == "904" {
		slack = 0
	}
	for _, wagon := range r.list.Wagons {
		mass.add(wagon.LoadTonnes, 0, bounds{})
		mass.add(wagon.TareTonnes, slack, bounds{lightestTare, heaviestTare})
		length.add(wagon.Length, 0, bounds{shortestWagon, longestWagon})
	}
	return mass, length
}

func (r *listReader) totalsProveWhole() bool {
	mass, _ := r.totals()
	return mass.exact() && mass.admits(r.list.GrossTonnes)
}

func (r *listReader) checkTotals() {
	mass, length := r.totals()
	r.checkTotal("gross mass", r.list.GrossTonnes, mass)
	r.checkTotal("length", r.list.Length, length)
}

func (r *listReader) checkTotal(name string, stated float64, sum bounds) {
	switch {
	case stated == 0 || sum.admits(stated):
	case sum.exact():
		r.warnAlways("the header gives a %s of %g, but the wagons add up to %.6g", name, stated, sum.low)
	default:
		r.warnAlways("the header gives a %s of %g, but the wagons add up to between %.6g and %.6g",
			name, stated, sum.low, sum.high)
	}
}
