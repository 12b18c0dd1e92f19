package web_test

import (
	"bytes"
	"fmt"
	"net/http"
	"slices"
	"testing"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/internal/web/webtest"
	"github.com/wagongate/wagongate/internal/yardtest"
	"github.com/wagongate/wagongate/rail"
)

func wantNone(t *testing.T, answer webtest.Response, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if bytes.Contains(answer.Body, []byte(text)) {
			t.Errorf("the page has %q", text)
		}
	}
}

func TestTheYardPagesSayWhatNeedsAPersonAndOfferChangesOnlyToOperators(t *testing.T) {
	y := trackYard{newCrossing(t)}
	operator, shunter := y.as(access.Operator), y.as(access.Field)
	operator.Get("/yard").Want(http.StatusOK, "no formation plan yet", "Enter or import the plan")
	plan := yardtest.Plan()
	plan.Tracks[3].Name = "4/<б>"
	_, err := y.Station.SetFormationPlan(t.Context(), plan, 0, "engineer")
	y.must(err)
	wagons := y.sortIn(yardtest.Train(1, "EEEEEEEEWWWMDD?"))
	y.shunt("1", wagons[8])
	y.shunt("4/<б>", wagons[9])
	y.expect(yardtest.Train(2, "WWWW"))

	// The list is taken to come two hours ahead of its train, and sorting to take one.
	operator.Get("/yard").Want(http.StatusOK, "need-undecided", "need-unsorted", "need-complete", "need-strays", "length 9 of 8",
		"≈ 13:01", "<strong>14:01</strong> with train 2002", "1. Depot", "15 min a wagon", "2. Mill", "/yard/tracks/4%2F%3C%D0%B1%3E")
	operator.Get("/yard/tracks/4%2F%3C%D0%B1%3E").Want(http.StatusOK, "Track 4/&lt;б&gt;", string(wagons[9]))
	track := operator.Get("/yard/tracks/1").Want(http.StatusOK, "Stray wagon", "Make the departure list").Body
	at := func(text string) int { return bytes.Index(track, fmt.Appendf(nil, "%q", text)) }
	if line := at("norm-East"); line < at(string(wagons[4])) || line > at(string(wagons[5])) {
		t.Error("the norm does not fall after the fifth wagon")
	}
	operator.Get("/yard/tracks/9").Want(http.StatusNotFound, "no track")
	operator.Get("/yard/tracks/3?for=Mill").Want(http.StatusNotFound, "forms no train")
	operator.Get("/wagons/"+string(wagons[8])).Want(http.StatusOK, "It stands on track 1.")
	operator.Get("/wagons/"+string(wagons[14])).Want(http.StatusOK, "It stands in the train that it came with.")

	for _, path := range []string{"/yard", "/yard/tracks/1?for=East", "/yard/departures/" + y.form("1", "3001").ID + "?again"} {
		wantNone(t, shunter.Get(path).Want(http.StatusOK, "3001"), `data-api="POST`, "data-pick", `href="/wagons/`, `href="/lists/`)
	}
}

func TestAnOperatorKeepsATracksBooksInTheBrowser(t *testing.T) {
	y := newTrackYard(t, yardtest.Plan())
	local, found := y.sortIn(yardtest.Train(1, "MM")), traintest.Wagons(2, 4)
	y.expect(yardtest.Train(3, "EEEE"))
	standing := func(track int) (numbers []rail.Number) {
		overview, err := y.Station.Yard(t.Context())
		y.must(err)
		for _, line := range overview.Tracks[track].Lines {
			numbers = append(numbers, line.Number)
		}
		return numbers
	}
	const settled = `!document.querySelector("dialog[open], [aria-busy]")`

	b := y.browser(access.Operator, "/yard/tracks/1")
	b.Click("[data-open=find]")
	mistyped := found[2][:7] + rail.Number('0'+(found[2][7]-'0'+1)%10)
	b.Eval(fmt.Sprintf(`document.querySelector("#find-wagons").value = %q`,
		fmt.Sprintf("%s %s\t37000\t61,5\r\n\n%s, %s %s\n", found[0][:4], found[0][4:], found[1], mistyped, found[3])))
	b.Click("#find .primary")
	b.WaitText("#find .form-error", "Booked in before it: 2")
	b.Wait(fmt.Sprintf(`document.querySelector("#find-wagons").value === "%s %s\n"`, mistyped, found[3]))
	b.Type("#find-wagons", fmt.Sprintf("%s 3700 %s", found[2], found[3]))
	b.Click("#find .primary")
	b.WaitText("#accumulation", "4 wagons")
	b.WaitText(wagonRow(found[0]), "61.5")
	b.WaitText(wagonRow(found[2]), "East")

	b.Click(wagonRow(found[1]) + " input")
	b.Click(wagonRow(found[3]) + " input")
	y.shunt("4", found[3])
	b.WaitText("#toasts", "No longer ticked")
	b.WaitText("#picked", "Wagons ticked: 1")
	b.Click("[data-open=write-off]")
	b.Type("#write-off [name=reason]", "counted twice\r")
	b.WaitText("#accumulation", "2 wagons")

	b.Open("/yard")
	b.Eval(`window.confirm = () => true`)
	b.Click("#groups button")
	b.WaitText("#groups", "No local wagon waits")
	b.Click("[data-expect]")
	b.Eval(`{ const field = document.querySelector("#expect-time"); field.value = "2026-03-02T16:30"; field.dispatchEvent(new Event("input", {bubbles: true})) }`)
	b.Click("#expect .primary")
	b.WaitText("#approaching", "16:30\ntime given by an operator")

	b.Click("#track-Mill th a")
	b.WaitText("h1", "Mill")
	b.Click("#pick-all")
	b.Click("[data-open=amend]")
	b.Click("#unloaded")
	b.Type("#amend [name=destination]", "37000\r")
	b.WaitText("#accumulation", "48 t gross")
	b.Wait(settled)
	b.Click("#pick-all")
	b.Click("[data-open=move]")
	b.Eval(`document.querySelector("#move select").value = "1"`)
	b.Click("#move [name=ahead]")
	b.Click("#move .primary")
	b.WaitText("#standing", "No wagon stands here")
	if got, want := standing(0), []rail.Number{local[0], local[1], found[0], found[2]}; !slices.Equal(got, want) {
		t.Errorf("track 1 has %v, want %v", got, want)
	}
}

func wagonRow(number rail.Number) string { return fmt.Sprintf(`#wagons [data-number=%q]`, number) }
