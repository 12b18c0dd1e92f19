package web_test

import (
	"fmt"
	"net/http"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/internal/web/webtest"
	"github.com/wagongate/wagongate/rail"
)

// clockRig is a desk whose clock stands still until the test moves it.
type clockRig struct {
	*webtest.Desk
	t       *testing.T
	minutes atomic.Int64
}

func newClockRig(t *testing.T) *clockRig {
	r := &clockRig{t: t}
	r.Desk = webtest.Start(t, func(setup *webtest.Setup) { setup.Station.Now = r.now })
	return r
}

func (r *clockRig) now() time.Time {
	return time.Date(2026, 3, 2, 8, int(r.minutes.Load()), 0, 0, time.UTC)
}

func (r *clockRig) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

// expect gives the station a train's waybill and list.
func (r *clockRig) expect(consist int, changes ...func(*customs.Waybill)) []rail.Number {
	r.t.Helper()
	wagons := customstest.Numbers(100*consist, 4)
	waybill := customstest.Waybill(fmt.Sprint(100+consist), r.now(), customstest.Import, customstest.Coal, wagons...)
	for _, change := range changes {
		change(&waybill)
	}
	_, err := r.Station.AddWaybills(r.t.Context(), "inbox/waybills:coal.xml", "", customstest.UZXML(waybill))
	r.must(err)
	_, err = r.Station.AddLists(r.t.Context(), "test", traintest.List(consist, 2, wagons))
	r.must(err)
	return wagons
}

func (r *clockRig) arrive(wagons []rail.Number) (caseID string) {
	r.t.Helper()
	train := r.Deliver(rail.Passage{Direction: rail.Right, Vehicles: traintest.Seen(wagons), LastWagonAt: r.now()})
	caseID, err := r.Station.CaseOfTrain(r.t.Context(), train)
	r.must(err)
	return caseID
}

// play takes verbs, start:STEP, and +MINUTES to let time pass.
func (r *clockRig) play(caseID, script string) {
	r.t.Helper()
	for word := range strings.FieldsSeq(script) {
		var minutes int64
		if _, err := fmt.Sscanf(word, "+%d", &minutes); err == nil {
			r.minutes.Add(minutes)
			continue
		}
		verb, step, _ := strings.Cut(word, ":")
		action := border.Action{Verb: border.Verb(verb), Step: border.Step(step), Reason: "as found"}
		if err := r.Station.Act(r.t.Context(), caseID, station.Request{Action: action}, "admin", []border.Role{border.Admin}); err != nil {
			r.t.Fatalf("%s: %v", word, err)
		}
	}
}

// shoot takes a page's picture in both languages, and leaves it in English.
func (*clockRig) shoot(b *webtest.Browser, name string) {
	if os.Getenv("WAGONGATE_SCREENSHOTS") == "" {
		return
	}
	for _, langs := range [][2]string{{"en", "uk"}, {"uk", "en"}} {
		b.Screenshot(name + "-" + langs[0])
		b.Click("#switch-language")
		b.Wait(`document.documentElement.lang === "` + langs[1] + `"`)
	}
}

func withoutGNG(w *customs.Waybill) {
	for i := range w.Wagons {
		w.Wagons[i].Goods[0].GNG = ""
	}
}

func TestTheClearanceBoardWarnsByTheClockAndShowsAGantt(t *testing.T) {
	r := newClockRig(t)
	done := r.arrive(r.expect(1))
	r.play(done, "notify declare issue_lists +5 hand_over +40 finish_inspection accept_wagons release +10 release_train")
	wagons := r.expect(2)
	r.play(r.activeCase("2002"), "+10 notify +15 start:declaration +10 declare +20")
	late := r.arrive(wagons)
	r.play(late, "+3 start:lists +4 issue_lists +2 hand_over +20 start:inspection +10 accept_wagons")
	r.must(r.Station.CorrectWaybill(t.Context(), "2026-0843-102", 1, []border.Amendment{{Field: "consignee/name", Value: "Another"}}, "by the invoice", "clerk"))
	blocked := r.arrive(r.expect(3, withoutGNG))
	r.play(blocked, "notify issue_lists +5 hand_over +20 finish_inspection")
	r.expect(4)

	b := r.BrowserAs(access.Viewer, "/border")
	row := "#case-" + late
	b.WaitText(row+" .clearance-time", "Within the norm")
	b.WaitText(row+" .clearance-wait", "Inspector")
	b.WaitText(row+" .clearance-progress", "Inspection: under way")
	b.WaitText("#case-"+blocked+" .clearance-wait", "the goods need a GNG code")
	b.WaitText("#expected", "Train 2004")
	b.WaitText("#released", "55 min")

	// Only the station's clock moves, and the page cannot fetch itself.
	b.Eval(`window.fetch = () => new Promise(() => {})`)
	r.minutes.Add(7)
	b.WaitText(row+" .clearance-time", "Norm at risk")
	r.minutes.Add(64)
	b.WaitText(row+" .clearance-time", "Over the norm")
	b.WaitText(row+" .countdown", "−0:25")
	b.WaitText("[data-count=late]", "1")
	r.arrive(r.expect(5))

	b.Open("/border")
	b.Press("jg")
	b.WaitVisible(row + " [data-step=inspection] [title='Past its norm']")
	b.WaitText(row+" [data-step=inspection]", "1 h 46 min")
	b.Wait(`document.querySelector("[data-step=declaration] .reopened") && !document.querySelector("[data-step=handover] :is(.reopened, .badge)")`)
	b.Wait(`document.querySelector("[data-step=declaration] .working").getBBox().x < document.querySelector("[data-step=declaration] .arrival").getBBox().x`)
	b.Wait(`document.querySelector(".gantt-table").textContent.includes("10–70")`)
	r.shoot(b, "clearance-board")

	b.Open("/reports?report=clearance")
	b.WaitText("main", "not released yet")
	r.shoot(b, "clearance-report")

	var board struct {
		Running, Expected, Released []struct {
			ID, Timing  string
			SecondsLeft int `json:"seconds_left"`
		}
	}
	r.As(access.Viewer).Get("/api/v1/border/board").Want(http.StatusOK).Decode(&board)
	if len(board.Running) != 3 || len(board.Expected) != 1 || board.Released[0].SecondsLeft != 55*60 ||
		board.Running[0].ID != late || board.Running[0].Timing != "late" || board.Running[0].SecondsLeft != -25*60 || board.Running[1].Timing != "at_risk" {
		t.Errorf("%+v", board)
	}
	for _, id := range []string{done, board.Expected[0].ID} {
		r.As(access.Viewer).Get("/border?chart="+id).Want(http.StatusOK, `id="gantt-`+id)
	}
}

func (r *clockRig) activeCase(train string) string {
	r.t.Helper()
	cases, err := r.Station.Clearance(r.t.Context())
	r.must(err)
	return cases.Active[slices.IndexFunc(cases.Active, func(s border.Summary) bool { return s.Train == train })].ID
}
