package web_test

import (
	"fmt"
	"net/http"
	"slices"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/rail"
)

const markup = `<img src=x onerror="console.error(1)"><b id=planted>`

func TestASixtyWagonTrainIsClearedByKeyboardAlone(t *testing.T) {
	o := startOffice(t)
	listed, stranger := traintest.Wagons(1, 60), traintest.Wagons(9, 1)[0]
	seen := slices.Delete(slices.Clone(listed), 49, 50)
	seen[4], seen[19], seen[29] = "", "", ""
	passage := o.passage(slices.Insert(seen, 0, ""))
	passage.Vehicles[20].Reading = rail.Reading{Status: rail.Doubtful, Number: stranger, Candidates: []rail.Candidate{{Number: stranger, Probability: 0.6}}}
	o.addList(1, listed)
	id := o.deliver(passage)
	next, _ := o.arrive(2, 5, 2)

	b := o.BrowserAs(access.Operator, "/")
	o.press(b, "\r")
	lookAt(b, "vehicle-1")
	o.press(b, "l")
	lookAt(b, "vehicle-6")
	b.WaitText("[data-proposal]", string(listed[4][4:]))
	o.press(b, "\r")

	// The camera and the list name different wagons, so Enter alone decides nothing.
	lookAt(b, "vehicle-21")
	o.press(b, "\r2")
	b.WaitText("#number-verdict", string(stranger)+" · Valid, but not on the list")
	o.press(b, "\r")
	b.WaitText("[data-main]", "Accept with a reason")
	o.press(b, "\r")
	b.WaitText("dialog", "Another wagon")
	o.press(b, "z"+markup+"\r")

	lookAt(b, "vehicle-31")
	o.press(b, "50100000")
	b.WaitText("#number-verdict", "The check digit is wrong")
	o.press(b, "\r"+kb.Escape+string(listed[0]))
	b.WaitText("#number-verdict", "Already in the train, at position 2")
	o.press(b, kb.Escape+string(listed[29]))
	b.WaitText("#number-verdict", "listed in this place")
	o.press(b, "\r")

	lookAt(b, "listed-50")
	o.press(b, "\r1")
	lookAt(b, "summary")
	b.WaitText("#vehicle-21", "Confirmed by a person")
	o.press(b, "h")
	b.WaitText("#history", markup)
	b.WaitText("#history", "Detached on the way")
	b.Wait(`!document.querySelector("#planted")`)
	o.press(b, kb.Escape)
	b.Wait(`!document.querySelector("dialog:modal")`)
	lookAt(b, "summary")
	o.press(b, "\r")
	b.Wait(`location.pathname === "/trains/` + next + `"`)
	b.WaitText("#toasts", "Train 2001 is closed")

	o.wantEdits(id, "locomotive 1 ", "set_number 6 "+string(listed[4]), "set_number 21 "+string(stranger), "accept  ",
		"set_number 31 "+string(listed[29]), "accept  ", "close  ")
	if file := o.file(id); file.Review.State != review.Done || file.Review.Closed.By != "operator" || file.Edits[1].Reason != "Checked on the pictures" {
		t.Errorf("%+v", file.Review)
	}
}

func TestEnterConfirmsOnlyWhatHasBeenOnScreen(t *testing.T) {
	o := startOffice(t)
	listed := traintest.Wagons(1, 12)
	seen := slices.Clone(listed)
	seen[1], seen[4], seen[7], seen[10] = "", "", "", ""
	passage := o.passage(seen)
	passage.Vehicles[7].Views[0].Picture, passage.Vehicles[7].Views[0].Crop = traintest.Noise(500), nil
	passage.Vehicles[10].Views = nil
	o.addList(1, listed)
	id := o.deliver(passage)
	b := o.BrowserAs(access.Operator, "/trains/"+id)

	// The second press is made in the page, the moment that the next wagon is shown.
	lookAt(b, "vehicle-2")
	b.Eval(`document.addEventListener("train:selected", () => setTimeout(() =>
		document.body.dispatchEvent(new KeyboardEvent("keydown", {key: "Enter", code: "Enter", bubbles: true}))), {once: true})`)
	o.enterDown(b, false)
	for range 2 {
		lookAt(b, "vehicle-5")
		o.enterDown(b, true)
	}

	o.press(b, "n")
	lookAt(b, "vehicle-8")
	o.press(b, "\r")
	b.WaitText("#toasts", "pictures are not on the screen")
	o.press(b, "n")
	lookAt(b, "vehicle-11")
	o.press(b, "\r")
	b.Wait(`document.activeElement.id === "number" && !document.querySelector("#panel-vehicle-11 [data-proposal]")`)
	o.press(b, "\r")
	o.wantEdits(id, "set_number 2 "+string(listed[1]))
}

