// Package optics corrects a camera's frames as its settings say.
package optics

import (
	"errors"
	"fmt"
	"image"
	"math"

	"github.com/wagongate/wagongate/internal/quad"
)

// Settings are those of capture.Optics.
type Settings struct {
	Masks    []image.Rectangle
	Lens     float64
	Rotation float64
	Corners  []image.Point
	Region   image.Rectangle
}

func (s Settings) warps() bool {
	return s.Lens != 0 || math.Mod(s.Rotation, 360) != 0 || len(s.Corners) > 0
}

// mapping says where each pixel of the corrected picture lies in the frame.
type mapping struct {
	Settings
	frame, turned image.Point // sizes before and after the rotation
	region        image.Rectangle
	sin, cos      float64
	square        quadrilateral
	squared       image.Rectangle // where the corners are to lie
}

func newMapping(s Settings, frame image.Point) (m mapping, err error) {
	m = mapping{Settings: s, frame: frame, turned: frame}
	if m.sin, m.cos = math.Sincos(s.Rotation * math.Pi / 180); math.Abs(m.sin) > math.Abs(m.cos) {
		m.turned = image.Pt(frame.Y, frame.X)
	}
	if m.region = (image.Rectangle{Max: m.turned}); !s.Region.Empty() {
		m.region = m.region.Intersect(s.Region)
		m.region.Min = image.Pt(m.region.Min.X&^1, m.region.Min.Y&^1) // keeps colour in step with brightness
	}
	if m.region.Dx() < 64 || m.region.Dy() < 64 {
		return m, fmt.Errorf("the region leaves less than 64 x 64 pixels of a picture of %d x %d", m.turned.X, m.turned.Y)
	}
	if c := s.Corners; len(c) == 4 {
		m.squared = image.Rect((c[0].X+c[3].X)/2, (c[0].Y+c[1].Y)/2, (c[1].X+c[2].X)/2, (c[2].Y+c[3].Y)/2)
		m.square, err = newQuadrilateral([4]image.Point(c))
	} else if len(c) > 0 {
		err = errors.New("perspective takes four corners")
	}
	return m, err
}

// source undoes the corrections from the last to the first.
func (m mapping) source(x, y float64) (float64, float64) {
	x, y = x+float64(m.region.Min.X), y+float64(m.region.Min.Y)
	if len(m.Corners) > 0 {
		x, y = m.square.at((x-float64(m.squared.Min.X))/float64(m.squared.Dx()), (y-float64(m.squared.Min.Y))/float64(m.squared.Dy()))
	}
	x, y = x-float64(m.turned.X-1)/2, y-float64(m.turned.Y-1)/2
	x, y = x*m.cos+y*m.sin, y*m.cos-x*m.sin
	halfWidth, halfHeight := float64(m.frame.X-1)/2, float64(m.frame.Y-1)/2
	squeeze := 1 - m.Lens*(x*x+y*y)/(halfWidth*halfWidth+halfHeight*halfHeight)
	return x*squeeze + halfWidth, y*squeeze + halfHeight
}

// quadrilateral is the projection that takes the unit square to four points.
type quadrilateral struct{ x, y, w [3]float64 }

func newQuadrilateral(c [4]image.Point) (quadrilateral, error) {
	if !quad.Clockwise(c[:]) {
		return quadrilateral{}, errors.New("the four corners must go clockwise from the top left")
	}
	cross := func(a, b image.Point) float64 { return float64(a.X*b.Y - a.Y*b.X) }
	right, bottom, skew := c[1].Sub(c[2]), c[3].Sub(c[2]), c[0].Sub(c[1]).Add(c[2]).Sub(c[3])
	g, h := cross(skew, bottom)/cross(right, bottom), cross(right, skew)/cross(right, bottom)
	row := func(origin, across, down int) [3]float64 {
		return [3]float64{float64(across)*(1+g) - float64(origin), float64(down)*(1+h) - float64(origin), float64(origin)}
	}
	return quadrilateral{row(c[0].X, c[1].X, c[3].X), row(c[0].Y, c[1].Y, c[3].Y), [3]float64{g, h, 1}}, nil
}

func (q quadrilateral) at(u, v float64) (float64, float64) {
	dot := func(row [3]float64) float64 { return row[0]*u + row[1]*v + row[2] }
	// Beyond the horizon there is nothing to show.
	w := max(dot(q.w), 1e-6)
	return dot(q.x) / w, dot(q.y) / w
}
