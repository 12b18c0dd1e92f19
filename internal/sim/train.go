package sim

import (
	"strings"

	"github.com/wagongate/wagongate/internal/sim/dice"
	"github.com/wagongate/wagongate/internal/sim/stock"
	"github.com/wagongate/wagongate/rail"
)

// muddyShare is the share of wagons with mud on a number.
const muddyShare = 0.08

type train struct {
	// vehicles run from the head, locomotives first.
	vehicles []coupled
	// listed is what the natural list claims, and planted how that is wrong.
	listed  []stock.Vehicle
	planted []Discrepancy
	// direction is as camera A sees it.
	direction rail.Direction
	run       run
}

// coupled is a vehicle in its train.
type coupled struct {
	stock.Vehicle
	// front is from the head of the train to the vehicle's leading coupling, in metres.
	front float64
	// visible is the number on each side, with '?' for each digit under mud.
	visible [2]rail.Number
}

func (c coupled) middle() float64 { return c.front + c.Length/2 }
func (c coupled) rear() float64   { return c.front + c.Length }

func newTrain(d dice.Dice, o Options, used map[rail.Number]bool) *train {
	t := new(train)
	works := &works{dice: d, used: used, kinds: o.Kinds, block: o.Block}
	t.couple(works.unique(func() stock.Vehicle { return stock.New(d, Locomotive) }))
	for i := range o.Wagons {
		if i < len(o.Consist) && !used[o.Consist[i].Number] {
			t.couple(works.unique(func() stock.Vehicle { return o.Consist[i] }))
		} else {
			t.couple(works.wagon())
		}
	}
	wagons := t.vehicles[1:]
	for i := range wagons {
		if d.Chance(muddyShare) && !o.Clean {
			wagons[i].muddy(d)
		}
	}
	t.listed, t.planted = plant(works, wagons, o.Plant)
	return t
}

func (t *train) couple(v stock.Vehicle) {
	t.vehicles = append(t.vehicles, coupled{v, t.length(), [2]rail.Number{v.Number, v.Number}})
}

func (t *train) length() float64 {
	if len(t.vehicles) == 0 {
		return 0
	}
	return t.vehicles[len(t.vehicles)-1].rear()
}

func (t *train) heading(side Side) rail.Direction {
	if side == A {
		return t.direction
	}
	return opposite(t.direction)
}

// muddy hides digits, but never the same digit on both sides: only a planted difference does that.
func (c *coupled) muddy(d dice.Dice) {
	side, count := d.IntN(2), 1+d.IntN(3)
	switch d.IntN(5) {
	case 0, 1:
		c.hide(side, 0, rail.NumberLength)
	case 2:
		c.hide(side, d.IntN(5-count), count)
		c.hide(1-side, 4+d.IntN(5-count), count)
	default:
		c.hide(side, d.IntN(rail.NumberLength+1-count), count)
	}
}

func (c *coupled) hide(side, from, count int) {
	c.visible[side] = c.Number[:from] + rail.Number(strings.Repeat("?", count)) + c.Number[from+count:]
}

// works builds wagons whose numbers are unique in the scene.
type works struct {
	dice  dice.Dice
	used  map[rail.Number]bool
	kinds []Kind
	block bool
	// pattern is the first wagon of a block train.
	pattern *stock.Vehicle
}

func (w *works) wagon() stock.Vehicle {
	if w.pattern != nil {
		return w.sibling()
	}
	kind := dice.Pick(w.dice, w.kinds...)
	v := w.unique(func() stock.Vehicle { return stock.New(w.dice, kind) })
	if w.block {
		w.pattern = &v
	}
	return v
}

// sibling numbers a wagon close to the pattern, straying further as the near numbers run out.
func (w *works) sibling() stock.Vehicle {
	spread := 40
	return w.unique(func() stock.Vehicle {
		spread += 10
		return w.pattern.Sibling(w.dice, spread)
	})
}

func (w *works) unique(build func() stock.Vehicle) stock.Vehicle {
	for {
		if v := build(); !w.used[v.Number] {
			w.used[v.Number] = true
			return v
		}
	}
}
