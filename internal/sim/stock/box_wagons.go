package stock

import (
	"github.com/wagongate/wagongate/internal/sim/dice"
	"github.com/wagongate/wagongate/internal/sim/paint"
)

func (d *drawing) gondola() {
	wall := box(d.left, floor, d.right, dice.Pick(d.design, 3.48, 3.6, 3.78))
	d.begin(wall.Top + 0.35)
	d.runningGear(2.635)
	d.frameNumber()
	if d.Load > 0 {
		for _, x := range spaced(d.left+2, d.right-2, 4) {
			d.Ellipse(soot.Times(1.3), x, wall.Top-0.2, 1.8, d.own.Between(0.2, 0.52))
		}
	}
	edges := spaced(wall.Left+ribWidth/2, wall.Right-ribWidth/2, dice.Pick(d.design, 7, 7, 7, 11))
	d.Rect(d.Colour.Times(0.7), wall.Left, floor-0.12, wall.Right, floor)
	d.ribbedWall(wall, edges)
	d.beam(box(wall.Left-0.03, wall.Top-0.14, wall.Right+0.03, wall.Top))
	for _, bay := range bays(wall, edges) {
		for _, latch := range []float64{bay.Left + 0.2, bay.Right - 0.2} {
			d.Line(d.Colour.Times(0.6), 0.05, latch-0.06, floor+0.05, latch, floor-0.2, latch+0.08, floor-0.16)
		}
	}
	d.ladder(wall.Right-0.55, 0.75, wall.Top-0.3, d.Colour.Times(0.8))
	d.weather(box(0, floor-0.2, d.Length, wall.Top))
}

func (d *drawing) covered() {
	const roofTop = 4.68
	wall := box(d.left, floor, d.right, d.design.Between(3.9, 4.15))
	door := box(d.Length/2-1.95, floor, d.Length/2+1.95, wall.Top-0.15)
	d.begin(roofTop + 0.1)
	d.runningGear(2.4)
	d.frameNumber()
	d.roof(box(wall.Left, wall.Top, wall.Right, roofTop))
	count := int((door.Left - wall.Left) / 1.15)
	left, right := spaced(wall.Left+ribWidth/2, door.Left, count), spaced(door.Right, wall.Right-ribWidth/2, count)
	d.ribbedWall(wall, left)
	d.ribFaces(wall, right)
	for _, bay := range bays(wall, right) {
		d.inscription(box(bay.Left, bay.Bottom, bay.Right, d.own.Between(2, 3.4)))
	}
	d.ribShadows(wall, right)
	d.slidingDoors(door)
	d.beam(box(wall.Left, floor-0.2, wall.Right, floor))
	d.beam(box(wall.Left-0.04, wall.Top-0.06, wall.Right+0.04, wall.Top+0.04))
	d.weather(box(0, floor-0.2, d.Length, roofTop))
}

// roof paints an arched roof with its hatches.
func (d *drawing) roof(b paint.Box) {
	colour := d.Colour.Towards(paint.RGB(0x8c8c88), d.design.Between(0.1, 0.8))
	for _, x := range spaced(b.Left+1.8, b.Right-1.8, 3) {
		d.Rect(colour.Times(0.75), x-0.3, b.Top-0.05, x+0.3, b.Top+0.08)
	}
	d.Fill(colour, b)
	for _, x := range spaced(b.Left+0.05, b.Right-0.05, int(b.Width()/0.7)) {
		d.Rect(colour.Times(0.75), x-0.015, b.Bottom, x+0.015, b.Top)
	}
	d.Wash(paint.White, b, paint.Ramp(0, 0.25))
}

func (d *drawing) slidingDoors(door paint.Box) {
	colour := d.Colour.Times(d.own.Between(0.82, 1.05))
	d.Fill(colour, door)
	for _, y := range spaced(door.Bottom+0.2, door.Top-0.2, 11) {
		d.Rect(colour.Times(0.7), door.Left, y-0.03, door.Right, y)
		d.Rect(colour.Times(1.2), door.Left, y, door.Right, y+0.03)
	}
	for _, leaf := range []paint.Box{box(door.Left, door.Bottom, door.Middle(), door.Top), box(door.Middle(), door.Bottom, door.Right, door.Top)} {
		d.Frame(colour.Times(1.1), leaf, 0.11)
		d.Frame(colour.Times(0.4), leaf, 0.025)
	}
	d.Rect(iron, door.Left-1.6, door.Top, door.Right+1.6, door.Top+0.05)
	d.Line(iron, 0.04, door.Middle()-0.25, 1.9, door.Middle()+0.25, 1.9, door.Middle()+0.25, 2.3)
	d.ladder(door.Middle()-0.18, 0.6, floor-0.1, iron)
}

func (d *drawing) hopper() {
	const slope = 1.5
	wall := box(d.left+slope+0.3, 1.6, d.right-slope-0.3, d.design.Between(3.75, 4.15))
	d.begin(wall.Top + 0.55)
	d.runningGear(2.15)
	d.chutes()
	d.bothEnds(func(x func(float64) float64) {
		end, inner := couplerReach+0.3, wall.Left+0.02
		d.Polygon(d.Colour.Times(0.92), x(end), wall.Top, x(inner), wall.Top, x(inner), wall.Bottom, x(end), wall.Top-0.75)
		d.Line(d.Colour.Times(0.7), 0.08, x(end+0.04), wall.Top-0.7, x(end+0.04), floor, x(end+0.85), wall.Bottom+0.85)
		d.Line(d.Colour.Times(0.8), 0.035, x(couplerReach+0.03), floor, x(couplerReach+0.03), 2.4, x(end), 2.4)
	})
	d.roof(box(d.left+0.3, wall.Top, d.right-0.3, wall.Top+0.42))
	d.Rect(d.Colour.Times(0.6), wall.Left, floor, wall.Right, wall.Bottom)
	d.ribbedWall(wall, spaced(wall.Left, wall.Right, int(wall.Width()/d.design.Between(0.95, 1.6))))
	d.beam(box(d.left+0.26, wall.Top-0.08, d.right-0.26, wall.Top+0.03))
	d.beam(box(d.left, floor-0.18, d.right, floor+0.04))
	d.ladder(d.right-0.75, floor, wall.Top+0.3, d.Colour.Times(0.75))
	d.weather(box(0, floor-0.2, d.Length, wall.Top+0.45))
}

// chutes hangs a hopper's discharge bins and their handwheels between the bogies.
func (d *drawing) chutes() {
	edges := spaced(3.5, d.Length-3.5, 3)
	for i, right := range edges[1:] {
		left, middle := edges[i], (edges[i]+right)/2
		d.Polygon(d.Colour.Times(0.55), left, floor, right, floor, middle+0.3, 0.38, middle-0.3, 0.38)
		d.Ring(d.Colour.Times(1.1), middle+0.3, 0.85, 0.24, 0.035)
		d.Line(d.Colour.Times(1.1), 0.025, middle+0.08, 0.85, middle+0.52, 0.85)
	}
}
