package paint

import (
	"image"
	"image/draw"
	"math"
	"slices"
)

// Rect fills the rectangle between two opposite corners.
func (c *Canvas) Rect(colour Colour, x0, y0, x1, y1 float64) {
	c.Fill(colour, Box{min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)})
}

// Fill fills a box.
func (c *Canvas) Fill(colour Colour, box Box) {
	area, ink := c.touched(box), colour.ink()
	left, top := c.toPixels(Point{box.Left, box.Top})
	right, bottom := c.toPixels(Point{box.Right, box.Bottom})
	first, last := overlap(area.Min.X, left, right), overlap(area.Max.X-1, left, right)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row, cover := c.row(area, y), 256*colour.Opacity*overlap(y, top, bottom)
		row[0] = ink.over(row[0], uint64(cover*first))
		if end := len(row) - 1; end > 0 {
			fillRun(row[1:end], ink, uint64(cover))
			row[end] = ink.over(row[end], uint64(cover*last))
		}
	}
}

func fillRun(run []uint32, ink ink, cover uint64) {
	if cover < 256 {
		for i, pixel := range run {
			run[i] = ink.over(pixel, cover)
		}
		return
	}
	solid := ink.over(0, cover)
	for i := range run {
		run[i] = solid
	}
}

// Frame outlines a box.
func (c *Canvas) Frame(colour Colour, box Box, thickness float64) {
	c.Rect(colour, box.Left, box.Bottom, box.Right, box.Bottom+thickness)
	c.Rect(colour, box.Left, box.Top-thickness, box.Right, box.Top)
	c.Rect(colour, box.Left, box.Bottom, box.Left+thickness, box.Top)
	c.Rect(colour, box.Right-thickness, box.Bottom, box.Right, box.Top)
}

// Polygon fills the shape whose corners are given as x, y, x, y...
func (c *Canvas) Polygon(colour Colour, coordinates ...float64) {
	c.stamp(colour, c.rasterise([][]Point{points(coordinates)}))
}

// Line draws through the points given as x, y, x, y...
func (c *Canvas) Line(colour Colour, thickness float64, coordinates ...float64) {
	c.stamp(colour, c.rasterise(stroke(points(coordinates), thickness)))
}

// Ellipse fills an ellipse about x, y.
func (c *Canvas) Ellipse(colour Colour, x, y, radiusX, radiusY float64) {
	c.stamp(colour, c.rasterise([][]Point{ellipse(Point{x, y}, radiusX, radiusY, 32)}))
}

// Disc fills a circle about x, y.
func (c *Canvas) Disc(colour Colour, x, y, radius float64) {
	c.Ellipse(colour, x, y, radius, radius)
}

// Ring outlines a circle about x, y.
func (c *Canvas) Ring(colour Colour, x, y, radius, thickness float64) {
	inner := ellipse(Point{x, y}, radius-thickness, radius-thickness, 32)
	slices.Reverse(inner)
	c.stamp(colour, c.rasterise([][]Point{ellipse(Point{x, y}, radius, radius, 32), inner}))
}

// rasterise returns the coverage of the contours, valid until the next call.
func (c *Canvas) rasterise(contours [][]Point) *image.Alpha {
	area := c.touched(bounds(contours))
	size := area.Dx() * area.Dy()
	c.mask = image.Alpha{Pix: slices.Grow(c.mask.Pix[:0], size)[:size], Stride: area.Dx(), Rect: area}
	if area.Empty() {
		return &c.mask
	}
	c.rasteriser.Reset(area.Dx(), area.Dy())
	c.rasteriser.DrawOp = draw.Src
	for _, contour := range contours {
		trace := c.rasteriser.MoveTo
		for _, point := range contour {
			x, y := c.toPixels(point)
			trace(float32(x-float64(area.Min.X)), float32(y-float64(area.Min.Y)))
			trace = c.rasteriser.LineTo
		}
		c.rasteriser.ClosePath()
	}
	c.rasteriser.Draw(&c.mask, area, image.Opaque, image.Point{})
	return &c.mask
}

func (c *Canvas) stamp(colour Colour, mask *image.Alpha) {
	ink, opacity := colour.ink(), uint64(math.Round(colour.Opacity*258))
	for y := mask.Rect.Min.Y; y < mask.Rect.Max.Y; y++ {
		row := c.row(mask.Rect, y)
		for x, cover := range mask.Pix[mask.PixOffset(mask.Rect.Min.X, y):][:len(row)] {
			if cover != 0 {
				row[x] = ink.over(row[x], uint64(cover)*opacity>>8)
			}
		}
	}
}
