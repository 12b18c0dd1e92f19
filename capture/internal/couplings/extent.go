package couplings

import "slices"

// extent returns the first cell of the train and the one after its last, given the cells that
// crossed the picture's centre and the picture's width. An end is cut if the train
// reaches the edge of the panorama there, or is running at the centre as the video begins or ends.
func (p *profile) extent(from, to, view int, running [2]bool) (first, last int, cut [2]bool) {
	// Adjacent levels must move together, which a raindrop or a flake does not bring about.
	solid := make(signal, p.cells)
	for level := 1; level < levels; level++ {
		for x := range solid {
			if min(p.moving[level-1][x], p.moving[level][x]) > neutral+neutral/3 {
				solid[x] += 1.0 / levels
			}
		}
	}
	radius := max(1, int(p.height/10))
	solid = solid.smoothed(radius)
	threshold := min(max(0.02, slices.Max(solid.smoothed(4*radius))/8), 0.04)
	first = slices.IndexFunc(solid, func(value float32) bool { return value > threshold })
	if first < 0 {
		return 0, 0, cut
	}
	last = len(solid)
	for solid[last-1] <= threshold {
		last--
	}
	if cut[0] = first < view/6 || running[0] && first < from+view/10; cut[0] {
		first = max(0, min(first, from-1))
	}
	if cut[1] = last > p.cells-view/6 || running[1] && last > to-view/10; cut[1] {
		last = min(p.cells, max(last, to+2))
	}
	return first, last, cut
}
