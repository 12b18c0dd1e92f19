package trackside

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/wagongate/wagongate/capture"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/devices"
	"github.com/wagongate/wagongate/internal/recorder"
	"github.com/wagongate/wagongate/internal/wake"
)

// track is one watched place, with its cameras and devices.
type track struct {
	*site
	config.Track
	cameras   []*camera
	devices   *devices.Set
	publisher *publisher
	// failure is why reading last stopped; nil once it has got further than it did then.
	failure atomic.Pointer[error]
	// deviceLastUp belongs to the goroutine that raises alarms.
	deviceLastUp map[string]time.Time
}

type camera struct {
	config.Camera
	shelf    *recorder.Shelf
	recorder *recorder.Recorder
	// picture holds a capture.Condition.
	picture atomic.Value
}

func openTrack(ctx context.Context, s *site, settings config.Track) (t *track, err error) {
	t = &track{site: s, Track: settings, deviceLastUp: map[string]time.Time{}}
	for _, c := range settings.Cameras {
		shelf := s.keeper.shelves[shelfKey{settings.Name, c.Name}]
		opened := &camera{Camera: c, shelf: shelf, recorder: recorder.New(c.Source, shelf, s.clock.now)}
		opened.picture.Store(capture.Sound)
		t.cameras = append(t.cameras, opened)
	}
	if t.publisher, err = openPublisher(ctx, t); err != nil {
		return nil, err
	}
	t.devices, err = devices.Open(ctx, settings.Devices, s.post.Path("devices/"+t.Name), s.clock.now, s.Log.With("track", t.Name))
	if err != nil {
		return nil, fmt.Errorf("track %s: %w", t.Name, err)
	}
	return t, nil
}

// keepReading treats a failure like a crash: it reads again from the last settled time.
func (t *track) keepReading(ctx context.Context) {
	for failures := 1; ; failures++ {
		err := t.Watch(ctx, t.fromSettled())
		if ctx.Err() != nil {
			return
		}
		if err == nil {
			err = errors.New("the reader stopped")
		}
		if t.failure.Swap(&err) == nil {
			failures = 1
		}
		wake.Sleep(ctx, bus.Backoff(failures, time.Second, time.Minute), nil)
	}
}

func (t *track) fromSettled() capture.Track {
	from := t.publisher.rewind()
	watched := capture.Track{Couplings: t.devices.Couplings, Observer: t.publisher}
	for _, c := range t.cameras {
		c.picture.Store(capture.Sound)
		cursor := c.shelf.From(from)
		next := func(ctx context.Context) (capture.Segment, error) {
			span, path, err := cursor.Next(ctx)
			return capture.Segment{Path: path, Start: span.Start, End: span.End}, err
		}
		watched.Cameras = append(watched.Cameras, capture.Camera{
			Next: next, Opposite: c.OnSideB() != t.cameras[0].OnSideB(), Underframe: c.View == "underframe", Optics: Optics(c.Camera),
		})
	}
	return watched
}

// coverage says for how much of a span any camera was recorded, and for how much none was.
func (t *track) coverage(span recorder.Span) (recorded, missing time.Duration) {
	shelves := make([]*recorder.Shelf, len(t.cameras))
	for i, c := range t.cameras {
		shelves[i] = c.shelf
	}
	return recorder.Coverage(shelves, span)
}
