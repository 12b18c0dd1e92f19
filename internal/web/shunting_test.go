package web_test

import (
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/web/webtest"
	"github.com/wagongate/wagongate/internal/yardtest"
)

// startShunting has a train of five cuts: wagons 0 to 2 for track 1, 3 for track 2 and not to be humped,
// 4 with no track, 5 and 6 for the mill, and 7 for track 1.
func startShunting(t *testing.T) *trackRig {
	t.Helper()
	list := yardtest.Train(1, "EEEW?MME")
	list.Wagons[3].GaugeMark = "7"
	r := &trackRig{Desk: webtest.Start(t), t: t, wagons: yardtest.Numbers(list)}
	_, err := r.Station.SetFormationPlan(t.Context(), yardtest.Plan(), 0, "engineer")
	r.must(err)
	_, err = r.Station.AddLists(t.Context(), "test", yardtest.File(list))
	r.must(err)
	r.pass(r.wagons)
	return r
}

// wantTracks waits until the tracks hold the wagons at these places of the list, as "1:02 4:1".
func (r *trackRig) wantTracks(want string) {
	r.t.Helper()
	for deadline := time.Now().Add(30 * time.Second); ; time.Sleep(20 * time.Millisecond) {
		overview, err := r.Station.Yard(r.t.Context())
		r.must(err)
		var tracks []string
		for _, track := range overview.Tracks {
			held := ""
			for _, line := range track.Lines {
				held += strconv.Itoa(slices.Index(r.wagons, line.Number))
			}
			if held != "" {
				tracks = append(tracks, track.Name+":"+held)
			}
		}
		if got := strings.Join(tracks, " "); got == want {
			return
		} else if time.Now().After(deadline) {
			r.t.Fatalf("the tracks hold %q, want %q", got, want)
		}
	}
}

func (r *trackRig) numbers(places ...int) (numbers []string) {
	for _, place := range places {
		numbers = append(numbers, string(r.wagons[place]))
	}
	return numbers
}

// press clicks each in turn.
func (p trackPhone) press(selectors ...string) {
	p.rig.t.Helper()
	for _, selector := range selectors {
		p.Click(selector)
	}
}

