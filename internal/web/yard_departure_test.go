package web_test

import (
	"net/http"
	"testing"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/internal/yardtest"
)

func TestADepartureListPrintsAndOnceWithdrawnServesNothing(t *testing.T) {
	y := newTrackYard(t, yardtest.Plan())
	operator, wagons := y.as(access.Operator), y.sortIn(yardtest.Train(1, "EEE"))
	d := y.form("1", "3001")
	api, link := "/api/v1/yard/departures/"+d.ID, `href="/yard/departures/`+d.ListID
	printed := func(format string) string { return api + "/natural-list?format=" + format }
	operator.Get(printed("pdf")).Want(http.StatusOK, "%PDF")
	operator.Get(printed("csv")).Want(http.StatusOK, "3735-001-3700", string(wagons[2]), "252")
	operator.Get(printed("message")).Want(http.StatusOK, "(:02 3735 3001 3735 001 3700", string(wagons[2]))
	for _, path := range []string{"/board", "/lists", "/lists/" + d.ListID} {
		operator.Get(path).Want(http.StatusOK, link, "Formed here")
	}

	operator.Do("POST /api/v1/yard/amendments", map[string]any{"wagons": wagons[:1], "load_t": 0}).Want(http.StatusOK)
	operator.Get("/yard").Want(http.StatusOK, "need-obstructed", "has changed")
	operator.Get(printed("json")).Want(http.StatusOK, "DRAFT", "has changed")
	operator.Get(printed("message")).Want(http.StatusConflict, "has changed")

	operator.Do("POST "+api+"/withdrawal", map[string]string{"reason": "no locomotive"}).Want(http.StatusOK)
	operator.Get("/yard/departures/"+d.ListID).Want(http.StatusOK, "Withdrawn by operator: no locomotive")
	operator.Get("/lists/"+d.ListID).Want(http.StatusOK, "List withdrawn")
	wantNone(t, operator.Get("/board"), link)
	operator.Get(printed("json")).Want(http.StatusOK, "WITHDRAWN")
	operator.Get(printed("message")).Want(http.StatusConflict, "withdrawn")
	operator.Do("POST /api/v1/lists/"+d.ListID+"/train", map[string]string{"movement": "departure", "reason": "walked"}).Want(http.StatusConflict, "withdrawn")
	y.as(access.Agent).Do("POST /api/v1/border/cases", map[string]string{"list_id": d.ListID, "regime": "export"}).Want(http.StatusConflict, "withdrawn")
	other, err := y.Station.TrainFile(t.Context(), y.roll(traintest.Wagons(2, 3)))
	y.must(err)
	pick := map[string]any{"version": other.Review.Version, "action": review.PickList, "list_id": d.ListID, "reason": "by its index"}
	operator.Do("POST /api/v1/trains/"+other.Train.ID+"/edits", pick).Want(http.StatusConflict, "withdrawn")
}

func TestTheYardShowsAMismatchAtTheExitAndAHeldWagonThatPassedIt(t *testing.T) {
	y := newTrackYard(t, yardtest.Plan())
	operator, wagons := y.as(access.Operator), y.sortIn(yardtest.Train(1, "WWWWW"))
	d := y.form("2", "3001")
	exit := y.roll(wagons[:4])
	operator.Get("/yard").Want(http.StatusOK, "need-mismatched", "1 open difference")
	wantNone(t, operator.Get("/yard/departures/"+d.ID).Want(http.StatusOK, "listed but not seen", "/trains/"+exit), "Withdraw the list", "passed-held")

	y.try(access.Role(border.MoveOf("hold").Owner()), d.Case.ID, border.Action{Verb: "hold", Wagons: wagons[:1], Reason: "a broken seal"}).Want(http.StatusOK)
	operator.Get("/yard").Want(http.StatusOK, "need-escaped")

	// The hold still shows once the train is confirmed and its wagons are off the books.
	file, err := y.Station.TrainFile(t.Context(), exit)
	y.must(err)
	accept := review.Change{Action: review.Accept, Findings: []string{file.Review.Findings[0].Key}, Reason: "left behind"}
	file, err = y.Station.Edit(t.Context(), exit, file.Review.Version, accept, "operator")
	y.must(err)
	_, err = y.Station.Edit(t.Context(), exit, file.Review.Version, review.Change{Action: review.Close}, "operator")
	y.must(err)
	operator.Get("/yard/departures/"+d.ID).Want(http.StatusOK, "passed-held", "1 difference accepted", "Stayed at the station")
}
