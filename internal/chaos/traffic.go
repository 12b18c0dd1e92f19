package chaos

import (
	"context"
	"errors"
	"net/http"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/wake"
)

// carry takes a train past its post and through every desk.
func (r *run) carry(ctx context.Context, t *train) error {
	steps := []func(context.Context, *train) error{r.sendPapers, r.pass, r.clear, r.cross}
	if t.papersLate {
		steps[0], steps[1] = steps[1], steps[0]
	}
	for _, step := range steps {
		if err := step(ctx, t); err != nil {
			return err
		}
		r.progress.Raise()
	}
	return nil
}

// pass gives a post one vehicle at a time. Its answer, once the vehicle is in the outbox, is the acknowledgement.
func (r *run) pass(ctx context.Context, t *train) error {
	defer r.hold("track of " + t.post)()
	reports := t.reports()
	for i := range reports {
		r.reorderIfDue(t, reports[i:])
		events, paced := reports[i], time.Now().Add(r.pace)
		err := r.book.send(func() error {
			return persist(ctx, func() error { return r.request(ctx, r.cameras[t.post], "POST /events", events, nil) })
		}, t.factsOf(events[0])...)
		if err != nil {
			return err
		}
		if events[0].Kind == bus.KindVehicle {
			r.wagonPassed(ctx, t)
		}
		wake.Sleep(ctx, time.Until(paced), nil)
	}
	if r.toPass.Add(-1) == 0 {
		close(r.allPassed)
	}
	return nil
}

// reorderIfDue shuffles the rest of a train, its end included, unless too little is left for that to show.
func (r *run) reorderIfDue(t *train, rest [][]bus.Event) {
	if len(rest) < 5 {
		return
	}
	select {
	case <-r.reorders:
		shuffled(t.random(), rest)
		r.count(Reorder)
	default:
	}
}

func (t *train) factsOf(event bus.Event) []fact {
	if event.Kind == bus.KindPassage {
		return []fact{passageFact(t.id, t.post, len(t.seen)), pictureFact(t.id, 0, bus.ShowsPanorama, t.panorama())}
	}
	facts := []fact{vehicleFact(t.id, event.Vehicle.Position, *event.Vehicle)}
	for _, picture := range event.Pictures {
		facts = append(facts, pictureFact(t.id, event.Vehicle.Position, picture.Shows, picture.JPEG))
	}
	return facts
}

// trainPage is what the API says of a train.
type trainPage struct {
	Train  record.Train
	Review record.Review
	Edits  []review.Edit
}

// awaitTrain looks at a train until it is as wanted, or the posts have nothing left that could make it so.
func (r *run) awaitTrain(ctx context.Context, t *train, wanted func(record.Train) bool) (page trainPage, err error) {
	err = persist(ctx, func() error {
		lastLook := r.delivered.Load()
		page = trainPage{}
		switch err := r.call(ctx, "GET /trains/"+t.id, nil, &page); {
		case err != nil && !refusedWith(err, http.StatusNotFound):
			return err
		case wanted(page.Train):
			return nil
		case lastLook:
			return final{errors.New("every outbox is empty, and the station has not all of the train or not its list")}
		}
		return errors.New("the station has not all of the train or not its list")
	})
	return page, err
}