func TestShunterSortsATrainInAndOutOfSignal(t *testing.T) {
	r := startShunting(t)
	p := trackPhone{r.BrowserAs(access.Field, "/shunting"), r}
	p.Resize(390, 844)
	p.Wait(`document.body.dataset.kept === "true"`)
	p.WaitText("#trains", "Cuts with no track: 1")
	p.Click("#trains a")
	p.WaitText("#next-cut #cut-1", "252 t")
	p.WaitText("#cut-3", "The technical office must choose")
	p.want(`document.querySelector("#cut-3 .tick")`, "null")

	// A glove bounces onto another cut's button.
	p.Eval(`(async () => {
		document.dispatchEvent(new PointerEvent("pointerdown", {pointerType: "touch"}));
		const ticks = ["#cut-1 .tick", "#cut-5 .tick"].map((selector) => document.querySelector(selector));
		for (const tick of ticks) await tick.click();
	})()`)
	r.wantTracks("1:012")
	p.WaitText("#next-cut #cut-2", "DO NOT HUMP")
	p.press("#cut-1 .take-back", "#question-yes")
	r.wantTracks("")

	p.press("#next-cut #cut-1 .elsewhere", `[data-count-from="last"]`, `[data-count-by="1"]`, `[data-count-by="-1"]`, `[data-target="4"]`, "#move-record")
	r.wantTracks("4:2")
	p.WaitText("#cut-1", "Not as on the sheet")
	p.Click("#cut-1 .tick")
	r.wantTracks("1:01 4:2")
	p.press("#next-cut #cut-2 .tick", "#question-no", "#next-cut #cut-2 .tick", "#question-yes")
	r.wantTracks("1:01 2:3 4:2")

	// Taking back the shunter's own choice leaves the question with the office.
	p.Click("#next-cut #cut-3 .elsewhere")
	p.want(`document.querySelectorAll("#move-targets [aria-pressed=true]").length + " " + document.querySelector("#move-record").disabled`, "0 true")
	p.press(`[data-target="2"]`, "#move-record")
	r.wantTracks("1:01 2:34 4:2")
	p.press("#last-cut #cut-3 .take-back", "#question-yes")
	r.wantTracks("1:01 2:3 4:2")
	if sheet, err := r.Station.SortingSheet(t.Context(), r.train); err != nil || sheet.Undecided != 1 {
		t.Fatalf("%d cuts with no track: %v", sheet.Undecided, err)
	}
	p.WaitText("#next-cut #cut-3", "The technical office must choose")
	r.must(r.Station.AmendWagons(t.Context(), stock.Amendment{Wagons: r.numbers(4), Track: new("4")}, "operator"))
	p.WaitText("#next-cut .cut-track", "4")
	p.Click("#sheet-changed button")

	r.must(r.Server.Close())
	p.press("#next-cut #cut-3 .tick", "#next-cut #cut-4 .tick")
	p.WaitText("#progress", "4 / 5")
	p.reload()
	p.WaitText("#queue-status", "No signal. Waiting: 2")
	p.WaitText("#last-cut #cut-4", "Waiting to be sent")
	p.press("#next-cut #cut-5 .tick", "#back", `[data-track="4"]`, "#pick-all", `[data-target="1"]`, `[data-end="ahead"]`, "#move-record")
	p.WaitText(`[data-track="1"]`, "5 wagons")
	p.press(`[data-track="2"]`, "[data-wagon]", `[data-target="4"]`, "#move-record")
	p.WaitText("#queue-status", "Waiting: 5")
	r.must(r.Station.MoveWagons(t.Context(), stock.Move{Wagons: r.numbers(3), Track: "Depot"}, "colleague"))

	// The first answer is lost, so the phone repeats itself.
	p.Eval(strings.Replace(loseAnAnswer, "/entries", "/moves", 1))
	r.Serve()
	p.Eval(`dispatchEvent(new Event("online"))`)
	p.Wait("window.lost")
	p.Eval(`dispatchEvent(new Event("online"))`)
	r.wantTracks("1:24017 3:56 Depot:3")
	refusal := fmt.Sprintf("wagon %s is on track Depot already, put there by colleague", r.wagons[3])
	p.WaitText("#queue-refused", refusal)
	p.reload()
	p.WaitText("#queue-refused", refusal)
	p.WaitText(`[data-track="4"]`, "No wagons")

	p.press("#deliveries button", "#move-record")
	r.wantTracks("1:24017 Mill:56 Depot:3")
}

func TestAMoveFromAPhoneIsCheckedAgainstWhatHappenedMeanwhile(t *testing.T) {
	r := startShunting(t)
	shunter := r.As(access.Field)
	move := func(fields map[string]any, places ...int) webtest.Response {
		fields["wagons"] = r.numbers(places...)
		return shunter.Do("POST /api/v1/yard/moves", fields)
	}
	move(map[string]any{"track": "1", "cut": true, "by": "operator"}, 0).Want(http.StatusForbidden, "only operator can send")
	move(map[string]any{"track": "1", "cut": true, "from": "2"}, 0).Want(http.StatusUnprocessableEntity, "comes from its train")
	move(map[string]any{"track": "1", "cut": true}, 0, 1).Want(http.StatusOK)
	move(map[string]any{"track": "2", "from": "1"}, 0, 2).Want(http.StatusConflict, "still stands in the train")
	move(map[string]any{"track": "", "from": "2"}, 0).Want(http.StatusConflict, "on track 1 already")
	move(map[string]any{"track": "2", "from": "1"}, 0).Want(http.StatusOK)
	move(map[string]any{"track": "2", "from": "1"}, 0, 1).Want(http.StatusOK)
	r.wantTracks("2:01")

	r.must(r.Station.HandleTrain(t.Context(), r.train, stock.Handling{Through: new(true)}, "operator"))
	shunter.Get("/api/v1/shunting").Want(http.StatusOK, `"trains":[]`)
	shunter.Get("/api/v1/shunting?train="+r.train).Want(http.StatusOK, `"through":true`)
	shunter.Get("/shunting/none").Want(http.StatusNotFound)
}
