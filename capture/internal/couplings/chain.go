package couplings

import (
	"math"
	"slices"
)

// Lengths over couplers, in metres. Beyond the usual ones a vehicle is penalised; beyond the limits, refused.
const (
	shortestPart    = 2.0 // or the train's own end would pass for a coupling
	shortestVehicle = 8.0
	shortUsual      = 10.5
	longUsual       = 26.5
	longestVehicle  = 34.0
)

// chain is a division of the train into vehicles.
type chain struct {
	couplings []int
	score     float64
}

// chainSearch finds the best chain under one guess at the scale.
type chainSearch struct {
	evidence signal // for a coupling at each cell; against it, if negative
	body     signal // the bodies' part in it
	scale    scale
	// cut says at which ends the train goes on beyond the panorama.
	cut [2]bool
	// usual is the commonest length in this train, in cells; 0 if not yet known.
	usual float64
}

func (c chainSearch) best() chain {
	end := len(c.evidence)
	stops := append(append([]int{0}, c.evidence.peaks(max(1, c.scale.cells(0.6)))...), end)
	scores, previous := make([]float64, len(stops)), make([]int, len(stops))
	for i := 1; i < len(stops); i++ {
		scores[i] = math.Inf(-1)
		for j := i - 1; j >= 0 && (j == i-1 || stops[i]-stops[j] <= c.scale.cells(longestVehicle)); j-- {
			partial := j == 0 && c.cut[0] || stops[i] == end && c.cut[1]
			if score := scores[j] + c.lengthScore(stops[i]-stops[j], partial); score > scores[i] {
				scores[i], previous[i] = score, j
			}
		}
		if stops[i] < end {
			scores[i] += float64(c.evidence[stops[i]])
		}
	}
	found := chain{score: scores[len(stops)-1]}
	for i := previous[len(stops)-1]; i > 0; i = previous[i] {
		found.couplings = append(found.couplings, stops[i])
	}
	slices.Reverse(found.couplings)
	return found
}

func (c chainSearch) lengthScore(cells int, partial bool) float64 {
	const impossible = -10
	metres := float64(cells) / float64(c.scale)
	score := -0.15 * max(0, metres-longUsual)
	switch {
	case partial && metres > shortestPart:
		return score
	case metres < shortestVehicle:
		return impossible
	case c.usual > 0:
		near := func(multiple float64) float64 {
			miss := (float64(cells)/c.usual/multiple - 1) / 0.08
			return math.Exp(-miss * miss / 2)
		}
		// Twice the usual length is more often a missed coupling than a long vehicle.
		score += 0.15*near(1) - 0.3*near(2)
	}
	return score - 0.25*max(0, shortUsual-metres)
}

// usualLength is the median distance between couplings; 0 if there are too few.
func (c chain) usualLength() float64 {
	if len(c.couplings) < 4 {
		return 0
	}
	lengths := make([]int, len(c.couplings)-1)
	for i := range lengths {
		lengths[i] = c.couplings[i+1] - c.couplings[i]
	}
	slices.Sort(lengths)
	return float64(lengths[len(lengths)/2])
}
