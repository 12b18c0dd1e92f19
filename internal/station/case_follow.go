package station

import (
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

// lateWaybills is how long after a train its waybills can still open a case by themselves.
const lateWaybills = 24 * time.Hour

// worker is whose work, outside any case, a change is.
type worker struct {
	step border.Step
	by   string
}

func (c *change) touchCase(id string) {
	if !slices.Contains(c.touchedCases, id) {
		c.touchedCases = append(c.touchedCases, id)
	}
}

// followTrain brings a train's case up to date, meets the train with the case that its list has, or opens one.
func (c *change) followTrain(train record.Summary) error {
	cases, err := c.tx.CasesOf(record.Subject{TrainID: train.ID, ListID: train.ListID()})
	if err != nil {
		return err
	}
	own := slices.IndexFunc(cases, func(s border.Summary) bool { return s.TrainID == train.ID && s.State != border.StateCancelled })
	prepared := slices.IndexFunc(cases, func(s border.Summary) bool { return s.State == border.StateExpected })
	switch {
	case own >= 0 && (prepared < 0 || cases[own].State != border.StateArrived):
		return c.refreshCase(cases[own].ID, nil)
	case prepared >= 0:
		// The train turns out to be the one that other paperwork was made ready for.
		if own >= 0 {
			if err := c.giveUpTrain(cases[own]); err != nil {
				return err
			}
		}
		return c.refreshCase(cases[prepared].ID, &record.Subject{TrainID: train.ID})
	case len(cases) > 0:
		return nil
	}
	return c.openIfCrossing(record.Subject{TrainID: train.ID}, train.Movement)
}

// giveUpTrain lets a case wait for its list's own train again. With no list it has nothing to wait for.
func (c *change) giveUpTrain(summary border.Summary) error {
	if summary.ListID != "" {
		return c.refreshCase(summary.ID, &record.Subject{ListID: summary.ListID})
	}
	return c.abandonCase(summary.ID)
}

func (c *change) abandonCase(id string) error {
	held, err := c.tx.Case(c.name, id)
	if err != nil {
		return err
	}
	issued := len(held.Documents)
	held.Abandon(c.at)
	return c.saveCase(held, CaseNews{Event: "abandoned"}, issued)
}

// followList is followTrain for a list that may have no train yet.
func (c *change) followList(listID string) error {
	list, err := c.tx.NewestVersion(c.name, listID)
	if err != nil || list.TrainID != "" || list.Withdrawn {
		return err
	}
	cases, err := c.tx.CasesOf(record.Subject{ListID: list.ID})
	if err != nil {
		return err
	}
	for _, summary := range cases {
		if summary.State == border.StateExpected {
			c.touchCase(summary.ID)
		}
	}
	if len(cases) > 0 {
		return nil
	}
	if list.FormedHere {
		return c.openIfCrossing(record.Subject{ListID: list.ID}, bus.Departure)
	}
	return c.openIfCrossing(record.Subject{ListID: list.ID}, bus.Arrival)
}

// waybillsChanged finds every case, train and list that has any of some wagons and is not released.
func (c *change) waybillsChanged(numbers []rail.Number) error {
	for some := range slices.Chunk(slices.Compact(slices.Sorted(slices.Values(numbers))), 1000) {
		if err := c.touchCasesOf(some, ""); err != nil {
			return err
		}
		lists, err := c.tx.FindLists(c.search(some, c.at, c.window))
		for i := 0; err == nil && i < len(lists); i++ {
			err = c.followList(lists[i].ID)
		}
		if err != nil {
			return err
		}
		if err := c.openForLateWaybills(some); err != nil {
			return err
		}
	}
	return nil
}

func (c *change) openForLateWaybills(numbers []rail.Number) error {
	ids, err := c.tx.FindTrains(c.search(numbers, c.at, lateWaybills))
	if err != nil {
		return err
	}
	for _, id := range ids {
		train, err := c.tx.Train(id)
		if err != nil {
			return err
		}
		cases, err := c.tx.CasesOf(record.Subject{TrainID: id, ListID: train.ListID()})
		if err == nil && len(cases) == 0 {
			err = c.openIfCrossing(record.Subject{TrainID: id}, train.Movement)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *change) touchCasesOf(numbers []rail.Number, except string) error {
	found, err := c.tx.CaseWagons(c.name, numbers)
	for _, wagon := range found {
		if !wagon.Released && wagon.CaseID != except {
			c.touchCase(wagon.CaseID)
		}
	}
	return err
}

// openIfCrossing opens a case if waybills that no other case has take the wagons over the border, the way that they move.
func (c *change) openIfCrossing(about record.Subject, movement bus.Movement) error {
	facts, elsewhere, err := c.facts("", about, c.at)
	if err != nil {
		return err
	}
	wagons := map[border.Regime]int{}
	for _, attached := range facts.Waybills {
		for _, wagon := range attached.Waybill.Wagons {
			taken := slices.ContainsFunc(elsewhere, func(w record.CaseWagon) bool { return w.Number == wagon.Number && w.Key == attached.Key })
			if !taken && slices.ContainsFunc(facts.Wagons, func(w border.Wagon) bool { return w.Number == wagon.Number }) {
				wagons[border.RegimeOf(attached.Waybill, c.border.Country)]++
			}
		}
	}
	possible := map[bus.Movement][]border.Regime{
		bus.Arrival: {border.Import, border.Transit}, bus.Departure: {border.Export, border.Transit},
		"": {border.Import, border.Transit, border.Export},
	}[movement]
	if len(possible) == 0 {
		return nil
	}
	regime := slices.MaxFunc(possible, func(a, b border.Regime) int { return wagons[a] - wagons[b] })
	if wagons[regime] == 0 {
		return nil
	}
	_, err = c.openCase(regime, facts, "")
	return err
}
