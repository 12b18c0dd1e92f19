package capture

import (
	"math"
	"slices"
	"time"

	"github.com/wagongate/wagongate/capture/internal/couplings"
	"github.com/wagongate/wagongate/rail"
)

// settlingFrames is how long the tracker may take to be sure of motion, or to add up a slow step.
const settlingFrames = 12

// Distances along the train, in its own heights, of which a wagon has three or four.
const (
	// A coupling is final once this much more has passed.
	lookAhead = 6
	// lookBack is the settled train that a search takes in again, to know its scale and its wheels.
	lookBack = 24
	// The first search waits for firstSearch, and the others for searchEvery.
	firstSearch, searchEvery = 18, 4
)

// end is where one vehicle stops and the next begins.
type end struct {
	place int
	// sensed is when a track device saw it pass; zero if it was found in the video.
	sensed time.Time
}

// forward is 1 if places grow in the order of passing, and -1 if they fall.
func (r *recording) forward() int {
	if r.track.direction() == rail.Right {
		return -1
	}
	return 1
}

// height stands in for the train's where that is very low, as with empty flats.
func (r *recording) height() int {
	top, bottom := r.band.Rows()
	return max(bottom-top, r.view/4)
}

// front is the furthest place that has reached the centre.
func (r *recording) front() int {
	from, to := r.track.span()
	if r.forward() < 0 {
		return int(from)
	}
	return int(to)
}

// newEnds returns, in the order of passing, the last end already settled and those found beyond
// it. lastFrame is the video's last so far, and final says that the passage is over.
func (r *recording) newEnds(lastFrame int, final bool) ([]end, error) {
	places, err := r.search(lastFrame, final)
	if err != nil {
		return nil, err
	}
	ends := r.sensedEnds(places, final)
	if ends == nil {
		for _, place := range places {
			ends = append(ends, end{place: place})
		}
	}
	if r.settled != nil {
		// A search may place a settled coupling a little differently.
		ends = slices.DeleteFunc(ends, func(e end) bool { return r.forward()*(e.place-r.settled.place) < r.height() })
		ends = slices.Insert(ends, 0, *r.settled)
	}
	if !final {
		ends = slices.DeleteFunc(ends, func(e end) bool { return r.forward()*(r.front()-e.place) < lookAhead*r.height() })
	}
	return ends, nil
}

// search returns the ends that the video shows, in the order of passing.
func (r *recording) search(lastFrame int, final bool) ([]int, error) {
	train := couplings.Train{Survey: r.survey, View: r.view, Metre: r.setup.pixelsPerMetre / float64(r.step)}
	train.Top, train.Bottom = r.band.Rows()
	from, to := r.track.span()
	bounds, running := [2]int{int(from), int(to)}, [2]bool{}
	head, tail := (1-r.forward())/2, (1+r.forward())/2
	running[head], running[tail] = r.track.fixes[0].frame-r.setup.firstFrame <= settlingFrames, lastFrame-r.last.index <= settlingFrames
	if !final {
		bounds[tail], running[tail] = bounds[tail]-r.forward()*train.View/2, true
	}
	if r.settled != nil {
		if start := r.settled.place - r.forward()*lookBack*r.height(); r.forward()*(start-bounds[head]) > 0 {
			window := [2]int{math.MinInt, math.MaxInt}
			window[head], bounds[head], running[head] = start, start+r.forward()*train.View/2, true
			train.Survey = r.survey.Window(window[0], window[1])
		}
	}
	train.From, train.To, train.Running = bounds[0], bounds[1], running
	places, err := couplings.Find(train)
	if r.forward() < 0 {
		slices.Reverse(places)
	}
	return places, err
}

// sensedEnds returns the ends that the track devices know, or nil if they cannot say.
func (r *recording) sensedEnds(seen []int, final bool) (ends []end) {
	if r.setup.couplings == nil || len(seen) < 2 {
		return nil
	}
	const margin = time.Second
	first, last := r.track.fixes[0].at, r.last.At
	times, ok := r.setup.couplings(first.Add(-margin), last)
	if !ok || len(times) < 2 {
		return nil
	}
	for _, at := range times {
		ends = append(ends, end{int(r.track.placeAt(at)), at})
	}
	// Video reaches the post later than a sensor's pulse, so the ends are moved together onto those seen.
	var misses []int
	for _, e := range ends {
		for _, place := range seen {
			if miss := place - e.place; max(miss, -miss) < r.height()*3/2 {
				misses = append(misses, miss)
			}
		}
	}
	if slices.Sort(misses); len(misses) >= 2 {
		for i := range ends {
			ends[i].place += misses[len(misses)/2]
		}
	}
	ends = slices.CompactFunc(ends, func(a, b end) bool { return r.forward()*(a.place-b.place) <= 0 })
	// Where the video began or ended mid-train, no end has passed the sensor.
	if r.settled == nil && r.forward()*seen[0] < 0 && r.forward()*ends[0].place > r.height() {
		ends = slices.Insert(ends, 0, end{place: seen[0]})
	}
	if tail := seen[len(seen)-1]; final && r.forward()*(tail-r.front()) > 0 && r.forward()*(tail-ends[len(ends)-1].place) > r.height() {
		ends = append(ends, end{place: tail})
	}
	return ends
}
