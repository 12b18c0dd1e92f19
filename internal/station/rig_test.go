package station

import (
	"bytes"
	"context"
	"encoding/json"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/clustertest"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/post"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/rail"
)

var epoch = time.Date(2026, 3, 2, 12, 0, 0, 0, time.UTC)

// rig is a real station on a clock that the test moves.
type rig struct {
	*Station
	t        *testing.T
	ctx      context.Context
	settings config.Station
	elapsed  atomic.Int64
	logged   lockedBuffer
}

func newRig(t *testing.T) *rig {
	t.Parallel()
	return anotherRig(t)
}

func anotherRig(t *testing.T) *rig {
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	t.Cleanup(cancel)
	r := &rig{t: t, ctx: ctx, settings: config.DefaultStation()}
	r.settings.Data, r.settings.NATS.Listen = filepath.Join(t.TempDir(), "стан ція#1%20"), "127.0.0.1:0"
	r.settings.Database.URL = clustertest.Database(t)
	r.start()
	r.settings.NATS.Listen = strings.TrimPrefix(r.URL().String(), "nats://")
	t.Cleanup(r.stop)
	return r
}

func (r *rig) start() {
	r.t.Helper()
	kyiv := time.FixedZone("", 2*60*60)
	started, err := Start(r.ctx, r.settings, Options{
		Log: slog.New(slog.NewTextHandler(&r.logged, nil)),
		Now: func() time.Time { return epoch.Add(time.Duration(r.elapsed.Load())).In(kyiv) },
	})
	r.must(err)
	r.Station = started
}

func (r *rig) stop() { r.must(r.Close()) }

func (r *rig) wait(d time.Duration) { r.elapsed.Add(int64(d)) }

func (r *rig) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatalf("%v\nlog:\n%s", err, r.logged.String())
	}
}

func (r *rig) openPost(name, dataFolder string) *post.Post {
	r.t.Helper()
	settings := config.DefaultPost()
	settings.Name, settings.Data, settings.Station.URL = name, dataFolder, bus.URL("nats://"+r.settings.NATS.Listen)
	p, err := post.Open(r.ctx, settings, slog.New(slog.NewTextHandler(&r.logged, nil)))
	r.must(err)
	return p
}

// report delivers a passage from a post with a new outbox.
func (r *rig) report(postName, key string, passage rail.Passage) string {
	r.t.Helper()
	p := r.openPost(postName, r.t.TempDir())
	id, err := p.Report(r.ctx, key, passage)
	r.must(err)
	r.must(p.Flush(r.ctx))
	r.must(p.Close())
	return id
}

// pass sends a train with no pictures past a post, now.
func (r *rig) pass(postName string, numbers []rail.Number) string {
	r.t.Helper()
	passage := rail.Passage{Direction: rail.Right, Vehicles: traintest.Seen(numbers), LastWagonAt: r.now()}
	return r.report(postName, r.now().String(), passage)
}

func (r *rig) addList(consist, day int, numbers []rail.Number) bus.ListReceipt {
	r.t.Helper()
	receipts, err := r.AddLists(r.ctx, "test", traintest.List(consist, day, numbers))
	r.must(err)
	return receipts[0]
}

func (r *rig) train(id string) record.Train {
	r.t.Helper()
	train, err := r.Train(r.ctx, id)
	r.must(err)
	return train
}

func (r *rig) trains() []record.Summary {
	r.t.Helper()
	trains, err := record.Read(r.ctx, r.db, func(tx *record.Tx) ([]record.Summary, error) { return tx.Latest(100) })
	r.must(err)
	return trains
}

func (r *rig) refusals() []record.Refusal {
	r.t.Helper()
	refusals, err := record.Read(r.ctx, r.db, func(tx *record.Tx) ([]record.Refusal, error) { return tx.Refusals(100) })
	r.must(err)
	return refusals
}

// wantList checks which list a train has; an empty ID is none.
func (r *rig) wantList(trainID, listID string) {
	r.t.Helper()
	train, got := r.train(trainID), ""
	if train.List != nil {
		got = train.List.ID
	}
	if got != listID || listID == "" && train.State != record.AwaitingList {
		r.t.Errorf("train is %s with list %q, want list %q", train.State, got, listID)
	}
}

func (r *rig) wantFile(path string, content []byte) {
	r.t.Helper()
	if stored, err := os.ReadFile(path); err != nil || !bytes.Equal(stored, content) {
		r.t.Errorf("%q does not hold the %d bytes sent (error: %v)", path, len(content), err)
	}
}

// wantPassage checks that a train holds every vehicle and picture of a passage, once.
func (r *rig) wantPassage(id string, passage rail.Passage) {
	r.t.Helper()
	train := r.train(id)
	if got, want := asJSON(r.t, train.Sightings()), asJSON(r.t, passage.Vehicles); got != want {
		r.t.Errorf("vehicles:\n got %s\nwant %s", got, want)
	}
	pictures := slices.Clone(passage.Panoramas)
	for _, vehicle := range passage.Vehicles {
		pictures = append(pictures, vehicle.Views[0].Picture, vehicle.Views[0].Crop)
	}
	if len(train.Pictures) != len(pictures) {
		r.t.Fatalf("%d pictures, want %d", len(train.Pictures), len(pictures))
	}
	for i, picture := range train.Pictures {
		r.wantFile(picture.Path, pictures[i])
	}
}

func (r *rig) connect() *nats.Conn {
	r.t.Helper()
	conn, err := bus.Connect(bus.URL("nats://"+r.settings.NATS.Listen), nats.NoReconnect())
	r.must(err)
	r.t.Cleanup(conn.Close)
	return conn
}

// publish sends raw bytes as a post would, and returns the station's receipt.
func (r *rig) publish(conn *nats.Conn, postName string, kind bus.Kind, data []byte) (receipt bus.Receipt) {
	r.t.Helper()
	receipts, err := conn.SubscribeSync(r.subjects.Receipts(postName))
	r.must(err)
	r.must(conn.Publish(r.subjects.Event(postName, kind), data))
	message, err := receipts.NextMsgWithContext(r.ctx)
	r.must(err)
	r.must(json.Unmarshal(message.Data, &receipt))
	r.must(receipts.Unsubscribe())
	return receipt
}

func (r *rig) eventually(what string, happened func() bool) {
	r.t.Helper()
	for !happened() {
		if r.ctx.Err() != nil {
			r.t.Fatalf("never happened: %s\nlog:\n%s", what, r.logged.String())
		}
		time.Sleep(10 * time.Millisecond)
	}
}

func (r *rig) waitForLog(text string) {
	r.t.Helper()
	r.eventually("a log line with "+text, func() bool { return strings.Contains(r.logged.String(), text) })
}

func numberedEvents(t *testing.T, id string, passage rail.Passage) []bus.Event {
	t.Helper()
	events, err := bus.Split(id, passage)
	if err != nil {
		t.Fatal(err)
	}
	for i := range events {
		events[i].Outbox, events[i].Sequence = bus.NewID("outbox"), int64(i+1)
	}
	return events
}

func asJSON(t *testing.T, value any) string {
	t.Helper()
	text, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

type lockedBuffer struct {
	mutex sync.Mutex
	text  strings.Builder
}

func (b *lockedBuffer) Write(p []byte) (int, error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.text.Write(p)
}

func (b *lockedBuffer) String() string {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.text.String()
}
