package couplings

import "math"

// scale is a guess at the cells in a metre of track.
type scale float64

func (s scale) cells(metres float64) int { return int(math.Round(metres * float64(s))) }

// The levels at which the parts of a full-height vehicle usually lie.
const (
	roofEnd = 4
	bodyEnd = 17
)

// bodyEvidence scores each cell, from 0 to about 1, by how much the bodies look parted there.
func (p *profile) bodyEvidence(s scale) signal {
	cues := []struct {
		weight float32
		signal signal
	}{
		{0.35, p.slot(s, 0, bodyEnd+3).stretched(0.6, 0.985, 5, 1.2)},
		{0.15, p.slot(s, 0, roofEnd).stretched(0.6, 0.985, 8, 1.2)},
		{0.20, p.colourChange(s).stretched(0.5, 0.98, 10, 1)},
		{0.30, p.opening(s).stretched(0.6, 0.985, 0.3, 1.2)},
	}
	total := make(signal, p.cells)
	for _, cue := range cues {
		for x, value := range cue.signal {
			total[x] += cue.weight * value
		}
	}
	return total
}

// slot measures how far a narrow column differs, in the same direction, from what stands on both
// sides of it: daylight between two bodies, or the shadow of an end wall seen obliquely.
func (p *profile) slot(s scale, first, last int) signal {
	half, near, far := s.cells(0.25), s.cells(0.8), s.cells(2)
	depth := make(signal, p.cells)
	var sums running
	for _, plane := range p.colour {
		for _, layer := range plane[first:last] {
			sums = sum(layer, sums)
			for x := range depth {
				middle := sums.mean(x-half, x+half)
				if left, right := middle-sums.mean(x-far, x-near), middle-sums.mean(x+near, x+far); left*right > 0 {
					depth[x] += min(abs(left), abs(right), 40) / float32(last-first)
				}
			}
		}
	}
	return depth
}

// colourChange compares the bodies on the two sides.
func (p *profile) colourChange(s scale) signal {
	near, far := s.cells(0.3), s.cells(3.5)
	change := make(signal, p.cells)
	var sums running
	for _, plane := range p.colour {
		for level := 0; level < bodyEnd+3; level += 2 {
			sums = sum(plane[level], sums)
			for x := range change {
				change[x] += min(abs(sums.mean(x-far, x-near)-sums.mean(x+near, x+far)), 40) * 2 / (bodyEnd + 3)
			}
		}
	}
	return change
}

// opening measures how much of a narrow or a wide column stands still between things that do not.
func (p *profile) opening(s scale) signal {
	// A plain panel shows no motion either, so motion at the sides counts for little.
	const plain = 0.1
	sums, open := sum(p.motion(0, bodyEnd+3), nil), make(signal, p.cells)
	for _, size := range []float64{1, 2.5} {
		half, near, far := s.cells(0.3*size), s.cells(0.7*size), s.cells(0.7*size+1.8)
		for x := range open {
			open[x] += max(0, min(sums.mean(x-far, x-near), sums.mean(x+near, x+far), plain)-sums.mean(x-half, x+half))
		}
	}
	return open
}
