// Package paint draws shapes, lettering and dirt. Everything is measured in
// metres, with y upwards, so a drawing is the same at any resolution.
package paint

import (
	"image"
	"math"
	"slices"

	"golang.org/x/image/vector"
)

// Point is a position in metres.
type Point struct{ X, Y float64 }

// Box is an upright rectangle in metres.
type Box struct{ Left, Bottom, Right, Top float64 }

// Width is the box's horizontal size.
func (b Box) Width() float64 { return b.Right - b.Left }

// Height is the box's vertical size.
func (b Box) Height() float64 { return b.Top - b.Bottom }

// Middle is halfway between the box's sides.
func (b Box) Middle() float64 { return (b.Left + b.Right) / 2 }

// Grown returns the box with a margin on every side.
func (b Box) Grown(margin float64) Box {
	return Box{b.Left - margin, b.Bottom - margin, b.Right + margin, b.Top + margin}
}

// Canvas is a picture being drawn. The zero value is ready for Reset.
type Canvas struct {
	// Pixels run row by row from the top, as premultiplied 0xAABBGGRR.
	Pixels        []uint32
	Width, Height int

	scale      float64
	corner     Point
	rasteriser vector.Rasterizer
	mask       image.Alpha
}

// Reset makes the canvas transparent and has it show area at scale pixels a
// metre. Its sides are rounded up to even numbers, as video needs.
func (c *Canvas) Reset(area Box, scale float64) {
	even := func(metres float64) int { return 2 * int(math.Ceil(metres*scale/2-1e-6)) }
	c.Width, c.Height = even(area.Width()), even(area.Height())
	c.scale, c.corner = scale, Point{area.Left, area.Bottom + float64(c.Height)/scale}
	c.Pixels = slices.Grow(c.Pixels[:0], c.Width*c.Height)[:c.Width*c.Height]
	clear(c.Pixels)
}

func (c *Canvas) toPixels(p Point) (x, y float64) {
	return (p.X - c.corner.X) * c.scale, (c.corner.Y - p.Y) * c.scale
}

// touched returns the pixels that box covers, even in part.
func (c *Canvas) touched(box Box) image.Rectangle {
	left, top := c.toPixels(Point{box.Left, box.Top})
	right, bottom := c.toPixels(Point{box.Right, box.Bottom})
	area := image.Rectangle{
		Min: image.Pt(int(math.Floor(left)), int(math.Floor(top))),
		Max: image.Pt(int(math.Ceil(right)), int(math.Ceil(bottom))),
	}
	return area.Intersect(image.Rect(0, 0, c.Width, c.Height))
}

func (c *Canvas) row(area image.Rectangle, y int) []uint32 {
	return c.Pixels[y*c.Width+area.Min.X : y*c.Width+area.Max.X]
}

// overlap is how much of a pixel lies between from and to.
func overlap(pixel int, from, to float64) float64 {
	return max(0, min(float64(pixel+1), to)-max(float64(pixel), from))
}
