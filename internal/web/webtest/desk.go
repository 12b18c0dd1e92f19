// Package webtest runs a real station and its web desk on loopback, for tests with HTTP and with Chromium.
package webtest

import (
	"fmt"
	"log/slog"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/clustertest"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/post"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/web"
	"github.com/wagongate/wagongate/rail"
)

// Password is that of every test user.
const Password = "a test password"

// patience is long because tests share their machine.
const patience = 60 * time.Second

// Desk is a station with its web desk. It stops when the test ends.
type Desk struct {
	Station  *station.Station
	Server   *web.Server
	Settings config.Station

	t         testing.TB
	options   web.Options
	delivered atomic.Int64
}

// Setup is what a test may change before the desk starts.
type Setup struct {
	Settings config.Station
	Station  station.Options
	Web      web.Options
}

// Start runs a desk with no users yet.
func Start(t testing.TB, changes ...func(*Setup)) *Desk {
	t.Helper()
	setup := Setup{Settings: config.DefaultStation()}
	setup.Settings.Data, setup.Settings.NATS.Listen, setup.Settings.Web.Listen = t.TempDir(), "127.0.0.1:0", "127.0.0.1:0"
	setup.Settings.Database.URL = clustertest.Database(t)
	setup.Web.Log = slog.New(slog.NewTextHandler(t.Output(), &slog.HandlerOptions{Level: slog.LevelError}))
	for _, change := range changes {
		change(&setup)
	}
	running, err := station.Start(t.Context(), setup.Settings, setup.Station)
	must(t, err)
	t.Cleanup(func() { must(t, running.Close()) })
	d := &Desk{Station: running, Settings: setup.Settings, t: t, options: setup.Web}
	d.Serve()
	_, d.Settings.Web.Listen, _ = strings.Cut(d.Server.URL(), "://")
	t.Cleanup(func() { must(t, d.Server.Close()) })
	return d
}

// Serve starts the web desk again at the same address, after a test has closed Server.
func (d *Desk) Serve() {
	d.t.Helper()
	server, err := web.Start(d.Station, d.Settings, d.options)
	must(d.t, err)
	d.Server = server
}

// User returns the user whose login and only role is role, adding them if need be.
func (d *Desk) User(role access.Role) access.User {
	d.t.Helper()
	user, err := d.Server.Accounts().User(d.t.Context(), string(role))
	if err != nil {
		user, err = d.Server.Accounts().Add(d.t.Context(), access.User{Login: string(role), Name: role.Title(), Roles: []access.Role{role}}, Password)
	}
	must(d.t, err)
	return user
}

// Deliver sends a passage through a real post, and returns the train's ID once the station has stored it.
func (d *Desk) Deliver(passage rail.Passage) string {
	d.t.Helper()
	settings := config.DefaultPost()
	settings.Data, settings.Station = d.t.TempDir(), config.Link{Name: d.Settings.Name, URL: d.Station.URL()}
	p, err := post.Open(d.t.Context(), settings, nil)
	must(d.t, err)
	defer func() { must(d.t, p.Close()) }()
	id, err := p.Report(d.t.Context(), fmt.Sprint("train-", d.delivered.Add(1)), passage)
	must(d.t, err)
	must(d.t, p.Flush(d.t.Context()))
	return id
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