func TestTwoOperatorsCannotOverwriteEachOtherUnawares(t *testing.T) {
	o := startOffice(t)
	id, listed := o.arrive(1, 9, 2, 5, 8)
	colleague, b := o.As(access.Admin), o.BrowserAs(access.Operator, "/trains/"+id)
	lookAt(b, "vehicle-2")
	o.editAs(colleague, id, review.Change{Action: review.SetNumber, Vehicle: "8", Number: listed[7], Reason: "seen"})
	b.WaitText("#news", "admin: Position 8: number "+string(listed[7]))

	o.press(b, string(listed[1][:4]))
	o.editAs(colleague, id, review.Change{Action: review.Locomotive, Vehicle: "2", Reason: "seen"})
	b.Eval(`import("/static/frame/refresh.js").then((m) => m.refreshUnlessHeld())`)
	o.press(b, string(listed[1][4:])+"\r")
	b.WaitText("#news", "Your change was not made. Someone else has just changed this train. admin: Position 2: marked as a locomotive")
	b.WaitText("#vehicle-2", "Locomotive")
	o.wantEdits(id, "set_number 8 "+string(listed[7]), "locomotive 2 ")

	// What was typed is still there, to be sent again by someone who now knows.
	o.press(b, "\r")
	lookAt(b, "vehicle-5")
	o.wantEdits(id, "set_number 8 "+string(listed[7]), "locomotive 2 ", "set_number 2 "+string(listed[1]))
	colleague.Do("POST /api/v1/trains/"+id+"/edits", map[string]any{"version": 1, "action": "undo"}).Want(http.StatusConflict, "by operator")
}

func TestVehiclesAreSplitMergedAddedRemovedAndUndoneByKeyboard(t *testing.T) {
	o := startOffice(t)
	listed := traintest.Wagons(1, 8)
	o.addList(1, listed)
	id := o.deliver(o.passage(slices.Delete(slices.Clone(listed), 3, 4)))
	b := o.BrowserAs(access.Operator, "/trains/"+id+"#vehicle-6")
	for i, step := range []struct{ item, keys string }{{"vehicle-6", "s"}, {"", "u"}, {"vehicle-6", "m"}, {"", "u"}, {"vehicle-6", "x"}, {"", "u"}, {"listed-4", "i\r"}} {
		if step.item != "" {
			b.Eval(`location.hash = "` + step.item + `"`)
			lookAt(b, step.item)
		}
		o.press(b, step.keys)
		b.Wait(fmt.Sprintf(`document.querySelector("#train").dataset.edits === "%d"`, i+1))
	}
	b.WaitText(".summary", "Nothing is left open")
	o.wantEdits(id, "split 6 ", "undo  ", "merge 6 ", "undo  ", "remove 6 ", "undo  ", "add 3 "+string(listed[3]))
}

func TestATrainIsGivenAnotherListOrNoneAndClosed(t *testing.T) {
	o := startOffice(t)
	o.addList(2, traintest.Wagons(2, 3))
	id, _ := o.arrive(1, 5)
	b := o.BrowserAs(access.Operator, "/trains/"+id)
	o.press(b, "p")
	b.WaitText("#pick", "in common: 5")
	o.press(b, "2")
	b.WaitText("h1", "Train 2002")
	b.WaitText("[data-main]", "Accept")
	o.press(b, "\r0")
	b.Wait(`document.querySelector("dialog:modal [name=all]").checked`)
	o.press(b, "2")
	b.Wait(`document.querySelector("#train").dataset.edits === "2"`)
	if accepted := o.file(id).Edits[1]; len(accepted.Findings) < 2 {
		t.Errorf("not all of one kind: %+v", accepted)
	}
	o.press(b, "p")
	b.WaitVisible("#pick")
	o.press(b, "0")
	b.WaitText(".summary", "No natural list fits")
	lookAt(b, "summary")
	o.press(b, "\r3042\t35\r")
	b.WaitText("#name-train .notice", "3500-001-3700")
	o.press(b, "00 042 3700\r")
	b.WaitText("#done", "3500-042-3700")
}

func TestOtherRolesSeeATrainWithoutItsControlsOrTheStationsPaths(t *testing.T) {
	o := startOffice(t)
	id, listed := o.arrive(1, 5, 2)
	b := o.BrowserAs(access.Viewer, "/trains/"+id)
	b.WaitText("#panel-vehicle-2", "no number was read")
	o.press(b, "\r5lp")
	b.Wait(`!document.querySelector("[data-edit], [data-main], #number, #undo, dialog:modal")`)

	viewer := o.As(access.Viewer)
	answer := viewer.Get("/api/v1/trains/"+id).Want(http.StatusOK, `"version":1`, `"edits":[]`, string(listed[1]))
	o.wantNoPaths(answer)
	picture := o.file(id).Train.Pictures[1].SHA256
	if h := viewer.Get("/api/v1/trains/" + id + "/pictures/" + picture).Want(http.StatusOK).Header; h.Get("Content-Type") != "image/jpeg" || h.Get("Cache-Control")[:7] != "private" {
		t.Error(h)
	}
	other := o.deliver(rail.Passage{Direction: rail.Left, Vehicles: traintest.Seen(traintest.Wagons(2, 1))})
	viewer.Get("/api/v1/trains/" + other + "/pictures/" + picture).Want(http.StatusNotFound)
	viewer.Get("/trains/nothing").Want(http.StatusNotFound)
}

func BenchmarkTrainPage(b *testing.B) {
	for _, wagons := range []int{60, 500} {
		b.Run(fmt.Sprint(wagons), func(b *testing.B) {
			o := startOffice(b)
			id, _ := o.arrive(1, wagons, 5, 20, 40)
			operator, size := o.As(access.Operator), 0
			for b.Loop() {
				size = len(operator.Get("/trains/" + id).Want(http.StatusOK).Body)
			}
			b.ReportMetric(float64(size), "page-bytes")
		})
	}
}
