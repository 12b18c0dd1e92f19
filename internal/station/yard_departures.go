package station

import (
	"context"
	"errors"
	"strconv"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/ledger"
	"github.com/wagongate/wagongate/internal/station/pairing"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/reconcile"
)

var errWithdrawn = fault.New(fault.Conflict, "this list has been withdrawn")

// MakeDeparture makes the departure list of a train from a track, and returns the train's ID.
// The exit camera is checked against the list, and an export train goes to the border desks.
func (s *Station) MakeDeparture(ctx context.Context, order stock.Order, by string) (id string, err error) {
	err = s.commit(ctx, func(c *change) error {
		if id = bus.NewID(s.name, "departure", order.RequestID); order.RequestID == "" {
			id, err = c.nextID("departure")
		}
		fresh, freshErr := c.isFreshRequest(order.RequestID)
		if err := errors.Join(err, freshErr); err != nil || !fresh {
			return err
		}
		yard, yardErr := s.yardContext(c.tx)
		standing, standingErr := c.tx.Standing(s.name, order.Track)
		latest, err := c.tx.FormedLatest(s.name, 1)
		if err := errors.Join(yardErr, standingErr, err); err != nil {
			return err
		}
		formed, wagons, err := yard.Begin(order, id, append(latest, stock.Formed{})[0].Index, standing)
		if err == nil && order.Wagons != nil {
			wagons, err = c.wagonsOnHand(order.Wagons)
		}
		if err != nil {
			return err
		}
		return c.compose(yard, formed, order.Composition, wagons, by)
	})
	return id, err
}

// RemakeDeparture replaces the version of a departure list that someone was looking at.
func (s *Station) RemakeDeparture(ctx context.Context, id string, version int, asked stock.Composition, by string) error {
	return s.commit(ctx, func(c *change) error {
		yard, err := s.yardContext(c.tx)
		if err != nil {
			return err
		}
		formed, err := c.waitingTrain(id)
		if err != nil {
			return err
		}
		if version != formed.Version {
			return fault.New(fault.Conflict, "the list has changed since you loaded it, so nothing was done; it was last made by %s", formed.By)
		}
		wagons, err := c.wagonsOnHand(asked.Wagons)
		if err != nil {
			return err
		}
		return c.compose(yard, formed, asked, wagons, by)
	})
}

// waitingTrain refuses one that a camera has met: its list is now the evidence of what should have left.
func (c *change) waitingTrain(id string) (stock.Formed, error) {
	formed, err := c.tx.Formed(c.name, id)
	if err != nil {
		return formed, err
	}
	switch users, err := c.tx.Users(formed.ListID); {
	case err != nil:
		return formed, err
	case formed.Withdrawn != nil:
		return formed, errWithdrawn
	case len(users) > 0:
		return formed, fault.New(fault.Conflict, "the train has passed the exit camera, so its list stays as it is")
	}
	return formed, nil
}

func (c *change) compose(yard stock.Context, formed stock.Formed, asked stock.Composition, wagons []*stock.Wagon, by string) error {
	list, err := yard.Compose(&formed, asked, wagons, by, c.at.In(c.zone))
	if err != nil {
		return err
	}
	olderID, message := formed.ListID, reconcile.WriteList(list)
	formed.ListID = bus.NewID(formed.ID, strconv.Itoa(formed.Version))
	origin := record.Origin{Station: c.name, Source: by, Original: originalPath(message)}
	err = c.tx.AddList(record.List{NaturalList: list, ID: formed.ListID, ReceivedAt: c.at, FormedHere: true}, origin)
	if err == nil && olderID != "" {
		err = c.tx.Supersede(olderID, formed.ListID)
	}
	if err == nil {
		err = c.saveFormed(formed, by)
	}
	if err == nil {
		err = c.sendToBorder(formed, by)
	}
	if err == nil {
		err = c.pairAgain(c.search(pairing.Listed(list), c.at, c.window), nil)
	}
	if err != nil {
		return err
	}
	c.note("departure list made", "id", formed.ID, "train", formed.Train, "index", formed.Index, "wagons", len(wagons), "by", by)
	return c.folder.Write(origin.Original, message)
}

func (c *change) saveFormed(formed stock.Formed, by string) error {
	if err := c.tx.SetFormed(c.name, formed); err != nil {
		return err
	}
	return c.vouch(ledger.Yard, "departure/"+formed.ID, "", by, formed)
}

// sendToBorder opens a case for the plan's export trains. For any other the waybills decide.
func (c *change) sendToBorder(formed stock.Formed, by string) error {
	if !formed.Export || formed.Version > 1 {
		return c.followList(formed.ListID)
	}
	facts, _, err := c.facts("", record.Subject{ListID: formed.ListID}, c.at)
	if err == nil {
		_, err = c.openCase(border.Export, facts, by)
	}
	return err
}

// WithdrawDeparture frees the wagons of a train that is not to run, and cancels its border case.
func (s *Station) WithdrawDeparture(ctx context.Context, id, reason, by string) error {
	return s.commit(ctx, func(c *change) error {
		formed, err := c.waitingTrain(id)
		if err != nil {
			return err
		}
		if err := formed.Withdraw(by, reason); err != nil {
			return err
		}
		cases, err := c.tx.CasesOf(record.Subject{ListID: formed.ListID})
		for i := 0; err == nil && i < len(cases); i++ {
			if cases[i].HeldWagons > 0 && cases[i].State != border.StateCancelled {
				// Cancelling the case would lift its holds.
				return fault.New(fault.Conflict, "the border desks hold wagons of this train, so its list cannot be withdrawn")
			} else if cases[i].State != border.StateCancelled {
				err = c.abandonCase(cases[i].ID)
			}
		}
		if err != nil {
			return err
		}
		return c.saveFormed(formed, by)
	})
}

// usableList returns the version of a list that is in force, unless it has been withdrawn.
func (c *change) usableList(id string) (record.StoredList, error) {
	list, err := c.tx.NewestVersion(c.name, id)
	if err == nil && list.Withdrawn {
		err = errWithdrawn
	}
	return list, err
}
