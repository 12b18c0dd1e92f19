package stock

import (
	"github.com/wagongate/wagongate/internal/sim/dice"
	"github.com/wagongate/wagongate/internal/sim/paint"
	"github.com/wagongate/wagongate/rail"
)

var glass = paint.RGB(0x1f2c36)

// locomotive draws an electric section with a cab at its front.
func (d *drawing) locomotive() {
	const bottom, top = 1.35, 4.25
	x := func(fromFront float64) float64 {
		if d.Heading == rail.Right {
			return d.Length - fromFront
		}
		return fromFront
	}
	rear := d.Length - 0.45
	d.begin(5.15)
	d.couplers()
	d.Rect(iron, d.Length/2-1.3, 0.35, d.Length/2+1.3, bottom)
	d.bothEnds(func(x func(float64) float64) { d.motorBogie(x(4.1)) })
	d.Polygon(iron, x(0.5), 0.2, x(1.3), 0.2, x(1.3), bottom, x(0.7), bottom)
	d.Rect(iron.Times(1.2), d.left, 1.05, d.right, bottom)
	d.Rect(paint.RGB(0x77797a), x(1.4), top, x(rear-0.1), top+0.3)
	d.Line(paint.RGB(0x8f2f25), 0.05, x(2.6), top+0.36, x(5), top+0.42, x(3.3), top+0.72, x(4.4), top+0.84)
	d.Rect(iron.Times(2), x(8), top+0.3, x(11), top+0.62)
	d.Polygon(d.Colour, x(0.5), bottom, x(0.45), 2.7, x(0.85), top-0.2, x(1.3), top, x(rear), top, x(rear), bottom)
	d.Rect(paint.RGB(0xd8c98f), x(0.48), 1.75, x(rear), 1.95)
	d.Polygon(glass, x(0.95), 2.95, x(2.1), 2.95, x(2.1), 3.75, x(1.15), 3.75)
	d.Frame(d.Colour.Times(0.5), box(min(x(2.5), x(3.2)), 1.5, max(x(2.5), x(3.2)), 3.85), 0.03)
	d.ladder(min(x(2.67), x(3.03)), 0.45, bottom, iron.Times(2))
	for _, fromFront := range spaced(4.6, rear-1.2, 6) {
		d.louvre(box(x(fromFront)-0.55, 3.2, x(fromFront)+0.55, 3.95))
	}
	d.numberLine(d.lettering.Sized(0.2), x(5.4)-0.6, 2.3)
	name := dice.Pick(d.design, "ВЛ80-", "ВЛ11-", "ДС3-") + d.own.Digits(3)
	d.caption(d.lettering.Sized(0.3), box(x(10)-1.5, 0, x(10)+1.5, 2.75), name)
	d.age /= 2
	d.weather(box(0, 0, d.Length, top+0.3))
}

func (d *drawing) louvre(b paint.Box) {
	d.Fill(d.Colour.Times(0.4), b)
	for _, y := range spaced(b.Bottom, b.Top-0.04, 7) {
		d.Rect(d.Colour.Times(1.1), b.Left, y, b.Right, y+0.04)
	}
}

func (d *drawing) motorBogie(middle float64) {
	const radius, halfBase = 0.625, 1.5
	for _, axle := range []float64{middle - halfBase, middle + halfBase} {
		d.wheel(axle, radius)
		d.Disc(iron.Times(2), axle, radius, 0.17)
		d.spring(axle-0.4, 0.45, 0.85, iron.Times(2.2))
		d.spring(axle+0.4, 0.45, 0.85, iron.Times(2.2))
	}
	d.Line(iron.Times(1.6), 0.2, middle-2.2, 0.92, middle-0.7, 0.92, middle-0.4, 0.7, middle+0.4, 0.7, middle+0.7, 0.92, middle+2.2, 0.92)
}
