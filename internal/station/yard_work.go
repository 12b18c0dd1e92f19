package station

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/ledger"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/yard"
)

// SetFormationPlan replaces the version of the plan that someone was looking at.
func (s *Station) SetFormationPlan(ctx context.Context, next yard.Plan, version int, by string) (plan stock.Plan, err error) {
	err = s.commit(ctx, func(c *change) error {
		if plan, err = s.formationPlan(c.tx); err != nil {
			return err
		}
		standing, err := c.tx.Standing(s.name, "")
		if err != nil {
			return err
		}
		if plan, err = plan.Replace(next, version, standing, by, c.at); err != nil {
			return err
		}
		if err := record.FormationPlans.Set(c.tx, s.name, "", plan); err != nil {
			return err
		}
		return c.vouch(ledger.Table, "formation", "", by, plan.Plan)
	})
	return plan, err
}

// workInYard makes and logs a change to some wagons that are on hand, unless it repeats a request.
func (s *Station) workInYard(ctx context.Context, job yardJob, work func(*change, yard.Plan, []*stock.Wagon) error) error {
	return s.commit(ctx, func(c *change) error {
		if fresh, err := c.isFreshRequest(job.requestID); err != nil || !fresh {
			return err
		}
		plan, err := s.formationPlan(c.tx)
		if err != nil {
			return err
		}
		wagons, err := c.wagonsOnHand(job.wagons)
		if err != nil {
			return err
		}
		if err := work(c, plan.Plan, wagons); err != nil {
			return err
		}
		return c.vouch(ledger.Yard, job.name, "", job.by, job.detail)
	})
}

type yardJob struct {
	name, requestID, by string
	wagons              []string
	detail              any
}

func (c *change) isFreshRequest(id string) (bool, error) {
	if len(id) > maxRequestID {
		return false, errLongRequestID
	}
	if id == "" {
		return true, nil
	}
	return c.tx.AddYardRequest(c.name, id)
}

func (c *change) wagonsOnHand(names []string) ([]*stock.Wagon, error) {
	if len(names) == 0 || len(names) > stock.MaxWagons {
		return nil, fault.New(fault.Invalid, "name from 1 to %d wagons", stock.MaxWagons)
	}
	wagons := make([]*stock.Wagon, len(names))
	for i, name := range names {
		w, err := c.tx.YardWagon(c.name, name)
		switch {
		case errors.Is(err, record.ErrNotFound):
			return nil, fault.New(fault.Conflict, "the station has no wagon %q", name)
		case err != nil:
			return nil, err
		case !w.OnHand():
			return nil, fault.New(fault.Conflict, "wagon %s is no longer at the station", w.Name())
		case slices.ContainsFunc(wagons[:i], func(other *stock.Wagon) bool { return other.ID() == w.ID() }):
			return nil, fault.New(fault.Invalid, "wagon %s is named twice", w.Name())
		}
		wagons[i] = w
	}
	return wagons, nil
}

// MoveWagons records a cut, or any other move.
func (s *Station) MoveWagons(ctx context.Context, move stock.Move, by string) error {
	job := yardJob{"move", move.RequestID, by, move.Wagons, move}
	return s.workInYard(ctx, job, func(c *change, plan yard.Plan, wagons []*stock.Wagon) error {
		if err := s.noteDangerous(c.tx, wagons); err != nil {
			return err
		}
		if err := c.move(move, plan, wagons, by); err != nil {
			return err
		}
		return c.noteSorting(wagons)
	})
}

func (c *change) move(move stock.Move, plan yard.Plan, wagons []*stock.Wagon, by string) error {
	standing, err := c.tx.Standing(c.name, move.Track)
	if err != nil {
		return err
	}
	changed, err := move.Apply(plan, wagons, standing, by, c.at)
	if err != nil {
		return err
	}
	return c.tx.SetYardWagons(c.name, changed)
}

