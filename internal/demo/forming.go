package demo

import (
	"context"
	"strconv"
	"time"

	"github.com/wagongate/wagongate/internal/sim"
	rolling "github.com/wagongate/wagongate/internal/sim/stock"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/yard"
)

const (
	// leftToForm is the end of the history in which complete tracks are left for the user.
	leftToForm = 3 * hour
	// strangersTrain is the one, of those formed, that takes a wagon which no camera saw come.
	strangersTrain = 9
)

// formCompleteTrains makes a departure list for each complete track, and sees the train off about an hour later.
func (d *Demo) formCompleteTrains(ctx context.Context) error {
	if d.yard.opening.Sub(d.now()) < leftToForm {
		return nil
	}
	overview, err := d.Station.Yard(ctx)
	for _, track := range overview.Tracks {
		for _, gathering := range track.Gatherings {
			if err == nil && gathering.Complete && gathering.Destination.Kind != yard.Local {
				err = d.formAndSeeOff(ctx, gathering)
			}
		}
	}
	return err
}

func (d *Demo) form(ctx context.Context, gathering stock.Gathering) (string, error) {
	d.yard.formed++
	order := stock.Order{Track: gathering.Destination.Track, Destination: gathering.Destination.Name}
	order.Train = strconv.Itoa(3002 + 2*(d.yard.formed%499))
	return d.Station.MakeDeparture(ctx, order, operator)
}

// formAndSeeOff draws the train out to the departure track once the one before has left it.
func (d *Demo) formAndSeeOff(ctx context.Context, gathering stock.Gathering) error {
	id, err := d.form(ctx, gathering)
	if err != nil {
		return err
	}
	departure, err := d.Station.Departure(ctx, id)
	if err != nil {
		return err
	}
	drawnOut := d.soon(12, 22)
	if d.yard.departureFree.After(drawnOut) {
		drawnOut = d.yard.departureFree
	}
	p := d.leaving(departure)
	if d.yard.formed == strangersTrain {
		p.consist = append(p.consist, rolling.New(d.yard.dice, sim.Flat))
	}
	t, err := d.newTrain(p, drawnOut.Add(minutes(d.yard.dice.Between(42, 65))))
	if err != nil {
		return err
	}
	t.listID, d.yard.departureFree = departure.ListID, t.at.Add(5*minute)
	d.agenda.add(event{drawnOut, d.move(stock.Move{Wagons: departure.Wagons, Track: departureTrack})}, event{t.passedAt(), t.passUndrawn})
	d.agenda.add(t.routine()...)
	return nil
}

// leaving is the train that a departure list describes.
func (d *Demo) leaving(departure station.Departure) plan {
	p := plan{route: home, undrawn: true}
	if departure.Export {
		p.route = exports
	}
	for _, line := range departure.List.Wagons {
		p.consist = append(p.consist, d.yard.vehicle(line))
		delete(d.yard.looks, line.Number)
	}
	return p
}

// makeList is for a drawn train, whose wagons have been kept together for it.
func (t *train) makeList(ctx context.Context) error {
	order := stock.Order{Track: groupTrack, Destination: junctionName, Composition: stock.Composition{Train: strconv.Itoa(t.number)}}
	if t.route == exports {
		order.Destination = abroadName
	}
	for _, v := range t.listed {
		order.Wagons = append(order.Wagons, string(v.Number))
		delete(t.yard.looks, v.Number)
	}
	id, err := t.Station.MakeDeparture(ctx, order, operator)
	if err != nil {
		return err
	}
	departure, err := t.Station.Departure(ctx, id)
	t.listID = departure.ListID
	return err
}

// goOn has a through train leave under the list that it came with.
func (t *train) goOn(ctx context.Context) error {
	leaving, err := t.newTrain(plan{route: onward, undrawn: true, consist: t.vehicles[1:]}, t.now())
	if err != nil {
		return err
	}
	return leaving.justPassed(ctx)
}

// justPassed sends a train as if its last wagon had gone by a moment ago, and has the office see to it.
func (t *train) justPassed(ctx context.Context) error {
	t.at = t.at.Add(-t.passedAt().Sub(t.at) - time.Second)
	t.agenda.add(t.clearance()...)
	return t.passUndrawn(ctx)
}
