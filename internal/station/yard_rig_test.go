package station

import (
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/internal/yardtest"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/yard"
)

func newYard(t *testing.T) *rig {
	r := newRig(t)
	_, err := r.SetFormationPlan(r.ctx, yardtest.Plan(), 0, "engineer")
	r.must(err)
	return r
}

// passAt applies a passage as its post's events would.
func (r *rig) passAt(at time.Time, movement bus.Movement, numbers []rail.Number) string {
	r.t.Helper()
	id := bus.NewID(at.String(), string(movement), asJSON(r.t, numbers))
	events, err := bus.Split(id, rail.Passage{Direction: rail.Right, Vehicles: traintest.Seen(numbers), LastWagonAt: at})
	r.must(err)
	r.must(r.commit(r.ctx, func(c *change) (err error) {
		for i := 0; err == nil && i < len(events); i++ {
			events[i].Movement = movement
			events[i].Number(id, int64(i+1))
			_, err = c.applyEvent("gate", events[i])
		}
		return err
	}))
	return id
}

func (r *rig) expect(list rail.NaturalList) {
	r.t.Helper()
	_, err := r.AddLists(r.ctx, "test", yardtest.File(list))
	r.must(err)
}

func (r *rig) arrive(list rail.NaturalList) string {
	r.t.Helper()
	r.expect(list)
	return r.passAt(r.now(), bus.Arrival, yardtest.Numbers(list))
}

func (r *rig) sheet(trainID string) stock.Sheet {
	r.t.Helper()
	sheet, err := r.SortingSheet(r.ctx, trainID)
	r.must(err)
	return sheet
}

// hump makes every cut that has a track.
func (r *rig) hump(trainID string) {
	r.t.Helper()
	for _, cut := range r.sheet(trainID).Cuts {
		if cut.Track != "" && len(cut.Remaining) > 0 {
			r.must(r.MoveWagons(r.ctx, stock.Move{Wagons: cut.Remaining, Track: cut.Track, Cut: true}, "shunter"))
		}
	}
}

func (r *rig) overview() stock.Overview {
	r.t.Helper()
	overview, err := r.Yard(r.ctx)
	r.must(err)
	return overview
}

func (r *rig) form(track string) Departure {
	r.t.Helper()
	id, err := r.MakeDeparture(r.ctx, stock.Order{Track: track, Composition: stock.Composition{Train: "3001"}}, "operator")
	r.must(err)
	return r.formed(id)
}

func (r *rig) formed(id string) Departure {
	r.t.Helper()
	departure, err := r.Departure(r.ctx, id)
	r.must(err)
	return departure
}

func (r *rig) accounts() yard.Accounts {
	r.t.Helper()
	whole, _, err := r.Accounts(r.ctx, epoch.AddDate(0, 0, -1), epoch.AddDate(1, 0, 0))
	r.must(err)
	return whole
}

func (r *rig) refused(err error, code fault.Code, words string) {
	r.t.Helper()
	if fault.CodeOf(err) != code || !strings.Contains(err.Error(), words) {
		r.t.Errorf("got %v, want a %s error that says %q", err, code, words)
	}
}

func named(numbers ...rail.Number) (names []string) {
	for _, number := range numbers {
		names = append(names, string(number))
	}
	return names
}

func numbersOf(lines []stock.Line) (numbers []rail.Number) {
	for _, line := range lines {
		numbers = append(numbers, line.Number)
	}
	return numbers
}
