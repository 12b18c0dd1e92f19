package paint

import (
	"math"
	"testing"
)

// inked returns the area that draw covers, in square metres.
func inked(draw func(*Canvas)) float64 {
	const scale = 50
	var c Canvas
	c.Reset(Box{0, 0, 4, 2}, scale)
	draw(&c)
	sum := 0.0
	for _, pixel := range c.Pixels {
		sum += float64(pixel>>24) / 255
	}
	return sum / scale / scale
}

func TestShapesCoverTheirArea(t *testing.T) {
	for name, shape := range map[string]struct {
		area float64
		draw func(*Canvas)
	}{
		"rectangle":       {0.5, func(c *Canvas) { c.Rect(White, 1.013, 1.507, 2.013, 1.007) }},
		"clipped":         {1, func(c *Canvas) { c.Rect(White, 3, 1, 9, 9) }},
		"outside":         {0, func(c *Canvas) { c.Rect(White, 5, 0, 6, 1); c.Disc(White, -3, 1, 1) }},
		"half a disc":     {math.Pi / 2, func(c *Canvas) { c.Disc(White, 0, 1, 1) }},
		"ring":            {math.Pi * 0.75, func(c *Canvas) { c.Ring(White, 2, 1, 1, 0.5) }},
		"thin triangle":   {0.5, func(c *Canvas) { c.Polygon(White.Thinned(0.5), 0, 0, 2, 0, 0, 1) }},
		"line drawn back": {0.371, func(c *Canvas) { c.Line(White, 0.12, 0.5, 1, 3.5, 1, 0.5, 1) }},
	} {
		if got := inked(shape.draw); math.Abs(got-shape.area) > 0.03*shape.area {
			t.Errorf("%s covers %.3f, want %.3f", name, got, shape.area)
		}
	}
}

func TestDigitsHaveTheStatedHeight(t *testing.T) {
	for i, face := range []*Face{Medium, Bold, Mono, Railway, RailwayBold, Square} {
		for _, digit := range "0123456789" {
			if height := bounds(face.glyph(digit).contours).Height(); math.Abs(height-1) > 0.07 {
				t.Errorf("face %d: %c is %.2f high", i, digit, height)
			}
		}
	}
}

func TestStencilAndWearRemoveSomePaint(t *testing.T) {
	area := func(stencil bool, wear float64) float64 {
		return inked(func(c *Canvas) { c.Text(Lettering{Railway, White, 1, 1, stencil, wear}, 0, 0.5, "8069") })
	}
	whole := area(false, 0)
	for name, part := range map[string]float64{"stencil": area(true, 0), "wear": area(false, 0.7)} {
		if share := part / whole; share < 0.6 || share > 0.97 {
			t.Errorf("%s leaves %.2f of the paint", name, share)
		}
	}
}
