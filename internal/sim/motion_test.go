package sim

import (
	"math"
	"testing"
)

func TestMotions(t *testing.T) {
	const speed, step = 15.0, 0.01
	for motion, slowest := range map[Motion]float64{Steady: speed, Varying: 0.4 * speed, Stop: 0, Rollback: -rollbackMetres / 3} {
		r, length := newRun(motion, 1, speed, 100), 100.0
		lowest, before := speed, -approach-speed
		for second := step; second < r.reaches(length); second += step {
			position, now := r.at(second)
			if math.Abs(position-before-now*step) > 0.001 {
				t.Fatalf("%s jumps from %f to %f at %f s", motion, before, position, second)
			}
			lowest, before = min(lowest, now), position
		}
		if math.Abs(lowest-slowest) > 0.02 {
			t.Errorf("%s slows to %f m/s, want %f", motion, lowest, slowest)
		}
	}
}

func TestReachesFindsTheFirstCrossing(t *testing.T) {
	for _, motion := range []Motion{Steady, Varying, Stop, Rollback} {
		r := newRun(motion, 1, 15, 100)
		second := 0.0
		for position := 0.3; position < 107; position++ {
			for head, _ := r.at(second); head < position; head, _ = r.at(second) {
				second += 0.001
			}
			if got := r.reaches(position); math.Abs(got-second) > 0.002 {
				t.Errorf("%s reaches %.1f m at %f s, want %f", motion, position, got, second)
			}
		}
	}
}
