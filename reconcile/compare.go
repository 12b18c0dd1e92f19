package reconcile

import (
	"slices"

	"github.com/wagongate/wagongate/rail"
)

// Compare says how the vehicles seen, in the order of passing, differ from the list.
// The train may have passed either way round. Time and memory grow with the product
// of the two lengths.
func Compare(list rail.NaturalList, seen []rail.Sighting) Result {
	c := newComparison(list, seen)
	c.confirmUnmistakable()
	c.align()
	c.findMoved()
	c.confirmInPlace()
	return c.report(seen)
}

// comparison is the working state of Compare.
type comparison struct {
	// wagons are in list order.
	wagons []*wagon
	// vehicles leaves out the locomotives that were read.
	vehicles []*vehicle
	// listings holds the wagons listed under each number: one, but for duplicates.
	listings map[rail.Number][]*wagon
	// sightings counts the vehicles known to bear each number.
	sightings map[rail.Number]int
	// steps is both sequences merged, in the order of passing.
	steps []step

	reversed, truncated bool
}

// wagon is a line of the list.
type wagon struct {
	// index is its place in the list, from 0.
	index    int
	position int
	number   rail.Number
	valid    bool
	// vehicle is this wagon, or stands in its place.
	vehicle *vehicle
}

// vehicle is a sighting.
type vehicle struct {
	// index is its place among the sightings, from 0.
	index    int
	position int
	partial  bool
	basis    Basis
	// number is empty until read or confirmed; until then guess and fits say what is known.
	number rail.Number
	guess  guess
	// fits has an entry for each wagon, by its index.
	fits []fit
	// wagon is the one that this vehicle is, or in whose place it stands.
	wagon *wagon
	moved bool
}

func newComparison(list rail.NaturalList, seen []rail.Sighting) *comparison {
	c := &comparison{
		listings:  make(map[rail.Number][]*wagon, len(list.Wagons)),
		sightings: make(map[rail.Number]int, len(seen)),
		truncated: list.Truncated,
	}
	for i, listed := range list.Wagons {
		w := &wagon{index: i, position: listed.Position, number: listed.Number, valid: listed.Number.Valid()}
		c.wagons = append(c.wagons, w)
		c.listings[w.number] = append(c.listings[w.number], w)
	}
	for i, sighting := range seen {
		c.addVehicle(i, sighting)
	}
	return c
}

func (c *comparison) addVehicle(index int, sighting rail.Sighting) {
	v := &vehicle{index: index, position: sighting.Position, partial: sighting.Partial, basis: BasisUnread}
	switch {
	case sighting.Status != rail.Read || !sighting.Number.Valid():
		v.guess = newGuess(sighting.Reading)
		v.fits = make([]fit, len(c.wagons))
		for i, w := range c.wagons {
			v.fits[i] = v.guess.fit(w.number)
		}
	// A locomotive hauled as freight is listed, and is then checked like any wagon.
	case sighting.Number.Locomotive() && !c.listed(sighting.Number):
		return
	default:
		c.identify(v, sighting.Number, BasisRead)
	}
	c.vehicles = append(c.vehicles, v)
}

func (c *comparison) identify(v *vehicle, number rail.Number, basis Basis) {
	v.number, v.basis = number, basis
	c.sightings[number]++
}

func (c *comparison) listed(number rail.Number) bool { return len(c.listings[number]) > 0 }

// findMoved pairs each listed vehicle that is out of order with its line of the list.
func (c *comparison) findMoved() {
	for _, v := range c.vehicles {
		if !v.known() || v.wagon != nil {
			continue
		}
		listings := c.listings[v.number]
		free := slices.IndexFunc(listings, func(w *wagon) bool { return !w.found() })
		if free < 0 {
			continue
		}
		if displaced := listings[free].vehicle; displaced != nil {
			displaced.wagon = nil
		}
		pair(listings[free], v)
		v.moved = true
	}
}

func pair(w *wagon, v *vehicle) { w.vehicle, v.wagon = v, w }

func (v *vehicle) known() bool { return v.number != "" }

func (w *wagon) found() bool { return w.vehicle != nil && w.vehicle.number == w.number }
