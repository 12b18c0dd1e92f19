package camera

import (
	"slices"

	"github.com/wagongate/wagongate/internal/sim/dice"
	"github.com/wagongate/wagongate/internal/sim/paint"
)

// landscape is a background in progress. Distant things are drawn at the size
// that they appear to have at the track.
type landscape struct {
	*paint.Canvas
	dice.Dice
	area    paint.Box
	horizon float64
	weather Weather
}

func (c *Camera) paintBackground(d dice.Dice) {
	area := paint.Box{Right: c.View, Bottom: float64(c.railRow-c.Height) / c.scale, Top: float64(c.railRow) / c.scale}
	c.canvas.Reset(area, c.scale)
	l := landscape{&c.canvas, d, area, d.Between(1.5, 2), c.Weather}
	l.sky()
	l.trees(26, 0.55, 0.4)
	l.field()
	for range 1 + d.IntN(3) {
		l.building()
	}
	l.trees(2+d.IntN(4), 1.1, 0.05)
	l.poles()
	l.track()
	if c.Night {
		l.nightfall()
	}
	var s sprite
	s.load(&c.canvas, c.Night)
	s.blur(0)
	s.drawOn(c.frame, 0, 0)
	c.background = slices.Clone(c.frame.bytes)
}

// band is the full width of the picture between two heights.
func (l landscape) band(bottom, top float64) paint.Box {
	return paint.Box{Left: -1, Bottom: bottom, Right: l.area.Right + 1, Top: top}
}

func (l landscape) sky() {
	blue, cloud := paint.RGB(0x7fa9d8), paint.RGB(0xf1f2f4)
	if l.weather != Clear {
		blue, cloud = paint.RGB(0x8d949c), paint.RGB(0xc4c7cb)
	}
	sky := l.band(l.horizon, l.area.Top)
	l.Fill(blue, l.area.Grown(1))
	l.Wash(cloud, sky, paint.Ramp(0.75, 0))
	l.Stain(l.Dice, cloud, sky, paint.Blotches{Width: 2.6, Height: 0.9, From: l.Between(0.35, 0.55), To: 0.85})
}

func (l landscape) trees(count int, size, haze float64) {
	for range count {
		green := paint.RGB(dice.Pick[uint32](l.Dice, 0x35552b, 0x4a6630, 0x2b4528, 0x66702f))
		if l.weather == Snow {
			green = green.Towards(paint.RGB(0x77797a), 0.7)
		}
		green = green.Towards(paint.RGB(0x93a5b3), haze)
		x, radius := l.Between(0, l.area.Right), size*l.Between(0.6, 1.2)
		foot := l.horizon - 0.3*size
		l.Line(paint.RGB(0x3a3028), radius*0.11, x, foot, x+0.03, foot+radius*1.3)
		for range int(1100 * size) {
			dx, dy := 0.36*l.NormFloat64(), 0.42*l.NormFloat64()
			if dx*dx+dy*dy < 0.65 {
				l.Disc(green.Times(l.Between(0.65, 1.25)+0.3*dy), x+dx*radius, foot+(1.35+dy)*radius, radius*l.Between(0.025, 0.07))
			}
		}
	}
}

func (l landscape) field() {
	field, grass, bare := l.band(0, l.horizon), paint.RGB(0x66753f), paint.RGB(0x8f8458)
	if l.weather == Snow {
		grass, bare = paint.RGB(0xdadde2), paint.RGB(0xaab1bc)
	}
	l.Fill(grass, field)
	l.Stain(l.Dice, bare, field, paint.Blotches{Width: 1.6, Height: 0.25, From: 0.4, To: 0.8})
	l.Stain(l.Dice, paint.Black.Thinned(0.35), field, paint.Blotches{Width: 0.1, Height: 0.14, From: 0.45, To: 1})
}

