package web_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/daychart"
	"github.com/wagongate/wagongate/internal/paper/papertest"
	"github.com/wagongate/wagongate/internal/reports"
	"github.com/wagongate/wagongate/internal/yardtest"
)

func TestTheDayChartDrawsATrainThroughCustomsAndTheHump(t *testing.T) {
	plan := yardtest.Plan()
	plan.Destinations[0].Name = "<b>East"
	y := newTrackYard(t, plan)
	wagons := y.announce(1, crossingWaybill("1000", customstest.Import, customstest.Containers, customstest.Numbers(1, 1)...))
	trainID, caseID := y.pass(wagons)
	viewer := y.as(access.Viewer)
	y.minutes.Add(30)
	viewer.Get("/yard/day").Want(http.StatusOK, "Customs clearance · 10:59–11:30", "Now, 11:30", "&lt;b&gt;East", `href="/trains/`+trainID, "data-live")
	viewer.Get("/yard/wagons").Want(http.StatusOK, "In its train", "Its train is not released", "30 min")
	y.do(caseID, "notify declare issue_lists hand_over finish_inspection accept_wagons release release_train")
	y.minutes.Add(45)
	y.shunt("1", wagons[0])
	y.minutes.Add(13 * 60)
	viewer = y.As(access.Viewer) // the first session has run out

	var day reports.Day
	viewer.Get("/api/v1/yard/day?date=2026-03-02").Want(http.StatusOK).Decode(&day)
	bars := map[daychart.Activity]string{}
	for _, bar := range day.Rows[0].Bars {
		bars[bar.Activity] = bar.To.Format("15:04")
	}
	if bars[daychart.Customs] != "11:30" || bars[daychart.Waiting] != "12:15" || bars[daychart.Sorting] != "12:15" || !day.Now.IsZero() {
		t.Errorf("the bars end at %v", bars)
	}
	papertest.Contains(t, papertest.PDFText(t, viewer.Get("/api/v1/yard/day/report?date=2026-03-02&lang=uk").Want(http.StatusOK).Body), "Митне оформлення", "<b>East")
	viewer.Get("/yard/day?date=2026-02-30").Want(http.StatusUnprocessableEntity, "is not a date", "Show the day")
	viewer.Get("/api/v1/yard/day?date=9999-12-31").Want(http.StatusUnprocessableEntity, "is not a date")
	viewer.Get("/api/v1/yard/day?date=2027-01-01").Want(http.StatusOK, `"rows":[]`)

	b := y.browser(access.Viewer, "/yard/day")
	b.Wait(`document.querySelector("[data-group=tracks] .day-count").textContent == "1"`)
	b.Press("p")
	b.WaitText("h1", "02.03.2026")
	b.Wait(`document.querySelector("#day .day-band rect.day-customs").getBoundingClientRect().width > 10`)
	b.Click(`[data-group="arrivals"] a`)
	b.Wait(`location.pathname == "/trains/` + trainID + `"`)
}

func TestWagonsOnHandAndTheirAccounts(t *testing.T) {
	y := newTrackYard(t, yardtest.Plan())
	viewer := y.as(access.Viewer)
	viewer.Get("/yard/wagons").Want(http.StatusOK, "No wagon is at the station.")
	viewer.Get("/yard/accounts").Want(http.StatusOK, "No wagon was flagged")
	first := y.sortIn(yardtest.Train(1, strings.Repeat("E", 60)))
	y.minutes.Add(24 * 60)
	viewer = y.As(access.Viewer) // the first session has run out
	y.sortIn(yardtest.Train(2, strings.Repeat("W", 45)))
	again := yardtest.Train(3, "M")
	again.Wagons[0].Number = first[0]
	y.expect(again)
	againID := y.roll(first[:1])
	y.as(access.Operator).Do("POST /api/v1/yard/trains/"+againID, map[string]string{"movement": "arrival"}).Want(http.StatusOK)

	viewer.Get("/yard/wagons").Want(http.StatusOK, "1–100 of 105", "24 h 02 min", "22 Ukraine", "?page=2", `href="/yard/accounts"`)
	shunters := string(y.as(access.Field).Get("/yard/wagons?page=2").Want(http.StatusOK, "101–105 of 105", "Local wagons").Body)
	if strings.Contains(shunters, `href="/yard/accounts"`) || strings.Contains(shunters, `href="/trains/`) {
		t.Error("a shunter is offered pages that do not admit them")
	}
	var here reports.OnHand
	viewer.Get("/api/v1/yard/wagons?offset=104").Want(http.StatusOK).Decode(&here)
	if len(here.Wagons) != 1 || here.Wagons[0].Train != "2003" || here.Ages[0].Wagons != 46 || here.Ages[3].Wagons != 59 {
		t.Errorf("got %+v", here)
	}
	viewer.Get("/api/v1/yard/wagons?limit=1001").Want(http.StatusUnprocessableEntity, "limit")
	viewer.Get("/api/v1/yard/wagons/report?format=csv").Want(http.StatusOK, "105,46,0,0,59,0,0", string(first[1])+",24.0")

	const days = "from=2026-03-02&to=2026-03-03"
	for _, page := range []string{"/yard/accounts?", "/reports?report=accounts&"} {
		viewer.Get(page+days).Want(http.StatusOK, "Arrived again without having left", `href="/trains/`+againID, "left out of the means", "<title>03.03: 46</title>")
	}
	viewer.Get("/api/v1/yard/accounts?"+days).Want(http.StatusOK, `"arrived":106`, `"vanished":1`, `"closing":105`, `"parts_by":"day"`, `"name":"arrived_twice"`)
	papertest.Contains(t, papertest.PDFText(t, viewer.Get("/api/v1/reports/accounts?lang=uk&"+days).Want(http.StatusOK).Body), "Вагонообіг", "22 Україна")
	viewer.Get("/yard/accounts?from=2026-04-01&to=2026-04-02").Want(http.StatusUnprocessableEntity, "has not begun")
	viewer.Get("/api/v1/yard/accounts?from=2024-01-01").Want(http.StatusUnprocessableEntity, "at most 366 days")
}
