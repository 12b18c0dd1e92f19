package trackside

import (
	"context"
	"sync/atomic"
	"time"

	"github.com/wagongate/wagongate/capture"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/recorder"
	"github.com/wagongate/wagongate/internal/storage/outbox"
	"github.com/wagongate/wagongate/rail"
)

const (
	// margin is the video before and after a train that belongs to its passage.
	margin = 2 * time.Second
	// A passage carries on across a gap in the recording of up to longestGap, if
	// the train is there again within resumeWithin of recorded time.
	longestGap   = time.Minute
	resumeWithin = 6 * time.Second
	// settleEvery spares the disk a commit for each segment.
	settleEvery = 2 * time.Second
)

// publisher is a track's capture.Observer. It turns a reading that may start again
// from an earlier time, and come out a little different, into events that never repeat.
type publisher struct {
	track *track
	state atomic.Pointer[progress]
	// replaying lasts from the start of a reading until its first new vehicle.
	replaying bool
}

// rewind returns the time from which a new reading must start.
func (p *publisher) rewind() time.Time {
	p.replaying = true
	return p.current().Settled
}

func (p *publisher) Vehicle(ctx context.Context, direction rail.Direction, vehicle rail.Sighting) error {
	state := p.current()
	if p.replaying && !middle(vehicle.FirstAt, vehicle.LastAt).After(state.Last.End) {
		return nil
	}
	p.replaying = false
	if open := state.Open; open != nil {
		anotherTrain := vehicle.Position == 1 && (direction != open.Direction || !p.mayResume(open, vehicle.FirstAt))
		if anotherTrain || open.Vehicles == bus.MaxVehicles {
			if err := p.closePassage(ctx, nil); err != nil {
				return err
			}
		} else if p.isOtherHalf(open, vehicle) {
			return nil
		}
	}
	p.track.devices.Describe(&vehicle, direction)
	return p.publishVehicle(ctx, direction, vehicle)
}

func (p *publisher) Passage(ctx context.Context, passage rail.Passage) error {
	state := p.current()
	if state.Open == nil || len(passage.Vehicles) == 0 {
		return nil
	}
	end := passage.Vehicles[len(passage.Vehicles)-1].LastAt
	if p.replaying && end.Before(middle(state.Last.Start, state.Last.End)) {
		return nil // an earlier train
	}
	return p.closePassage(ctx, passage.Panoramas)
}

func (p *publisher) Settled(ctx context.Context, until time.Time) error {
	if open := p.current().Open; open != nil {
		if !until.After(open.End) || p.mayResume(open, until) {
			return nil
		}
		// The replay has gone past the train without finding its end.
		if err := p.closePassage(ctx, nil); err != nil {
			return err
		}
	}
	state := p.current()
	if until.Sub(state.Settled) < settleEvery {
		return nil
	}
	state.Settled = until
	return p.commit(ctx, state, nil, outbox.Notes{})
}

func (p *publisher) Condition(_ context.Context, camera int, condition capture.Condition) error {
	p.track.cameras[camera-1].picture.Store(condition)
	return nil
}

// isOtherHalf reports whether a vehicle is the last one again, cut in two by a gap in the recording.
func (p *publisher) isOtherHalf(open *openPassage, vehicle rail.Sighting) bool {
	_, missing := p.track.coverage(recorder.Span{Start: open.End, End: vehicle.FirstAt})
	return missing > 0 && vehicle.Status == rail.Read && vehicle.Number == open.LastRead
}

// mayResume reports whether a vehicle at the given time could still belong to the open passage.
func (p *publisher) mayResume(open *openPassage, at time.Time) bool {
	recorded, missing := p.track.coverage(recorder.Span{Start: open.End, End: at})
	return recorded < resumeWithin && missing < longestGap
}
