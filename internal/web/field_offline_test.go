package web_test

import (
	"fmt"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/web/webtest"
)

// loseAnAnswer lets the next entry reach the station, and then fails as if the signal had gone.
const loseAnAnswer = `{
	const real = fetch;
	window.fetch = async (path, options) => {
		const answer = await real(path, options);
		if (!path.endsWith("/entries")) return answer;
		window.fetch = real;
		window.lost = true;
		throw new TypeError("no signal");
	};
}`

func TestFieldEntriesOutOfSignalArriveOnceAndInOrder(t *testing.T) {
	r := startTrack(t)
	p := r.phone("127.0.0.1")
	p.want(`document.body.dataset.kept`, "true")
	r.must(r.Server.Close())

	p.chooseTrain()
	p.record(r.wagons[0], "line 1")
	p.photograph(r.wagons[1])
	p.WaitText("#photo-note", "No signal. Type the number; the photo is kept with it.")
	p.record(r.wagons[1], "line 2")
	p.reload()
	p.WaitText("#queue-status", "No signal. Waiting: 2")
	p.record(r.wagons[2], "line 3")
	p.Screenshot("field-offline")
	p.Do(chromedp.Navigate("about:blank"))
	p.Open("/field")
	p.WaitText("#choices", "No signal. These are the trains as of")
	p.chooseTrain()
	p.WaitText("#progress", "3 / 6")
	r.wantEntries()

	p.Eval(loseAnAnswer)
	r.Serve()
	p.Eval(`dispatchEvent(new Event("online"))`)
	p.Wait("window.lost")
	p.waitAllSent()
	r.wantEntries(walked(r.wagons[0]), walked(r.wagons[1])+" photo", walked(r.wagons[2]))
	for i, vehicle := range r.file().Review.Vehicles {
		if vehicle.Walked != (i < 3) {
			t.Errorf("vehicle %+v", vehicle)
		}
	}
	p.reload()
	p.Wait(`document.querySelectorAll("#entries li").length === 3`)

	p.Click("#back")
	p.Wait(`document.body.dataset.kept`)
	p.Click("#sign-out")
	p.Wait(`location.pathname === "/sign-in"`)
	p.want(`caches.keys()`, "")
}

func TestFieldEntriesOnPlainHTTPWaitForTheirOwnUser(t *testing.T) {
	r := startTrack(t)
	p := r.phone(webtest.LANHost)
	p.WaitText("#keep-open", "keep this page open")
	p.chooseTrain()
	p.Eval(`fetch("/api/v1/session", {method: "DELETE"})`)
	p.record(r.wagons[0], "line 1")
	p.WaitText("#queue-status", "Sign in again")
	p.Screenshot("field-signed-out")

	// As from another tab, behind this page's back.
	p.signIn(access.Operator)
	p.Eval(`dispatchEvent(new Event("online"))`)
	p.WaitText("#queue-status", "only field can send this entry")
	p.reload()
	p.WaitText("#queue-refused", "unsent entries of field")
	p.record(r.wagons[5], "line 6")
	p.waitAllSent()
	r.wantEntries("walk " + string(r.wagons[5]) + " operator")

	p.signIn(access.Field)
	p.reload()
	p.waitAllSent()
	r.wantEntries("walk "+string(r.wagons[5])+" operator", walked(r.wagons[0]))
}

func TestFieldRefusedEntryIsKeptWithItsCause(t *testing.T) {
	r := startTrack(t)
	p := r.phone("127.0.0.1")
	p.chooseTrain()
	p.Eval(fmt.Sprintf(`import("/static/field/queue.js").then((m) =>
		m.enqueue("/api/v1/field/entries", "<b>Too light</b>", {train_id: %q, kind: "weight", number: %q, gross_kg: 1}))`, r.train, r.wagons[0]))
	p.record(r.wagons[0], "line 1")
	p.WaitText("#queue-status", "Refused: 1. See below")
	r.wantEntries(walked(r.wagons[0]))

	p.reload()
	p.WaitText("#queue-refused", "<b>Too light</b>")
	p.WaitText("#queue-refused", "gross weight is from 5000")
	p.Screenshot("field-refused")
	p.Eval(`window.confirm = () => true;` + loseAnAnswer)
	p.Click("#queue-refused .retry")
	p.Wait("window.lost")
	p.Eval(`dispatchEvent(new Event("online"))`)
	p.Click("#queue-refused .danger")
	p.waitAllSent()
}
