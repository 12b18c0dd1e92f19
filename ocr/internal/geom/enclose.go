package geom

import (
	"image"
	"math"
)

// Enclose returns the smallest line, tilted by at most 44 degrees, that covers the given
// pixels. OpenCV's own answer reaches Go rounded to whole pixels, which is too coarse
// for text a few pixels high.
func Enclose(cells []image.Point) Line {
	var best Line
	bestArea := math.Inf(1)
	for degrees := -44.0; degrees <= 44; degrees++ {
		line := Line{Angle: degrees * math.Pi / 180}
		sin, cos := math.Sincos(line.Angle)
		left, right, top, bottom := math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)
		for _, cell := range cells {
			x, y := float64(cell.X)+0.5, float64(cell.Y)+0.5
			along, across := x*cos+y*sin, y*cos-x*sin
			left, right, top, bottom = min(left, along), max(right, along), min(top, across), max(bottom, across)
		}
		line.Width, line.Height = right-left+1, bottom-top+1
		// A round blob fits every angle alike; level text is the likelier.
		if area := line.Width * line.Height * (1 + math.Abs(degrees)/400); area < bestArea {
			line.X, line.Y = line.At((left+right)/2, (top+bottom)/2)
			best, bestArea = line, area
		}
	}
	return best
}
