package station

import (
	"testing"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/traintest"
)

func TestAPostCannotTakeOrAddToAnothersPassage(t *testing.T) {
	r := newRig(t)
	taken := bus.NewID("main", "north", "video")
	event := numberedEvents(t, taken, traintest.Passage(traintest.Wagons(2, 2), epoch))[0]
	r.publish(r.connect(), "south", event.Kind, []byte(asJSON(t, event)))

	passage := traintest.Passage(traintest.Wagons(1, 2), epoch)
	r.report("north", "video", passage)
	r.report("north", "video", passage)
	trains := r.trains()
	if len(trains) != 2 || len(r.refusals()) != 0 || trains[0].Post != "north" {
		t.Fatalf("trains %+v, refusals %+v", trains, r.refusals())
	}
	r.wantPassage(trains[0].ID, passage)
	if south := r.train(taken); south.Post != "south" || south.State != record.Arriving {
		t.Errorf("the first post's train became %+v", south.Summary)
	}
}

func TestAPostCannotSuppressAnothersAlarmOrTheStations(t *testing.T) {
	r := newRig(t)
	conn := r.connect()
	send := func(post, outbox, condition string, want bus.Outcome) {
		t.Helper()
		event, err := bus.AlarmEvent(bus.Alarm{Part: bus.Part{Kind: "disk"}, Condition: condition, At: epoch})
		r.must(err)
		event.Number(outbox, 1)
		if got := r.publish(conn, post, bus.KindAlarm, []byte(asJSON(t, event))); got.Outcome != want {
			t.Errorf("%s, %s: %+v, want %s", post, condition, got, want)
		}
	}
	outbox := bus.NewID("north's")
	send("south", outbox, bus.Sound, bus.Stored)
	send("north", outbox, "nearly_full", bus.Stored)
	send("north", outbox, "nearly_full", bus.Duplicate)
	send("south", bus.NewID("station", "main"), bus.Sound, bus.Refused)
	raised, err := record.Read(r.ctx, r.db, func(tx *record.Tx) ([]record.Alarm, error) { return tx.RaisedAlarms(10) })
	if r.must(err); len(raised) != 1 || raised[0].Post != "north" {
		t.Errorf("raised: %+v", raised)
	}
}
