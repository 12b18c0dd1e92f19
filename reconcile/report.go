package reconcile

import (
	"fmt"
	"slices"

	"github.com/wagongate/wagongate/rail"
)

// reporter words the outcome of a comparison.
type reporter struct {
	*comparison
	discrepancies []Discrepancy
	// firstPlaced and lastPlaced are the outermost steps in which a vehicle has a listed place.
	firstPlaced, lastPlaced int
	// unlisted holds the numbers already reported as not on the list.
	unlisted map[rail.Number]bool
}

func (c *comparison) report(seen []rail.Sighting) Result {
	r := reporter{
		comparison: c, discrepancies: []Discrepancy{}, unlisted: map[rail.Number]bool{},
		firstPlaced: len(c.steps), lastPlaced: -1,
	}
	for i, s := range c.steps {
		if s.wagon != nil && s.vehicle != nil {
			r.firstPlaced, r.lastPlaced = min(r.firstPlaced, i), i
		}
	}
	for i, s := range c.steps {
		if s.wagon != nil {
			r.reportWagon(s.wagon, i)
		}
		if s.vehicle != nil && s.vehicle.known() {
			r.reportKnown(s.vehicle, i)
		} else if s.vehicle != nil {
			r.reportUnknown(s.vehicle, i)
		}
	}
	return Result{Reversed: c.reversed, Discrepancies: r.discrepancies, Vehicles: c.matches(seen)}
}

func (r *reporter) reportWagon(w *wagon, at int) {
	switch original := r.original(w); {
	case !w.valid:
		r.add(Invalid, w, w.vehicle, "the listed number fails its check digit")
	case w != original:
		v := w.vehicle
		if !w.found() {
			v = nil
		}
		r.add(Duplicate, w, v, fmt.Sprintf("also listed at position %d", original.position))
	case w.vehicle == nil:
		r.add(Missing, w, nil, r.missingNote(at))
	}
}

func (r *reporter) reportKnown(v *vehicle, at int) {
	w := v.wagon
	repeated := r.listed(v.number) || r.unlisted[v.number]
	r.unlisted[v.number] = !r.listed(v.number)
	switch {
	case v.moved:
		r.add(Misplaced, w, v, "listed at another place in the train")
		return
	case w != nil && w.found():
		return
	case w != nil && w.valid && w == r.original(w):
		r.add(Different, w, v, "another wagon stands in its place")
	case !repeated && (w == nil || w.valid):
		r.add(Extra, nil, v, r.extraNote(at))
	}
	if repeated {
		r.add(Duplicate, nil, v, "another vehicle in the train has this number")
	}
}

func (r *reporter) reportUnknown(v *vehicle, at int) {
	switch w := v.wagon; {
	case w == nil && r.beyondList(at) && v.guess.showsLocomotive():
		v.basis = BasisLocomotive
	case w != nil && !w.valid && v.guess.number == w.number:
		// Wagon and list agree on a bad number, which is already reported as invalid.
	default:
		r.add(Unread, w, v, r.unreadNote(v, at))
	}
}

// original picks, of the wagons listed under w's number, the one that is not a duplicate.
func (c *comparison) original(w *wagon) *wagon {
	listings := c.listings[w.number]
	if i := slices.IndexFunc(listings, (*wagon).found); i >= 0 {
		return listings[i]
	}
	return listings[max(0, slices.IndexFunc(listings, func(w *wagon) bool { return w.vehicle != nil }))]
}

func (r *reporter) add(kind Kind, w *wagon, v *vehicle, note string) {
	d := Discrepancy{Kind: kind, Note: note}
	if v != nil {
		d.Position, d.Number, d.Seen = v.position, v.number, v.number
		if kind == Unread && v.guess.known > 0 {
			d.Seen = v.guess.number
		}
	}
	if w != nil {
		d.ListPosition, d.Number = w.position, w.number
	}
	if d.Seen == d.Number && kind != Unread {
		d.Seen = ""
	}
	r.discrepancies = append(r.discrepancies, d)
}

func (c *comparison) matches(seen []rail.Sighting) []Match {
	matches := make([]Match, len(seen))
	// Those that the comparison left out are the locomotives.
	for i, sighting := range seen {
		matches[i] = Match{Position: sighting.Position, Number: sighting.Number, Basis: BasisLocomotive}
	}
	for _, v := range c.vehicles {
		matches[v.index] = Match{Position: v.position, Number: v.number, Basis: v.basis}
		if v.wagon != nil {
			matches[v.index].ListPosition = v.wagon.position
		}
	}
	return matches
}
