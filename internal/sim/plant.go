package sim

import (
	"slices"

	"github.com/wagongate/wagongate/internal/sim/stock"
	"github.com/wagongate/wagongate/rail"
)

// Difference is a way in which a train and its list can disagree.
type Difference string

// The differences, named as a comparison reports them.
const (
	Missing   Difference = "missing"   // listed, but not in the train
	Extra     Difference = "extra"     // in the train, but not listed
	Different Difference = "different" // another wagon stands in the listed one's place
	Misplaced Difference = "misplaced" // listed a few places after where it stands
	Unread    Difference = "unread"    // under mud on both sides
	Duplicate Difference = "duplicate" // listed twice
	Invalid   Difference = "invalid"   // listed with one digit mistyped
)

// Differences holds one of each.
var Differences = []Difference{Missing, Extra, Different, Misplaced, Unread, Duplicate, Invalid}

const (
	// clearance is how many untouched wagons follow each difference.
	clearance = 2
	// displacement is how many wagons a misplaced one jumps. Jumping one would be
	// a swap, for which either wagon could be blamed.
	displacement = 3
)

// span is how many wagons the difference keeps to itself.
func (d Difference) span() int {
	if d == Misplaced {
		return 1 + displacement + clearance
	}
	return 1 + clearance
}

// wagonsNeeded counts an untouched first wagon as well.
func wagonsNeeded(differences []Difference) int {
	needed := 1
	for _, difference := range differences {
		needed += difference.span()
	}
	return needed
}

// plant returns the list for wagons, wrong in the given ways. It washes the
// wagons round each difference, so that mud cannot offer a second explanation.
func plant(w *works, wagons []coupled, differences []Difference) (listed []stock.Vehicle, planted []Discrepancy) {
	// lines[i] is what the list says where wagon i stands.
	lines := make([][]stock.Vehicle, len(wagons))
	for i, wagon := range wagons {
		lines[i] = []stock.Vehicle{wagon.Vehicle}
	}
	planted = []Discrepancy{}
	site, spare := 1, len(wagons)-wagonsNeeded(differences)
	for done, choice := range w.dice.Perm(len(differences)) {
		difference, skip := differences[choice], w.dice.IntN(spare/(len(differences)-done)+1)
		site, spare = site+skip, spare-skip
		for i := site - 1; i < site+difference.span()-1; i++ {
			wagons[i].visible = [2]rail.Number{wagons[i].Number, wagons[i].Number}
		}
		planted = append(planted, difference.apply(w, &wagons[site], lines[site:]))
		site += difference.span()
	}
	return slices.Concat(lines...), planted
}

// apply makes the difference at wagon, whose place in the list is lines[0].
func (d Difference) apply(w *works, wagon *coupled, lines [][]stock.Vehicle) Discrepancy {
	found := Discrepancy{Kind: d, Number: wagon.Number}
	switch d {
	case Missing:
		lines[0] = append(lines[0], w.wagon())
		found.Number = lines[0][1].Number
	case Extra:
		lines[0] = nil
	case Different:
		lines[0][0] = w.wagon()
		found.Number, found.Seen = lines[0][0].Number, wagon.Number
	case Misplaced:
		lines[0], lines[displacement] = nil, append(lines[displacement], wagon.Vehicle)
	case Unread:
		wagon.hide(0, 0, rail.NumberLength)
		wagon.hide(1, 0, rail.NumberLength)
	case Duplicate:
		lines[0] = append(lines[0], wagon.Vehicle)
	case Invalid:
		digits, place := []byte(wagon.Number), 2+w.dice.IntN(rail.NumberLength-2)
		digits[place] = '0' + (digits[place]-'0'+1+byte(w.dice.IntN(9)))%10
		lines[0][0].Number = rail.Number(digits)
		found.Number, found.Seen = rail.Number(digits), wagon.Number
	}
	return found
}
