package demo

import (
	"context"
	"fmt"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/sim"
)

// event is something that happens at the station.
type event struct {
	at time.Time
	do func(context.Context) error
}

// playHistory sets the station's clock to each event up to now in turn. Meanwhile the trains to come are drawn.
func (d *Demo) playHistory(ctx context.Context, now time.Time) error {
	events := []event{{now.Add(-3 * hour), d.sendBrokenList}}
	var passing []*sitter
	for _, p := range history {
		t, err := d.newTrain(p, now.Add(-p.ago))
		if err != nil {
			return err
		}
		if events = append(events, t.routine()...); p.ago > 0 {
			s := &sitter{t, [2]chan sim.Stills{make(chan sim.Stills, 1), make(chan sim.Stills, 1)}}
			passing, d.films.unfilmed = append(passing, s), append(d.films.unfilmed, t)
			events = append(events, event{t.frameTime(t.scene.Truth.Videos[sim.A].Frames), s.pass})
		}
	}
	events = slices.DeleteFunc(events, func(e event) bool { return e.at.After(now) })
	slices.SortStableFunc(events, func(a, b event) int { return a.at.Compare(b.at) })

	work, ctx := errgroup.WithContext(ctx)
	for _, side := range []sim.Side{sim.A, sim.B} {
		work.Go(func() error { return drawAll(ctx, side, passing) })
	}
	work.Go(func() error { return d.play(ctx, events) })
	return work.Wait()
}

func (d *Demo) play(ctx context.Context, events []event) error {
	defer d.past.Store(nil)
	for _, e := range events {
		d.past.Store(&e.at)
		if err := e.do(ctx); err != nil {
			return fmt.Errorf("playing the history at %s: %w", e.at.Format(time.DateTime), err)
		}
	}
	return nil
}

// sitter is a train that waits for its stills from each side.
type sitter struct {
	*train
	stills [2]chan sim.Stills
}

func drawAll(ctx context.Context, side sim.Side, sitters []*sitter) error {
	studio := sim.Studio{Side: side}
	for _, s := range sitters {
		stills, err := studio.Draw(s.scene)
		if err != nil || ctx.Err() != nil {
			return err
		}
		s.stills[side] <- stills
	}
	return nil
}

func (s *sitter) pass(ctx context.Context) error {
	var stills [2]sim.Stills
	for side := range stills {
		select {
		case stills[side] = <-s.stills[side]:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	passage, batch := s.drawn(stills), s.batch()
	for _, vehicle := range passage.Vehicles {
		batch.AddVehicle(vehicle)
	}
	batch.AddPassage(s.closing(passage), passage.Panoramas)
	return s.publish(ctx, batch)
}

// sendBrokenList has the station refuse a file, and keep it with the cause.
func (d *Demo) sendBrokenList(ctx context.Context) error {
	_, err := d.Station.AddLists(ctx, "simulated-list.txt", []byte("(:02 3738 2417 3738 042 3735 1\n 01 6O12 ### 0221 068:)\n"))
	if fault.CodeOf(err) == fault.Invalid {
		return nil
	}
	return err
}
