package trust_test

import (
	"context"
	"log/slog"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/post"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/internal/trust"
)

const subjects = bus.Subjects("chop")

// rig is a real station whose broker asks for credentials. Its log is also its posts'.
type rig struct {
	*station.Station
	t        *testing.T
	ctx      context.Context
	settings config.Station
	keys     trust.Keys

	mutex  sync.Mutex
	logged strings.Builder
}

func newRig(t *testing.T, changes ...func(*config.Station)) *rig {
	r := prepareRig(t)
	for _, change := range changes {
		change(&r.settings)
	}
	r.start()
	return r
}

func prepareRig(t *testing.T) *rig {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	t.Cleanup(cancel)
	r := &rig{t: t, ctx: ctx, settings: config.DefaultStation()}
	r.settings.Name, r.settings.Data = string(subjects), t.TempDir()
	r.settings.NATS.Listen, r.settings.NATS.Security = "127.0.0.1:0", config.SecurityRequired
	r.keys = trust.Keys(r.settings.Data)
	return r
}

func (r *rig) start() {
	running, err := station.Start(r.ctx, r.settings, station.Options{Log: r.log()})
	r.must(err)
	r.Station = running
	r.t.Cleanup(func() { r.must(running.Close()) })
}

func (r *rig) log() *slog.Logger { return slog.New(slog.NewTextHandler(r, nil)) }

func (r *rig) Write(line []byte) (int, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.logged.Write(line)
}

func (r *rig) logText() string {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.logged.String()
}

func (r *rig) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatalf("%v\nlog:\n%s", err, r.logText())
	}
}

func (r *rig) eventually(what string, happened func() bool) {
	r.t.Helper()
	for !happened() {
		if r.ctx.Err() != nil {
			r.t.Fatalf("never happened: %s\nlog:\n%s", what, r.logText())
		}
		time.Sleep(10 * time.Millisecond)
	}
}

func (r *rig) waitForLog(text string) {
	r.t.Helper()
	r.eventually("a log line with "+text, func() bool { return strings.Contains(r.logText(), text) })
}

// enrol returns the path of new credentials.
func (r *rig) enrol(role bus.Role, name string) string {
	r.t.Helper()
	authority, err := r.keys.Authority(r.settings.Name)
	r.must(err)
	url, _ := r.keys.BrokerURL(r.settings)
	path := filepath.Join(r.t.TempDir(), name+".creds")
	_, err = r.keys.Enrol(authority.Credentials(r.settings.Name, role, name, url), path, true, time.Now())
	r.must(err)
	return path
}

func linkWith(credentials string) config.Link {
	link := config.DefaultPost().Station
	link.Credentials = credentials
	return link
}

func (r *rig) connect(credentials string, options ...nats.Option) *nats.Conn {
	r.t.Helper()
	conn, err := linkWith(credentials).Connect(append(options, nats.NoReconnect(), bus.LogErrors(r.log()))...)
	r.must(err)
	r.t.Cleanup(conn.Close)
	return conn
}

func (r *rig) openPost(link config.Link, dataFolder string) (p *post.Post, stop func()) {
	r.t.Helper()
	settings := config.DefaultPost()
	settings.Data, settings.Station = dataFolder, link
	p, err := post.Open(r.ctx, settings, r.log())
	r.must(err)
	stop = sync.OnceFunc(func() { r.must(p.Close()) })
	r.t.Cleanup(stop)
	return p, stop
}

func (r *rig) report(p *post.Post, series int) string {
	r.t.Helper()
	id, err := p.Report(r.ctx, strings.Repeat("k", series), traintest.Passage(traintest.Wagons(series, 3), time.Now()))
	r.must(err)
	return id
}

func (r *rig) wantTrain(id, postName string) {
	r.t.Helper()
	train, err := r.Train(r.ctx, id)
	if r.must(err); train.Post != postName || len(train.Vehicles) != 3 {
		r.t.Errorf("the train is from %s with %d vehicles", train.Post, len(train.Vehicles))
	}
}
