package station

import (
	"errors"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

var northTrack = []bus.Fittings{{Track: "north", Cameras: []string{"a", "b"}, Devices: []string{"beam"}}}

func (r *rig) beat(backlog int) {
	r.must(r.send(r.subjects.Heartbeat("live"), bus.Heartbeat{Schema: bus.Schema, Outbox: bus.NewID("outbox"), Tracks: northTrack, Backlog: backlog}))
}

// awaitHealth looks again only when the station says that something has changed.
func (r *rig) awaitHealth(wanted func(PostHealth) bool) PostHealth {
	r.t.Helper()
	var posts []PostHealth
	r.must(r.changed.Until(r.ctx, func() (done bool, err error) {
		posts, err = r.Health(r.ctx)
		return len(posts) == 1 && wanted(posts[0]), err
	}))
	return posts[0]
}

func (r *rig) wantStandingAlarms(count int) {
	r.t.Helper()
	standing, err := record.Read(r.ctx, r.db, func(tx *record.Tx) ([]record.Alarm, error) { return tx.RaisedAlarms(10) })
	if err != nil || len(standing) != count {
		r.t.Errorf("standing alarms: %+v, %v; want %d", standing, err, count)
	}
}

func (r *rig) raiseAlarms(alarms ...bus.Alarm) {
	for i, alarm := range alarms {
		event := bus.Event{Schema: bus.Schema, Kind: bus.KindAlarm, Alarm: &alarm}
		event.Number(bus.NewID("outbox"), int64(i+1))
		r.publish(r.connect(), "live", event.Kind, []byte(asJSON(r.t, event)))
	}
}

func postIsUp(post PostHealth) bool   { return post.Up }
func postIsDown(post PostHealth) bool { return !post.Up }

func TestASilentPostIsDownUntilItReturnsAcrossRestarts(t *testing.T) {
	r := newRig(t)
	r.pass("from-a-file", []rail.Number{"50112374"})
	r.beat(0)
	r.awaitHealth(postIsUp)
	r.wait(20 * time.Second)
	r.beat(7)
	r.awaitHealth(func(post PostHealth) bool { return post.Backlog == 7 })
	saved, err := record.Read(r.ctx, r.db, func(tx *record.Tx) ([]record.Post, error) { return tx.Posts(r.name) })
	if err != nil || len(saved) != 1 || !saved[0].LastHeard.Equal(epoch) {
		t.Errorf("an ordinary heartbeat was committed: %+v, %v", saved, err)
	}

	r.stop()
	r.wait(time.Hour)
	r.start()
	r.must(r.findSilent(r.ctx))
	r.wantStandingAlarms(0)
	r.wait(downAfter + time.Second)
	if post := r.awaitHealth(postIsDown); !post.LastHeard.Equal(epoch.Add(20*time.Second)) || !post.Since.Equal(r.now()) {
		t.Errorf("down: %+v", post)
	}

	r.stop()
	r.start()
	r.awaitHealth(postIsDown)
	r.wantStandingAlarms(1)
	r.beat(0)
	r.awaitHealth(postIsUp)
	r.wantStandingAlarms(0)
	if refused := r.refusals(); len(refused) > 0 {
		t.Errorf("a heartbeat reached the stream: %+v", refused)
	}
}

func TestHealthNamesEveryPartAndAForgottenPostIsGone(t *testing.T) {
	r := newRig(t)
	later := epoch.Add(time.Minute)
	r.beat(0)
	r.raiseAlarms(
		bus.Alarm{Part: bus.Part{Track: "north", Kind: "camera", Name: "b"}, Condition: "dead", Detail: "no frame", At: later},
		bus.Alarm{Part: bus.Part{Kind: "disk"}, Condition: "nearly_full", At: later},
		bus.Alarm{Part: bus.Part{Kind: "clock"}, Condition: bus.Sound, At: later})
	const want = `[{"track":"north","part":"camera","name":"a","condition":"sound","since":"2026-03-02T12:00:00Z"},` +
		`{"track":"north","part":"camera","name":"b","condition":"dead","detail":"no frame","since":"2026-03-02T12:01:00Z"},` +
		`{"track":"north","part":"device","name":"beam","condition":"sound","since":"2026-03-02T12:00:00Z"},` +
		`{"part":"disk","condition":"nearly_full","since":"2026-03-02T12:01:00Z"}]`
	if got := asJSON(t, r.awaitHealth(postIsUp).Parts); got != want {
		t.Errorf("parts:\n got %s\nwant %s", got, want)
	}

	r.wait(time.Minute)
	r.awaitHealth(postIsDown)
	r.must(r.ForgetPost(r.ctx, "live"))
	r.stop()
	r.start()
	r.wantStandingAlarms(0)
	if err := r.ForgetPost(r.ctx, "live"); !errors.Is(err, record.ErrNotFound) {
		t.Errorf("forgetting it twice: %v", err)
	}
	r.beat(0)
	r.awaitHealth(postIsUp)
	r.wantStandingAlarms(2)
}

func TestANewDataFolderClearsTheAlarmsOfTheOld(t *testing.T) {
	r := newRig(t)
	r.raiseAlarms(bus.Alarm{Part: bus.Part{Kind: "disk"}, Condition: "nearly_full", At: epoch})
	r.wantStandingAlarms(1)
	replaced := r.openPost("live", t.TempDir())
	r.must(replaced.Beat(r.ctx, northTrack))
	r.awaitHealth(postIsUp)
	r.must(replaced.Close())
	r.wantStandingAlarms(0)
}

func TestAMalformedHeartbeatIsIgnored(t *testing.T) {
	r := newRig(t)
	for _, data := range []string{``, `{"schema": 2}`, `{"schema": 1, "outbox": "5be1c0a97d3e44f08a12", "tracks": [{"track": "<b>"}]}`} {
		r.must(r.conn.Publish(r.subjects.Heartbeat("other"), []byte(data)))
	}
	r.beat(0)
	if post := r.awaitHealth(postIsUp); post.Name != "live" {
		t.Errorf("heard %+v", post)
	}
}
