package axles

import (
	"math"
	"time"
)

const (
	// hardestBraking, in m/s², bounds how soon a train can stop.
	hardestBraking = 1.0
	// pause is the time without a wheel after which a train may have stopped or gone.
	pause = 6 * time.Second
	// LongestStop is how long a train may stand over the sensor and still be followed.
	LongestStop = 2 * time.Hour
)

// run is the crossings of one train.
type run struct {
	crossings []crossing
	// axles says which axle, from 0, made each crossing.
	axles []int
	gaps  []gap
	// passed is how many axles are now beyond the sensor.
	passed int
}

// runs divides crossings into trains. The time between from and to is known to hold only one.
func runs(all []crossing, from, to time.Time) []*run {
	var found []*run
	var current *run
	for _, c := range all {
		if current == nil || current.endsBefore(c, from, to) {
			current = &run{}
			found = append(found, current)
		}
		current.add(c)
	}
	return found
}

func (r *run) last() crossing { return r.crossings[len(r.crossings)-1] }

func (r *run) add(c crossing) {
	axle := r.passed
	if len(r.crossings) > 0 && c.way != r.crossings[0].way {
		axle--
		r.passed--
	} else {
		r.passed++
	}
	if len(r.crossings) > 0 && c.way == r.last().way {
		// A gap that is rolled over again is measured again, and the better measure kept.
		between, measured := min(axle, r.axles[len(r.axles)-1]), measure(r.last(), c)
		if between < len(r.gaps) && measured.doubt < r.gaps[between].doubt {
			r.gaps[between] = measured
		} else if between == len(r.gaps) {
			r.gaps = append(r.gaps, measured)
		}
	}
	r.crossings, r.axles = append(r.crossings, c), append(r.axles, axle)
}

// endsBefore reports whether next belongs to another train.
func (r *run) endsBefore(next crossing, from, to time.Time) bool {
	last := r.last()
	silence := next.at.Sub(last.at)
	switch {
	case r.passed == 0 && next.way != r.crossings[0].way, silence > LongestStop:
		return true
	case silence < pause:
		return false
	case math.Pow(math.Max(last.speed, next.speed), 2)/(2*hardestBraking) > underBody.high:
		return true // too fast to have stood between two axles
	case last.at.After(from) && next.at.Before(to), r.stoppingDistance() < overCoupler.high:
		return false
	case silence.Seconds()*last.speed < overCoupler.high:
		return false // creeping
	case r.passed == 0:
		return true
	case r.passed <= len(r.gaps):
		return false // axles that were seen before are still to come
	}
	found := groups(r.gaps)
	tail := found[len(found)-1]
	return tail.whole() || tail.layout == nil
}

// stoppingDistance is how far beyond its last crossing the train stops if it goes on braking as it was.
func (r *run) stoppingDistance() float64 {
	last := r.last()
	earlier := last
	for i := len(r.crossings) - 2; i >= 0 && r.crossings[i].way == last.way && last.at.Sub(earlier.at) < 2*time.Second; i-- {
		earlier = r.crossings[i]
	}
	if earlier.speed <= last.speed {
		return math.Inf(1)
	}
	braking := (earlier.speed - last.speed) / last.at.Sub(earlier.at).Seconds()
	return last.speed * last.speed / (2 * braking)
}
