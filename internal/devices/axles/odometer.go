package axles

import (
	"math"
	"sort"
	"time"
)

// mark says which point of the train was over the sensor at a moment.
type mark struct {
	at     time.Time
	metres float64
}

// odometer is marks in order of time, with even movement between them.
type odometer []mark

const (
	// usualAcceleration, in m/s², stands in for that of a train which no wheel is timing.
	usualAcceleration = 0.3
	// reach is how far a train is followed before its first wheel and after its last.
	reach = 50.0
	// overhang is a usual distance from a vehicle's outer axle to its end.
	overhang = 1.6
)

// newOdometer follows a run whose axles are at the given positions, and then for onward metres more.
func newOdometer(r *run, at []float64, onward float64) odometer {
	first := r.crossings[0]
	o := odometer{{after(first.at, -reach/first.speed), -reach}, {first.at, 0}}
	for i, c := range r.crossings[1:] {
		before, from, to := r.crossings[i], at[r.axles[i]], at[r.axles[i+1]]
		if c.way == before.way {
			o = append(o, halt(before, c, from, to)...)
		} else {
			o = append(o, turn(before, c, from, before.way*first.way, room(at, r.axles[i], before.way*first.way))...)
		}
		o = append(o, mark{c.at, to})
	}
	last := r.last()
	return append(o, mark{after(last.at, onward/last.speed), o[len(o)-1].metres + onward*float64(last.way*first.way)})
}

// halt returns where the train stood between two crossings, unless it kept rolling.
func halt(a, b crossing, from, to float64) []mark {
	// Braking and starting each take a distance that goes with the square of the speed.
	share := a.speed * a.speed / (a.speed*a.speed + b.speed*b.speed)
	distance := math.Abs(to - from)
	return standing(a, b, from+share*(to-from), share*distance, (1-share)*distance)
}

// turn returns where the train stood before it rolled back over the same axle.
func turn(a, b crossing, from float64, way int, room float64) []mark {
	longest := 0.99 * b.at.Sub(a.at).Seconds() / (2/a.speed + 2/b.speed)
	distance := min(a.speed*b.speed/(2*usualAcceleration), room, longest)
	return standing(a, b, from+distance*float64(way), distance, distance)
}

func standing(a, b crossing, metres, braking, starting float64) []mark {
	stopped, started := after(a.at, 2*braking/a.speed), after(b.at, -2*starting/b.speed)
	if !stopped.Before(started) {
		return nil
	}
	return []mark{{stopped, metres}, {started, metres}}
}

// room is how far the train can roll from one axle without bringing the next to the sensor.
func room(at []float64, axle, way int) float64 {
	if next := axle + way; next >= 0 && next < len(at) {
		return 0.9 * math.Abs(at[next]-at[axle])
	}
	return reach
}

func (o odometer) metresAt(t time.Time) float64 {
	i := sort.Search(len(o), func(i int) bool { return o[i].at.After(t) })
	if i == 0 || i == len(o) {
		return o[min(i, len(o)-1)].metres
	}
	a, b := o[i-1], o[i]
	return a.metres + (b.metres-a.metres)*float64(t.Sub(a.at))/float64(b.at.Sub(a.at))
}

func (o odometer) firstAt(metres float64) (time.Time, bool) {
	for i, b := range o[1:] {
		if a := o[i]; a.metres < metres && metres <= b.metres {
			return after(a.at, b.at.Sub(a.at).Seconds()*(metres-a.metres)/(b.metres-a.metres)), true
		}
	}
	return time.Time{}, false
}

func after(t time.Time, seconds float64) time.Time {
	return t.Add(time.Duration(seconds * float64(time.Second)))
}
