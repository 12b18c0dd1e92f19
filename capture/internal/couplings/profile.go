// Package couplings finds where one vehicle ends and the next begins in a train's panorama.
// No one cue holds for every train, so several are added up and the best chain of
// plausible vehicles is chosen. It never looks at numbers.
package couplings

import (
	"github.com/wagongate/wagongate/capture/internal/panorama"
)

const (
	// levels is how many layers the train's height is divided into.
	levels = 26
	// cellsPerHeight sets the length of a cell, the unit along the train.
	cellsPerHeight = 48
	// plainDifference is a difference in grey beyond which more says no more.
	plainDifference = 14
)

// layers holds a signal along the train for each level, top first.
type layers [levels][]uint8

// profile is a panorama reduced to cells.
type profile struct {
	cells  int
	step   int     // columns in a cell
	height float64 // of the train, in cells
	colour [3]layers
	// moving is above neutral where things went with the train, and below where they stood still.
	moving layers
}

const neutral = 128

func newProfile(survey *panorama.Survey, top, bottom int) (*profile, error) {
	// The wheels' lowest rows show mostly ballast, so the band ends above the rail.
	bottom = min(survey.Rows(), bottom+(bottom-top)/10)
	from, to := survey.Span()
	p := &profile{step: max(1, (bottom-top+cellsPerHeight/2)/cellsPerHeight)}
	p.cells, p.height = (to-from)/p.step, float64(bottom-top)/float64(p.step)
	planes := []*layers{&p.colour[0], &p.colour[1], &p.colour[2], &p.moving}
	var sums [levels][4]int
	err := survey.Each(func(index int, column panorama.Column) {
		for level := range sums {
			first := top + level*(bottom-top)/levels
			last := max(first+1, top+(level+1)*(bottom-top)/levels)
			for y := first; y < last; y++ {
				gain := min(int(column.Changed[y]), plainDifference) - min(int(column.Unmatched[y]), plainDifference)
				for i, value := range [4]int{int(column.Grey[y]), int(column.Cb[y]), int(column.Cr[y]), neutral + gain*(neutral-1)/plainDifference} {
					sums[level][i] += value
				}
			}
			if (index+1)%p.step == 0 {
				for i, plane := range planes {
					plane[level] = append(plane[level], uint8(sums[level][i]/(p.step*(last-first))))
				}
				sums[level] = [4]int{}
			}
		}
	})
	return p, err
}

// motion is the mean of moving over some levels, from -1 to 1.
func (p *profile) motion(first, last int) signal {
	mean := make(signal, p.cells)
	for _, layer := range p.moving[first:last] {
		for x, value := range layer {
			mean[x] += (float32(value) - neutral) / float32(neutral*(last-first))
		}
	}
	return mean
}

// cut keeps only the cells from first up to last.
func (p *profile) cut(first, last int) {
	for _, plane := range []*layers{&p.colour[0], &p.colour[1], &p.colour[2], &p.moving} {
		for level := range plane {
			plane[level] = plane[level][first:last]
		}
	}
	p.cells = last - first
}
