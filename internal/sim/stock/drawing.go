package stock

import (
	"cmp"

	"github.com/wagongate/wagongate/internal/sim/dice"
	"github.com/wagongate/wagongate/internal/sim/paint"
	"github.com/wagongate/wagongate/rail"
)

const (
	// Overhang is how far a drawing reaches past each coupling, where the couplers interlock.
	Overhang = 0.12
	// couplerReach is from the coupling to the end of the frame.
	couplerReach = 0.58
	// floor is the height of a wagon's floor above the rail.
	floor = 1.36
)

var (
	iron  = paint.RGB(0x2a2725)
	dust  = paint.RGB(0x6a5c4c)
	rust  = paint.RGB(0x6e3d20)
	soot  = paint.RGB(0x1b1815)
	chalk = paint.RGB(0xe9e7df)
)

// View says how one side of a vehicle is seen.
type View struct {
	// Side is 0 or 1. The two sides share a design, but not their dirt.
	Side int
	// Heading is where the front of the vehicle points in the picture.
	Heading rail.Direction
	// Visible is the number with '?' for each digit under mud.
	Visible rail.Number
	// Scale is in pixels a metre.
	Scale float64
	// Window, unless it is the zero box, is the only part to draw.
	Window paint.Box
}

// drawing is one side of one vehicle in progress. The origin is on the rail, under the left coupling.
type drawing struct {
	*paint.Canvas
	Vehicle
	View
	// design repeats through a batch, own on both sides of a vehicle, and wear nowhere.
	design, own, wear dice.Dice
	// left and right are the ends of the frame.
	left, right float64
	lettering   paint.Lettering
	// age runs from 0, newly painted, to 1.
	age float64
	// muddied are the places of the digits to be covered.
	muddied []paint.Box
	// painting is the place of the number in progress, and tallest that of the tallest one so far.
	painting, tallest paint.Box
}

// Draw replaces the canvas with a side view of v. The picture stands on the
// rail and starts Overhang before the left coupling. It returns where the number is.
func Draw(canvas *paint.Canvas, v Vehicle, view View) paint.Box {
	d := &drawing{
		Canvas: canvas, Vehicle: v, View: view,
		design: dice.New(v.Design, 0), own: dice.New(v.Wear, 0), wear: dice.New(v.Wear, uint64(1+view.Side)),
		left: couplerReach, right: v.Length - couplerReach,
	}
	d.age = d.own.Float64()
	d.Colour = v.Colour.Towards(paint.RGB(0x9a928a), 0.2*d.age)
	d.lettering = d.chooseLettering()
	classes[v.Kind].draw(d)
	d.mud()
	return d.tallest
}

// begin clears the canvas for a vehicle of the given height and lays its shadow on the track.
func (d *drawing) begin(height float64) {
	d.Reset(cmp.Or(d.Window, paint.Box{Left: -Overhang, Right: d.Length + Overhang, Top: height}), d.Scale)
	for _, inset := range []float64{-0.1, 0.15} {
		d.Rect(paint.Black.Thinned(0.3), d.left+inset, 0, d.right-inset, 0.5-inset/2)
	}
}

// bothEnds calls draw for each end, with a function that turns a distance from that coupling into x.
func (d *drawing) bothEnds(draw func(x func(float64) float64)) {
	draw(func(distance float64) float64 { return distance })
	draw(func(distance float64) float64 { return d.Length - distance })
}

// spaced returns the count+1 edges that cut from..to into equal parts.
func spaced(from, to float64, count int) []float64 {
	edges := make([]float64, count+1)
	for i := range edges {
		edges[i] = from + (to-from)*float64(i)/float64(count)
	}
	return edges
}

func box(left, bottom, right, top float64) paint.Box {
	return paint.Box{Left: left, Bottom: bottom, Right: right, Top: top}
}
