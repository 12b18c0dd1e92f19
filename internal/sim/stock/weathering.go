package stock

import "github.com/wagongate/wagongate/internal/sim/paint"

// weather ages a painted surface with grime, rain streaks, rust and dust thrown up from the track.
func (d *drawing) weather(surface paint.Box) {
	w := d.wear
	d.Stain(w, soot.Thinned(0.12+0.28*d.age), surface, paint.Blotches{Width: w.Between(1.6, 2.6), Height: 1.6, From: 0.42, To: 1})
	streaks := dust.Towards(soot, w.Float64()).Thinned(0.15 + 0.4*d.age)
	d.Stain(w, streaks, surface, paint.Blotches{Width: w.Between(0.25, 0.5), Height: 7, From: 0.52, To: 0.95})
	if d.age > 0.3 {
		d.Stain(w, rust.Thinned(0.75), surface, paint.Blotches{Width: w.Between(0.4, 0.7), Height: 0.7, From: 0.88 - 0.14*d.age, To: 0.98 - 0.08*d.age})
	}
	surface.Top = min(surface.Top, surface.Bottom+0.8)
	d.Wash(dust, surface, paint.Ramp(0.1+0.3*d.age, 0))
}

// mud cakes the places of the hidden digits, and spatters thinly round them.
func (d *drawing) mud() {
	colour := dust.Times(d.wear.Between(0.55, 1))
	for _, digit := range d.muddied {
		height := digit.Height()
		d.Ellipse(colour.Thinned(0.3), digit.Middle(), digit.Bottom+height*0.4, digit.Width()*0.9, height*d.wear.Between(0.7, 1))
	}
	for _, digit := range d.muddied {
		height := digit.Height()
		for range 9 {
			y := digit.Bottom + height*d.wear.Between(-0.05, 1.05)
			d.Ellipse(colour, digit.Middle()+digit.Width()*d.wear.Between(-0.15, 0.15), y, digit.Width()*0.45, height*d.wear.Between(0.15, 0.35))
		}
		drip := d.wear.Between(digit.Left, digit.Right)
		d.Line(colour.Thinned(0.7), height*0.1, drip, digit.Bottom, drip, digit.Bottom-height*d.wear.Between(0.2, 0.9))
	}
	for _, digit := range d.muddied {
		d.Stain(d.wear, soot.Thinned(0.35), digit, paint.Blotches{Width: 0.12, Height: 0.2, From: 0.45, To: 1})
	}
}
