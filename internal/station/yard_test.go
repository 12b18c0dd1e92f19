package station

import (
	"slices"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/yardtest"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/yard"
)

func TestWagonsAreSortedGatheredAndCheckedOut(t *testing.T) {
	r, first, second := newYard(t), yardtest.Train(1, "EEW?EMMD"), yardtest.Train(2, "EEEW")
	a, b := yardtest.Numbers(first), yardtest.Numbers(second)
	train := r.arrive(first)
	if sheet := r.sheet(train); len(sheet.Cuts) != 5 || sheet.Undecided != 1 || sheet.Cuts[0].Tonnes != 168 || sheet.Cuts[4].LastWagon != a[7] {
		t.Fatalf("%+v", sheet)
	}
	r.wait(time.Hour)
	r.hump(train)
	r.expect(second)
	overview := r.overview()
	east := overview.Tracks[0].Gatherings[0]
	if east.Complete || len(east.Forecast) != 1 || east.Forecast[0].Source != "2002" || !east.Forecast[0].At.Equal(r.now().Add(3*time.Hour)) || east.Remainder.Wagons != 1 {
		t.Errorf("before the second train: %+v", east)
	}
	if d, u := overview.Deliveries, overview.Unsorted; len(d) != 2 || d[0].Point != "Mill" || len(u) != 1 || u[0].Undecided != 1 {
		t.Errorf("deliveries %+v, unsorted %+v", d, u)
	}
	r.hump(r.arrive(second))
	r.wait(time.Hour)
	departure, want := r.form("1"), []rail.Number{a[0], a[1], a[4], b[0], b[1]}
	if list := departure.List; !slices.Equal(yardtest.Numbers(list), want) || list.Index != "3735-001-3700" || list.GrossTonnes != 420 || departure.Case != nil {
		t.Fatalf("%+v", departure)
	}
	_, err := r.MakeDeparture(r.ctx, stock.Order{Track: "1", Composition: stock.Composition{Train: "3003", Wagons: named(b[2], b[1])}}, "operator")
	r.refused(err, fault.Conflict, "in the list of train 3001 already")

	r.wait(time.Hour)
	exit := r.passAt(r.now(), bus.Departure, want[:4])
	if departure = r.formed(departure.ID); departure.State != "checking" || departure.Exit.Open != 1 || r.accounts().Departed != 0 {
		t.Fatalf("with a wagon left behind: %+v", departure)
	}
	r.acceptAndClose(exit)
	left := r.overview().Tracks[0]
	if r.formed(departure.ID).State != "departed" || !slices.Equal(numbersOf(left.Lines), b[1:3]) || len(left.Gatherings[0].Proposed) != 2 {
		t.Errorf("after the departure: %+v", left)
	}
	if got := r.accounts(); got.Arrived != 12 || got.Departed != 4 || got.Closing != 8 || *got.Dwell[1].MeanHours != 2.75 {
		t.Errorf("%+v", got)
	}
}

func (r *rig) acceptAndClose(trainID string) {
	r.t.Helper()
	file, err := r.TrainFile(r.ctx, trainID)
	r.must(err)
	for _, finding := range file.Review.Findings {
		file, err = r.Edit(r.ctx, trainID, file.Review.Version, review.Change{Action: review.Accept, Findings: []string{finding.Key}, Reason: "as found"}, "operator")
		r.must(err)
	}
	_, err = r.Edit(r.ctx, trainID, file.Review.Version, review.Change{Action: review.Close, Reason: "checked"}, "operator")
	r.must(err)
}

func TestAWagonUnderCustomsCannotBePutInADepartingTrain(t *testing.T) {
	r, list := newYard(t), yardtest.Train(1, "EEE")
	wagons := yardtest.Numbers(list)
	waybill := coalFor("101", customstest.Import, wagons)
	goods := &waybill.Wagons[2].Goods[0]
	goods.UNNumber, goods.DangerClass = "1361", "4.2"
	r.addWaybill(waybill)
	train := r.arrive(list)
	id := r.activeCases()[0].ID
	r.act(id, border.Action{Verb: "hold", Wagons: wagons[1:2]})
	if sheet := r.sheet(train); !sheet.Uncleared || !slices.Equal(sheet.Cuts[0].Warnings, []yard.Warning{yard.DangerousGoods, yard.HeldByCustoms}) {
		t.Errorf("%+v", sheet)
	}
	r.wait(3 * time.Hour)
	r.expect(yardtest.Train(2, "EEE"))
	r.wait(4 * time.Hour)
	if forecast := r.overview().Tracks[0].Gatherings[0].Forecast; len(forecast) != 1 || !forecast[0].At.Equal(r.now().Add(time.Hour)) {
		t.Errorf("a train that is late or not released has yet to be sorted: %+v", forecast)
	}
	r.hump(train)
	order := stock.Order{Track: "1", Composition: stock.Composition{Train: "3001", Wagons: named(wagons[0])}}
	_, err := r.MakeDeparture(r.ctx, order, "operator")
	r.refused(err, fault.Conflict, "customs has not released")

	r.act(id, border.Action{Verb: "detach_wagons", Wagons: wagons[1:2]})
	r.do(id, wholeImport)
	order.Wagons = named(wagons...)
	_, err = r.MakeDeparture(r.ctx, order, "operator")
	r.refused(err, fault.Conflict, "is held")
	if got := numbersOf(r.form("1").Lines); !slices.Equal(got, []rail.Number{wagons[0], wagons[2]}) {
		t.Errorf("the list has %v", got)
	}
}

