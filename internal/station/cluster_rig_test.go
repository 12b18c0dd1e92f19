package station

import (
	"context"
	"log/slog"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/audit"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/clustertest"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/post"
	"github.com/wagongate/wagongate/internal/storage/postgres"
	"github.com/wagongate/wagongate/internal/storage/record"
)

// pair is one station run twice, with nothing in common but a folder, PostgreSQL and three NATS nodes.
type pair struct {
	leader, follower *rig
	nodes            *clustertest.Cluster
}

func startPair(t *testing.T, database postgres.URL) pair {
	ctx, cancel := context.WithTimeout(t.Context(), 4*time.Minute)
	t.Cleanup(cancel)
	nodes, err := clustertest.StartCluster(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(nodes.Close)
	settings := config.DefaultStation()
	settings.Data, settings.Database.URL, settings.NATS.URL = t.TempDir(), database, nodes.URL()
	p := pair{&rig{t: t, ctx: ctx, settings: settings}, &rig{t: t, ctx: ctx, settings: settings}, nodes}
	var starting sync.WaitGroup
	starting.Go(p.leader.start)
	starting.Go(p.follower.start)
	if starting.Wait(); t.Failed() {
		t.FailNow()
	}
	t.Cleanup(p.leader.stop)
	t.Cleanup(p.follower.stop)
	p.leader.eventually("a process leads", func() bool { return p.leader.Leading() || p.follower.Leading() })
	if p.follower.Leading() {
		p.leader, p.follower = p.follower, p.leader
	}
	return p
}

func (p pair) openPost() *post.Post {
	r, settings := p.leader, config.DefaultPost()
	settings.Data, settings.Station.URL = r.t.TempDir(), p.nodes.URL()
	opened, err := post.Open(r.ctx, settings, slog.New(slog.NewTextHandler(&r.logged, nil)))
	r.must(err)
	r.t.Cleanup(func() { r.must(opened.Close()) })
	return opened
}

// interrupt sends a train's events, and does harm when half of them are in and the rest are on their way.
func (p pair) interrupt(events []bus.Event, harm func()) {
	r, sender, half := p.leader, p.openPost(), len(events)/2
	r.must(sender.Publish(r.ctx, slices.Clone(events[:half]), nil))
	r.must(sender.Flush(r.ctx))
	r.must(sender.Publish(r.ctx, slices.Clone(events[half:]), nil))
	harm()
	r.must(sender.Flush(r.ctx))
}

// wantSound checks that the log verifies and that nothing was refused.
func (r *rig) wantSound() {
	r.t.Helper()
	report, err := record.Read(r.ctx, r.db, func(tx *record.Tx) (audit.Report, error) { return audit.Run(tx, r.name, r.PublicKey(), "") })
	if err != nil || len(report.Breaks) > 0 || report.Entries == 0 || len(r.refusals()) > 0 {
		r.t.Errorf("audit: %+v, %v; refused: %+v", report, err, r.refusals())
	}
}

// answers reports whether a process can reach its record.
func (r *rig) answers() bool {
	return r.db.Transact(r.ctx, func(*record.Tx) error { return nil }) == nil
}
