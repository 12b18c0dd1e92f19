package demo

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/web/webtest"
)

func checkPages(t *testing.T, desk *webtest.Desk) {
	client := reader(t, desk)
	departures, err := desk.Station.Departures(t.Context(), 0)
	must(t, err)
	yesterday := time.Now().AddDate(0, 0, -1).Format(time.DateOnly)
	period := "?from=" + time.Now().AddDate(0, 0, -5).Format(time.DateOnly)
	for path, texts := range map[string][]string{
		"/yard":                                {"Cuts with no track", "Trains to sort", "Not released by customs", "Trains complete", "Record delivery"},
		"/yard/tracks/" + examinationTrack:     {"Held by customs"},
		"/yard/departures/" + departures[0].ID: {departures[0].Index},
		"/yard/plan":                           {"Grain elevator"},
		"/yard/day?date=" + yesterday:          {"3700-0"},
		"/yard/wagons":                         {"Kryvyi Rih"},
		"/yard/accounts" + period:              {"Arrived again without having left", "Left without having arrived"},
		"/api/v1/shunting":                     {"no_hump", "Oil depot"},
	} {
		page := string(client.Get(path).Want(http.StatusOK).Body)
		for _, text := range texts {
			if !strings.Contains(page, text) {
				t.Errorf("%s does not say %q", path, text)
			}
		}
	}
	var capacity struct {
		Inputs map[string]struct{ Source string }
	}
	client.Get("/api/v1/planning/capacity" + period).Want(http.StatusOK).Decode(&capacity)
	for _, name := range []string{"trains", "wagons", "roll"} {
		if source := capacity.Inputs[name].Source; source != "record" {
			t.Errorf("planning's input %s has the source %q", name, source)
		}
	}
}
