package devices

import (
	"encoding/binary"
	"slices"
)

const (
	// platformMargin, in metres, keeps clear of a wheel that is on the platform's edge.
	platformMargin = 0.3
	// nearestNeighbour is the least distance between the axles of two vehicles.
	nearestNeighbour = 2.2
	// weightSpread is how far apart the stable readings of one load may be.
	weightSpread = 0.02
	lightestKg   = 2000
)

// gross weighs the vehicle whole, or else one end at a time. It returns 0 rather than
// a weight that may include a neighbour's wheel.
func (s *Set) gross(p passing) int {
	if p.vehicle == nil {
		if s.settings.Wheels != nil {
			return 0
		}
		return s.steadyWeight(p, 0.47, 0.53)
	}
	first, count := slices.Index(p.train.Axles, p.vehicle.Axles[0]), len(p.vehicle.Axles)
	if whole := s.weighAxles(p, first, count); whole > 0 {
		return whole
	}
	front, rear := s.weighAxles(p, first, count/2), s.weighAxles(p, first+count/2, count/2)
	if front == 0 || rear == 0 {
		return 0
	}
	return front + rear
}

// weighAxles returns the weight while these axles, and no others, were on the platform.
func (s *Set) weighAxles(p passing, first, count int) int {
	all, half := p.train.Axles, s.settings.Scale.Length/2
	last := first + count - 1
	// After a long stop the sensor may have taken a neighbour for part of another train.
	before, behind := all[first]-nearestNeighbour, all[last]+nearestNeighbour
	if first > 0 {
		before = all[first-1]
	}
	if last+1 < len(all) {
		behind = all[last+1]
	}
	from, to := max(all[last]-half, before+half), min(all[first]+half, behind-half)
	if to-from <= 2*platformMargin {
		return 0
	}
	return s.steadyWeight(p, p.share(from+platformMargin), p.share(to-platformMargin))
}

func (s *Set) steadyWeight(p passing, from, to float64) int {
	var weights []int
	for _, value := range s.shown(scaleName, s.settings.Scale.Offset, p, from, to) {
		if len(value) != weightBytes {
			continue
		}
		if kg := int(binary.LittleEndian.Uint32(value)); kg > 0 {
			weights = append(weights, kg)
		}
	}
	slices.Sort(weights)
	if len(weights) == 0 || weights[0] < lightestKg || float64(weights[len(weights)-1]) > (1+weightSpread)*float64(weights[0]) {
		return 0
	}
	return weights[len(weights)/2]
}
