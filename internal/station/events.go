package station

import (
	"fmt"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/station/pairing"
	"github.com/wagongate/wagongate/internal/storage/record"
)

// applyEvent adds an event to its train, whichever of the train's events came before.
func (c *change) applyEvent(post string, event bus.Event) (bus.Outcome, error) {
	if event.Kind == bus.KindAlarm {
		return c.addAlarm(post, event)
	}
	arrival, err := c.beginOwnTrain(post, &event)
	if err != nil {
		return "", err
	}
	if fresh, err := c.isFresh(event, arrival); err != nil || !fresh {
		return bus.Duplicate, err
	}
	switch event.Kind {
	case bus.KindVehicle:
		err = c.addVehicle(event)
	case bus.KindPassage:
		err = c.addPassage(event)
	default:
		return bus.Stored, c.addPiece(event.PassageID, *event.Piece)
	}
	if err != nil {
		return "", err
	}
	return bus.Stored, c.receiveIfWhole(event.PassageID)
}

// beginOwnTrain moves the event to another passage ID if another post has taken its own. Posts choose
// their IDs, so refusing it would let one post suppress another's train by sending first.
func (c *change) beginOwnTrain(post string, event *bus.Event) (record.Arrival, error) {
	for {
		if err := c.tx.BeginTrain(event.PassageID, c.name, post, event.Place, c.at); err != nil {
			return record.Arrival{}, err
		}
		arrival, err := c.tx.Arrival(event.PassageID)
		if err != nil || arrival.Station == c.name && arrival.Post == post {
			return arrival, err
		}
		event.PassageID = bus.NewID(c.name, post, "moved", event.PassageID)
		event.Number(event.Outbox, event.Sequence)
	}
}

// isFresh notes the event as applied. A train that has been received takes nothing
// more but its own pictures: the rest is from a second reading of the same passage.
func (c *change) isFresh(event bus.Event, arrival record.Arrival) (bool, error) {
	if arrival.Received {
		if event.Kind != bus.KindPiece {
			return false, nil
		}
		if named, err := c.tx.HasPicture(event.PassageID, event.Piece.SHA256); err != nil || !named {
			return false, err
		}
	}
	return c.tx.AddEvent(event)
}

func (c *change) addVehicle(event bus.Event) error {
	if err := c.tx.AddSighting(event.PassageID, *event.Vehicle); err != nil {
		return err
	}
	return c.addPictures(event, event.Vehicle.Position)
}

func (c *change) addPassage(event bus.Event) error {
	if err := c.tx.SetPassage(event.PassageID, *event.Passage); err != nil {
		return err
	}
	return c.addPictures(event, 0)
}

func (c *change) receiveIfWhole(trainID string) error {
	arrival, err := c.tx.Arrival(trainID)
	if err != nil || !arrival.Whole {
		return err
	}
	passedAt := pairing.PassedAt(arrival.LastWagon, c.at)
	if err := c.tx.MarkReceived(trainID, c.at, passedAt); err != nil {
		return err
	}
	train, err := c.tx.Train(trainID)
	if err != nil {
		return fmt.Errorf("reading train %s: %w", trainID, err)
	}
	c.note("train received", "id", trainID, "post", train.Post, "vehicles", train.VehicleCount)
	c.touch(trainID)
	// Two trains that want one list can be a window before it and a window after.
	return c.pairAgain(c.search(pairing.Legible(train.Sightings()), passedAt, 2*c.window), nil)
}
