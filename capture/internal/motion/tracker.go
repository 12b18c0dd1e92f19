package motion

import "math"

const (
	// leastShift is the smallest step that can be told from standing; a slower train is left to add up to it.
	leastShift = 3
	// coastSeconds is how long a train is assumed to keep its speed while nothing matches.
	coastSeconds = 1.2
	// patienceSeconds is how long a creeping train is given to add up to leastShift.
	patienceSeconds = 2
	// A weak match is believed only where it was expected.
	weakMatch, fairMatch, strongMatch = 0.25, 0.36, 0.5
	// matchesToCoast strong matches establish a speed well enough to go on without one.
	matchesToCoast = 2
	// repeatedFrames is the most frames that a slow camera's stream may repeat or drop in a row.
	repeatedFrames = 4
)

// Move is the train's displacement between two frames.
type Move struct {
	// Shift is to the right, in the sketch's pixels.
	Shift    float64
	From, To *Sketch
	// Measured is false when the shift is only inferred from the speed before.
	Measured bool
	// Abrupt is set when the speed has nothing to do with the one before.
	Abrupt bool
	// Leaving is set when all that moved is in the half of the picture toward which it moved.
	Leaving bool
	// Clear is set for a match better than falling rain or snow gives by chance.
	Clear bool
}

// Tracker follows one camera. The zero value is ready to use.
type Tracker struct {
	rate      float64
	matcher   matcher
	surveyor  surveyor
	reference *Sketch // where the train was last placed
	previous  *Sketch
	waited    int     // frames since the reference
	speed     float64 // last believed, in pixels a frame
	streak    int     // matches at about that speed
	strong    int     // the strong ones among them
	unsure    int     // frames since the last of them
	hint      float64 // the speed of the last match, believed or not
	hintAge   int     // frames since that match
	energy    float64 // of the change, lately, while moving
}

// Next takes the next frame, with the frames a second of late, and reports whether something has moved along the track.
func (t *Tracker) Next(now *Sketch, rate float64) (Move, bool) {
	t.rate = rate
	now = now.straightened(t.surveyor.Perspective)
	previous := t.previous
	if t.previous = now; previous == nil {
		t.reference = now
		return Move{}, false
	}
	t.waited++
	t.unsure++
	t.hintAge++
	changed, frames, from := findChange(t.reference, now), t.waited, t.reference
	found := t.matcher.match(from, now, changed, t.expectation(frames))
	if !found.usable() && frames > 1 && len(changed.samples) > 0 {
		// A fast train that was missed once is out of the reference's reach.
		frames, from = 1, previous
		found = t.matcher.match(from, now, findChange(from, now), t.expectation(frames))
	}
	move := Move{Shift: t.currentSpeed() * float64(t.waited), From: t.reference, To: now}
	switch {
	case found.usable() && t.believe(found, frames):
		move = Move{Shift: found.shift, From: from, To: now, Measured: true, Abrupt: t.streak == 1, Leaving: found.leaving, Clear: found.score >= strongMatch}
		t.energy += (changed.energy - t.energy) / 4
		if found.score >= fairMatch && t.surveyor.learn(move, found.samples) {
			now = now.straightened(t.surveyor.Perspective)
			t.previous = now
		}
	case t.canCoast(move, changed):
	case found.usable() && t.currentSpeed() == 0:
		t.reference, t.waited = now, 0
		return Move{}, false
	case float64(t.waited) > patienceSeconds*t.rate:
		t.reference, t.waited, t.hint = now, 0, 0
		return Move{}, false
	default:
		return Move{}, false
	}
	t.reference, t.waited = now, 0
	return move, true
}

// Restart forgets all motion, as after frames that were skipped or lost. The perspective stays.
func (t *Tracker) Restart() { *t = Tracker{surveyor: t.surveyor} }

func (t *Tracker) currentSpeed() float64 {
	if float64(t.unsure) > coastSeconds*t.rate {
		return 0
	}
	return t.speed
}

// expectation allows for repeated frames, after which the train has moved for one frame or for all of them.
func (t *Tracker) expectation(frames int) expectation {
	return expectation{t.currentSpeed(), t.currentSpeed() * float64(frames)}
}

// believe takes a new speed only from two matches in a row: a ticking clock or a first glimpse can match anywhere.
func (t *Tracker) believe(found match, frames int) bool {
	speed, current := found.shift/float64(frames), t.currentSpeed()
	repeated := math.Abs(speed-t.hint) < 0.08*math.Abs(speed) || found.score >= strongMatch && similar(speed, t.hint)
	// After a pause only a creeping train's small step follows on; a leap is a key frame's change in the noise.
	repeated = repeated && t.hintAge <= frames+repeatedFrames && (frames <= repeatedFrames || math.Abs(found.shift) < 3*leastShift)
	continued := t.expectation(frames).nearness(found.shift) > 0.3 ||
		found.score >= fairMatch && (similar(speed, current) || similar(found.shift, current))
	t.hint, t.hintAge = speed, 0
	if !continued && (!repeated || found.score < fairMatch) {
		return false
	}
	if !similar(speed, t.speed) {
		t.streak, t.strong = 0, 0
	}
	if found.score >= strongMatch {
		t.strong++
	}
	t.speed, t.unsure, t.streak = speed, 0, t.streak+1
	return true
}

// canCoast holds while the picture changes about as much as it did, as along an empty flat at night.
func (t *Tracker) canCoast(move Move, changed change) bool {
	shift := math.Abs(move.Shift)
	return t.strong >= matchesToCoast && shift >= 3*leastShift && shift < maxReach*float64(move.To.Width) && changed.energy > t.energy/4
}

// similar allows for the steps of half or double the usual that dropped frames and converted frame rates make.
func similar(a, b float64) bool { return a/b > 0.4 && a/b < 2.5 }
