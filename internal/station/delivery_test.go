package station

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/traintest"
)

func TestAPassageReportedAgainIsStoredOnce(t *testing.T) {
	r := newRig(t)
	r.addList(1, 2, traintest.Wagons(1, 4))
	passage := traintest.Passage(traintest.Wagons(1, 4), r.now())
	id := r.report("north", "video", passage)
	before := asJSON(t, r.train(id))

	r.wait(time.Minute)
	secondReading := traintest.Passage(traintest.Wagons(2, 6), r.now())
	secondReading.Panoramas[0] = traintest.Noise(1 << 20)
	if r.report("north", "video", passage) != id || r.report("north", "video", secondReading) != id {
		t.Error("the same key gave another ID")
	}
	if after := asJSON(t, r.train(id)); after != before || len(r.trains()) != 1 {
		t.Errorf("the record changed:\n%s\n%s", before, after)
	}
	if files, _ := os.ReadDir(filepath.Dir(r.train(id).Pictures[0].Path)); len(files) != 9 {
		t.Errorf("%d files of evidence, want 9", len(files))
	}
}

func TestAnyOrderAndRepeatsGiveTheSameRecord(t *testing.T) {
	t.Parallel()
	id, listed := bus.NewID("passage"), traintest.Wagons(1, 5)
	passage := traintest.Passage(listed[1:], epoch)
	passage.Panoramas[0] = traintest.Noise(600 << 10)
	var first string
	for seed := range uint64(5) {
		r, random := anotherRig(t), rand.New(rand.NewPCG(seed, 0))
		events := slices.Repeat(numberedEvents(t, id, passage), 2)
		if seed > 0 {
			random.Shuffle(len(events), func(i, j int) { events[i], events[j] = events[j], events[i] })
		}
		conn, listAt, stored := r.connect(), random.IntN(len(events)), 0
		for i, event := range events {
			if i == listAt {
				r.addList(1, 2, listed)
			}
			if r.publish(conn, "north", event.Kind, []byte(asJSON(t, event))).Outcome == bus.Stored {
				stored++
			}
		}
		r.wantPassage(id, passage)
		got := strings.ReplaceAll(asJSON(t, r.train(id)), strings.Trim(asJSON(t, r.settings.Data), `"`), "")
		first = cmp.Or(first, got)
		if got != first || stored != len(events)/2 || r.train(id).State != record.Reconciled {
			t.Errorf("seed %d stored %d events:\n got %s\nwant %s", seed, stored, got, first)
		}
	}
}

func TestATrainIsNotComparedUntilEveryVehicleIsIn(t *testing.T) {
	r := newRig(t)
	id, wagons, conn := bus.NewID("passage"), traintest.Wagons(1, 5), r.connect()
	r.addList(1, 2, wagons)
	for _, event := range numberedEvents(t, id, traintest.Passage(wagons, epoch))[1:] {
		r.publish(conn, "north", event.Kind, []byte(asJSON(t, event)))
	}
	if train := r.train(id); train.State != record.Arriving || !train.Times.Received.IsZero() {
		t.Errorf("train: %s", asJSON(t, train.Summary))
	}
}

func TestAPostWaitsForItsStationThroughItsOwnRestart(t *testing.T) {
	r := newRig(t)
	r.stop()
	outbox, passage := t.TempDir(), traintest.Passage(traintest.Wagons(1, 20), epoch)
	p := r.openPost("north", outbox)
	id, err := p.Report(r.ctx, "video", passage)
	r.must(err)
	r.waitForLog("waiting for the station")
	impatient, cancel := context.WithCancel(r.ctx)
	cancel()
	if err := p.Flush(impatient); !errors.Is(err, context.Canceled) || !strings.Contains(err.Error(), "21 events") {
		t.Errorf("Flush with the station down: %v", err)
	}
	r.must(p.Close())

	p = r.openPost("north", outbox)
	r.start()
	r.must(p.Flush(r.ctx))
	r.must(p.Close())
	r.wantPassage(id, passage)
}

func TestTheStationRestartsInTheMiddleOfATrain(t *testing.T) {
	r := newRig(t)
	passage := traintest.Passage(traintest.Wagons(1, 60), epoch)
	p := r.openPost("north", t.TempDir())
	id, err := p.Report(r.ctx, "video", passage)
	r.must(err)
	r.must(r.changed.Until(r.ctx, func() (bool, error) { return len(r.trains()) > 0, nil }))
	r.stop()
	r.start()
	r.must(p.Flush(r.ctx))
	r.must(p.Close())
	r.wantPassage(id, passage)
}

func TestEventsOutliveTheBrokersStore(t *testing.T) {
	r := newRig(t)
	r.stop()
	store := filepath.Join(r.settings.Data, "broker")
	brokerAlone, err := bus.StartBroker(r.settings.NATS.Listen, store, r.log)
	r.must(err)
	js, err := jetstream.New(r.connect())
	r.must(err)
	_, err = bus.CreateStreams(r.ctx, js, r.subjects, bus.Embedded)
	r.must(err)
	passage := traintest.Passage(traintest.Wagons(1, 4), epoch)
	p := r.openPost("north", t.TempDir())
	id, err := p.Report(r.ctx, "video", passage)
	r.must(err)
	r.eventually("the broker stores every event", func() bool {
		stream, err := js.Stream(r.ctx, "WAGONGATE_EVENTS_main")
		return err == nil && stream.CachedInfo().State.Msgs >= 5
	})
	brokerAlone.Close()
	r.must(os.RemoveAll(store))

	r.start()
	r.must(p.Flush(r.ctx))
	r.must(p.Close())
	r.wantPassage(id, passage)
}

func TestAStreamDeletedUnderARunningStationComesBack(t *testing.T) {
	r := newRig(t)
	r.pass("north", traintest.Wagons(1, 3))
	js, err := jetstream.New(r.connect())
	r.must(err)
	r.must(js.DeleteStream(r.ctx, "WAGONGATE_EVENTS_main"))
	r.wantList(r.pass("south", traintest.Wagons(2, 3)), "")
}

func TestAnEventThatCannotBeWrittenIsTriedAgain(t *testing.T) {
	r := newRig(t)
	obstacle := filepath.Join(r.settings.Data, "evidence")
	r.must(os.WriteFile(obstacle, nil, 0o600))
	passage := traintest.Passage(traintest.Wagons(1, 2), epoch)
	p := r.openPost("north", t.TempDir())
	id, err := p.Report(r.ctx, "video", passage)
	r.must(err)
	r.waitForLog("cannot store an event")
	if len(r.trains()) > 0 || len(r.refusals()) > 0 {
		t.Error("a failed change left something in the record")
	}
	r.must(os.Remove(obstacle))
	r.must(p.Flush(r.ctx))
	r.must(p.Close())
	r.wantPassage(id, passage)
}
