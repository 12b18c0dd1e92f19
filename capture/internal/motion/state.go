package motion

import (
	"bytes"
	"math"
)

// Still reports whether so little differs between two sketches that no train can have come into view.
func Still(a, b *Sketch) bool {
	changed := 0
	for i, level := range a.detail {
		if abs(int(level)-int(b.detail[i])) > faintChange {
			changed++
		}
	}
	return changed < len(a.detail)/200
}

// Identical reports whether two sketches are the same to the last pixel.
func Identical(a, b *Sketch) bool { return bytes.Equal(a.Grey, b.Grey) }

// Dark reports whether all but a lamp or a clock is next to black.
func (s *Sketch) Dark() bool {
	const black = 26 // video's own black is 16
	lit := 0
	for _, level := range s.Grey {
		if level > black {
			lit++
		}
	}
	return lit < len(s.Grey)/50
}

// Featureless reports whether the picture has no detail beyond, at most, a clock.
func (s *Sketch) Featureless() bool {
	marked := 0
	for _, level := range s.detail {
		if abs(int(level)) >= 2 {
			marked++
		}
	}
	return marked < len(s.detail)/70
}

// Alike reports whether two sketches show the same things in the given rows, whatever the light.
// Every layer must agree, because an empty flat hides only a thin one.
func Alike(a, b *Sketch, top, bottom int) bool {
	const layers, featureless = 10, 4
	a, b = a.unstraightened(), b.unstraightened()
	if a.Width != b.Width || a.Height != b.Height {
		return false
	}
	telling := false
	for layer := range layers {
		first, last := (top+layer*(bottom-top)/layers)*a.Width, (top+(layer+1)*(bottom-top)/layers)*a.Width
		var product, energyA, energyB float64
		for i := first; i < last; i++ {
			x, y := float64(a.detail[i]), float64(b.detail[i])
			product, energyA, energyB = product+x*y, energyA+x*x, energyB+y*y
		}
		if max(energyA, energyB) <= featureless*float64(last-first) {
			continue
		}
		if telling = true; product <= 0.6*math.Sqrt(energyA*energyB) {
			return false
		}
	}
	return telling
}
