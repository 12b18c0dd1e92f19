package axles

import (
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/devices/simulator"
	"github.com/wagongate/wagongate/rail"
)

const (
	spacing = 0.15
	step    = 10 * time.Millisecond
)

var (
	start = time.Date(2026, 3, 1, 12, 0, 0, 0, time.UTC)
	stock = []simulator.Vehicle{
		{Axles: 4, Length: 13.92, Overhang: 1.71}, // gondola
		{Axles: 4, Length: 12.02, Overhang: 1.19}, // tank
		{Axles: 4, Length: 14.73, Overhang: 1.44}, // covered wagon
		{Axles: 4, Length: 10.0, Overhang: 1.14},  // ore hopper
		{Axles: 4, Length: 19.62, Overhang: 1.53}, // container flat
		{Axles: 4, Length: 25.6, Overhang: 2.38},  // long flat
		{Axles: 6, Length: 16.4, Overhang: 1.23},
		{Axles: 8, Length: 21.12, Overhang: 1.14},
	}
)

// journey is how many metres of a train have passed the sensor at each step.
type journey struct {
	metres []float64
	speed  float64
}

func newJourney(speed float64) *journey { return &journey{metres: []float64{-5}, speed: speed} }

func (j *journey) here() float64  { return j.metres[len(j.metres)-1] }
func (j *journey) end() time.Time { return start.Add(time.Duration(len(j.metres)-1) * step) }

func (j *journey) roll(target, acceleration float64) {
	limit := acceleration * step.Seconds()
	j.speed += max(-limit, min(limit, target-j.speed))
	j.metres = append(j.metres, j.here()+j.speed*step.Seconds())
}

// cruise goes on at a speed until a point is passed.
func (j *journey) cruise(speed, acceleration, until float64) {
	for (until-j.here())*speed > 0 {
		j.roll(speed, acceleration)
	}
}

func (j *journey) stop(braking float64, stand time.Duration) {
	for j.speed != 0 {
		j.roll(0, braking)
	}
	for range stand / step {
		j.roll(0, braking)
	}
}

func (j *journey) passed(at time.Time) float64 {
	steps := max(0, float64(at.Sub(start))/float64(step))
	i := min(int(steps), len(j.metres)-2)
	return j.metres[i] + (j.metres[i+1]-j.metres[i])*(steps-float64(i))
}

func (j *journey) firstAt(point float64) time.Time {
	return start.Add(step * time.Duration(slices.IndexFunc(j.metres, func(metres float64) bool { return metres >= point })))
}

// sense returns the sensor's changes, as seen by looking at it every so often.
func (j *journey) sense(train *simulator.Train, every time.Duration) []State {
	var states []State
	var shown byte
	sensor := config.Wheels{Spacing: spacing}
	for at := start; at.Before(j.end()); at = at.Add(step) {
		if train.Wheels(sensor, at.Add(step)) == shown {
			continue
		}
		for look := at.Truncate(every); !look.After(at.Add(step + every)); look = look.Add(every) {
			if bits := train.Wheels(sensor, look); bits != shown && (states == nil || look.After(states[len(states)-1].At)) {
				states, shown = append(states, State{look, bits}), bits
			}
		}
	}
	return states
}

func between(dice *rand.Rand, low, high float64) float64 { return low + (high-low)*dice.Float64() }

// randomTrain returns a mixed train that is to make the journey, and its length.
func randomTrain(dice *rand.Rand, j *journey) ([]simulator.Vehicle, *simulator.Train, float64) {
	vehicles := make([]simulator.Vehicle, 6+dice.IntN(6))
	for i := range vehicles {
		vehicles[i] = stock[dice.IntN(len(stock))]
	}
	train := simulator.Moving([]rail.Direction{rail.Left, rail.Right}[dice.IntN(2)], vehicles, j.passed)
	return vehicles, train, train.Ends()[len(vehicles)]
}

// shunt takes a train past with two stops, after each of which it may roll back as far as two vehicles.
func (j *journey) shunt(dice *rand.Rand, length float64) {
	for _, share := range []float64{between(dice, 0.15, 0.3), between(dice, 0.5, 0.65)} {
		j.cruise(between(dice, 1.5, 4), between(dice, 0.1, 0.4), share*length)
		j.stop(between(dice, 0.3, 0.8), time.Duration(between(dice, 0, 60))*time.Second)
		if dice.IntN(2) == 0 {
			j.cruise(-between(dice, 0.5, 2), between(dice, 0.1, 0.4), math.Max(10, j.here()-between(dice, 0.2, 30)))
			j.stop(between(dice, 0.3, 0.8), time.Duration(between(dice, 0, 20))*time.Second)
		}
	}
	j.cruise(between(dice, 2, 8), between(dice, 0.1, 0.4), length+10)
}
