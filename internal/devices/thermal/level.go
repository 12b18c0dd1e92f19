// Package thermal finds the level of the liquid in a thermal picture of a tank's side.
package thermal

import (
	"image"
	"math"
)

const (
	// strips is how many columns of the picture's middle half must each show the line.
	strips = 5
	// A step is clear when it is this many times the usual one, and as many of the camera's counts.
	clearness = 6
	// minLineShare keeps a faint seam from counting beside the barrel's own outline.
	minLineShare = 0.08
	// rivalShare is how strong a second line must be to make the first ambiguous.
	rivalShare = 0.5
)

// Level is a line across a barrel.
type Level struct {
	// Percent of the barrel's height that lies below it.
	Percent int
	// Top, Row and Bottom are the rows of the barrel's top, the line and the barrel's underside.
	Top, Row, Bottom int
}

// Find looks for one sharp, level line between the barrel's top, which it finds against
// the background, and its underside. The liquid may be warmer or colder than the space above.
func Find(picture *image.Gray16, bottomPercent int) (Level, bool) {
	height := picture.Rect.Dy()
	bottom, reach := height*bottomPercent/100, max(2, height/60)
	byStrip := stripSteps(picture, bottom, reach)
	all := commonSteps(byStrip)
	floor := clearness * math.Max(usual(all), 0.5)
	top := firstEdge(all, reach, floor)
	first, last := top+2*reach, bottom-2*reach
	if first >= last {
		return Level{}, false
	}
	row := strongest(all, first, last)
	line := math.Abs(all[row])
	if line < math.Max(floor, minLineShare*math.Abs(all[top])) || hasRival(all[first:last], row-first, 2*reach) ||
		!runsAcross(byStrip, row, all[row]) {
		return Level{}, false
	}
	percent := math.Round(100 * float64(bottom-row) / float64(bottom-top))
	return Level{Percent: int(percent), Top: top, Row: row, Bottom: bottom}, true
}

// firstEdge returns the first row that breaks with the background's own slope, or the count of rows.
func firstEdge(steps []float64, reach int, floor float64) int {
	for y := 3 * reach; y < len(steps); y++ {
		if math.Abs(steps[y]-steps[y-2*reach]) > floor {
			return strongest(steps, y, y+2*reach)
		}
	}
	return len(steps)
}

func strongest(steps []float64, from, to int) int {
	best := from
	for y := from; y < min(to, len(steps)); y++ {
		if math.Abs(steps[y]) > math.Abs(steps[best]) {
			best = y
		}
	}
	return best
}

// hasRival also rejects a painted band, which has two edges, and a slow change, which has no one row.
func hasRival(steps []float64, row, width int) bool {
	for y, step := range steps {
		if (y < row-width || y > row+width) && math.Abs(step) > rivalShare*math.Abs(steps[row]) {
			return true
		}
	}
	return false
}

// runsAcross allows one strip to be hidden, as by a ladder.
func runsAcross(byStrip [strips][]float64, row int, step float64) bool {
	showing := 0
	for _, strip := range byStrip {
		if strip[row]/step > 0.5 {
			showing++
		}
	}
	return showing >= strips-1
}
