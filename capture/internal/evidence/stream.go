package evidence

import (
	"slices"
	"time"

	"github.com/wagongate/wagongate/rail"
)

// Stream merges the cameras of a live track while the train passes. They share one clock.
type Stream struct {
	// Asides, if set, lend their views to the vehicles that are taken.
	Asides *Asides

	cameras []streamCamera
	taken   int
}

type streamCamera struct {
	pending []Vehicle
	added   int
	lengths []float64
	usual   time.Duration // the last whole vehicle's time in view
}

// NewStream begins a passage.
func NewStream(cameras int) *Stream { return &Stream{cameras: make([]streamCamera, cameras)} }

// Add takes a camera's next vehicles. Cameras count from 0.
func (s *Stream) Add(camera int, vehicles []Vehicle) {
	c := &s.cameras[camera]
	for _, v := range vehicles {
		if !v.Partial || len(c.lengths) == 0 {
			c.lengths, c.usual = append(c.lengths, v.Length), v.LastAt.Sub(v.FirstAt)
		}
	}
	for _, v := range vehicles {
		v.Length /= median(c.lengths)
		if last := len(c.pending) - 1; last >= 0 && c.resumes(c.pending[last], v) {
			c.pending[last] = joined([]Vehicle{c.pending[last], v})
			continue
		}
		c.added++
		v.upTo = make([]int, len(s.cameras))
		v.upTo[camera] = c.added
		c.pending = append(c.pending, v)
	}
}

// resumes reports whether the parts on the two sides of a gap in the video are of one vehicle.
func (c *streamCamera) resumes(before, after Vehicle) bool {
	if !before.Partial || !after.Partial {
		return false
	}
	likeness := numberLikeness(before.reading(), after.reading())
	return likeness > 0 || likeness == 0 && after.LastAt.Sub(before.FirstAt) < c.usual*13/10
}

// Pending reports whether any vehicle waits to be taken.
func (s *Stream) Pending() bool {
	return slices.ContainsFunc(s.cameras, func(c streamCamera) bool { return len(c.pending) > 0 })
}

// Take returns the vehicles that nothing still to come can change, given that every camera has
// told of all that passed before horizon. With a zero horizon it returns all that are left.
func (s *Stream) Take(horizon time.Time) (sightings []rail.Sighting) {
	var merged []Vehicle
	for _, c := range s.cameras {
		if len(merged) == 0 {
			merged = c.pending
		} else if len(c.pending) > 0 {
			merged, _ = mergeSides(merged, c.pending, true)
		}
	}
	ready := len(merged)
	// The next vehicle must be settled too, since a camera may yet join this one to it.
	for !horizon.IsZero() && ready > 0 && (ready == len(merged) || merged[ready].LastAt.After(horizon) || merged[ready-1].upTo == nil) {
		ready--
	}
	done := make([]int, len(s.cameras))
	for _, v := range merged[:ready] {
		if s.taken++; s.Asides != nil {
			v = s.Asides.lend(v)
		}
		sightings = append(sightings, v.sighting(s.taken))
		for camera, count := range v.upTo {
			done[camera] = max(done[camera], count)
		}
	}
	for camera := range s.cameras {
		c := &s.cameras[camera]
		c.pending = slices.DeleteFunc(c.pending, func(v Vehicle) bool { return v.upTo[camera] <= done[camera] })
	}
	return sightings
}
