package station

import (
	"testing"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/storage/record"
)

func TestAnAlarmsSequenceDecidesWhetherItStands(t *testing.T) {
	r := newRig(t)
	conn := r.connect()
	for _, step := range []struct {
		outbox    string
		sequence  int64
		condition string
		outcome   bus.Outcome
		standing  int
	}{
		{"first", 5, "dead", bus.Stored, 1},
		{"first", 9, bus.Sound, bus.Stored, 0},
		{"first", 5, "dead", bus.Duplicate, 0},
		{"first", 7, "dark", bus.Stored, 0},
		{"replaced", 1, "frozen", bus.Stored, 1},
		{"replaced", 2, "Not a word", bus.Refused, 1},
	} {
		alarm := bus.Alarm{Part: bus.Part{Track: "north", Kind: "camera", Name: "a"}, Condition: step.condition, At: epoch}
		event := bus.Event{Schema: bus.Schema, Kind: bus.KindAlarm, Alarm: &alarm}
		event.Number(bus.NewID(step.outbox), step.sequence)
		receipt := r.publish(conn, "post-1", event.Kind, []byte(asJSON(t, event)))
		standing, err := record.Read(r.ctx, r.db, func(tx *record.Tx) ([]record.Alarm, error) { return tx.RaisedAlarms(10) })
		if err != nil || receipt.Outcome != step.outcome || len(standing) != step.standing {
			t.Errorf("%+v: %+v, standing %+v, %v", step, receipt, standing, err)
		}
	}
}
