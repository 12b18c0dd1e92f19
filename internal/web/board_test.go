package web_test

import (
	"net/http"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/rail"
)

func TestALiveArrivalMovesAcrossTheBoardAndFillsItsPage(t *testing.T) {
	o := startOffice(t)
	board := o.BrowserAs(access.Operator, "/")
	board.WaitText("#to-review", "No train needs a person")
	numbers := traintest.Wagons(1, 6)
	o.addList(1, numbers)
	board.WaitText("#expected", "3500-001-3700")

	numbers[1] = ""
	id, p, vehicles := bus.NewID("live"), o.livePost(), o.passage(numbers).Vehicles
	o.publish(p, id, vehicles[:2], nil)
	board.WaitText("#passing", "2 vehicles so far")
	train := o.BrowserAs(access.Operator, "/trains/"+id)
	o.publish(p, id, vehicles[2:5], nil)
	board.WaitText("#passing", "5 vehicles so far")
	train.WaitVisible("#panel-vehicle-5")

	o.publish(p, id, vehicles[5:], &bus.Passage{Direction: rail.Right, Vehicles: 6})
	board.WaitText("#to-review", "1 open difference")
	board.WaitText("#expected", "No natural list is waiting")
	train.WaitVisible("#panel-vehicle-2 [data-proposal]")
	train.Wait(`document.querySelector("#slice-vehicle-1").offsetLeft > document.querySelector("#slice-vehicle-2").offsetLeft`)
	o.As(access.Viewer).Get("/api/v1/board").Want(http.StatusOK, `"review_count":1`, `"passing":[]`, id)
}

func TestTheBoardShowsEachPartOfAPostUntilItIsForgotten(t *testing.T) {
	o := startOffice(t)
	b, p := o.BrowserAs(access.Viewer, "/"), o.livePost()
	alarm, err := bus.AlarmEvent(bus.Alarm{Part: bus.Part{Track: "north", Kind: "camera", Name: "b-body"}, Condition: "dead", Detail: markup, At: time.Now()})
	o.must(err)
	o.must(p.Publish(t.Context(), []bus.Event{alarm}, nil))
	o.must(p.Flush(t.Context()))
	o.must(p.Beat(t.Context(), []bus.Fittings{{Track: "north", Cameras: []string{"a-body", "b-body"}, Devices: []string{"wheels"}}}))
	for _, text := range []string{"In touch", "Device wheels", "No picture", markup} {
		b.WaitText("#health", text)
	}
	admin := o.As(access.Admin)
	admin.Get("/api/v1/health").Want(http.StatusOK, `"condition":"dead"`)
	admin.Do("DELETE /api/v1/health/post-1", nil).Want(http.StatusOK)
	b.WaitText("#health", "No live post")
}

func TestFieldStaffAreSentFromTheBoardToTheirOwnPages(t *testing.T) {
	if to := startOffice(t).As(access.Field).Get("/").Want(http.StatusSeeOther).Header.Get("Location"); to != "/field" {
		t.Error(to)
	}
}
