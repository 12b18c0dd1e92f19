// Package thermal finds the level of the liquid in a thermal picture of a tank's side.
package thermal

import (
	"image"
	"math"
	"slices"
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
	width, height := picture.Rect.Dx(), picture.Rect.Dy()
	bottom, reach := height*bottomPercent/100, max(2, height/60)
	all := steps(rowMeans(picture, width/4, width*3/4)[:bottom], reach)
	floor := clearness * math.Max(usual(all), 0.5)
	top := slices.IndexFunc(all, func(step float64) bool { return math.Abs(step) > floor })
	if top < 0 {
		return Level{}, false
	}
	top = strongest(all, top, top+2*reach)
	first, last := top+2*reach, bottom-2*reach
	if first >= last {
		return Level{}, false
	}
	row := strongest(all, first, last)
	line := math.Abs(all[row])
	if line < math.Max(floor, minLineShare*math.Abs(all[top])) || hasRival(all[first:last], row-first, 2*reach) ||
		!runsAcross(picture, row, reach, all[row]) {
		return Level{}, false
	}
	percent := math.Round(100 * float64(bottom-row) / float64(bottom-top))
	return Level{Percent: int(percent), Top: top, Row: row, Bottom: bottom}, true
}

func rowMeans(picture *image.Gray16, left, right int) []float64 {
	means := make([]float64, picture.Rect.Dy())
	for y := range means {
		sum := 0
		for x := left; x < right; x++ {
			sum += int(picture.Gray16At(x, y).Y)
		}
		means[y] = float64(sum) / float64(right-left)
	}
	return means
}

// steps returns, for each row, how much warmer the rows from it down are than those above.
func steps(rows []float64, reach int) []float64 {
	result := make([]float64, len(rows))
	for y := reach; y+reach <= len(rows); y++ {
		for i := range reach {
			result[y] += (rows[y+i] - rows[y-1-i]) / float64(reach)
		}
	}
	return result
}

// usual returns the median size of the steps, which is set by noise and by gentle slopes.
func usual(steps []float64) float64 {
	sizes := make([]float64, len(steps))
	for i, step := range steps {
		sizes[i] = math.Abs(step)
	}
	slices.Sort(sizes)
	return sizes[len(sizes)/2]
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
func runsAcross(picture *image.Gray16, row, reach int, step float64) bool {
	width, showing := picture.Rect.Dx(), 0
	for i := range strips {
		rows := rowMeans(picture, width/4+i*width/2/strips, width/4+(i+1)*width/2/strips)
		if steps(rows, reach)[row]/step > 0.5 {
			showing++
		}
	}
	return showing >= strips-1
}
