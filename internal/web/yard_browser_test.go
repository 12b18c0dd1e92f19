package web_test

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/yardtest"
	"github.com/wagongate/wagongate/rail"
)

func TestATrainGoesFromItsSortingSheetThroughAccumulationToTheExitCheck(t *testing.T) {
	y, list := newTrackYard(t, yardtest.Plan()), yardtest.Train(1, "WWW?WWWM")
	wagons := yardtest.Numbers(list)
	held := wagons[1]
	_, err := y.Station.AddWaybills(t.Context(), "test", "", customstest.UZXML(crossingWaybill("101", customstest.Import, customstest.Coal, wagons...)))
	y.must(err)
	y.expect(list)
	office := y.browser(access.Operator, "/yard")
	office.WaitText("#track-2", "with train 2001")
	arrival, clearance := y.pass(wagons)
	desk := func(verb border.Verb) {
		action := border.Action{Verb: verb, Wagons: []rail.Number{held}, Reason: "a broken seal"}
		y.try(access.Role(border.MoveOf(verb).Owner()), clearance, action).Want(http.StatusOK)
	}
	desk("hold")

	// The office gives a track to the cut that the plan has none for, which joins it to its neighbours.
	office.Click("#need-undecided a")
	office.WaitText("#cut-1", "Held by customs")
	office.Click("#cut-2 .choose")
	office.Eval(`document.querySelector("#choice select").value = "2"`)
	office.Click("#choice-save")
	office.Wait(`!document.querySelector("#undecided")`)
	phone := y.BrowserAs(access.Field, "/shunting/"+arrival)
	phone.Resize(390, 800)
	phone.WaitText("#next-cut #cut-1", "588 t")
	phone.Click("#next-cut #cut-1 .tick")
	phone.Click("#next-cut #cut-2 .tick")
	office.WaitText("#progress", "No cuts are left")

	office.Open("/yard")
	office.WaitText("#track-2", "Complete, but not all can leave")
	desk("detach_wagons")
	y.do(clearance, "notify declare issue_lists hand_over finish_inspection accept_wagons release release_train")
	office.Click("#need-complete a")

	// The held wagon is refused by the page, and by the station if it is asked all the same.
	office.WaitText(wagonRow(held), "is held and cannot leave")
	office.Wait(fmt.Sprintf(`document.querySelector(%q).disabled`, wagonRow(held)+" input"))
	order := stock.Order{Track: "2", Composition: stock.Composition{Train: "3001", Wagons: []string{string(held)}}}
	y.as(access.Operator).Do("POST /api/v1/yard/departures", order).Want(http.StatusConflict, "is held")
	office.WaitText("#total-tonnes", "420")
	office.Click(wagonRow(wagons[6]) + " input")
	office.Type("#composer [name=train]", "3001\r")
	office.WaitVisible("#over-norm input:invalid")
	office.Screenshot("yard-over-norm")
	y.shunt("4", held)
	office.WaitText("#accumulation", "6 wagons")
	office.WaitText("#total-tonnes.over", "504")
	office.Click("#over-norm input")
	office.Click("#composer .primary")
	office.WaitText("#facts", "Allowed over the norm")

	// The wagon with an unknown destination is taken out again.
	office.Click("#again")
	office.WaitText("#elsewhere", "1 ticked wagon is not for this destination")
	office.Click(wagonRow(wagons[3]) + " input")
	office.Click("#composer .primary")
	office.WaitText("#listed", "Version 2")
	office.WaitText("#border", "The case is open")
	leaving := []rail.Number{wagons[0], wagons[2], wagons[4], wagons[5], wagons[6]}
	departure := y.departure(strings.TrimPrefix(office.Eval("location.pathname"), "/yard/departures/"))
	if got := yardtest.Numbers(departure.List); !slices.Equal(got, leaving) {
		t.Fatalf("the list has %v, want %v", got, leaving)
	}

	exit := y.roll(leaving)
	office.WaitText("#state", "Left as listed")
	office.WaitText("#exit", "Agrees with the list")
	office.WaitVisible(fmt.Sprintf(`#exit a[href="/trains/%s"]`, exit))
	if c := y.departure(departure.ID).Case; c.Regime != border.Export || c.TrainID != exit || c.State != border.StateArrived {
		t.Errorf("the export case is %+v", c)
	}
	office.Screenshot("yard-departed")
	office.Click("#border a")
	office.WaitText("h1", "3001")
	office.Open("/yard/tracks/2")
	office.WaitText("#accumulation", "1 wagon ")
}
