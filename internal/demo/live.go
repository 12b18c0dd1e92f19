package demo

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/sim"
	"github.com/wagongate/wagongate/internal/wake"
	"github.com/wagongate/wagongate/rail"
)

const (
	// headway is the time from one train to the next, where the machine keeps up.
	headway = 2 * time.Minute
	// rest is the least time between one train and work on the next.
	rest = 45 * time.Second
)

// Reader finds the trains in the videos of both sides.
type Reader func(ctx context.Context, videos []string) ([]rail.Passage, error)

// Arrival is a train that has passed the post.
type Arrival struct {
	ID             string
	Number, Wagons int
	At             time.Time
	Planted        []sim.Difference
}

// Run is the post and the customs office until ctx ends. It tells of each train once the station has it.
func (d *Demo) Run(ctx context.Context, read Reader, tell func(Arrival)) error {
	if err := os.RemoveAll(d.path(filmFolder)); err != nil {
		return err
	}
	var workers sync.WaitGroup
	workers.Go(func() { d.beat(ctx) })
	workers.Go(func() { d.runCustoms(ctx, time.Now()) })
	workers.Go(func() { d.complain(ctx, "the post cannot serve video", d.post.ServeClips(ctx, d.films.answer)) })
	d.runTrains(ctx, read, tell)
	workers.Wait()
	return os.RemoveAll(d.path(filmFolder))
}

func (d *Demo) complain(ctx context.Context, what string, err error) {
	if err != nil && ctx.Err() == nil {
		d.log.Error(what, "cause", err)
	}
}

func (d *Demo) beat(ctx context.Context) {
	fitted := []bus.Fittings{
		{Track: mainGate.track, Cameras: mainGate.cameras[:], Devices: []string{"scale"}},
		{Track: entryGate.track, Cameras: entryGate.cameras[:]},
		{Track: exitGate.track, Cameras: exitGate.cameras[:]},
	}
	for ctx.Err() == nil {
		linkChanged := d.post.LinkChanged()
		d.complain(ctx, "the post cannot send a heartbeat", d.post.Beat(ctx, fitted))
		wake.Sleep(ctx, bus.HeartbeatEvery, linkChanged)
	}
}

func (d *Demo) runTrains(ctx context.Context, read Reader, tell func(Arrival)) {
	// lead is a guess at how long a train takes to get ready, for the clock in its video.
	lead, started := 15*time.Second, time.Now()
	for i := 0; ctx.Err() == nil; i++ {
		began := time.Now()
		t, err := d.newTrain(arrivals[i%len(arrivals)], began.Add(lead))
		if err == nil {
			err = t.arrive(ctx, read)
		}
		if d.complain(ctx, "a simulated train did not arrive", err); err == nil {
			lead = t.at.Sub(began)
			tell(Arrival{ID: t.id, Number: t.number, Wagons: t.wagons, At: t.at, Planted: t.plant})
		}
		d.complain(ctx, "cannot clear an old train away", d.dropOldest(ctx))
		d.complain(ctx, "cannot keep the yard clear", d.keepYardClear(ctx, started, time.Now().Add(-standing)))
		wake.Sleep(ctx, max(rest, headway-time.Since(began)), nil)
	}
}

// arrive sends the papers, renders and reads the train, and then lets it pass at its own speed.
func (t *train) arrive(ctx context.Context, read Reader) error {
	if err := cmp.Or(t.writeMark(), t.bringWagons(ctx), t.sendPapers(ctx), t.openCase(ctx)); err != nil {
		return err
	}
	passage, err := t.film(ctx, read)
	if err != nil {
		return errors.Join(err, os.RemoveAll(t.filmPath()))
	}
	t.at = time.Now().In(t.zone)
	t.films.add(t)
	for i, seen := range passage.Vehicles {
		passage.Vehicles[i] = t.measured(seen)
		wake.Sleep(ctx, time.Until(passage.Vehicles[i].LastAt), nil)
		batch := t.batch()
		batch.AddVehicle(passage.Vehicles[i])
		if err := t.publish(ctx, batch); err != nil {
			return err
		}
	}
	batch := t.batch()
	batch.AddPassage(t.closing(passage), passage.Panoramas)
	return t.publish(ctx, batch)
}

func (t *train) film(ctx context.Context, read Reader) (rail.Passage, error) {
	if err := t.scene.Write(ctx, t.filmPath()); err != nil {
		return rail.Passage{}, err
	}
	passages, err := read(ctx, []string{t.videoPath(sim.A), t.videoPath(sim.B)})
	if err != nil {
		return rail.Passage{}, err
	}
	if len(passages) != 1 {
		return rail.Passage{}, fmt.Errorf("the post saw %d trains instead of one", len(passages))
	}
	return passages[0], nil
}

// dropOldest bounds the disk and, in a demo left alone, the queues.
func (d *Demo) dropOldest(ctx context.Context) error {
	t := d.films.takeSurplus()
	if t == nil {
		return nil
	}
	return errors.Join(os.RemoveAll(t.filmPath()), t.clearIfUntouched(ctx))
}

// clearIfUntouched does at once all that people would have, unless the user has begun on the train.
func (t *train) clearIfUntouched(ctx context.Context) error {
	file, err := t.Station.TrainFile(ctx, t.id)
	if err != nil || len(file.Edits) > 0 {
		return err
	}
	view, err := t.Station.Case(ctx, t.caseID)
	if err != nil || len(view.Documents)+len(view.Holds) > 0 || view.Cancelled != nil {
		return err
	}
	tt := &timetable{train: t}
	tt.work("notify", 0, 0)
	return t.hurry(ctx, append(tt.events, t.clearance()...)...)
}
