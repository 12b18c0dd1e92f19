package station

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/clustertest"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/reconcile"
)

func TestListFirst(t *testing.T) {
	r := newRig(t)
	listed := traintest.Wagons(1, 8)
	list := r.addList(1, 2, listed)
	r.wait(time.Hour)
	passage := traintest.Passage(slices.Delete(slices.Clone(listed), 3, 4), r.now().Add(-time.Second))
	passage.Panoramas = append(passage.Panoramas, traintest.Noise(3<<20+17))
	id := r.report("north", "video", passage)

	train, err := r.WaitReconciled(r.ctx, id)
	r.must(err)
	r.wantList(id, list.ID)
	r.wantPassage(id, passage)
	r.wantFile(train.ListOriginal, traintest.List(1, 2, listed))
	if d := train.Discrepancies; len(d) != 1 || d[0].Kind != reconcile.Missing || d[0].Number != listed[3] {
		t.Errorf("discrepancies: %+v", d)
	}
	want := record.Times{
		FirstWagon: passage.FirstWagonAt, LastWagon: passage.LastWagonAt, Read: passage.ReadAt,
		Received: epoch.Add(time.Hour), Reconciled: epoch.Add(time.Hour),
	}
	if train.Times != want {
		t.Errorf("times:\n got %+v\nwant %+v", train.Times, want)
	}
	r.waitForLog("discrepancies=1 passing=1m0s reading=2s delivery=1s reconciling=0s total=3s")
}

func TestPassageFirst(t *testing.T) {
	r := newRig(t)
	wagons := traintest.Wagons(1, 5)
	id := r.report("north", "video", traintest.Passage(wagons, r.now()))
	r.wantList(id, "")
	r.stop()
	r.start()
	r.wait(10 * time.Minute)
	slices.Reverse(wagons)
	r.wantList(id, r.addList(1, 2, wagons).ID)

	if train := r.train(id); !train.Reversed || len(train.Discrepancies) > 0 || train.Vehicles[0].Match.ListPosition != 5 {
		t.Errorf("train: %s", asJSON(t, train))
	}
	r.waitForLog("waiting_for_list=10m0s reconciling=0s total=10m2s")
}

func TestEveryRevisionIsAnnouncedInOrder(t *testing.T) {
	r := newRig(t)
	wagons := traintest.Wagons(1, 6)
	id := r.pass("north", wagons)
	r.addList(1, 2, wagons[:5])
	r.addList(1, 3, wagons)
	r.addList(1, 4, append(traintest.Wagons(2, 6), wagons[0]))

	js, err := jetstream.New(r.connect())
	r.must(err)
	consumer, err := js.OrderedConsumer(r.ctx, "WAGONGATE_TRAINS_main", jetstream.OrderedConsumerConfig{})
	r.must(err)
	for i, want := range []struct {
		kind                    bus.Change
		vehicles, discrepancies int
	}{{bus.Reconciled, 6, 1}, {bus.Reconciled, 6, 0}, {bus.Withdrawn, 0, 0}} {
		message, err := consumer.Next()
		r.must(err)
		var event trainEvent
		r.must(json.Unmarshal(message.Data(), &event))
		if message.Subject() != "wagongate.main.trains."+string(want.kind) || event.Kind != want.kind ||
			event.Train.ID != id || event.Train.Revision != i+1 ||
			len(event.Vehicles) != want.vehicles || len(event.Train.Discrepancies) != want.discrepancies {
			t.Errorf("event %d on %s: %s", i+1, message.Subject(), message.Data())
		}
	}
}

func TestASecondStationIsTurnedAway(t *testing.T) {
	clustertest.OnlyOnSQLite(t)
	r := newRig(t)
	if _, err := StartLocal(r.ctx, r.settings.Data, Options{}); err == nil || !strings.Contains(err.Error(), "in use by another station") {
		t.Errorf("same folder: %v", err)
	}
	samePort := r.settings
	samePort.Data = t.TempDir()
	if _, err := Start(r.ctx, samePort, Options{}); err == nil || !strings.Contains(err.Error(), "cannot listen on "+samePort.NATS.Listen) {
		t.Errorf("same port: %v", err)
	}
	second, err := StartLocal(r.ctx, samePort.Data, Options{})
	r.must(err) // the failed start let go of its folder
	r.must(second.Close())
	r.wantList(r.pass("north", traintest.Wagons(1, 3)), "")
}
