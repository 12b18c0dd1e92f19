package trackside

import (
	"cmp"
	"context"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/recorder"
	"github.com/wagongate/wagongate/internal/storage/outbox"
	"github.com/wagongate/wagongate/rail"
)

func (p *publisher) publishVehicle(ctx context.Context, direction rail.Direction, vehicle rail.Sighting) error {
	t, state := p.track, p.current()
	open := *cmp.Or(state.Open, &openPassage{
		ID:   bus.NewID(t.settings.Station.Name, t.settings.Name, t.Name, vehicle.FirstAt.UTC().Format(time.RFC3339Nano)),
		Span: recorder.Span{Start: vehicle.FirstAt}, Direction: direction,
	})
	open.Vehicles, open.End, open.LastRead = open.Vehicles+1, vehicle.LastAt, ""
	if vehicle.Status == rail.Read {
		open.LastRead = vehicle.Number
	}
	vehicle.Position = open.Vehicles
	events, err := p.vehicleEvents(open, vehicle)
	if err != nil {
		return err
	}
	state.Open, state.Last = &open, recorder.Span{Start: vehicle.FirstAt, End: vehicle.LastAt}
	return p.commit(ctx, state, events, outbox.Notes{})
}

// vehicleEvents falls back on an unread vehicle, because a reading that the station
// would refuse comes out the same each time and would stop the track for good.
func (p *publisher) vehicleEvents(open openPassage, vehicle rail.Sighting) ([]bus.Event, error) {
	batch := p.batch(open)
	batch.AddVehicle(vehicle)
	events, err := batch.Events()
	if err == nil {
		return events, nil
	}
	p.track.Log.Error("a reading is malformed, so the vehicle goes as unread", "track", p.track.Name, "cause", err)
	vehicle.Reading = rail.Reading{Status: rail.Unread}
	views := vehicle.Views
	vehicle.Views = nil
	for _, view := range views {
		view.Reading = vehicle.Reading
		vehicle.Views = append(vehicle.Views, view)
	}
	batch = p.batch(open)
	batch.AddVehicle(vehicle)
	return batch.Events()
}

func (p *publisher) closePassage(ctx context.Context, panoramas [][]byte) error {
	t, state := p.track, p.current()
	open := *state.Open
	evidence := open.Widen(margin)
	_, missing := t.coverage(evidence)
	passage := bus.Passage{
		Direction: open.Direction, Vehicles: open.Vehicles, Interrupted: missing > 0, Clips: t.clips(evidence),
		FirstWagonAt: open.Start.UTC(), LastWagonAt: open.End.UTC(), ReadAt: t.clock.now(),
	}
	batch := p.batch(open)
	batch.AddPassage(passage, panoramas)
	events, err := batch.Events()
	if err != nil {
		return err
	}
	state.Open = nil
	if err := p.commit(ctx, state, events, t.keeper.keep(t.Name, open.ID, evidence)); err != nil {
		return err
	}
	t.Log.Info("train passed", "id", open.ID, "track", t.Name, "direction", open.Direction,
		"vehicles", open.Vehicles, "interrupted", passage.Interrupted)
	return nil
}

func (p *publisher) batch(open openPassage) bus.Batch {
	return bus.Batch{PassageID: open.ID, Place: bus.Place{Track: p.track.Name, Movement: p.track.Movement(open.Direction)}}
}

// clips names the video that each camera has of a span.
func (t *track) clips(span recorder.Span) (clips []bus.Clip) {
	for i, c := range t.cameras {
		if segments := c.shelf.Within(span); len(segments) > 0 {
			clips = append(clips, bus.Clip{
				Camera: i + 1, Name: c.Name, Side: cmp.Or(c.Side, "a"), View: cmp.Or(c.View, "body"),
				Start: segments[0].Start, End: segments[len(segments)-1].End,
			})
		}
	}
	return clips
}
