package capture

import (
	"time"

	"github.com/wagongate/wagongate/capture/internal/evidence"
)

// underframePatience is how long the body cameras wait for an underframe camera's views.
const underframePatience = 15 * time.Second

// outranked reports whether a camera is an underframe one, and a sound body camera has been seeing since a time.
func (e *editor) outranked(camera int, since time.Time) bool {
	for i, c := range e.cameras {
		if !e.track.Cameras[i].Underframe && !c.blind && c.reported == Sound && !c.seeing.After(since) {
			return e.track.Cameras[camera].Underframe
		}
	}
	return false
}

// setAside keeps as mere views the vehicles that a body camera counts, and returns the rest.
func (e *editor) setAside(camera int, vehicles []evidence.Vehicle) (counted []evidence.Vehicle) {
	for _, v := range vehicles {
		if e.outranked(camera, v.LastAt) {
			e.asides.Add(v)
		} else {
			counted = append(counted, v)
		}
	}
	return counted
}

// bounded keeps an outranked camera that sees endless movement from holding up the track.
func (e *editor) bounded(camera int) cameraState {
	c := e.cameras[camera]
	if overdue := c.now.Add(-underframePatience); e.outranked(camera, c.now) {
		c.busy = c.busy && e.bodyBusyAt.After(overdue)
		if c.horizon.Before(overdue) {
			c.horizon = overdue
		}
	}
	return c
}
