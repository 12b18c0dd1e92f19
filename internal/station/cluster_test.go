package station

import (
	"errors"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/clustertest"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/traintest"
)

func newPair(t *testing.T) pair {
	clustertest.OnlyOnPostgres(t)
	t.Parallel()
	return startPair(t, clustertest.Database(t))
}

// wantAnnounced waits until nothing is queued, and counts the announcements of trains that the cluster holds.
func (r *rig) wantAnnounced(count uint64) {
	r.t.Helper()
	js, err := jetstream.New(r.conn)
	r.must(err)
	var stream jetstream.Stream
	r.eventually("all is announced", func() bool {
		waiting, err := record.Read(r.ctx, r.db, (*record.Tx).NextAnnouncements)
		if err == nil && len(waiting) == 0 {
			stream, err = js.Stream(r.ctx, "WAGONGATE_TRAINS_main")
		}
		return err == nil && len(waiting) == 0
	})
	if info := stream.CachedInfo(); info.State.Msgs != count || info.Config.Replicas != clustertest.Nodes {
		r.t.Errorf("%d announcements on %d nodes, want %d", info.State.Msgs, info.Config.Replicas, count)
	}
}

func TestTwoProcessesLoseNothingWhenANodeStopsMidTrain(t *testing.T) {
	p, wagons := newPair(t), customstest.Numbers(1, 40)
	p.follower.addWaybill(coalFor("101", customstest.Import, wagons))
	p.leader.addList(1, 2, wagons)
	id, passage, busiest := bus.NewID("passage"), traintest.Passage(wagons, epoch), -1
	passage.Panoramas[0] = traintest.Noise(600 << 10)
	p.leader.eventually("a node leads the events", func() bool {
		busiest = p.nodes.StreamLeader("WAGONGATE_EVENTS_main")
		return busiest >= 0
	})
	p.interrupt(numberedEvents(t, id, passage), func() { p.nodes.Stop(busiest) })

	caseID := p.leader.activeCases()[0].ID
	for i, verb := range strings.Fields(wholeImport) {
		[]*rig{p.leader, p.follower}[i%2].do(caseID, verb)
	}
	for _, r := range []*rig{p.leader, p.follower} {
		r.wantPassage(id, passage)
		r.wantSound()
	}
	p.follower.wantAnnounced(1)
	// A process can also start while the node is away.
	p.follower.stop()
	p.follower.start()
	p.follower.stop()
}

func TestTwoProcessesLoseNothingWhenPostgreSQLDiesMidTrain(t *testing.T) {
	clustertest.OnlyOnPostgres(t)
	t.Parallel()
	server, err := clustertest.StartPostgres()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = server.Close() })
	p, wagons := startPair(t, server.URL("postgres")), customstest.Numbers(1, 40)
	r := p.leader
	r.addWaybill(coalFor("101", customstest.Import, wagons))
	r.addList(1, 2, wagons)
	id, passage := bus.NewID("passage"), traintest.Passage(wagons, epoch)
	p.interrupt(numberedEvents(t, id, passage), func() {
		server.Kill()
		if _, err := r.AddLists(r.ctx, "test", traintest.List(2, 2, traintest.Wagons(2, 3))); err == nil || isUnusable(err) {
			t.Errorf("a list with no database: %v", err)
		}
		r.eventually("the leader steps down", func() bool { return !r.Leading() })
		r.must(server.Start())
	})
	r.eventually("the database is back", r.answers)
	r.wantAnnounced(1)
	r.wantPassage(id, passage)
	r.wantSound()
}

func TestEachProcessHearsOfChangesAndOneTakesOverFromTheOther(t *testing.T) {
	p := newPair(t)
	changed := p.follower.Changed()
	p.leader.addList(1, 2, traintest.Wagons(1, 3))
	select {
	case <-changed:
	case <-p.leader.ctx.Done():
		t.Fatal("the other process heard nothing")
	}
	if p.follower.Leading() || p.follower.PublicKey().Fingerprint() != p.leader.PublicKey().Fingerprint() {
		t.Error("both lead, or their keys differ")
	}
	apart := p.leader.settings
	apart.Data = t.TempDir()
	if _, err := Start(p.leader.ctx, apart, Options{}); err == nil || !strings.Contains(err.Error(), "check the data folder") {
		t.Errorf("with a folder of its own: %v", err)
	}

	r, sender, wagons := p.follower, p.openPost(), traintest.Wagons(2, 3)
	p.leader.stop()
	r.must(os.WriteFile(r.folder.Path("inbox/list.txt"), traintest.List(2, 2, wagons), 0o600))
	id, err := sender.Report(r.ctx, "one", traintest.Passage(wagons, epoch))
	r.must(err)
	_, err = r.WaitReconciled(r.ctx, id)
	r.must(err)
	r.wantAnnounced(1)
}

func TestTwoProcessesRaiseAndClearAPostsAlarmOnce(t *testing.T) {
	p := newPair(t)
	r, sender := p.follower, p.openPost()
	beat := func() {
		r.eventually("both hear the post", func() bool {
			_ = sender.Beat(r.ctx, northTrack)
			heard := 0
			for _, process := range []*rig{p.leader, p.follower} {
				if posts, _ := process.Health(r.ctx); len(posts) == 1 && posts[0].Up && posts[0].LastHeard.Equal(process.now()) {
					heard++
				}
			}
			return heard == 2
		})
	}
	beat()
	r.wait(time.Minute)
	r.must(r.findSilent(r.ctx))
	r.wantStandingAlarms(0)
	r.eventually("the post is down", func() bool {
		p.leader.wait(time.Second)
		posts, _ := r.Health(r.ctx)
		return len(posts) == 1 && !posts[0].Up
	})
	beat()
	history, err := record.Read(r.ctx, r.db, func(tx *record.Tx) ([]record.Alarm, error) { return tx.AlarmHistory(9) })
	if err != nil || len(history) != 2 || history[0].Condition != bus.Sound {
		t.Errorf("alarms: %+v, %v", history, err)
	}
	r.must(r.ForgetPost(r.ctx, "post-1"))
	if err := p.leader.ForgetPost(r.ctx, "post-1"); !errors.Is(err, record.ErrNotFound) {
		t.Errorf("the other process still knows the post: %v", err)
	}
}
