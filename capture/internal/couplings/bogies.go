package couplings

// Distances from a coupling, in metres, that hold for most freight vehicles.
const (
	bogieStart = 1.4
	bogieEnd   = 3.5
	clearStart = 4.7 // between the bogies from here on
	clearEnd   = 6.5
)

// wheelLevels is how many levels are taken together as the wheels'.
const wheelLevels = 3

// bogies is about 1 where wheels pass and 0 where the ballast shows, taking the wheels to begin at a level.
func (p *profile) bogies(s scale, level int) signal {
	return p.motion(level, level+wheelLevels).smoothed(s.cells(0.45)).stretched(0.2, 0.85, 0.08, 1)
}

// pairEvidence scores each cell, from -1 to 1, by how well a bogie stands close on each
// side of it with clear track beyond, and by how well the two sides mirror each other.
// That tells a coupling from the gap between two containers, and finds it between empty flats.
func pairEvidence(bogies signal, s scale) signal {
	sums, evidence := sum(bogies, nil), make(signal, len(bogies))
	start, end, clearFrom, clearTo := s.cells(bogieStart), s.cells(bogieEnd), s.cells(clearStart), s.cells(clearEnd)
	reach, stride := s.cells(clearStart), max(1, s.cells(0.25))
	for x := range evidence {
		left, right := sums.mean(x-end, x-start), sums.mean(x+start, x+end)
		beyond := (sums.mean(x-clearTo, x-clearFrom) + sums.mean(x+clearFrom, x+clearTo)) / 2
		var uneven float32
		for offset := stride; offset <= min(reach, x, len(bogies)-1-x); offset += stride {
			uneven += abs(bogies[x-offset]-bogies[x+offset]) * float32(stride) / float32(reach)
		}
		evidence[x] = 1.4*min(left, right) - 0.4 - 0.5*beyond - 0.15*bogies[x] - 0.5*uneven
	}
	return evidence
}

// bogieFit is the correlation between the wheels seen and those that a chain of vehicles would have.
func bogieFit(bogies signal, found chain, cut [2]bool, s scale) float64 {
	expected := make(signal, len(bogies))
	mark := func(end, inwards int) {
		for offset := s.cells(bogieStart - 0.2); offset <= s.cells(bogieEnd+0.3); offset++ {
			if x := end + inwards*offset; x >= 0 && x < len(expected) {
				expected[x] = 1
			}
		}
	}
	for _, coupling := range found.couplings {
		mark(coupling, -1)
		mark(coupling, 1)
	}
	if !cut[0] {
		mark(0, 1)
	}
	if !cut[1] {
		mark(len(bogies)-1, -1)
	}
	return correlation(bogies, expected.smoothed(s.cells(0.45)))
}
