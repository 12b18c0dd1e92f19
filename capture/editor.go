package capture

import (
	"context"
	"slices"
	"time"

	"github.com/wagongate/wagongate/capture/internal/evidence"
	"github.com/wagongate/wagongate/rail"
)

const (
	// longestBlindness is how long a passage stays open after all its video has broken off.
	longestBlindness = time.Minute
	// leadIn is the video that a watch needs before a train, to know the empty scene.
	leadIn = 2 * time.Second
)

// editor makes one account of a track from its cameras' bulletins.
type editor struct {
	track   Track
	cameras []cameraState
	settled time.Time
	// asides are the underframe cameras' vehicles, and bodyBusyAt is when another camera last had a train in view.
	asides     evidence.Asides
	bodyBusyAt time.Time

	stream  *evidence.Stream // nil between trains
	passage rail.Passage
	lostAt  time.Time // when the video last broke off in this passage
}

type cameraState struct {
	bulletin
	finished bool
	seeing   time.Time // since when it has had video
	reported Condition
}

func newEditor(track Track) *editor {
	return &editor{track: track, cameras: slices.Repeat([]cameraState{{reported: Sound}}, len(track.Cameras))}
}

// run always hears the camera that is furthest behind, so that the account
// does not depend on which of them happens to work faster.
func (e *editor) run(ctx context.Context, bulletins []<-chan bulletin) error {
	for camera := e.hindmost(); camera >= 0; camera = e.hindmost() {
		select {
		case news, open := <-bulletins[camera]:
			if e.cameras[camera].finished = !open; open {
				if err := e.hear(ctx, camera, news); err != nil {
					return err
				}
			}
			if err := e.publish(ctx); err != nil {
				return err
			}
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return nil
}

func (e *editor) hindmost() int {
	hindmost := -1
	for i, c := range e.cameras {
		if !c.finished && (hindmost < 0 || c.now.Before(e.cameras[hindmost].now)) {
			hindmost = i
		}
	}
	return hindmost
}

func (e *editor) hear(ctx context.Context, camera int, news bulletin) error {
	state := &e.cameras[camera]
	if state.bulletin = news; news.blind || state.seeing.IsZero() {
		state.seeing = news.now
	}
	if !e.track.Cameras[camera].Underframe && (news.busy || len(news.vehicles) > 0) {
		e.bodyBusyAt = news.now
	}
	if news.vehicles = e.setAside(camera, news.vehicles); len(news.vehicles) > 0 {
		if e.stream == nil {
			e.stream, e.lostAt = evidence.NewStream(len(e.cameras)), time.Time{}
			e.stream.Asides = &e.asides
			e.passage = rail.Passage{Direction: news.direction, Panoramas: make([][]byte, len(e.cameras))}
			if e.track.Cameras[camera].Opposite {
				e.passage.Direction = map[rail.Direction]rail.Direction{rail.Left: rail.Right, rail.Right: rail.Left}[news.direction]
			}
		}
		e.stream.Add(camera, news.vehicles)
		if news.lost {
			e.lostAt = news.vehicles[len(news.vehicles)-1].LastAt
		}
	}
	// After a gap there are two parts, of which the longer says more.
	if e.stream != nil && len(news.panorama) > len(e.passage.Panoramas[camera]) {
		e.passage.Panoramas[camera] = news.panorama
	}
	if news.condition == "" || news.condition == state.reported {
		return nil
	}
	state.reported = news.condition
	return e.track.Observer.Condition(ctx, camera+1, news.condition)
}

func (e *editor) publish(ctx context.Context) error {
	horizon, over := e.progress()
	if e.stream != nil {
		upTo := horizon
		if over {
			upTo = time.Time{}
		}
		if err := e.publishVehicles(ctx, e.stream.Take(upTo)); err != nil || !over {
			return err
		}
		vehicles := e.passage.Vehicles
		e.passage.FirstWagonAt, e.passage.LastWagonAt, e.passage.ReadAt = vehicles[0].FirstAt, vehicles[len(vehicles)-1].LastAt, time.Now().UTC()
		if err := e.track.Observer.Passage(ctx, e.passage); err != nil {
			return err
		}
		// A watch that started again any sooner would see the train's tail as a train.
		e.stream, e.settled, e.passage = nil, e.passage.LastWagonAt.Add(leadIn), rail.Passage{}
	}
	if until := horizon.Add(-leadIn); !horizon.IsZero() && until.Sub(e.settled) >= leadIn {
		e.settled = until
		return e.track.Observer.Settled(ctx, until)
	}
	return nil
}

// progress returns the time before which every camera has told all, and whether no train can be in view.
func (e *editor) progress() (horizon time.Time, over bool) {
	first, busy, seenEmpty := true, false, false
	for i := range e.cameras {
		c := e.bounded(i)
		if c.finished {
			continue
		}
		if first || c.horizon.Before(horizon) {
			horizon, first = c.horizon, false
		}
		busy = busy || c.busy
		seenEmpty = seenEmpty || c.now.Sub(c.seeing) > quietSeconds*time.Second && c.now.Sub(e.lostAt) > quietSeconds*time.Second
	}
	return horizon, first || !busy && (e.lostAt.IsZero() || seenEmpty || horizon.Sub(e.lostAt) > longestBlindness)
}

func (e *editor) publishVehicles(ctx context.Context, vehicles []rail.Sighting) error {
	for _, vehicle := range vehicles {
		if err := e.track.Observer.Vehicle(ctx, e.passage.Direction, vehicle); err != nil {
			return err
		}
		vehicle.Views = slices.Clone(vehicle.Views)
		for i := range vehicle.Views {
			vehicle.Views[i].Picture, vehicle.Views[i].Crop = nil, nil
		}
		e.passage.Vehicles = append(e.passage.Vehicles, vehicle)
	}
	return nil
}
