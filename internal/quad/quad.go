// Package quad checks the corners by which a camera's perspective is corrected.
package quad

import "image"

// Clockwise reports whether there are four corners, and the way round them turns right, on the screen, at each.
func Clockwise(corners []image.Point) bool {
	if len(corners) != 4 {
		return false
	}
	for i, corner := range corners {
		in, out := corner.Sub(corners[(i+3)%4]), corners[(i+1)%4].Sub(corner)
		if in.X*out.Y <= in.Y*out.X {
			return false
		}
	}
	return true
}
