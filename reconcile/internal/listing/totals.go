package listing

import (
	"fmt"
	"math"
	"slices"

	"github.com/wagongate/wagongate/rail"
)

// Bounds on one wagon, for lists that do not give each wagon's tare and length.
const (
	lightestTare, heaviestTare  = 10, 100
	shortestWagon, longestWagon = 0.5, 3
)

// noise is the error of adding decimals.
const noise = 1e-6

// Bounds is the range in which a stated total should lie.
type Bounds struct{ low, high float64 }

// add counts a figure known to within slack or, when it is 0, only to lie in unknown.
func (b *Bounds) add(figure, slack float64, unknown Bounds) {
	if figure > 0 {
		unknown = Bounds{figure - slack, figure + slack}
	}
	b.low += unknown.low
	b.high += unknown.high
}

// Admits allows for the total's being rounded.
func (b Bounds) Admits(stated float64) bool {
	return math.Floor(b.low+noise) <= stated && stated <= math.Ceil(b.high-noise)
}

// Exact reports whether every wagon's share is known.
func (b Bounds) Exact() bool { return b.low == b.high }

// RoundedUp is the total as a header states it, or 0 when it is not known exactly.
func (b Bounds) RoundedUp() int {
	if !b.Exact() {
		return 0
	}
	return int(math.Ceil(b.high - noise))
}

// Check returns a warning, or "" when the total is not stated or agrees.
func (b Bounds) Check(name string, stated float64) string {
	switch {
	case stated == 0 || b.Admits(stated):
		return ""
	case b.Exact():
		return fmt.Sprintf("the header gives a %s of %g, but the wagons add up to %.6g", name, stated, b.low)
	}
	return fmt.Sprintf("the header gives a %s of %g, but the wagons add up to between %.6g and %.6g",
		name, stated, b.low, b.high)
}

// Sums adds up the wagons, each tare being right to within tareSlack.
func Sums(wagons []rail.ListedWagon, tareSlack float64) (gross, length Bounds) {
	for _, wagon := range wagons {
		gross.add(wagon.LoadTonnes, 0, Bounds{})
		gross.add(wagon.TareTonnes, tareSlack, Bounds{lightestTare, heaviestTare})
		length.add(wagon.Length, 0, Bounds{shortestWagon, longestWagon})
	}
	return gross, length
}

// Total states some of Count, Load, Tare and Gross for a whole list.
type Total struct {
	Record
	// Locomotives is how many of those the figures may include.
	Locomotives int
}

const heaviestLocomotive = 600

func (d *Draft) checkTotals(list rail.NaturalList) {
	tareSlack := 1.0
	if slices.ContainsFunc(list.Wagons, func(w rail.ListedWagon) bool { return w.TareTonnes != math.Trunc(w.TareTonnes) }) {
		tareSlack = 0
	}
	gross, length := Sums(list.Wagons, tareSlack)
	var load, tare Bounds
	for _, wagon := range list.Wagons {
		load.add(wagon.LoadTonnes, 0, Bounds{})
		tare.add(wagon.TareTonnes, 0, Bounds{})
	}
	d.warnOf(d.Head.Line, gross.Check("gross mass", list.GrossTonnes), length.Check("length", list.Length))
	for _, total := range d.Totals {
		if stated := d.count(total.Record, Count); stated > 0 && (stated < len(list.Wagons) || stated > len(list.Wagons)+total.Locomotives) {
			d.warnOf(total.Line, fmt.Sprintf("the count of wagons is given as %d, but the list has %d", stated, len(list.Wagons)))
		}
		hauled := Bounds{gross.low, gross.high + float64(total.Locomotives*heaviestLocomotive)}
		d.warnOf(total.Line, hauled.Check("gross mass", d.total(total, Gross, hauled)),
			load.Check("load", d.total(total, Load, load)), tare.Check("tare", d.total(total, Tare, tare)))
	}
}

// total reads a mass with no unit as kilograms when it is out of all proportion to the wagons.
func (d *Draft) total(total Total, key string, sum Bounds) float64 {
	limit := float64(heaviestTrain)
	if total.Values[key].Unit == "" {
		limit = max(sum.high*100, heaviestLoad)
	}
	return d.mass(total.Record, key, limit)
}

func (d *Draft) warnOf(line int, warnings ...string) {
	for _, warning := range warnings {
		if warning != "" && len(d.warnings) < 2*MaxWarnings {
			d.warnAlways(line, warning)
		}
	}
}
