package web_test

import (
	"fmt"
	"math"
	"net/http"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/planning"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/internal/web/webtest"
	"github.com/wagongate/wagongate/internal/yardtest"
	"github.com/wagongate/wagongate/rail"
)

// plannedYard has had 11 trains of five wagons, 4 and 8 hours apart in turn. Each took an inspector 70 minutes
// and was sorted in 15. Four wagons went to track 1, and left an hour after the last of them got there.
func plannedYard(t *testing.T) *crossing {
	c, ctx := newCrossing(t), t.Context()
	_, err := c.Station.SetFormationPlan(ctx, yardtest.Plan(), 0, "engineer")
	c.must(err)
	for i := range 11 {
		c.minutes.Store(int64(i/2*720 + i%2*240))
		wagons := c.announce(i+1, crossingWaybill(fmt.Sprint(101+i), customstest.Import, customstest.Coal, customstest.Numbers(5*i+1, 5)...))
		caseID, err := c.Station.CaseOfTrain(ctx, c.Deliver(traintest.Passage(wagons, c.now())))
		c.must(err)
		for verb := range strings.FieldsSeq("notify issue_lists hand_over declare accept_wagons start finish_inspection release release_train") {
			action := border.Action{Verb: border.Verb(verb)}
			switch verb {
			case "start":
				action.Step = border.StepInspection
			case "finish_inspection":
				c.minutes.Add(70)
			}
			c.must(c.Station.Act(ctx, caseID, station.Request{Action: action}, "admin", []border.Role{border.Admin}))
		}
		put := func(track string, wagons ...rail.Number) {
			c.must(c.Station.MoveWagons(ctx, stock.Move{Wagons: strings.Fields(strings.Trim(fmt.Sprint(wagons), "[]")), Track: track}, "shunter"))
		}
		put("4", wagons[0])
		c.minutes.Add(15)
		put("1", wagons[1:]...)
		c.minutes.Add(60)
		_, err = c.Station.MakeDeparture(ctx, stock.Order{Track: "1", Composition: stock.Composition{Train: fmt.Sprint(3001 + i)}}, "operator")
		c.must(err)
		c.Deliver(traintest.Passage(wagons[1:], c.now()))
	}
	return c
}

type plannedAnswer struct {
	Load   float64
	Inputs map[string]struct {
		Value  any
		Source string
		Sample int
	}
}

func TestPlanningTakesItsInputsFromTheRecord(t *testing.T) {
	c := plannedYard(t)
	viewer := c.As(access.Viewer)
	ask := func(query string) (answer plannedAnswer) {
		viewer.Get("/api/v1/planning/" + query).Want(http.StatusOK).Decode(&answer)
		return answer
	}
	// The period begins long before the record does, which must not thin the traffic.
	const period = "from=2026-01-01"
	for query, wanted := range map[string]string{
		"capacity?wagons=40&": "trains=4,record,11 wagons=40,typed,0 arrival-variation=0.3514,record,10 groups=2,default,0 roll=15,record,11 " +
			"customs-share=1,record,11 customs-time=70,record,11 sorted-share=1,record,11 train-wagons=4,record,11 sorting-tracks=4,record,0 extra=2,record,0",
		"simulate?days=1&":                           "flows=[20],record,55 destinations=1,derived,0",
		"accumulation?remainder=0&destination=east&": "flow=20,record,55",
		"formation?dwell-unsorted=1&":                "dwell-sorted=2.417,record,44 dwell-accumulation=1,record,44",
		"shunting?per-cut=1&per-wagon=1&":            "cuts=2,record,11",
	} {
		inputs := ask(query + period).Inputs
		for field := range strings.FieldsSeq(wanted) {
			name, want, _ := strings.Cut(field, "=")
			if got := fmt.Sprintf("%v,%s,%d", inputs[name].Value, inputs[name].Source, inputs[name].Sample); got != want {
				t.Errorf("%s: %s is %s, want %s", query, name, got, want)
			}
		}
	}
	if load := ask("inspection?groups=2&" + period).Load; math.Abs(load-4*0.08/24) > 1e-9 {
		t.Errorf("the load is %v", load)
	}
	viewer.Get("/api/v1/planning/inspection?groups=2&from=2026-03-03&to=2026-03-03").Want(http.StatusUnprocessableEntity, "trains, wagons: missing", "Too little history", "this period has 4")
	viewer.Get("/api/v1/planning/formation?"+period).Want(http.StatusUnprocessableEntity, "too little to give: Dwell of a wagon that passes unsorted")
	viewer.Get("/api/v1/planning/accumulation?remainder=0&"+period).Want(http.StatusOK, "that of the destination East")
	viewer.Get("/api/v1/planning/accumulation?destination=North&"+period).Want(http.StatusUnprocessableEntity, "no flow for the destination")
	viewer.Get("/planning/accumulation").Want(http.StatusOK, "The record is not used", "the remainder cannot be larger", `data-figure="dwell_h"`)

	tab := c.browser(access.Viewer, "/planning")
	tab.WaitText("#basis", "From the station's record")
	tab.WaitText("#inputs", "record, sample of 11")
	tab.Type("[name=trains]", "36")
	tab.Type("[name=customs-time]", "72,5\r")
	tab.WaitText("#needs", "Bottleneck: Customs inspectors")
	tab.WaitText("#notes", "the queue grows without limit")
	tab.Screenshot("planning-capacity")
	tab.Click(`.tabs a[href*="simulate"]`)
	tab.WaitText(`[data-stage="customs"]`, "without limit")
	tab.WaitText(`#planned-day [data-group="tracks"]`, "East")
	tab.Click("#switch-language")
	tab.WaitText("#notes", "Митні інспектори: перевантаження, коефіцієнт 1,09")
}

func TestEveryPlanningPageOpensWithTheExampleAndNamesABadInput(t *testing.T) {
	viewer := webtest.Start(t).As(access.Viewer)
	for _, topic := range planning.Topics() {
		shown := viewer.Get("/planning/"+topic.Name).Want(http.StatusOK, "comes from the worked example", "data-figure=", "<svg")
		if body := string(shown.Body); strings.Contains(body, "Too little history") != planning.UsesRecord(topic) || strings.Contains(body, "NaN") {
			t.Errorf("%s: %s", topic.Name, body)
		}
	}
	viewer.Get("/planning/inspection?groups=1").Want(http.StatusOK, "grows without limit", ">0.84&nbsp;h<", ">without limit<", "<polyline")
	viewer.Get("/planning/inspection?trains=-1&wagons=<b>").Want(http.StatusUnprocessableEntity, "Trains a day: must not be negative", `value="&lt;b&gt;"`)
	viewer.Get("/planning/hump?from=yesterday").Want(http.StatusUnprocessableEntity, "is not a date")
	viewer.Get("/planning/other").Want(http.StatusNotFound)

	viewer.Get("/api/v1/planning").Want(http.StatusOK, `"name":"wagon-time","symbol":"τ"`)
	viewer.Get("/api/v1/planning/inspection?trains=36&wagons=50&groups=1").Want(http.StatusOK, `"overloaded":true`, `"wait_h":null`)
	viewer.Get("/api/v1/planning/departure?trains=11&paths=48&path-variaton=0").Want(http.StatusUnprocessableEntity, "path-variaton: not an input")
}
