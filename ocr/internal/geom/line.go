// Package geom describes where lines of text lie in a picture.
package geom

import (
	"image"
	"math"
)

// Line is a rotated rectangle round a line of text, in pixels.
type Line struct {
	X, Y          float64 // centre
	Width, Height float64
	Angle         float64 // of the baseline, in radians, clockwise on the screen
}

// Local gives a point's distance from the line's centre, along the line and across it.
func (l Line) Local(x, y float64) (along, across float64) {
	sin, cos := math.Sincos(l.Angle)
	return (x-l.X)*cos + (y-l.Y)*sin, (y-l.Y)*cos - (x-l.X)*sin
}

// At is the inverse of Local.
func (l Line) At(along, across float64) (x, y float64) {
	sin, cos := math.Sincos(l.Angle)
	return l.X + along*cos - across*sin, l.Y + along*sin + across*cos
}

// Bounds returns the upright rectangle that encloses the line.
func (l Line) Bounds() image.Rectangle {
	sin, cos := math.Sincos(l.Angle)
	dx := (l.Width*math.Abs(cos) + l.Height*math.Abs(sin)) / 2
	dy := (l.Width*math.Abs(sin) + l.Height*math.Abs(cos)) / 2
	return image.Rect(int(math.Floor(l.X-dx)), int(math.Floor(l.Y-dy)), int(math.Ceil(l.X+dx)), int(math.Ceil(l.Y+dy)))
}

// Scaled returns the line as it lies in the picture once that is scaled.
func (l Line) Scaled(scaleX, scaleY float64) Line {
	sin, cos := math.Sincos(l.Angle)
	lengthening := math.Hypot(cos*scaleX, sin*scaleY)
	return Line{
		X: l.X * scaleX, Y: l.Y * scaleY,
		Width: l.Width * lengthening, Height: l.Height * scaleX * scaleY / lengthening,
		Angle: math.Atan2(sin*scaleY, cos*scaleX),
	}
}

// SameText reports whether two lines lie mostly on one another.
func (l Line) SameText(other Line) bool {
	if other.Width > l.Width {
		l, other = other, l
	}
	along, across := l.Local(other.X, other.Y)
	return math.Abs(along) < l.Width/2 && math.Abs(across) < 0.4*math.Max(l.Height, other.Height) &&
		ratio(l.Height, other.Height) < 2.5
}

// ratio is the larger over the smaller.
func ratio(a, b float64) float64 {
	return math.Max(a, b) / math.Min(a, b)
}
