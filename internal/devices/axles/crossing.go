// Package axles follows a train by a two-channel wheel sensor and divides it into vehicles.
// It works in metres along the train from its first axle, so stops and reversals change nothing.
package axles

import (
	"math"
	"slices"
	"time"
)

// State is the sensor's channels from a moment on: bit 0 is the left one and bit 1 the right.
type State struct {
	At   time.Time
	Bits byte
}

// crossing is a wheel rolling right over the sensor.
type crossing struct {
	at time.Time
	// way is +1 to the right and -1 to the left.
	way int
	// speed is in metres a second.
	speed float64
	// stood is how many seconds the wheel spent on the sensor, if it may have stopped there.
	stood float64
}

// phases numbers the states in the order in which a wheel rolling to the right makes them.
var phases = [4]int{0b00: 0, 0b01: 1, 0b11: 2, 0b10: 3}

// crossings counts a wheel only when it leaves at the far side, so that one which
// rocks on the sensor, or a contact that bounces, counts for nothing.
func crossings(states []State, spacing float64) []crossing {
	var found []crossing
	var edges [4]time.Time // when the wheel last made each of its four switchings
	phase, travelled, way := 0, 0, 0
	for _, state := range states {
		steps := (phases[state.Bits&3] - phase + 4) % 4
		// Two steps mean that a state went unseen; the wheel is taken to have rolled on.
		switch steps {
		case 1:
			way = 1
		case 3:
			way, steps = -1, 1
		}
		phase = phases[state.Bits&3]
		for range steps {
			travelled += way
			if edge := travelled * way; edge >= 1 && edge <= len(edges) {
				edges[edge-1] = state.At
			}
		}
		if phase != 0 {
			continue
		}
		if travelled*way >= len(edges) {
			found = append(found, newCrossing(edges, way, spacing))
		}
		travelled = 0
	}
	return smoothed(found)
}

func newCrossing(edges [4]time.Time, way int, spacing float64) crossing {
	const shortest = 0.001
	seconds := (edges[1].Sub(edges[0]) + edges[3].Sub(edges[2])).Seconds() / 2
	c := crossing{at: midway(edges[1], edges[2]), way: way, speed: spacing / math.Max(seconds, shortest)}
	if spent := edges[3].Sub(edges[0]); spent > time.Second {
		c.stood = spent.Seconds()
	}
	return c
}

// smoothed averages each speed with those measured too shortly before or after for the train's
// to have changed. A fast wheel switches the channels only milliseconds apart, which is timed coarsely.
func smoothed(raw []crossing) []crossing {
	const window = 600 * time.Millisecond
	result := slices.Clone(raw)
	first := 0
	for i, c := range raw {
		for first < i && c.at.Sub(raw[first].at) > window {
			first++
		}
		var pace, count float64
		for _, near := range raw[first:] {
			if near.at.Sub(c.at) > window {
				break
			}
			pace, count = pace+1/near.speed, count+1
		}
		result[i].speed = count / pace
	}
	return result
}

func midway(a, b time.Time) time.Time { return a.Add(b.Sub(a) / 2) }
