package chaos

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/storage/record"
)

// storedEvents returns those of a train's that the station has by now. Sending one that it lacks could hide a loss.
func (r *run) storedEvents(ctx context.Context, t *train) (events []bus.Event, err error) {
	page, err := r.awaitTrain(ctx, t, func(train record.Train) bool { return len(train.Vehicles) > 0 })
	reports := t.reports()
	for _, vehicle := range page.Train.Vehicles {
		events = append(events, reports[vehicle.Position-1][0])
	}
	if page.Train.State != record.Arriving {
		events = append(events, reports[len(t.seen)][0])
	}
	for i := range events {
		events[i].Number(bus.NewID("another outbox"), int64(i+1))
	}
	return events, err
}

// duplicate sends a train's events again, out of order, as its own post.
func (r *run) duplicate(ctx context.Context, t *train) error {
	events, err := r.storedEvents(ctx, t)
	for _, event := range shuffled(t.random(), events)[:min(len(events), 12)] {
		if err == nil {
			err = r.deliver(ctx, t.post, event.Kind, encoded(event), bus.Receipt{ID: event.ID, Outcome: bus.Duplicate})
		}
	}
	return err
}

// malform sends spoilt copies of a train's event. Each has a sender of its own, since a receipt may have no ID to go by.
func (r *run) malform(ctx context.Context, t *train, at int) error {
	events, err := r.storedEvents(ctx, t)
	if err != nil {
		return err
	}
	for i, data := range spoil(events[0]) {
		post := fmt.Sprint("stray-", at, "-", i)
		err := r.book.send(func() error { return r.deliver(ctx, post, bus.KindVehicle, data, bus.Receipt{Outcome: bus.Refused}) },
			refusalFact(subjects.Event(post, bus.KindVehicle), data))
		if err != nil {
			return err
		}
	}
	return nil
}

func spoil(vehicle bus.Event) [][]byte {
	whole, later, torn, misnamed := encoded(vehicle), vehicle, vehicle, vehicle
	later.Schema++
	torn.Pictures = slices.Clone(vehicle.Pictures)
	torn.Pictures[0].JPEG = torn.Pictures[0].JPEG[1:]
	misnamed.ID += "0"
	return [][]byte{whole[:len(whole)/2], vehicle.Pictures[0].JPEG, encoded(later), encoded(torn), encoded(misnamed)}
}

func encoded(event bus.Event) []byte {
	data, _ := json.Marshal(event) // plain data always marshals
	return data
}

// deliver publishes until the station gives a receipt, which must be as wanted.
func (r *run) deliver(ctx context.Context, post string, kind bus.Kind, data []byte, wanted bus.Receipt) error {
	return persist(ctx, func() error {
		ctx, cancel := context.WithTimeout(ctx, answerPatience)
		defer cancel()
		receipts, err := r.conn.SubscribeSync(subjects.Receipts(post))
		if err != nil {
			return err
		}
		defer func() { _ = receipts.Unsubscribe() }()
		if _, err := r.js.Publish(ctx, subjects.Event(post, kind), data); err != nil {
			return err
		}
		for {
			var receipt bus.Receipt
			message, err := receipts.NextMsgWithContext(ctx)
			if err == nil {
				err = json.Unmarshal(message.Data, &receipt)
			}
			switch {
			case err != nil:
				return errors.Join(errors.New("no receipt"), err)
			case wanted.ID != "" && receipt.ID != wanted.ID:
			case receipt.Outcome == wanted.Outcome:
				return nil
			case wanted.ID == "" || receipt.Outcome == bus.Refused:
				// Stored may be the late answer to the post's own first copy.
				return final{fmt.Errorf("event %q from %s was %s, not %s", receipt.ID, post, receipt.Outcome, wanted.Outcome)}
			}
		}
	})
}
