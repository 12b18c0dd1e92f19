package devices

import (
	"math"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/devices/axles"
)

// Couplings returns when each vehicle end first passed the cameras between two moments of one passage.
// It reports false when no beam or wheel sensor can vouch for that time. The newest end may still move a little.
func (s *Set) Couplings(from, to time.Time) ([]time.Time, bool) {
	s.passage.note(from, to)
	var breaks []interval
	if records, ok := s.readings(beamName, from, to, readingMargin); ok {
		breaks = beamBreaks(states(records), to)
	}
	var ends []time.Time
	if train := s.follow(from, to); train != nil && train.Strays == 0 {
		ends = within(s.trainEnds(train, breaks), from, to)
	}
	if len(ends) == 0 && len(breaks) > 0 && s.settings.Beam.Offset == 0 {
		ends = within(beamEnds(breaks, from, to), from, to)
	}
	return ends, len(ends) > 0
}

func (s *Set) trainEnds(train *axles.Train, breaks []interval) []time.Time {
	points := []float64{train.Head()}
	for _, v := range train.Vehicles {
		points = append(points, v.Rear)
	}
	gaps := s.beamGaps(train, breaks)
	var ends []time.Time
	for _, point := range points {
		// The axles say which gaps are couplings; the beam says more exactly where each is.
		const near = 1.2
		if i := slices.IndexFunc(gaps, func(gap float64) bool { return math.Abs(gap-point) < near }); i >= 0 {
			point = gaps[i]
		}
		if at, ok := train.FirstAt(-s.settings.Wheels.Offset, point); ok {
			ends = append(ends, at)
		}
	}
	return ends
}

// beamGaps returns the points of the train at which the beam saw through it.
func (s *Set) beamGaps(train *axles.Train, breaks []interval) []float64 {
	const narrowest, widest = 0.2, 3.0
	var gaps []float64
	for i := 1; i < len(breaks); i++ {
		place := s.settings.Beam.Offset - s.settings.Wheels.Offset
		opened, closed := train.PointAt(place, breaks[i-1].to), train.PointAt(place, breaks[i].from)
		if width := closed - opened; width > narrowest && width < widest {
			gaps = append(gaps, (opened+closed)/2)
		}
	}
	return gaps
}

func within(times []time.Time, from, to time.Time) []time.Time {
	return slices.DeleteFunc(times, func(t time.Time) bool { return t.Before(from) || t.After(to) })
}
