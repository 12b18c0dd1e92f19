package motion

import (
	"math"
	"slices"
)

// Band learns which rows of the picture the train moves in. The zero value is ready to use.
type Band struct {
	total  []float64 // over the passage
	recent []float64 // over the last picture's width or so
	peak   []float64 // the most that recent has been
}

// Add counts a measured move.
func (b *Band) Add(move Move) {
	now, before := move.To, move.From
	if b.total == nil {
		b.total, b.recent, b.peak = make([]float64, now.Height), make([]float64, now.Height), make([]float64, now.Height)
	}
	shift := int(math.Round(move.Shift))
	// The middle of the picture is where the panorama is taken.
	first, last := max(now.Width/4, shift), min(now.Width*3/4, now.Width+shift)
	share := math.Abs(move.Shift) / float64(now.Width)
	for y := range now.Height {
		gain, row := 0, y*now.Width
		for i := row + first; i < row+last; i++ {
			level := int(now.detail[i])
			gain += min(abs(level-int(before.detail[i])), 8) - min(abs(level-int(before.detail[i-shift])), 8)
		}
		mean := float64(gain) / float64(last-first)
		b.total[y] += share * mean
		b.recent[y] += 2 * share * (mean - b.recent[y])
		b.peak[y] = max(b.peak[y], b.recent[y])
	}
}

// Rows returns the first row in which any vehicle so far has moved and the row after
// the last. Both are 0 if nothing has moved.
func (b *Band) Rows() (top, bottom int) {
	if b.peak == nil || slices.Max(b.peak) <= 0 {
		return 0, 0
	}
	strongest := slices.Index(b.peak, slices.Max(b.peak))
	threshold, maxBreak := b.peak[strongest]/8, len(b.peak)/5
	top, bottom = strongest, strongest
	for y := strongest; y >= 0 && top-y <= maxBreak; y-- {
		if b.peak[y] > threshold {
			top = y
		}
	}
	for y := strongest; y < len(b.peak) && y-bottom <= maxBreak; y++ {
		if b.peak[y] > threshold {
			bottom = y
		}
	}
	return top, bottom + 1
}
