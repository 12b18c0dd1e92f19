package axles

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/devices/simulator"
	"github.com/wagongate/wagongate/rail"
)

var seeds = flag.Uint64("seeds", 150, "how many trains each property is tried on")

func forEachSeed(t *testing.T, property func(*rand.Rand) error) {
	t.Helper()
	for seed := range *seeds {
		if err := property(rand.New(rand.NewPCG(seed, 0))); err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
}

func axleCounts(train *Train) []int {
	var counts []int
	for _, v := range train.Vehicles {
		counts = append(counts, len(v.Axles))
	}
	return counts
}

// compare checks the axles of each vehicle, and where the train truly was when each end is said to have passed.
func compare(got *Train, vehicles []simulator.Vehicle, ends []float64, j *journey, tolerance float64) error {
	var want []int
	for _, v := range vehicles {
		want = append(want, v.Axles)
	}
	if !slices.Equal(axleCounts(got), want) || got.Strays > 0 {
		return fmt.Errorf("axles %v and %d strays, want %v", axleCounts(got), got.Strays, want)
	}
	for i, v := range got.Vehicles {
		at, ok := got.FirstAt(0, v.Rear)
		if miss := j.passed(at) - ends[i+1]; !ok || math.Abs(miss) > tolerance {
			return fmt.Errorf("the end of vehicle %d is %.1f m out (%v)", i+1, miss, ok)
		}
	}
	return nil
}

func TestSteadyTrains(t *testing.T) {
	for name, c := range map[string]struct {
		topKmh, speedError float64
		every              time.Duration
	}{
		"timed by the sensor": {120, 0.05, 250 * time.Microsecond},
		"polled":              {20, 0.15, 5 * time.Millisecond},
	} {
		t.Run(name, func(t *testing.T) {
			forEachSeed(t, func(dice *rand.Rand) error {
				speed := between(dice, 3, c.topKmh) / 3.6
				j := newJourney(speed)
				vehicles, train, length := randomTrain(dice, j)
				j.cruise(speed, 0, length+5)
				got := Follow(j.sense(train, c.every), spacing, start, j.end())
				for _, v := range got.Vehicles {
					if math.Abs(v.Speed/speed-1) > c.speedError {
						return fmt.Errorf("%.2f m/s, want %.2f", v.Speed, speed)
					}
				}
				return compare(got, vehicles, train.Ends(), j, 1)
			})
		})
	}
}

func TestStopsAndReversals(t *testing.T) {
	forEachSeed(t, func(dice *rand.Rand) error {
		j := newJourney(between(dice, 1, 4))
		vehicles, train, length := randomTrain(dice, j)
		j.shunt(dice, length)
		return compare(Follow(j.sense(train, time.Millisecond), spacing, start, j.end()), vehicles, train.Ends(), j, 2.5)
	})
}

func TestAllButTheNewestVehicleStayAsTheyWere(t *testing.T) {
	forEachSeed(t, func(dice *rand.Rand) error {
		j := newJourney(between(dice, 1, 4))
		vehicles, train, length := randomTrain(dice, j)
		j.shunt(dice, length)
		states := j.sense(train, time.Millisecond)
		for seen := 8; seen < len(states); seen += 4 {
			so := Follow(states[:seen], spacing, start, states[seen].At)
			for i := 0; so != nil && i < len(so.Vehicles)-1; i++ {
				if len(so.Vehicles[i].Axles) != vehicles[i].Axles {
					return fmt.Errorf("after %d changes the axles were %v", seen, axleCounts(so))
				}
			}
		}
		return nil
	})
}

func TestEachVehicleIsFoundByItsOwnTimes(t *testing.T) {
	forEachSeed(t, func(dice *rand.Rand) error {
		j := newJourney(between(dice, 1, 4))
		vehicles, train, length := randomTrain(dice, j)
		j.shunt(dice, length)
		got := Follow(j.sense(train, time.Millisecond), spacing, start, j.end())
		for i, want := range vehicles {
			from, to := j.firstAt(train.Ends()[i]), j.firstAt(train.Ends()[i+1])
			if v := got.Between(got.PointAt(0, from), got.PointAt(0, to)); v == nil || len(v.Axles) != want.Axles {
				return fmt.Errorf("vehicle %d is %+v", i+1, v)
			}
		}
		return nil
	})
}

func steadyStates(direction rail.Direction, speed float64, delay time.Duration, vehicles ...simulator.Vehicle) []State {
	j := newJourney(speed)
	train := simulator.Moving(direction, vehicles, j.passed)
	j.cruise(speed, 0, train.Ends()[len(vehicles)]+5)
	states := j.sense(train, time.Millisecond)
	for i := range states {
		states[i].At = states[i].At.Add(delay)
	}
	return states
}

func TestTrainsAreKeptApart(t *testing.T) {
	for _, speed := range []float64{1.5, 20} {
		states := slices.Concat(
			steadyStates(rail.Right, speed, 0, stock[0], stock[7]),
			steadyStates(rail.Left, speed, 5*time.Minute, stock[6], stock[1], stock[2]),
			steadyStates(rail.Left, speed, 10*time.Minute, stock[4]))
		for i, want := range [][]int{{4, 8}, {6, 4, 4}, {4}} {
			from := start.Add(time.Duration(i) * 5 * time.Minute)
			got := Follow(states, spacing, from, from.Add(time.Minute))
			if !slices.Equal(axleCounts(got), want) || got.Rightward != (i == 0) {
				t.Errorf("at %v m/s train %d has axles %v, rightward %v", speed, i+1, axleCounts(got), got.Rightward)
			}
		}
	}
}

func TestAMissedWheelIsNoticedAndSpoilsOneVehicle(t *testing.T) {
	states := steadyStates(rail.Right, 10, 0, stock[0], stock[0], stock[0], stock[0])
	for axle := range 15 {
		got := Follow(slices.Delete(slices.Clone(states), 4*axle, 4*axle+4), spacing, start, start.Add(time.Minute))
		if axle < 12 && got.Strays == 0 || !slices.Equal(axleCounts(got), []int{4, 4, 4}) {
			t.Errorf("without axle %d: axles %v and %d strays", axle, axleCounts(got), got.Strays)
		}
	}
}

func TestOnlyAWheelThatRollsRightOverCounts(t *testing.T) {
	for sequence, want := range map[string]int{
		"1320": 1, "2310": -1, "10": 0, "13231310": 0, "101313232020": 1, "120": 1, "30": 0,
	} {
		var states []State
		for i, bits := range []byte(sequence) {
			states = append(states, State{start.Add(time.Duration(i) * step), bits - '0'})
		}
		got := 0
		for _, c := range crossings(states, spacing) {
			got += c.way
		}
		if got != want {
			t.Errorf("%s counts %d, want %d", sequence, got, want)
		}
	}
}

func FuzzFollow(f *testing.F) {
	f.Add([]byte{1, 3, 2, 0, 201, 3, 2, 0, 202, 3, 1, 0, 2, 3, 1, 0, 2, 3, 1, 0})
	f.Fuzz(func(t *testing.T, changes []byte) {
		var states []State
		at := start
		for _, change := range changes {
			wait := time.Duration(change >> 2)
			at = at.Add(wait * wait * wait * 100 * time.Microsecond)
			states = append(states, State{at, change & 3})
		}
		if got := Follow(states, spacing, start, at); got != nil {
			inOrder := slices.IsSortedFunc(got.odometer, func(a, b mark) int { return a.at.Compare(b.at) })
			if !inOrder || !slices.IsSorted(got.Axles) || math.IsNaN(got.PointAt(0, at)) {
				t.Errorf("axles %v, odometer %v", got.Axles, got.odometer)
			}
		}
	})
}
