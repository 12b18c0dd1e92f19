package stock

import "github.com/wagongate/wagongate/internal/sim/paint"

const (
	wheelRadius = 0.475
	wheelbase   = 1.85
)

// runningGear draws all that is below a wagon's floor. Its bogies stand inset from the couplings.
func (d *drawing) runningGear(inset float64) {
	d.Rect(iron.Times(0.7), d.left, 0.9, d.right, 1.3)
	d.brakeGear(inset)
	d.couplers()
	d.bothEnds(func(x func(float64) float64) {
		d.bogie(x(inset))
		d.Line(iron, 0.03, x(0.7), 1.2, x(0.7), 0.6, x(1.05), 0.6, x(1.05), 1.2)
	})
	d.Stain(d.wear, dust.Thinned(0.4), box(0, 0, d.Length, 1.2), paint.Blotches{Width: 0.5, Height: 0.4, From: 0.35, To: 1})
}

func (d *drawing) couplers() {
	d.bothEnds(func(x func(float64) float64) {
		d.Rect(iron, x(0.25), 0.96, x(couplerReach+0.1), 1.12)
		d.Polygon(iron.Times(1.3), x(-Overhang), 0.92, x(0.18), 0.88, x(0.33), 0.98, x(0.33), 1.12, x(0.18), 1.2, x(-Overhang), 1.18)
		d.Rect(paint.Black.Thinned(0.5), x(0.02), 0.93, x(0.05), 1.16)
		d.Line(soot, 0.045, x(couplerReach), 0.95, x(0.42), 0.78, x(0.24), 0.56, x(0), 0.47)
	})
}

func (d *drawing) wheel(x, radius float64) {
	d.Disc(paint.RGB(0x5b5550), x, radius, radius)
	d.Disc(iron.Times(1.15), x, radius, radius-0.025)
	d.Disc(iron.Times(0.62), x, radius, radius-0.085)
	d.Disc(iron.Times(0.9), x, radius-0.02, radius*0.55)
}

// bogie draws the three-piece freight bogie.
func (d *drawing) bogie(middle float64) {
	casting := iron.Times(d.wear.Between(1.25, 1.8))
	d.Rect(iron.Times(0.8), middle-0.3, 0.6, middle+0.3, 0.95)
	for _, way := range []float64{-1, 1} {
		x := func(distance float64) float64 { return middle + way*distance }
		axle := x(wheelbase / 2)
		d.wheel(axle, wheelRadius)
		d.Line(casting, 0.11, x(0), 0.74, x(0.45), 0.74, x(1.08), 0.67, x(1.13), 0.48)
		d.Line(casting, 0.11, x(0), 0.2, x(0.36), 0.2, x(0.76), 0.6)
		d.Line(casting.Times(1.45), 0.02, x(0), 0.79, x(0.45), 0.79, x(1.08), 0.72)
		d.Rect(casting, x(0.29), 0.2, x(0.37), 0.74)
		d.Rect(casting.Times(0.85), axle-0.16, 0.35, axle+0.16, 0.64)
		d.Disc(casting.Times(1.35), axle, wheelRadius, 0.12)
		d.Disc(casting.Times(0.7), axle, wheelRadius, 0.075)
	}
	d.Rect(soot.Times(0.6), middle-0.29, 0.25, middle+0.29, 0.55)
	d.Rect(casting.Times(0.8), middle-0.26, 0.53, middle+0.26, 0.68)
	for _, x := range []float64{-0.19, 0, 0.19} {
		d.spring(middle+x, 0.27, 0.52, casting.Times(1.3))
	}
}

func (d *drawing) spring(x, bottom, top float64, colour paint.Colour) {
	for y := bottom; y < top-0.02; y += 0.055 {
		d.Line(colour, 0.028, x-0.065, y, x+0.065, y+0.022)
	}
}

// brakeGear hangs the air reservoir, cylinder and rods between the bogies.
func (d *drawing) brakeGear(inset float64) {
	x := d.Length/2 + d.design.Between(-1.4, 0.2)
	d.Line(iron, 0.03, inset+1, 0.62, x, 0.72, d.Length-inset-1, 0.6)
	d.Line(iron.Times(1.3), 0.34, x-0.5, 0.78, x+0.4, 0.78)
	d.Line(iron.Times(2), 0.04, x-0.5, 0.86, x+0.4, 0.86)
	d.Rect(iron.Times(1.1), x+1, 0.58, x+1.5, 0.95)
	d.Line(iron, 0.05, x+1.5, 0.75, x+1.9, 0.75, x+2, 0.5)
}

func (d *drawing) ladder(x, bottom, top float64, colour paint.Colour) {
	const width = 0.36
	for y := bottom + 0.1; y < top; y += 0.33 {
		d.Rect(paint.Black.Thinned(0.3), x, y-0.025, x+width, y)
		d.Rect(colour, x, y, x+width, y+0.028)
	}
	d.Rect(colour, x, bottom, x+0.035, top)
	d.Rect(colour, x+width-0.035, bottom, x+width, top)
}
