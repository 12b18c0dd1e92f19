package sim

import "math"

// Motion is how a train's speed changes as it passes.
type Motion string

// The motions.
const (
	Steady   Motion = "steady"
	Varying  Motion = "varying"  // slows to 40% of its speed, and recovers
	Stop     Motion = "stop"     // stands for a few seconds halfway
	Rollback Motion = "rollback" // stops halfway, rolls back, stops, and goes on
)

const (
	standSeconds   = 3.0
	rollbackMetres = 8.0
)

// run is a train's journey as stretches of constant acceleration; the last never ends.
// Positions are how far the head has gone past the cameras, in metres.
type run []stretch

type stretch struct {
	start, position, speed, acceleration float64
}

// newRun starts a train of the given length towards the cameras at the time departure.
// Brakes are as strong as they need to be to fit the motion into the train's length.
func newRun(motion Motion, departure, speed, length float64) run {
	r := run{{start: departure, position: -approach, speed: speed}}
	if motion == Steady {
		return r
	}
	braking := min(0.3*length, speed*speed)
	if motion == Varying {
		r = r.then(0.4*speed, (approach+0.5*length)/(0.7*speed))
		return r.then(speed, 0.5*length/(0.7*speed))
	}
	r = r.then(speed, (approach+0.55*length-braking)/speed).then(0, 2*braking/speed).then(0, standSeconds)
	if motion == Rollback {
		const seconds = 3.0
		r = r.then(-min(rollbackMetres, 0.2*length)/seconds, seconds).then(0, seconds).then(0, 1)
	}
	return r.then(speed, 2*braking/speed)
}

// then changes evenly to speed over the given time.
func (r run) then(speed, seconds float64) run {
	last := &r[len(r)-1]
	last.acceleration = (speed - last.speed) / seconds
	return append(r, stretch{start: last.start + seconds, position: last.position + seconds*(last.speed+speed)/2, speed: speed})
}

func (r run) at(second float64) (position, speed float64) {
	s := r[0]
	if second < s.start {
		s.acceleration = 0
	}
	for _, later := range r[1:] {
		if second >= later.start {
			s = later
		}
	}
	elapsed := second - s.start
	return s.position + elapsed*(s.speed+s.acceleration*elapsed/2), s.speed + s.acceleration*elapsed
}

// reaches returns when the head first gets to position.
func (r run) reaches(position float64) float64 {
	i := 0
	for i+1 < len(r) && r[i+1].position < position {
		i++
	}
	s, distance := r[i], position-r[i].position
	return s.start + 2*distance/(s.speed+math.Sqrt(max(s.speed*s.speed+2*s.acceleration*distance, 0)))
}
