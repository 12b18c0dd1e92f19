package stock

import (
	"github.com/wagongate/wagongate/internal/sim/dice"
	"github.com/wagongate/wagongate/internal/sim/paint"
	"github.com/wagongate/wagongate/rail"
)

func (d *drawing) chooseLettering() paint.Lettering {
	colour := chalk
	if d.Colour.Pale() {
		colour = soot
	}
	return paint.Lettering{
		Face:    dice.Pick(d.design, paint.Railway, paint.Railway, paint.RailwayBold, paint.Square, paint.Medium, paint.Bold),
		Colour:  colour.Thinned(1 - d.age*d.wear.Between(0.05, 0.4)),
		Height:  d.design.Between(0.2, 0.3),
		Stretch: d.design.Between(0.85, 1.05),
		Stencil: d.design.Chance(0.3),
		Wear:    d.age * d.wear.Between(0.1, 0.7),
	}
}

// digits paints part of the number. It only notes the places of those under
// mud, so that no trace of them can show round its edges.
func (d *drawing) digits(l paint.Lettering, x, y float64, from, to int) {
	if from == 0 {
		d.painting = box(x, y, x, y+l.Height)
	}
	for i := from; i < to; i++ {
		digit := string(d.Number[i : i+1])
		place := box(x, y, x+l.Width(digit), y+l.Height)
		if d.Visible[i] == '?' {
			d.muddied = append(d.muddied, place)
		} else {
			d.Text(l, x, y, digit)
		}
		x = place.Right
	}
	if d.painting.Right = x; to == rail.NumberLength && d.painting.Height() > d.tallest.Height() {
		d.tallest = d.painting
	}
}

// numberLine paints the whole number from x and returns where it ends.
func (d *drawing) numberLine(l paint.Lettering, x, y float64) float64 {
	d.digits(l, x, y, 0, rail.NumberLength)
	return x + l.Width(string(d.Number))
}

// numberInBays paints the number high on the first bays, and returns how many it took.
func (d *drawing) numberInBays(panels []paint.Box) int {
	l, first := d.lettering, panels[0]
	y := first.Top - l.Height - d.design.Between(0.38, 0.6)
	used := 2
	switch layout := d.design.Float64(); {
	case len(panels) == 1 || layout < 0.55 && first.Width() > 1.25:
		l, used = l.Fitted(string(d.Number), first.Width()-0.08), 1
		d.numberLine(l, first.Middle()-l.Width(string(d.Number))/2, y)
	case layout < 0.15 && len(panels) > 2 && first.Width() < 0.95:
		used = 3
		d.numberInGroups(panels, y, 0, 3, 6, 8)
	case layout < 0.78:
		d.numberInGroups(panels, y, 0, 4, 8)
	default:
		l = l.Fitted(string(d.Number), 1.5*first.Width())
		d.numberLine(l, first.Right-l.Width(string(d.Number))*d.design.Between(0.3, 0.6), y)
	}
	d.ownerCode(l.Sized(0.15), first.Middle(), y-d.design.Between(0.32, 0.5))
	d.caption(l.Sized(0.11), box(first.Left, y, first.Right, y+l.Height+0.22), dice.Pick(d.own, railways...))
	return used
}

// numberInGroups puts one group of digits in each bay, the outer groups close to the ribs between them.
func (d *drawing) numberInGroups(panels []paint.Box, y float64, cuts ...int) {
	l := d.lettering.Fitted(string(d.Number[:cuts[1]]), panels[0].Width()-0.06)
	for i, panel := range panels[:len(cuts)-1] {
		x := panel.Left + 0.03
		if i == 0 {
			x = panel.Right - 0.03 - l.Width(string(d.Number[:cuts[1]]))
		}
		d.digits(l, x, y, cuts[i], cuts[i+1])
	}
}

// ownerCode paints the administration's code, most often in a box, from x.
func (d *drawing) ownerCode(l paint.Lettering, x, y float64) {
	d.Text(l, x, y, d.Owner)
	if d.design.Chance(0.75) {
		d.Frame(l.Colour, box(x, y, x+l.Width(d.Owner), y+l.Height).Grown(l.Height*0.25), l.Height*0.09)
	}
}

// frameNumber repeats the number in small digits on the centre sill, as many wagons do.
func (d *drawing) frameNumber() {
	if d.design.Chance(0.5) {
		l := d.lettering.Sized(0.1)
		l.Colour = chalk.Thinned(0.7 - 0.4*d.age)
		d.numberLine(l, d.Length*d.design.Between(0.3, 0.6), 0.98)
	}
}
