package yard_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/yardtest"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/yard"
)

func wagonsFor(destinations string) (wagons []yard.Wagon) {
	for _, line := range yardtest.Train(1, destinations).Wagons {
		wagons = append(wagons, yard.Wagon{ListedWagon: line})
	}
	return wagons
}

func TestACodeInAnyFormFindsItsNarrowestRangeOrNone(t *testing.T) {
	plan := yardtest.Plan()
	for range 2 {
		for code, want := range map[string]string{
			"3700": "East", "37995": "East", "373502": "Mill", "37352": "Mill", "373706": "West",
			"3699": "", "38000": "", "": "", "00000": "", "370": "", "37a00": "", "3700000": "",
		} {
			got := ""
			if destination := plan.Route(code); destination != nil {
				got = destination.Name
			}
			if got != want {
				t.Errorf("%q goes to %q, want %q", code, got, want)
			}
		}
		slices.Reverse(plan.Destinations)
	}
}

func TestAFaultyPlanIsRefusedWithItsCause(t *testing.T) {
	if err := yardtest.Plan().Check(); err != nil {
		t.Fatal(err)
	}
	for want, spoil := range map[string]func(*yard.Plan){
		`3700-3799 of "East" and 3790-3810 of "West" overlap`: func(p *yard.Plan) { p.Destinations[1].Ranges[0] = yard.Range{From: "3790", To: "3810"} },
		`3735 of "Mill" and 373517 of "Depot" overlap`:        func(p *yard.Plan) { p.Destinations[3].Ranges[0] = yard.Range{From: "373517", To: "373517"} },
		"3800-3799 runs backwards":                            func(p *yard.Plan) { p.Destinations[0].Ranges[0].From = "3800" },
		`4 to 6 digits, not "700"`:                            func(p *yard.Plan) { p.Destinations[0].Ranges[0].From = "700" },
		`no track "9"`:                                        func(p *yard.Plan) { p.Destinations[0].Track = "9" },
		`track "1" is given twice`:                            func(p *yard.Plan) { p.Tracks[3].Name = "1" },
		"the capacity must be":                                func(p *yard.Plan) { p.Tracks[0].Capacity = -1 },
		"the mass norm must be":                               func(p *yard.Plan) { p.Destinations[0].Norm.Tonnes = math.NaN() },
		"cannot have a track's name":                          func(p *yard.Plan) { p.Destinations[2].Name = "4" },
		"a name is one line":                                  func(p *yard.Plan) { p.Tracks[3].Name = ".." },
	} {
		plan := yardtest.Plan()
		spoil(&plan)
		if err := plan.Check(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestCutsAreRunsForOneTrackAndNoTrackIsGuessed(t *testing.T) {
	wagons := wagonsFor("EEMD???EW")
	wagons[0].GaugeMark, wagons[1].CoverMark, wagons[3].Held = "7", "4", true
	wagons[6].Destination, wagons[7].Assigned, wagons[8].WeighedTonnes = "", "2", 90.5
	var got []string
	for _, cut := range yardtest.Plan().Sort(wagons) {
		last := slices.IndexFunc(wagons, func(w yard.Wagon) bool { return w.Number == cut.LastWagon })
		got = append(got, fmt.Sprintf("%q %d %v %d %v %v", cut.Track, cut.Wagons, cut.Tonnes, last, cut.Destinations, cut.Warnings))
	}
	want := []string{
		`"1" 2 168 1 [East] [no_hump dangerous]`, `"3" 2 168 3 [Mill Depot] [held]`,
		`"" 2 168 5 [99990] []`, `"" 1 84 6 [] []`, `"2" 2 174.5 8 [East West] []`,
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestAWagonWithNoFiguresIsMeasuredByItsNumberAndCounted(t *testing.T) {
	tank := yard.Wagon{ListedWagon: rail.ListedWagon{Number: "73456782", LoadTonnes: 60}}
	if got := yard.Total(wagonsFor("E")[0], tank); got != (yard.Measure{Wagons: 2, Length: 1.86, Tonnes: 170, Estimated: 1}) {
		t.Errorf("%+v", got)
	}
}

func TestATrainIsCompleteAtWhicheverNormComesFirst(t *testing.T) {
	for norm, want := range map[yard.Norm]string{
		{}: "6 false", {Length: 7}: "6 false", {Length: 6.5}: "6 true", {Length: 6}: "6 true", {Length: 4}: "4 true",
		{Length: 7, Tonnes: 300}: "3 true", {Tonnes: 520}: "6 true", {Tonnes: 50}: "1 true",
	} {
		if count, complete := norm.Train(wagonsFor("EEEEEE")); fmt.Sprint(count, complete) != want {
			t.Errorf("%+v: got %d %v, want %s", norm, count, complete, want)
		}
	}
}

func TestTheForecastTakesSuppliesInOrderOfTime(t *testing.T) {
	hour := func(n int) time.Time { return time.Date(2026, 3, 2, n, 0, 0, 0, time.UTC) }
	trains, remainder := yard.Norm{Length: 4}.Forecast([]yard.Supply{
		{At: hour(1), Wagons: wagonsFor("EE")}, {Source: "late", At: hour(9), Wagons: wagonsFor("EEEEEE")}, {Source: "soon", At: hour(3), Wagons: wagonsFor("E")},
	})
	if len(trains) != 2 || trains[0] != trains[1] || trains[0].Source != "late" || trains[0].Wagons != 4 || remainder.Wagons != 1 {
		t.Errorf("%+v, then %+v", trains, remainder)
	}
}

func TestDeliveriesGoByTimePerWagon(t *testing.T) {
	groups := []yard.Group{{Point: "d", Wagons: 9}, {Point: "c", Wagons: 1, Minutes: 10}, {Point: "a", Wagons: 20, Minutes: 60}, {Point: "b", Wagons: 5, Minutes: 20}}
	if yard.OrderDeliveries(groups); !slices.IsSortedFunc(groups, func(a, b yard.Group) int { return strings.Compare(a.Point, b.Point) }) {
		t.Errorf("%+v", groups)
	}
}

func TestWagonHoursAreCutAtThePeriodsEndsAndDwellIsNot(t *testing.T) {
	hour := func(n int) time.Time { return time.Date(2026, 3, 2, n, 0, 0, 0, time.UTC) }
	whole, days := yard.Account(slices.Values([]yard.Stay{
		{From: hour(-6), To: hour(6), Category: yard.LocalWork, Owner: "21"},
		{From: hour(12), To: hour(24), Category: yard.LocalWork, Owner: "22"},
		{From: hour(18), Category: yard.TransitSorted, Owner: "22"},
		{From: hour(-9), To: hour(-1), Category: yard.LocalWork, Owner: "23"},
	}), hour(0), hour(24), hour(48))
	if whole.WagonHours != 48 || whole.WorkingFleet != 1 || *whole.Dwell[2].MeanHours != 12 || whole.Dwell[1].MeanHours != nil || len(whole.Owners) != 2 {
		t.Errorf("%+v", whole)
	}
	if first, second := days[0], days[1]; first.WagonHours != 24 || first.Departed != 1 || second.Opening != 2 || second.Departed != 1 {
		t.Errorf("%+v", days)
	}
}
