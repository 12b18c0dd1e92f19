package station

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/yard"
)

const (
	// maxInTrains bounds the overview of a station that books wagons in but never out.
	maxInTrains = 3000
	precedents  = 50
	// The usual times hold until the record has its own.
	usualListAhead, usualSorting = 2 * time.Hour, time.Hour
	// overdue is how long after its time a train that has not come is still in the forecast.
	overdue = 12 * time.Hour
)

// FormationPlan returns the one in force.
func (s *Station) FormationPlan(ctx context.Context) (stock.Plan, error) {
	return record.Read(ctx, s.db, s.formationPlan)
}

func (s *Station) formationPlan(tx *record.Tx) (stock.Plan, error) {
	rows, err := record.FormationPlans.All(tx, s.name)
	if len(rows) == 0 {
		return stock.Plan{Plan: yard.Plan{Tracks: []yard.Track{}, Destinations: []yard.Destination{}}}, err
	}
	return rows[0].Value, err
}

func (s *Station) yardContext(tx *record.Tx) (stock.Context, error) {
	plan, planErr := s.formationPlan(tx)
	formed, formedErr := tx.FormedWaiting(s.name)
	held, uncleared, err := tx.UnderControl(s.name)
	c := stock.Context{Plan: plan.Plan, Held: map[rail.Number]bool{}, Uncleared: map[string]bool{}, Formed: formed, Now: s.now()}
	for _, number := range held {
		c.Held[number] = true
	}
	for _, id := range uncleared {
		c.Uncleared[id] = true
	}
	return c, errors.Join(planErr, formedErr, err)
}

// readYard answers a question about the yard from one moment.
func readYard[T any](ctx context.Context, s *Station, query func(*record.Tx, stock.Context) (T, error)) (T, error) {
	return record.Read(ctx, s.db, func(tx *record.Tx) (none T, _ error) {
		standing, err := s.yardContext(tx)
		if err != nil {
			return none, err
		}
		return query(tx, standing)
	})
}

// SortingSheet returns that of a confirmed arrival.
func (s *Station) SortingSheet(ctx context.Context, trainID string) (stock.Sheet, error) {
	return readYard(ctx, s, func(tx *record.Tx, c stock.Context) (stock.Sheet, error) {
		passage, err := s.yardPassage(tx, trainID)
		if err != nil {
			return stock.Sheet{}, err
		} else if passage.Movement != stock.Arrival {
			return stock.Sheet{}, fault.New(fault.Conflict, "only a train that arrives has a sorting sheet")
		}
		wagons, wagonsErr := tx.YardWagonsOf(s.name, trainID)
		standing, err := tx.Standing(s.name, "")
		err = errors.Join(wagonsErr, err, s.noteDangerous(tx, wagons))
		return c.Sheet(passage, wagons, standing), err
	})
}

// YardPassage returns how the yard has taken a train, or says that it is not confirmed.
func (s *Station) YardPassage(ctx context.Context, trainID string) (stock.Passage, error) {
	return record.Read(ctx, s.db, func(tx *record.Tx) (stock.Passage, error) { return s.yardPassage(tx, trainID) })
}

func (s *Station) yardPassage(tx *record.Tx, trainID string) (stock.Passage, error) {
	known, err := tx.YardPassagesOf(s.name, trainID)
	if len(known) > 0 {
		return known[0], err
	}
	if err == nil {
		_, err = s.trainFile(tx, trainID)
	}
	if err == nil {
		err = errUnconfirmed
	}
	return stock.Passage{}, err
}

// noteDangerous goes by the waybills of the wagons that still stand in their train.
func (s *Station) noteDangerous(tx *record.Tx, wagons []*stock.Wagon) error {
	wagons = slices.DeleteFunc(slices.Clone(wagons), func(w *stock.Wagon) bool { return !w.OnHand() || w.Track() != "" })
	waybills, err := tx.WaybillsOf(s.name, stock.Numbers(wagons), s.now().AddDate(0, 0, -s.border.WaybillDays))
	dangerous := map[rail.Number]bool{}
	for _, stored := range waybills {
		for _, wagon := range stored.Waybill.Wagons {
			if !wagon.Removed && slices.ContainsFunc(wagon.AllGoods(), func(g customs.Goods) bool { return g.UNNumber != "" || g.DangerClass != "" }) {
				dangerous[wagon.Number] = true
			}
		}
	}
	for _, w := range wagons {
		w.Dangerous = dangerous[w.Number]
	}
	return err
}