func TestAnExportListOpensItsCaseAndFollowsItsVersions(t *testing.T) {
	r, list := newYard(t), yardtest.Train(1, "WWWWWW")
	wagons := yardtest.Numbers(list)
	r.expect(list)
	r.wait(time.Hour)
	arrival := r.passAt(r.now(), "", wagons)
	r.hump(arrival)
	_, err := r.MakeDeparture(r.ctx, stock.Order{Track: "2", Composition: stock.Composition{Train: "1", Wagons: named(wagons...)}}, "operator")
	r.refused(err, fault.Conflict, "over its norm")
	first := r.form("2")
	r.must(r.WithdrawDeparture(r.ctx, first.ID, "no locomotive", "operator"))
	if first = r.formed(first.ID); first.State != "withdrawn" || first.Case.State != border.StateCancelled {
		t.Errorf("%+v", first)
	}

	second := r.form("2")
	whole := stock.Composition{Train: "3005", Wagons: named(wagons...), OverNorm: true}
	r.must(r.RemakeDeparture(r.ctx, second.ID, 1, whole, "operator"))
	r.refused(r.RemakeDeparture(r.ctx, second.ID, 1, whole, "other"), fault.Conflict, "last made by operator")
	second = r.formed(second.ID)
	if c := second.Case; second.Index != "3735-002-3737" || c.Regime != border.Export || c.Wagons != 6 || c.Train != "3005" {
		t.Fatalf("%+v in %+v", second.Formed, c)
	}
	if r.train(arrival).List.Train != "2001" {
		t.Error("the train that brought the wagons took the list that takes them away")
	}
	r.wait(time.Minute)
	exit := r.passAt(r.now(), "", wagons)
	if second = r.formed(second.ID); second.State != "departed" || second.Case.TrainID != exit || len(r.activeCases()) != 1 {
		t.Errorf("%+v", second)
	}
	r.refused(r.WithdrawDeparture(r.ctx, second.ID, "too late", "operator"), fault.Conflict, "has passed the exit camera")
}

func TestMovesKeepEachWagonInOnePlaceAndTracksInOrder(t *testing.T) {
	r, list := newYard(t), yardtest.Train(1, "EWE?E")
	wagons, train := yardtest.Numbers(list), r.arrive(list)
	move := func(m stock.Move, i ...int) error {
		for _, i := range i {
			m.Wagons = append(m.Wagons, string(wagons[i]))
		}
		return r.MoveWagons(r.ctx, m, "shunter")
	}
	r.wait(time.Hour)
	r.must(move(stock.Move{Track: "1", Cut: true}, 2))
	late := stock.Move{RequestID: "phone-1", Track: "1", Cut: true, At: r.now().Add(-time.Minute)}
	r.must(move(late, 0))
	r.must(move(stock.Move{Track: "1", Ahead: true}, 4, 1))
	r.must(move(stock.Move{Track: "4"}, 0))
	r.must(move(late, 0))
	r.refused(move(stock.Move{Track: "1", Cut: true}, 0), fault.Conflict, "on track 4 already")
	r.refused(move(stock.Move{Track: "9"}, 3), fault.Invalid, `no track "9"`)
	r.refused(move(stock.Move{Track: "1"}, 3, 3), fault.Invalid, "named twice")
	tracks := r.overview().Tracks
	if got := numbersOf(tracks[0].Lines); !slices.Equal(got, []rail.Number{wagons[4], wagons[1], wagons[2]}) || len(tracks[0].Strays) != 1 || len(tracks[3].Lines) != 1 {
		t.Errorf("track 1 has %v, with strays %v", got, tracks[0].Strays)
	}

	r.must(move(stock.Move{}, 2))
	r.must(r.AmendWagons(r.ctx, stock.Amendment{Wagons: named(wagons[3]), Track: new("1")}, "operator"))
	if sheet := r.sheet(train); sheet.Left != 1 || sheet.Undecided != 0 || len(sheet.Cuts[2].Remaining) != 2 {
		t.Errorf("%+v", sheet)
	}
	smaller := yardtest.Plan()
	smaller.Tracks = smaller.Tracks[:3]
	_, err := r.SetFormationPlan(r.ctx, smaller, 1, "engineer")
	r.refused(err, fault.Conflict, `wagons stand on "4"`)
	r.refused(r.HandleTrain(r.ctx, train, stock.Handling{Movement: stock.Neither}, "operator"), fault.Conflict, "stays an arrival")
}

func TestACorrectedNumberKeepsItsPlaceOnTheTrack(t *testing.T) {
	r, list := newYard(t), yardtest.Train(1, "EEEE")
	wagons := yardtest.Numbers(list)
	r.expect(list)
	train := r.passAt(r.now(), bus.Arrival, []rail.Number{wagons[0], wagons[0], wagons[2], wagons[3]})
	_, err := r.SortingSheet(r.ctx, train)
	r.refused(err, fault.Conflict, "not confirmed")
	r.acceptAndClose(train)
	unnumbered := r.sheet(train).Cuts[0].Lines[1]
	r.hump(train)
	if proposed := r.overview().Tracks[0].Gatherings[0].Proposed; len(proposed) != 3 || slices.Contains(proposed, unnumbered.ID) {
		t.Errorf("proposed %v", proposed)
	}
	file, err := r.TrainFile(r.ctx, train)
	r.must(err)
	file, err = r.Edit(r.ctx, train, file.Review.Version, review.Change{Action: review.Undo}, "operator")
	r.must(err)
	_, err = r.Edit(r.ctx, train, file.Review.Version, review.Change{Action: review.SetNumber, Vehicle: "2", Number: wagons[1], Reason: "walked"}, "operator")
	r.must(err)
	r.acceptAndClose(train)
	if got := numbersOf(r.form("1").Lines); !slices.Equal(got, wagons) {
		t.Errorf("the list has %v", got)
	}
}
