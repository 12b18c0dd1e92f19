package simulator

import (
	"cmp"
	"math"
	"sort"
	"time"

	"github.com/wagongate/wagongate/rail"
)

// Vehicle is one vehicle of a simulated train.
type Vehicle struct {
	// FirstAt and LastAt are when its ends pass the cameras. Only Timed uses them.
	FirstAt, LastAt time.Time
	// Length over the couplings, in metres. Default: 13.92, or 16.4 and 21.12 with more axles.
	Length float64
	// Axles is 4, 6 or 8. Default: 4.
	Axles int
	// Overhang is from each end to the nearest axle, in metres. Default: 1.7.
	Overhang float64
	// Tag is the number in its tag; empty for none.
	Tag     rail.Number
	GrossKg int
	Tank    bool
	// FillPercent is the height of a tank's liquid; 0 shows no line.
	FillPercent int
}

// Train is vehicles and their movement. Its points are in metres behind its head.
type Train struct {
	direction rail.Direction
	// passed returns the point that is at the cameras.
	passed   func(time.Time) float64
	vehicles []Vehicle
	// ends has one more point than there are vehicles.
	ends  []float64
	axles []axle
}

type axle struct{ point, kg float64 }

// bogies holds the distances of one end's axles from the outermost.
var bogies = map[int][]float64{4: {0, 1.85}, 6: {0, 1.75, 3.5}, 8: {0, 1.85, 3.2, 5.05}}

// Moving returns a train of which passed says how many metres have passed the cameras at any time.
func Moving(direction rail.Direction, vehicles []Vehicle, passed func(time.Time) float64) *Train {
	t := &Train{direction: direction, passed: passed, ends: []float64{0}}
	for i, v := range vehicles {
		v.Axles = cmp.Or(v.Axles, 4)
		v.Length = cmp.Or(v.Length, map[int]float64{6: 16.4, 8: 21.12}[v.Axles], 13.92)
		v.Overhang = cmp.Or(v.Overhang, 1.7)
		kg := float64(v.GrossKg) / float64(v.Axles)
		for _, inward := range bogies[v.Axles] {
			t.axles = append(t.axles, axle{t.ends[i] + v.Overhang + inward, kg}, axle{t.ends[i] + v.Length - v.Overhang - inward, kg})
		}
		t.vehicles, t.ends = append(t.vehicles, v), append(t.ends, t.ends[i]+v.Length)
	}
	sort.Slice(t.axles, func(a, b int) bool { return t.axles[a].point < t.axles[b].point })
	return t
}

// Timed returns a train whose vehicles, of which there must be one at least, pass the cameras at their own times.
// Each keeps an even speed, so give lengths that suit the times: a real train's speed does not jump.
func Timed(direction rail.Direction, vehicles []Vehicle) *Train {
	t := Moving(direction, vehicles, nil)
	t.passed = func(at time.Time) float64 {
		i := sort.Search(len(t.vehicles)-1, func(i int) bool { return t.vehicles[i].LastAt.After(at) })
		v := t.vehicles[i]
		return t.ends[i] + v.Length*float64(at.Sub(v.FirstAt))/float64(v.LastAt.Sub(v.FirstAt))
	}
	return t
}

// Ends returns the points at which vehicles end, the head and the tail among them.
func (t *Train) Ends() []float64 { return t.ends }

// pointAt returns the point that is some metres to the right of the cameras.
func (t *Train) pointAt(offset float64, at time.Time) float64 {
	if t.direction == rail.Left {
		offset = -offset
	}
	return t.passed(at) - offset
}

// vehicleAt returns the vehicle at a point, and how far the point is from its middle.
func (t *Train) vehicleAt(point float64) (Vehicle, float64, bool) {
	i := sort.SearchFloat64s(t.ends, point) - 1
	if i < 0 || i >= len(t.vehicles) {
		return Vehicle{}, 0, false
	}
	return t.vehicles[i], math.Abs(point - t.ends[i] - t.vehicles[i].Length/2), true
}

func (t *Train) axlesNear(point, reach float64) []axle {
	beyond := func(limit float64) int {
		return sort.Search(len(t.axles), func(i int) bool { return t.axles[i].point > limit })
	}
	return t.axles[beyond(point-reach):beyond(point+reach)]
}
