package axles

import (
	"math"
	"slices"
	"time"
)

// Train is one train as the sensor saw it. Its points are in metres behind its first axle.
// Places on the track are in metres to the right of the sensor.
type Train struct {
	// Rightward is the way that it came.
	Rightward bool
	// Axles holds the point of each axle.
	Axles []float64
	// Vehicles are those whose axles have all passed.
	Vehicles []Vehicle
	// Strays counts the axles that fit no vehicle.
	Strays int

	odometer odometer
}

// Vehicle is a stretch of a train between two couplings.
type Vehicle struct {
	Front, Rear float64
	// Axles is its part of the train's.
	Axles []float64
	// Speed is the mean, in metres a second, at which its axles first crossed the sensor.
	Speed float64
}

// Follow returns the train that passed the sensor between two moments, or failing that the nearest in time.
// The states should begin before that train did. It returns nil if they hold no wheel.
func Follow(states []State, spacing float64, from, to time.Time) *Train {
	var best *run
	var most time.Duration
	for _, r := range runs(crossings(states, spacing), from, to) {
		// This is negative for a run that lies outside the time.
		overlap := min(r.last().at.Sub(from), to.Sub(from)) - max(r.crossings[0].at.Sub(from), 0)
		if best == nil || overlap > most {
			best, most = r, overlap
		}
	}
	if best == nil {
		return nil
	}
	return newTrain(best)
}

func newTrain(r *run) *Train {
	found := groups(r.gaps)
	t := &Train{Rightward: r.crossings[0].way > 0, Axles: positions(r.gaps, found)}
	speeds := make([]float64, len(t.Axles))
	for i, c := range slices.Backward(r.crossings) {
		speeds[r.axles[i]] = c.speed
	}
	for _, g := range found {
		if g.whole() {
			t.Vehicles = append(t.Vehicles, t.vehicle(g, speeds))
		} else if g.layout == nil {
			t.Strays++
		}
	}
	// Only a train that may have cleared the sensor is taken to roll on unseen.
	onward := 0.0
	if r.passed == 0 || r.passed == len(t.Axles) && found[len(found)-1].whole() {
		onward = min(reach, r.stoppingDistance())
	}
	t.odometer = newOdometer(r, t.Axles, onward)
	return t
}

func (t *Train) vehicle(g group, speeds []float64) Vehicle {
	first, last := g.first, g.first+g.count-1
	v := Vehicle{Front: t.Axles[first] - overhang, Rear: t.Axles[last] + overhang, Axles: t.Axles[first : last+1]}
	if first > 0 {
		v.Front = (t.Axles[first-1] + t.Axles[first]) / 2
	}
	if last+1 < len(t.Axles) {
		v.Rear = (t.Axles[last] + t.Axles[last+1]) / 2
	}
	for _, speed := range speeds[first : last+1] {
		v.Speed += speed / float64(g.count)
	}
	return v
}

// Between returns the vehicle whose ends are about at two points, or nil.
func (t *Train) Between(front, rear float64) *Vehicle {
	const tolerance = 3.5
	for i, v := range t.Vehicles {
		if math.Abs(v.Front-front) < tolerance && math.Abs(v.Rear-rear) < tolerance {
			return &t.Vehicles[i]
		}
	}
	return nil
}

// PointAt returns the point of the train that was at a place at some moment.
func (t *Train) PointAt(place float64, at time.Time) float64 {
	return t.odometer.metresAt(at) - t.ahead(place)
}

// FirstAt returns when a point of the train first reached a place, and false if it has not.
func (t *Train) FirstAt(place, point float64) (time.Time, bool) {
	return t.odometer.firstAt(point + t.ahead(place))
}

func (t *Train) ahead(place float64) float64 {
	if t.Rightward {
		return place
	}
	return -place
}

// Head returns the point at which the train begins.
func (t *Train) Head() float64 { return t.Axles[0] - overhang }
