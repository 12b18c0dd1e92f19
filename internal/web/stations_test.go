package web_test

import (
	"bytes"
	"image"
	"image/jpeg"
	"net/http"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/clustertest"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/internal/web/webtest"
	"github.com/wagongate/wagongate/internal/yardtest"
)

// belongings gives a station one of everything, and returns what may stand for each wildcard in its routes.
func belongings(t *testing.T, desk *webtest.Desk) map[string][]string {
	check := func(_ any, err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	ctx, s, wagons := t.Context(), desk.Station, customstest.Numbers(7, 3)
	lists, err := s.AddLists(ctx, "theirs", traintest.List(1, 2, wagons))
	check(nil, err)
	waybills, err := s.AddWaybills(ctx, "theirs", "", customstest.UZXML(customstest.Waybill("770077", s.Now(), customstest.Import, customstest.Coal, wagons...)))
	check(nil, err)
	passage, unreadable := traintest.Passage(wagons, s.Now()), []byte("not a list")
	train := desk.Deliver(passage)
	_, _ = s.AddLists(ctx, "theirs", unreadable)
	var photo bytes.Buffer
	check(nil, jpeg.Encode(&photo, image.NewGray(image.Rect(0, 0, 8, 8)), nil))
	check(s.AddEntry(ctx, record.Subject{TrainID: train}, review.Entry{ID: "entry-001", Kind: review.EntryWalk, Number: wagons[0], By: "theirs"}, photo.Bytes()))
	caseID, err := s.CaseOfTrain(ctx, train)
	check(nil, err)
	check(nil, s.Act(ctx, caseID, station.Request{Action: border.Action{Verb: "notify"}}, "theirs", []border.Role{border.Agent}))
	check(desk.Server.Accounts().Add(ctx, access.User{Login: "theirs", Roles: []access.Role{access.Admin}}, webtest.Password))
	check(s.SetFormationPlan(ctx, yardtest.Plan(), 0, "theirs"))
	return map[string][]string{
		"{id}": {train, lists[0].ID, caseID, bus.NewID(bus.Digest(unreadable))}, "{train}": {train}, "{key}": {waybills[0].Key},
		"{sha256}": {bus.Digest(passage.Panoramas[0]), bus.Digest(photo.Bytes())}, "{number}": {string(wagons[1])}, "{login}": {"theirs"},
	}
}

// fillIn returns a route's path with every combination of values.
func fillIn(path string, values map[string][]string) (paths []string) {
	name := wildcard.FindString(path)
	if name == "" {
		return []string{path}
	}
	choices, own := values[name]
	if !own {
		choices = map[string][]string{"{$}": {""}, "{report}": {"summary", "discrepancies"}, "{kind}": {"transfer_list"}, "{desk}": {"agent"}}[name]
	}
	if choices == nil {
		choices = []string{"1"}
	}
	for _, choice := range choices {
		paths = append(paths, fillIn(strings.Replace(path, name, choice, 1), values)...)
	}
	return paths
}

func TestStationsInOneDatabaseSeeNothingOfEachOther(t *testing.T) {
	database := clustertest.NewDatabase(t)
	start := func(name string) *webtest.Desk {
		return webtest.Start(t, func(s *webtest.Setup) { s.Settings.Name, s.Settings.Database.URL = name, database })
	}
	north, south := start("north"), start("south")
	values := belongings(t, north)
	owner, neighbour := north.As(access.Admin), south.As(access.Admin)
	visitors := carriedOver(t, north, south)
	shown, everything := map[string]bool{}, []string{}
	for _, some := range values {
		everything = append(everything, some...)
	}
	for _, route := range south.Server.Routes() {
		if route.Method != http.MethodGet {
			continue
		}
		for _, path := range fillIn(route.Path, values) {
			if strings.HasSuffix(path, "search") {
				path += "?q=" + values["{number}"][0][:7] + "*"
			}
			wantTurnedAway(visitors, route.Who, path)
			if path == "/api/v1/events" {
				continue
			}
			own, other := owner.Get(path), neighbour.Get(path)
			for _, value := range everything {
				asked := strings.Contains(path, value)
				shown[value] = shown[value] || asked && own.Status == http.StatusOK
				// A wagon that never came has an empty history.
				if asked && other.Status < 400 && !strings.Contains(path, "/wagons/") || !asked && bytes.Contains(other.Body, []byte(value)) || other.Status >= 500 {
					t.Errorf("%s gives away %s, or fails: %d %.300s", path, value, other.Status, other.Body)
				}
			}
		}
	}
	for _, value := range everything {
		if !shown[value] {
			t.Errorf("no route shows %s even to its own station", value)
		}
	}
}

func wantTurnedAway(visitors []*webtest.Client, who, path string) {
	for _, visitor := range visitors {
		if who != "public" {
			visitor.Get(path).Want(http.StatusUnauthorized)
		}
	}
}

// carriedOver returns clients of one station that hold the session and the token of another's user.
func carriedOver(t *testing.T, from, to *webtest.Desk) []*webtest.Client {
	signIn := map[string]string{"login": "theirs", "password": webtest.Password}
	to.Anonymous().Do("POST /api/v1/session", signIn).Want(http.StatusUnauthorized)
	cookie, _, _ := strings.Cut(from.Anonymous().Do("POST /api/v1/session", signIn).Header.Get("Set-Cookie"), ";")
	token, err := from.Server.Accounts().AddToken(t.Context(), "theirs", "program")
	if err != nil {
		t.Fatal(err)
	}
	var clients []*webtest.Client
	for header, value := range map[string]string{"Cookie": cookie, "Authorization": "Bearer " + token.Secret} {
		home, away := from.Anonymous(), to.Anonymous()
		home.Header.Set(header, value)
		away.Header.Set(header, value)
		home.Get("/api/v1/users").Want(http.StatusOK)
		clients = append(clients, away)
	}
	return clients
}
