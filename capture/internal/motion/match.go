package motion

import "math"

const (
	// maxReach is the largest step between frames, as a share of the picture's width.
	maxReach = 0.36
	// habit favours the speed of a moment ago, because ribs match at many shifts.
	habit = 0.3
	// overturn is the lead that another shift must build up, frame after frame, to break the habit.
	overturn = 0.4
	flattery = 0.2
)

// match is the shift that best explains the change between two sketches.
type match struct {
	shift   float64
	score   float64
	leaving bool
	samples []int
}

func (m match) usable() bool { return math.Abs(m.shift) >= leastShift && m.score >= weakMatch }

// expectation holds the shifts that the last speed predicts; zeros if there is none.
type expectation [2]float64

// nearness is 1 at an expected shift, and falls to 0 away from it.
func (e expectation) nearness(shift float64) float64 {
	near := 0.0
	for _, expected := range e {
		if miss := (shift - expected) / (1 + 0.08*math.Abs(expected)); expected != 0 {
			near = max(near, math.Exp(-miss*miss/2))
		}
	}
	return near
}

// matcher remembers the shift that habit keeps passing over.
type matcher struct {
	rival, lead float64
}

func (m *matcher) match(before, now *Sketch, changed change, expected expectation) match {
	if len(changed.samples) == 0 {
		return match{}
	}
	reach := int(maxReach * float64(now.Width))
	scores := correlate(before, now, changed.samples, reach)
	var chosen, best match
	merit := 0.0
	for i := 1; i < len(scores)-1; i++ {
		slope, curve := (scores[i+1]-scores[i-1])/2, scores[i-1]-2*scores[i]+scores[i+1]
		if scores[i] < max(scores[i-1], scores[i+1]) || curve == 0 {
			continue
		}
		peak := match{shift: float64(i-reach) - slope/curve, score: scores[i] - slope*slope/curve/2}
		if peak.score > best.score {
			best = peak
		}
		if worth := peak.score + habit*expected.nearness(peak.shift) - 0.05*math.Abs(peak.shift)/float64(reach); worth > merit {
			chosen, merit = peak, worth
		}
	}
	if math.Abs(best.shift-m.rival) > 2 || best.shift == chosen.shift || best.score < strongMatch {
		m.lead = 0
	}
	gain := best.score - chosen.score
	if math.Abs(best.shift) < math.Abs(chosen.shift) {
		// Perspective spoils the match of a long step, so ribs flatter a short one.
		gain -= flattery
	}
	if m.rival, m.lead = best.shift, max(0, m.lead+gain); m.lead > overturn {
		chosen = best
	}
	if chosen.usable() {
		left, right := movedSpan(before, now, changed.samples, int(math.Round(chosen.shift)))
		chosen.leaving = chosen.shift > 0 && left > now.Width/2 || chosen.shift < 0 && right < now.Width/2
	}
	chosen.samples = changed.samples
	return chosen
}
