package web_test

import (
	"testing"

	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/internal/yardtest"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/yard"
)

// trackYard is a border station with a formation plan.
type trackYard struct{ *crossing }

func newTrackYard(t testing.TB, plan yard.Plan) trackYard {
	y := trackYard{newCrossing(t)}
	_, err := y.Station.SetFormationPlan(t.Context(), plan, 0, "engineer")
	y.must(err)
	return y
}

func (y trackYard) expect(list rail.NaturalList) {
	y.t.Helper()
	_, err := y.Station.AddLists(y.t.Context(), "test", yardtest.File(list))
	y.must(err)
}

// roll takes wagons past the cameras a minute later.
func (y trackYard) roll(wagons []rail.Number) (trainID string) {
	y.t.Helper()
	y.minutes.Add(1)
	return y.Deliver(traintest.Passage(wagons, y.now()))
}

// sortIn brings a train and makes every cut that has a track.
func (y trackYard) sortIn(list rail.NaturalList) []rail.Number {
	y.t.Helper()
	y.expect(list)
	sheet, err := y.Station.SortingSheet(y.t.Context(), y.roll(yardtest.Numbers(list)))
	y.must(err)
	for _, cut := range sheet.Cuts {
		if cut.Track != "" {
			y.must(y.Station.MoveWagons(y.t.Context(), stock.Move{Wagons: cut.Remaining, Track: cut.Track, Cut: true}, "shunter"))
		}
	}
	return yardtest.Numbers(list)
}

func (y trackYard) shunt(track string, wagon rail.Number) {
	y.t.Helper()
	y.must(y.Station.MoveWagons(y.t.Context(), stock.Move{Wagons: []string{string(wagon)}, Track: track}, "shunter"))
}

func (y trackYard) form(track, train string) station.Departure {
	y.t.Helper()
	id, err := y.Station.MakeDeparture(y.t.Context(), stock.Order{Track: track, Composition: stock.Composition{Train: train}}, "operator")
	y.must(err)
	return y.departure(id)
}

func (y trackYard) departure(id string) station.Departure {
	y.t.Helper()
	departure, err := y.Station.Departure(y.t.Context(), id)
	y.must(err)
	return departure
}
