package recorder

import (
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/instant"
)

const (
	// anchorWindow is how many segments' frames have a say in the anchor.
	anchorWindow = 8
	// maxNudge for each segment follows any camera's drift, and keeps neighbours true to well under a frame.
	maxNudge = 5 * time.Millisecond
	// maxDrift is the error beyond which the anchor is set afresh rather than nudged.
	maxDrift = 2 * time.Second
)

// timeline ties one stream's timestamps to the monotonic clock. Networks and schedulers only
// ever delay a frame, so the frame that came soonest for its timestamp is the best witness.
type timeline struct {
	// anchor is when timestamp zero was.
	anchor time.Time
	// soonest holds the earliest anchor that a frame of each recent segment implies; the last is the open segment's.
	soonest []time.Time
	// first and last are timestamps, and lastCame is when the last arrived.
	first, last time.Duration
	lastCame    time.Time
}

func (t *timeline) begun() bool { return !t.lastCame.IsZero() }

// leaps reports whether a frame's timestamp has run far ahead of real time.
func (t *timeline) leaps(stamp time.Duration, came time.Time) bool {
	return t.begun() && (stamp-t.last)-came.Sub(t.lastCame) > maxDrift
}

// frame reports whether the timestamp moved on.
func (t *timeline) frame(stamp time.Duration, came time.Time) bool {
	implied := came.Add(-stamp)
	if !t.begun() {
		t.first, t.soonest = stamp, []time.Time{implied}
	} else if stamp <= t.last {
		return false
	}
	open := &t.soonest[len(t.soonest)-1]
	*open = instant.Earlier(*open, implied)
	t.last, t.lastCame = stamp, came
	return true
}

// segment returns when a finished one began and ended.
func (t *timeline) segment(start, end time.Duration) Span {
	target := slices.MinFunc(t.soonest, time.Time.Compare)
	if drift := target.Sub(t.anchor); drift.Abs() > maxDrift {
		t.anchor = target
	} else {
		t.anchor = t.anchor.Add(min(max(drift, -maxNudge), maxNudge))
	}
	t.soonest = append(t.soonest[max(0, len(t.soonest)-anchorWindow+1):], t.lastCame.Add(-t.last))
	// ffmpeg has the first segment start at zero, even if its key frame came later.
	return Span{t.anchor.Add(max(start, t.first)), t.anchor.Add(min(end, t.last+seam))}
}