func (l landscape) building() {
	colour := paint.RGB(dice.Pick[uint32](l.Dice, 0xb9ad98, 0x96604a, 0xa3a7a8, 0xc4b77e))
	left, foot := l.Between(-1, l.area.Right-1), l.horizon-0.2
	wall := paint.Box{Left: left, Bottom: foot, Right: left + l.Between(1.6, 3.2), Top: foot + l.Between(0.7, 1.7)}
	l.Fill(colour, wall)
	l.Stain(l.Dice, paint.Black.Thinned(0.25), wall, paint.Blotches{Width: 0.4, Height: 0.9, From: 0.4, To: 1})
	l.Polygon(paint.RGB(0x5c5654), wall.Left-0.1, wall.Top, wall.Right+0.1, wall.Top, wall.Right-0.25, wall.Top+0.35, wall.Left+0.25, wall.Top+0.35)
	for y := foot + 0.25; y+0.35 < wall.Top; y += 0.5 {
		for x := left + 0.18; x+0.3 < wall.Right; x += 0.42 {
			l.Rect(paint.RGB(0x313c46), x, y, x+0.2, y+0.26)
		}
	}
}

func (l landscape) poles() {
	concrete := paint.RGB(0x8b8983)
	for x := l.Between(0.5, 4); x < l.area.Right; x += l.Between(4.5, 8) {
		l.Rect(concrete, x, 0.6, x+0.17, l.area.Top)
		l.Rect(concrete.Times(0.65), x+0.11, 0.6, x+0.17, l.area.Top)
		l.Line(concrete.Times(0.45), 0.035, x, 4.3, x+1.1, 4.95, x, 5.05)
	}
	for _, y := range []float64{4.95, 5.2} {
		l.Line(paint.RGB(0x3a3a3c), 0.014, 0, y, l.area.Right/2, y-0.05, l.area.Right, y+0.02)
	}
}

// track draws the ballast and both rails. Wheels stand on the near one, at height 0.
func (l landscape) track() {
	ballast, stone, steel := l.band(l.area.Bottom, 0.7), paint.RGB(0x7c7468), paint.RGB(0x4b382c)
	l.Fill(stone, ballast)
	l.Stain(l.Dice, stone.Times(1.55), ballast, paint.Blotches{Width: 0.09, Height: 0.06, From: 0.5, To: 0.75})
	l.Stain(l.Dice, stone.Times(0.4), ballast, paint.Blotches{Width: 0.08, Height: 0.05, From: 0.52, To: 0.75})
	for x := l.Between(-0.5, 0); x < l.area.Right; x += 0.545 {
		far := x + (l.area.Middle()-x)*0.12
		l.Polygon(stone.Times(l.Between(1.05, 1.3)), x, -0.24, x+0.26, -0.24, far+0.22, 0.3, far, 0.3)
		l.Rect(stone.Times(0.75), x, -0.32, x+0.26, -0.24)
	}
	l.Stain(l.Dice, steel.Thinned(0.5), ballast, paint.Blotches{Width: 1.3, Height: 0.4, From: 0.35, To: 1})
	if l.weather == Snow {
		l.Stain(l.Dice, paint.RGB(0xe2e5ea), ballast, paint.Blotches{Width: 0.6, Height: 0.2, From: 0.2, To: 0.5})
	}
	for _, head := range []float64{0.36, 0} {
		l.Fill(steel, l.band(head-0.16+head/8, head))
		l.Fill(steel.Times(0.55), l.band(head-0.08, head-0.045))
		l.Fill(paint.RGB(0xa5a5a6), l.band(head-0.015, head))
	}
}

// nightfall leaves lit only what the camera's lamp reaches, and a few distant lights.
func (l landscape) nightfall() {
	l.Wash(paint.Black, l.band(l.area.Bottom, 1.3), paint.Ramp(0.05, 0.87))
	l.Wash(paint.Black, l.band(1.3, l.area.Top), paint.Ramp(0.87, 0.97))
	for range 3 {
		x, y := l.Between(0, l.area.Right), l.horizon+l.Between(0.3, 1.8)
		for radius := 0.3; radius > 0.05; radius *= 0.8 {
			l.Disc(paint.White.Thinned(0.012/radius), x, y, radius)
		}
		l.Disc(paint.White, x, y, 0.04)
	}
}
