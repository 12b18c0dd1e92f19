package demo

import (
	"context"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/sim"
)

// playHistory sets the station's clock to each event up to now in turn. Meanwhile the trains to come are drawn.
func (d *Demo) playHistory(ctx context.Context, now time.Time) error {
	d.yard.opening = now
	d.agenda.add(event{now.Add(-historySpan - 6*hour), d.adoptPlan}, event{now.Add(-3 * hour), d.sendBrokenList})
	var passing []*sitter
	for _, p := range history {
		t, err := d.newTrain(p, now.Add(-p.ago))
		if err != nil {
			return err
		}
		if d.agenda.add(t.routine()...); p.ago > 0 {
			s := &sitter{t, [2]chan sim.Stills{make(chan sim.Stills, 1), make(chan sim.Stills, 1)}}
			passing = append(passing, s)
			d.agenda.add(event{t.passedAt(), s.passOnceDrawn})
		}
		if t.formedHere() {
			d.yard.awaited = append(d.yard.awaited, t)
		}
	}
	d.planInlandTrains(now)
	d.planLocalRounds(now)

	work, ctx := errgroup.WithContext(ctx)
	for _, side := range []sim.Side{sim.A, sim.B} {
		work.Go(func() error { return drawAll(ctx, side, passing) })
	}
	work.Go(func() error { return d.playUntil(ctx, now) })
	return work.Wait()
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

func (s *sitter) passOnceDrawn(ctx context.Context) error {
	var stills [2]sim.Stills
	for side := range stills {
		select {
		case stills[side] = <-s.stills[side]:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return s.pass(ctx, stills)
}

// sendBrokenList has the station refuse a file, and keep it with the cause.
func (d *Demo) sendBrokenList(ctx context.Context) error {
	_, err := d.Station.AddLists(ctx, "simulated-list.txt", []byte("(:02 3738 2417 3738 042 3735 1\n 01 6O12 ### 0221 068:)\n"))
	if fault.CodeOf(err) == fault.Invalid {
		return nil
	}
	return err
}