func (c *change) noteSorting(moved []*stock.Wagon) error {
	passages, err := c.tx.YardPassagesOf(c.name, passageIDs(moved)...)
	for i := 0; err == nil && i < len(passages); i++ {
		var wagons []*stock.Wagon
		if wagons, err = c.tx.YardWagonsOf(c.name, passages[i].ID); err == nil {
			passages[i].NoteSorting(wagons)
			err = c.tx.SetYardPassage(c.name, passages[i])
		}
	}
	return err
}

func passageIDs(wagons []*stock.Wagon) []string {
	ids := make([]string, len(wagons))
	for i, w := range wagons {
		ids[i] = w.PassageID
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

// AmendWagons gives wagons a track on their sheet, or new particulars.
func (s *Station) AmendWagons(ctx context.Context, amendment stock.Amendment, by string) error {
	job := yardJob{name: "amend", by: by, wagons: amendment.Wagons, detail: amendment}
	return s.workInYard(ctx, job, func(c *change, plan yard.Plan, wagons []*stock.Wagon) error {
		if err := amendment.Apply(plan, wagons); err != nil {
			return err
		}
		return c.tx.SetYardWagons(s.name, wagons)
	})
}

// WriteOffWagons takes off the books wagons that are gone.
func (s *Station) WriteOffWagons(ctx context.Context, off stock.WriteOff, by string) error {
	job := yardJob{name: "write-off", by: by, wagons: off.Wagons, detail: off}
	return s.workInYard(ctx, job, func(c *change, _ yard.Plan, wagons []*stock.Wagon) error {
		id, err := c.nextID("write-off")
		if err != nil {
			return err
		}
		entries, err := off.Entries(wagons, id, by, c.at)
		if err != nil {
			return err
		}
		return c.book(entries, nil, c.at)
	})
}

// AddFoundWagon books in a wagon that stands on a track.
func (s *Station) AddFoundWagon(ctx context.Context, find stock.Find, by string) error {
	return s.commit(ctx, func(c *change) error {
		plan, err := s.formationPlan(c.tx)
		id, idErr := c.nextID("found")
		if err := errors.Join(err, idErr); err != nil {
			return err
		}
		w, err := find.Wagon(plan.Plan, id, by, c.at)
		if err != nil {
			return err
		}
		switch last, err := c.tx.YardWagon(s.name, w.Identity); {
		case errors.Is(err, record.ErrNotFound):
		case err != nil:
			return err
		case last.OnHand():
			return fault.New(fault.Conflict, "wagon %s is at the station already; record a move instead", w.Name())
		case !last.At.Before(w.At):
			w.At = last.At.Add(time.Microsecond)
		}
		if err := c.book([]*stock.Wagon{w}, nil, w.At); err != nil {
			return err
		}
		if err := c.move(stock.Move{Track: find.Track}, plan.Plan, []*stock.Wagon{w}, by); err != nil {
			return err
		}
		return c.vouch(ledger.Yard, "found", "", by, find)
	})
}

// nextID is unique as long as the change goes on to write to the log.
func (c *change) nextID(purpose string) (string, error) {
	last, err := c.tx.LastLink(c.name)
	return bus.NewID(c.name, purpose, last.Hash()), err
}

// ExpectList says when a list's train will come. The zero time leaves that to the estimate again.
func (s *Station) ExpectList(ctx context.Context, listID string, at time.Time, by string) error {
	return s.commit(ctx, func(c *change) error {
		list, err := c.tx.NewestVersion(s.name, listID)
		if err != nil {
			return err
		}
		if !at.IsZero() && at.Sub(list.ReceivedAt).Abs() > s.window {
			return fault.New(fault.Invalid, "a train is expected within %d hours of its list", int(s.window.Hours()))
		}
		if err := c.tx.ExpectAt(list.ID, at); err != nil {
			return err
		}
		return c.vouch(ledger.Yard, "expect/"+list.ID, "", by, at)
	})
}
