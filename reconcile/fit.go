package reconcile

import "github.com/wagongate/wagongate/rail"

// fit is how well a reading that is not certain agrees with a listed number.
type fit uint8

const (
	contradicts fit = iota
	allows          // it could be this wagon, but the reading does not show it
	supports        // enough to confirm this wagon, if the reading allows no rival
)

const (
	// mostUnknown digits may be lacking for support. All but the last four are shared by a whole series.
	mostUnknown = 3
	// A candidate at least this probable is taken seriously.
	rivalProbability = 0.01
)

// guess is what a camera made of a vehicle when it was not certain.
type guess struct {
	// number is empty, or has '?' for each unknown digit.
	number     rail.Number
	known      int
	valid      bool
	candidates []rail.Candidate
	// favourite is the candidate more probable than all other numbers together, if any.
	favourite rail.Number
}

func newGuess(reading rail.Reading) guess {
	if reading.Status == rail.Unread {
		return guess{}
	}
	g := guess{candidates: reading.Candidates, valid: reading.Number.Valid()}
	if len(reading.Number) == rail.NumberLength || len(reading.Number) == rail.UICNumberLength {
		g.number = reading.Number
		g.known, _ = compareDigits(g.number, g.number)
	}
	if len(g.candidates) > 0 && g.candidates[0].Probability > 0.5 {
		g.favourite = g.candidates[0].Number
	}
	return g
}

func (g guess) blank() bool { return g.known == 0 && len(g.candidates) == 0 }

// misread reports that every digit is there but at least one is wrong.
func (g guess) misread() bool { return g.known > 0 && g.known == len(g.number) && !g.valid }

func (g guess) fit(listed rail.Number) fit {
	if g.blank() {
		return allows
	}
	agree, differ := compareDigits(g.number, listed)
	digitsFit := differ == 0 || differ == 1 && g.misread()
	switch {
	case digitsFit && agree >= len(listed)-mostUnknown && (g.favourite == "" || g.favourite == listed):
		return supports
	// A guess that passes its check digit names another wagon, however like this one.
	case !g.valid && g.favourite != "" && g.favourite == listed:
		return supports
	case digitsFit && g.known > 0, g.probability(listed) >= rivalProbability:
		return allows
	}
	return contradicts
}

func (g guess) probability(number rail.Number) float64 {
	for _, candidate := range g.candidates {
		if candidate.Number == number {
			return candidate.Probability
		}
	}
	return 0
}

// showsLocomotive reports whether all the evidence puts the number in the locomotives' series.
func (g guess) showsLocomotive() bool {
	for _, candidate := range g.candidates {
		if candidate.Probability >= rivalProbability && !candidate.Number.Locomotive() {
			return false
		}
	}
	return g.number.Locomotive() && g.known >= len(g.number)-mostUnknown && !g.misread()
}

// compareDigits counts the known digits of seen that are, and are not, those of listed.
// Eight digits are set against the end of a UIC number, which is often a line of its own.
func compareDigits(seen, listed rail.Number) (agree, differ int) {
	listed = listed[max(len(listed)-len(seen), 0):]
	for i := range len(seen) {
		switch {
		case seen[i] == '?':
		case len(seen) == len(listed) && seen[i] == listed[i]:
			agree++
		default:
			differ++
		}
	}
	return agree, differ
}