// Yard returns the tracks with their accumulation and forecast, and the trains that feed them.
func (s *Station) Yard(ctx context.Context) (stock.Overview, error) {
	return readYard(ctx, s, func(tx *record.Tx, c stock.Context) (stock.Overview, error) {
		var y stock.Yard
		var errs [5]error
		y.Standing, errs[0] = tx.Standing(s.name, "")
		y.InTrains, errs[1] = tx.InTrains(s.name, maxInTrains)
		y.Arrived, errs[2] = tx.YardPassagesOf(s.name, passageIDs(y.InTrains)...)
		var recent []record.Precedent
		recent, errs[3] = tx.Precedents(s.name, precedents)
		y.Sorting = median(recent, usualSorting, func(p record.Precedent) time.Duration { return p.Sorting })
		y.Approaching, errs[4] = s.approaching(tx, median(recent, usualListAhead, func(p record.Precedent) time.Duration { return p.ListAhead }))
		return c.Overview(y), errors.Join(errs[:]...)
	})
}

func median(recent []record.Precedent, usual time.Duration, of func(record.Precedent) time.Duration) time.Duration {
	var known []time.Duration
	for _, precedent := range recent {
		if of(precedent) > 0 {
			known = append(known, of(precedent))
		}
	}
	if slices.Sort(known); len(known) < 3 {
		return usual
	}
	return known[len(known)/2].Round(time.Minute)
}

// approaching returns the trains that wait for the technical office and those still to come, the earliest first.
func (s *Station) approaching(tx *record.Tx, listAhead time.Duration) ([]stock.Approaching, error) {
	now, trains := s.now(), []stock.Approaching{}
	here, err := tx.TrainsIn(s.name, review.Needed, boardLimit)
	for i := 0; err == nil && i < len(here); i++ {
		var booked []stock.Passage
		if booked, err = tx.YardPassagesOf(s.name, here[i].ID); len(booked) == 0 && here[i].ListID != "" && here[i].Movement != bus.Departure {
			trains = append(trains, stock.Approaching{ListID: here[i].ListID, TrainID: here[i].ID, At: here[i].PassedAt})
		}
	}
	expected, expectedErr := tx.ExpectedLists(s.name, now.Add(-s.window), boardLimit)
	for _, list := range expected {
		train := stock.Approaching{ListID: list.ID, At: list.ExpectedAt, Estimated: list.ExpectedAt.IsZero()}
		if train.Estimated {
			train.At = list.ReceivedAt.Add(listAhead)
		}
		if now.Sub(train.At) < overdue {
			trains = append(trains, train)
		}
	}
	slices.SortStableFunc(trains, func(a, b stock.Approaching) int { return a.At.Compare(b.At) })
	inbound := trains[:0]
	for _, train := range trains {
		list, listErr := tx.List(s.name, train.ListID)
		if err = errors.Join(err, listErr); !list.FormedHere {
			train.Train, train.Index, train.Wagons, train.Listed = list.Train, list.Index, list.Wagons, list.List.Wagons
			inbound = append(inbound, train)
		}
	}
	return inbound, errors.Join(err, expectedErr)
}

// WagonsOnHand returns some of the wagons at the station, those here longest first, and how many there are.
func (s *Station) WagonsOnHand(ctx context.Context, offset, limit int) (lines []stock.Line, total int, err error) {
	lines, err = readYard(ctx, s, func(tx *record.Tx, c stock.Context) ([]stock.Line, error) {
		var wagons []*stock.Wagon
		wagons, total, err = tx.OnHand(s.name, offset, limit)
		return c.Lines(wagons), err
	})
	return lines, total, err
}

// WagonOnHand returns one by its ID or number, or record.ErrNotFound.
func (s *Station) WagonOnHand(ctx context.Context, name string) (stock.Line, error) {
	return readYard(ctx, s, func(tx *record.Tx, c stock.Context) (stock.Line, error) {
		w, err := tx.YardWagon(s.name, name)
		if err != nil {
			return stock.Line{}, err
		} else if !w.OnHand() {
			return stock.Line{}, record.ErrNotFound
		}
		return c.Lines([]*stock.Wagon{w})[0], nil
	})
}

// Accounts returns the indicators between the first and last of some rising bounds, and between each two. It stops at now.
func (s *Station) Accounts(ctx context.Context, bounds ...time.Time) (whole yard.Accounts, parts []yard.Accounts, err error) {
	err = s.db.View(ctx, func(tx *record.Tx) error {
		whole, parts, err = tx.WagonAccounts(s.name, s.now(), bounds)
		return err
	})
	return whole, parts, err
}
