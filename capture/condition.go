package capture

import (
	"time"

	"github.com/wagongate/wagongate/capture/internal/motion"
)

// patience is how long a fault must last to be reported. A still scene can give
// the very same frames from one key frame to the next, so Frozen waits longest.
var patience = map[Condition]time.Duration{Frozen: 10 * time.Second, Dark: 5 * time.Second, Blocked: 5 * time.Second}

// pictureCheck follows the condition of one camera's picture.
type pictureCheck struct {
	reported, suspected Condition
	since               time.Time
	previous            *motion.Sketch
}

// look returns the condition to report. A train in view may be plain or dark without any fault.
func (p *pictureCheck) look(sketch *motion.Sketch, at time.Time, trainInView bool) Condition {
	found := Sound
	if !trainInView {
		found = appearance(sketch)
	}
	if found == Sound && p.previous != nil && motion.Identical(p.previous, sketch) {
		found = Frozen
	}
	if p.previous = sketch; found != p.suspected {
		p.suspected, p.since = found, at
	}
	if at.Sub(p.since) >= patience[found] {
		p.reported = found
	}
	return p.reported
}

func appearance(sketch *motion.Sketch) Condition {
	switch {
	case sketch.Dark():
		return Dark
	case sketch.Featureless():
		return Blocked
	}
	return Sound
}
