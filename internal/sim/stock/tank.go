package stock

import (
	"math"

	"github.com/wagongate/wagongate/internal/sim/dice"
	"github.com/wagongate/wagongate/internal/sim/paint"
)

func (d *drawing) tank() {
	const dish = 0.6
	barrel := box(d.left+0.08, floor+0.04, d.right-0.08, floor+dice.Pick(d.design, 2.85, 3, 3.15))
	middle, axis := d.Length/2, (barrel.Bottom+barrel.Top)/2
	d.begin(barrel.Top + 0.75)
	d.runningGear(2.11)
	d.Rect(iron.Times(1.2), d.left, 1.02, d.right, 1.26)
	d.frameNumber()
	d.Rect(d.Colour.Times(0.8), middle-0.35, barrel.Top-0.1, middle+0.35, barrel.Top+0.28)
	d.Ellipse(d.Colour.Times(0.7), middle, barrel.Top+0.28, 0.4, 0.09)
	d.Rect(d.Colour, barrel.Left+dish, barrel.Bottom, barrel.Right-dish, barrel.Top)
	d.bothEnds(func(x func(float64) float64) {
		d.Ellipse(d.Colour, x(barrel.Left+dish), axis, dish, barrel.Height()/2)
	})
	for _, weld := range spaced(barrel.Left+dish, barrel.Right-dish, 5) {
		d.Rect(d.Colour.Times(0.8), weld-0.01, barrel.Bottom, weld+0.01, barrel.Top)
	}
	d.letterBarrel(axis)
	d.shadeBarrel(barrel)
	d.bothEnds(func(x func(float64) float64) {
		d.Polygon(iron.Times(1.3), x(1.6), 1.2, x(2.65), 1.2, x(2.45), 1.8, x(1.8), 1.8)
		d.Rect(d.Colour.Times(0.55), x(1.3), 1.3, x(1.36), barrel.Top)
	})
	d.ladder(middle+0.45, 0.8, barrel.Top+0.1, iron.Times(1.7))
	d.Frame(iron.Times(1.5), box(middle-0.9, barrel.Top+0.02, middle+0.9, barrel.Top+0.68), 0.035)
	d.weather(box(0, floor, d.Length, barrel.Top))
}

func (d *drawing) letterBarrel(axis float64) {
	left, top := d.design.Between(1.6, 2.3), axis+0.95
	d.numberInBays([]paint.Box{box(left, axis-1, left+2.2, top)})
	for _, x := range []float64{left, 7.1, 8.9} {
		d.inscription(box(x, axis-1, x+1.7, axis-0.5))
	}
	d.caption(d.lettering.Sized(0.26), box(7.2, axis, 10.4, top-0.3), dice.Pick(d.design, "БЕНЗИН-НЕФТЬ", "ДИЗТОПЛИВО", "МАЗУТ"))
	d.caption(d.lettering.Sized(0.11), box(7.2, axis, 10.4, axis+0.1), d.weights())
}

// shadeBarrel lights a cylinder from above and spills cargo down it from the dome.
func (d *drawing) shadeBarrel(barrel paint.Box) {
	for range d.wear.IntN(14) {
		x := barrel.Middle() + d.wear.Between(-1, 1)*d.wear.Between(0.2, 1.3)
		half, end := d.wear.Between(0.03, 0.16), barrel.Bottom+d.wear.Between(0, 1.5)
		d.Polygon(soot.Thinned(d.wear.Between(0.15, 0.5)), x-half, barrel.Top, x+half, barrel.Top, x+half/2, end+0.7, x, end, x-half/3, end+0.4)
	}
	d.Wash(paint.Black, barrel, func(height float64) float64 { return 2.4 * math.Pow(max(0.55-height, 0), 2) })
	d.Wash(paint.White, barrel, func(height float64) float64 {
		fromGleam := (height - 0.84) / 0.11
		return 0.22 * math.Exp(-fromGleam*fromGleam)
	})
}
