package web_test

import (
	"bufio"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/internal/web/webtest"
)

func changeTheRecord(desk *webtest.Desk) {
	desk.Deliver(traintest.Passage(traintest.Wagons(1, 2), time.Now()))
}

func TestTheStreamTellsOfChangesAndEndsWithItsSession(t *testing.T) {
	desk := webtest.Start(t)
	changer, other := desk.As(access.Viewer), desk.As(access.Viewer)
	stream := other.Open("GET /api/v1/events", nil)
	defer func() { _ = stream.Body.Close() }()
	lines := bufio.NewScanner(stream.Body)
	hears := func(event string) bool {
		for lines.Scan() {
			if lines.Text() == "event: "+event {
				return true
			}
		}
		return false
	}
	changeTheRecord(desk)
	if !hears("changed") {
		t.Fatal("no change was announced")
	}
	changer.Do("PUT /api/v1/account/password", map[string]string{"current": webtest.Password, "new": "another password"}).Want(200)
	changer.Get("/api/v1/account").Want(200)
	changeTheRecord(desk)
	if !hears("signed-out") || hears("ping") || lines.Err() != nil {
		t.Errorf("the stream did not end cleanly: %v", lines.Err())
	}
}

func TestALivePageKeepsTheUsersWorkAndSaysWhenItIsCutOff(t *testing.T) {
	desk := webtest.Start(t)
	b := desk.BrowserAs(access.Admin, "/users")
	b.Eval(`import("/static/frame/live.js").then((m) => m.startLive())`)
	b.Press("n")
	b.Type("#add-user [name=name]", "half typ")
	desk.User(access.Agent)
	changeTheRecord(desk)
	b.Wait(`document.querySelector("#user-agent")`)
	b.Press("ed")
	b.Wait(`document.querySelector("#add-user:modal [name=name]:focus")?.value === "half typed"`)

	b.Eval(`import("/static/frame/refresh.js").then((m) => { window.release = m.hold() })`)
	desk.User(access.Clerk)
	if err := desk.Server.Close(); err != nil {
		t.Fatal(err)
	}
	b.WaitText("#connection", "No connection")
	b.Screenshot("connection-lost")
	desk.Serve()
	b.Wait(`document.querySelector("#connection:empty")`)
	if b.Eval(`document.querySelector("#user-clerk")`) != "null" {
		t.Error("a held page was changed")
	}
	b.Eval(`release()`)
	b.Wait(`document.querySelector("#user-clerk")`)

	if _, err := desk.Server.Accounts().Update(t.Context(), "admin", access.Change{Disabled: new(true)}); err != nil {
		t.Fatal(err)
	}
	changeTheRecord(desk)
	b.Wait(`location.pathname + location.search === "/sign-in?next=%2Fusers"`)
}
