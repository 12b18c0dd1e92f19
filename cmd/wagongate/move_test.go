package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/clustertest"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/post"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/traintest"
)

type mover struct{ *testing.T }

func (m mover) check(_ any, err error) {
	m.Helper()
	if err != nil {
		m.Fatal(err)
	}
}

func (m mover) run(exit int, want, command string, flags ...string) string {
	m.Helper()
	var output strings.Builder
	if got := run(m.Context(), append(strings.Fields(command), flags...), &output, &output); got != exit || !strings.Contains(output.String(), want) {
		m.Fatalf("%s: exit %d with %q, want %d with %q", command, got, output.String(), exit, want)
	}
	return output.String()
}

// work takes a train, with two versions of its list, as far as its first signed document.
func (m mover) work(office *station.Station, consist int) (trainID string) {
	ctx, wagons := m.Context(), customstest.Numbers(10*consist, 3)
	m.check(office.AddLists(ctx, "odd\x00\xff", traintest.List(consist, 2, wagons[:2])))
	m.check(office.AddLists(ctx, "test", traintest.List(consist, 2, wagons)))
	waybill := customstest.Waybill(fmt.Sprint(consist), office.Now(), customstest.Import, customstest.Coal, wagons...)
	m.check(office.AddWaybills(ctx, "test", "", customstest.UZXML(waybill)))
	settings := config.DefaultPost()
	settings.Data, settings.Station.URL = m.TempDir(), office.URL()
	sender, err := post.Open(ctx, settings, nil)
	m.check(nil, err)
	trainID, err = sender.Report(ctx, fmt.Sprint(consist), traintest.Passage(wagons, office.Now()))
	m.check(nil, err)
	m.check(nil, sender.Flush(ctx))
	m.check(nil, sender.Close())
	caseID, err := office.CaseOfTrain(ctx, trainID)
	m.check(nil, err)
	m.check(nil, office.Act(ctx, caseID, station.Request{Action: border.Action{Verb: "notify"}}, "agent", []border.Role{border.Agent}))
	return trainID
}

func TestAMovedStationShowsTheSameAndGoesOn(t *testing.T) {
	m, data, twin := mover{t}, t.TempDir(), t.TempDir()
	server, err := clustertest.StartPostgres()
	m.check(nil, err)
	defer func() { m.check(nil, server.Close()) }()
	settingsOf := func(name string) string {
		path := filepath.Join(t.TempDir(), "station.yaml")
		text := fmt.Sprintf("name: %s\ndata: %q\nnats: {listen: '127.0.0.1:0'}\ndatabase: {url: %q}", name, data, string(server.URL("postgres")))
		m.check(nil, os.WriteFile(path, []byte(text), 0o600))
		return path
	}
	settingsFile := settingsOf("main")
	office, err := station.StartLocal(t.Context(), data, station.Options{})
	m.check(nil, err)
	train := m.work(office, 1)
	_, _ = office.AddLists(t.Context(), "test", []byte("not a list"))
	admin := access.User{Login: "admin", Roles: []access.Role{access.Admin}}
	m.check(access.New(office.Record(), "main", office.Now).Add(t.Context(), admin, "a long enough password"))
	m.run(2, "stop it first", "move-to-postgres --config", settingsFile)
	m.check(nil, office.Close())
	m.check(nil, os.CopyFS(twin, os.DirFS(data)))
	show := func(flags ...string) (all string) {
		for _, command := range []string{"trains", "trains " + train, "trains refused", "alarms", "user list", "verify"} {
			all += m.run(0, "", command+" --json", flags...)
		}
		return all
	}
	before := show("--data", data)

	m.run(2, "no database to move to", "move-to-postgres --data", data)
	m.run(2, `the settings name "other"`, "move-to-postgres --config", settingsOf("other"))
	m.run(0, `{"table":"sightings","rows":3}`, "move-to-postgres --json --config", settingsFile)
	m.run(2, "in PostgreSQL already", "move-to-postgres --config", settingsFile)
	m.run(2, "nothing is overwritten", "move-to-postgres --config", settingsFile, "--data", twin)
	m.run(2, "is in PostgreSQL", "trains --data", data)
	if after := show("--config", settingsFile); after != before {
		t.Errorf("before:\n%s\nafter:\n%s", before, after)
	}

	settings, err := config.LoadStation(settingsFile)
	m.check(nil, err)
	office, err = station.Start(t.Context(), settings, station.Options{})
	m.check(nil, err)
	defer func() { m.check(nil, office.Close()) }()
	m.run(0, m.work(office, 2), "trains --json --config", settingsFile)
	m.run(0, "disabled", "user disable admin --config", settingsFile)
	m.run(0, `"documents":2`, "verify --json --config", settingsFile)
}
