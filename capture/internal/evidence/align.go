package evidence

import (
	"math"
	"slices"

	"github.com/wagongate/wagongate/rail"
)

// pairing says that some vehicles of one camera are the same stretch of train as some of another's.
type pairing struct{ ours, theirs []Vehicle }

// shapes are the counts that may be paired. A camera that missed a coupling has one vehicle for
// the other's two; so does the other, if this one saw a coupling that is not there.
var shapes = [][2]int{{1, 1}, {1, 0}, {0, 1}, {2, 1}, {1, 2}, {3, 1}, {1, 3}}

const (
	sameNumber      = 4.0
	differentNumber = -3.0
	skipped         = -1.6
	miscounted      = -1.2
	// skippedAtEnd is small, since cameras are not started and stopped together.
	skippedAtEnd = -0.4
)

// side is a camera's vehicles, with what aligning needs worked out once.
type side struct {
	vehicles []Vehicle
	readings []rail.Reading
	unit     float64 // the length that counts as 1
	// timed is set when the cameras share a clock, and lengths are already in units of the usual vehicle.
	timed bool
}

func newSide(vehicles []Vehicle, timed bool) side {
	s := side{vehicles: vehicles, timed: timed, unit: 1}
	var lengths []float64
	for _, v := range vehicles {
		s.readings, lengths = append(s.readings, v.reading()), append(lengths, v.Length)
	}
	if !timed {
		s.unit = median(lengths)
	}
	return s
}

func median(values []float64) float64 {
	slices.Sort(values)
	return values[len(values)/2]
}

// mergeSides makes one list of two cameras' vehicles, both in the order of passing, and says how well they fit.
func mergeSides(ourVehicles, theirVehicles []Vehicle, timed bool) ([]Vehicle, float64) {
	ours, theirs := newSide(ourVehicles, timed), newSide(theirVehicles, timed)
	if ratio := scaleRatio(ours, theirs); ratio > 0 {
		theirs.unit = ours.unit * ratio
	}
	pairings, score := align(ours, theirs)
	return settle(ours, theirs, pairings), score
}

// align pairs the vehicles by number, and by length or time.
func align(ours, theirs side) (pairings []pairing, score float64) {
	ourVehicles, theirVehicles := ours.vehicles, theirs.vehicles
	type cell struct {
		score float64
		shape [2]int
	}
	table := make([][]cell, len(ourVehicles)+1)
	for i := range table {
		table[i] = make([]cell, len(theirVehicles)+1)
		for j := range table[i] {
			if i+j > 0 {
				table[i][j].score = math.Inf(-1)
			}
			for _, shape := range shapes {
				if fromI, fromJ := i-shape[0], j-shape[1]; fromI >= 0 && fromJ >= 0 {
					if total := table[fromI][fromJ].score + fit(ours, fromI, i, theirs, fromJ, j); total > table[i][j].score {
						table[i][j] = cell{total, shape}
					}
				}
			}
		}
	}
	for i, j := len(ourVehicles), len(theirVehicles); i+j > 0; {
		shape := table[i][j].shape
		pairings = append(pairings, pairing{ourVehicles[i-shape[0] : i], theirVehicles[j-shape[1] : j]})
		i, j = i-shape[0], j-shape[1]
	}
	slices.Reverse(pairings)
	return pairings, table[len(ourVehicles)][len(theirVehicles)].score
}

// scaleRatio is their length over ours for the vehicles that both read; 0 if those are too few.
func scaleRatio(ours, theirs side) float64 {
	var ratios []float64
	for i, a := range ours.readings {
		for j, b := range theirs.readings {
			if a.Status == rail.Read && a.Number == b.Number && !ours.vehicles[i].Partial && !theirs.vehicles[j].Partial {
				ratios = append(ratios, theirs.vehicles[j].Length/ours.vehicles[i].Length)
			}
		}
	}
	if len(ratios) < 3 {
		return 0
	}
	return median(ratios)
}

// fit scores pairing ours[i:iEnd] with theirs[j:jEnd].
func fit(ours side, i, iEnd int, theirs side, j, jEnd int) float64 {
	if i == iEnd && (i == 0 || i == len(ours.vehicles)) || j == jEnd && (j == 0 || j == len(theirs.vehicles)) {
		return skippedAtEnd
	}
	if i == iEnd || j == jEnd {
		return skipped
	}
	likeness := math.Inf(-1)
	for _, a := range ours.readings[i:iEnd] {
		for _, b := range theirs.readings[j:jEnd] {
			likeness = max(likeness, numberLikeness(a, b))
		}
	}
	score := likeness + miscounted*float64(iEnd-i+jEnd-j-2)
	if ours.timed {
		return score + simultaneity(ours.vehicles[i:iEnd], theirs.vehicles[j:jEnd])
	}
	ourLength, ourCut := ours.length(i, iEnd)
	theirLength, theirCut := theirs.length(j, jEnd)
	if ourCut && ourLength < theirLength || theirCut && theirLength < ourLength {
		return score
	}
	return score + 0.5 - min(5*math.Abs(math.Log(ourLength/theirLength)), 3)
}

// simultaneity scores two stretches of train by how nearly together they began and ended.
// It forgives a part of a vehicle, for cameras differ in their place and their delay.
func simultaneity(ours, theirs []Vehicle) float64 {
	ourEnd, theirEnd := ours[len(ours)-1], theirs[len(theirs)-1]
	early, late := ours[0].FirstAt.Sub(theirs[0].FirstAt).Seconds(), ourEnd.LastAt.Sub(theirEnd.LastAt).Seconds()
	lasting := max(ourEnd.LastAt.Sub(ours[0].FirstAt), theirEnd.LastAt.Sub(theirs[0].FirstAt)).Seconds() + 0.01
	apart, unequal := math.Abs(early+late)/2/lasting, math.Abs(early-late)/lasting
	if ours[0].Partial || theirs[0].Partial {
		unequal = 0
	}
	return 1.5 - min(2.5*apart, 8) - min(5*unequal, 3)
}

func (s side) length(from, to int) (length float64, cut bool) {
	for _, v := range s.vehicles[from:to] {
		length, cut = length+v.Length/s.unit, cut || v.Partial
	}
	return length, cut
}

func numberLikeness(a, b rail.Reading) float64 {
	bothRead := a.Status == rail.Read && b.Status == rail.Read
	switch {
	case bothRead && a.Number == b.Number:
		return sameNumber
	case bothRead:
		return differentNumber
	case agreement(a.Number, b.Number) >= 6 && conflicts(a.Number, b.Number) == 0:
		return sameNumber / 2
	}
	return 0
}
