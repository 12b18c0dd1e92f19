package demo

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/yard"
)

const (
	// standing is how long a new departure list waits for its locomotive.
	standing = 2 * time.Minute
	// surplus is how many wagons may stand behind a complete train before simulated staff form it.
	surplus = 8
)

// bringWagons has a new train's wagons come in and be put together, if it is to leave from here.
func (t *train) bringWagons(ctx context.Context) error {
	if !t.formedHere() {
		return nil
	}
	m := t.newMix()
	t.reserve(m, t)
	feeder, err := t.newInlandTrain(plan{}, m, t.now())
	if err != nil {
		return err
	}
	return t.hurry(ctx, event{do: feeder.sendPapers}, event{do: feeder.justPassed})
}

// keepYardClear sees off the trains formed between two moments, whoever formed them, and forms those that are in the way.
func (d *Demo) keepYardClear(ctx context.Context, from, to time.Time) error {
	return errors.Join(d.seeOffFormed(ctx, from, to), d.formCrowded(ctx, from), d.writeMark())
}

func (d *Demo) seeOffFormed(ctx context.Context, from, to time.Time) error {
	departures, err := d.Station.Departures(ctx, 0)
	for _, departure := range departures {
		if departure.State != "formed" || len(departure.Obstacles) > 0 || departure.MadeAt.Before(from) || departure.MadeAt.After(to) {
			continue
		}
		p := d.leaving(departure)
		p.route = home // an export train's case is left to whoever formed it
		t, trainErr := d.newTrain(p, d.now())
		if trainErr == nil {
			trainErr = d.hurry(ctx, event{do: t.justPassed})
		}
		err = errors.Join(err, trainErr)
	}
	return err
}

// formCrowded leaves a track to the user until it has wagons that came since some time.
func (d *Demo) formCrowded(ctx context.Context, since time.Time) error {
	overview, err := d.Station.Yard(ctx)
	for _, track := range overview.Tracks {
		if !slices.ContainsFunc(track.Lines, func(l stock.Line) bool { return l.ArrivedAt.After(since) }) {
			continue
		}
		for _, g := range track.Gatherings {
			if err == nil && g.Complete && g.Destination.Kind == yard.Domestic && len(g.Proposed) > 0 && g.Size.Wagons > len(g.Proposed)+surplus {
				_, err = d.form(ctx, g)
			}
		}
	}
	return err
}
