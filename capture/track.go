package capture

import (
	"math"
	"sort"
	"time"

	"github.com/wagongate/wagongate/rail"
)

// track remembers which place on the train stood at the picture's centre in each frame that moved.
type track struct {
	fixes    []fix
	from, to float64
	topSpeed float64
	heading  rail.Direction // once vehicles have been told
}

type fix struct {
	frame  int
	at     time.Time
	centre float64
}

func (t *track) add(f *frame, centre float64) {
	t.fixes = append(t.fixes, fix{f.index, f.At, centre})
	t.from, t.to = min(t.from, centre), max(t.to, centre)
	t.topSpeed = max(t.topSpeed, t.speed())
}

func (t *track) now() float64 { return t.fixes[len(t.fixes)-1].centre }

// span returns the places that have crossed the centre.
func (t *track) span() (from, to float64) { return t.from, t.to }

// speed is in places a frame, over the last few moves.
func (t *track) speed() float64 {
	last, earlier := t.fixes[len(t.fixes)-1], t.fixes[max(0, len(t.fixes)-5)]
	return math.Abs(last.centre-earlier.centre) / float64(max(1, last.frame-earlier.frame))
}

// atSpeed is false during the braking that comes before a real stop.
func (t *track) atSpeed() bool { return t.speed() > t.topSpeed/4 }

func (t *track) fixDirection() { t.heading = t.direction() }

func (t *track) direction() rail.Direction {
	if t.heading != "" {
		return t.heading
	}
	if t.to > -t.from {
		return rail.Left
	}
	return rail.Right
}

// crossing returns the frame in which a place first reached the centre in the train's direction.
// For a place that never did, it returns the first or the last fix, and false.
func (t *track) crossing(place float64) (fix, bool) {
	sign := 1.0
	if t.direction() == rail.Right {
		sign = -1
	}
	for i := 1; i < len(t.fixes); i++ {
		before, after := t.fixes[i-1], t.fixes[i]
		if sign*before.centre <= sign*place && sign*place < sign*after.centre {
			share := (place - before.centre) / (after.centre - before.centre)
			after.frame = before.frame + int(math.Round(share*float64(after.frame-before.frame)))
			after.at = before.at.Add(time.Duration(share * float64(after.at.Sub(before.at))))
			return after, true
		}
	}
	if sign*place < 0 {
		return t.fixes[0], false
	}
	return t.fixes[len(t.fixes)-1], false
}

// placeAt returns the place that stood at the centre at a given time, or the nearest known.
func (t *track) placeAt(at time.Time) float64 {
	i := sort.Search(len(t.fixes), func(i int) bool { return t.fixes[i].at.After(at) })
	if i == 0 || i == len(t.fixes) {
		return t.fixes[max(i-1, 0)].centre
	}
	before, after := t.fixes[i-1], t.fixes[i]
	return before.centre + (after.centre-before.centre)*float64(at.Sub(before.at))/float64(after.at.Sub(before.at))
}
