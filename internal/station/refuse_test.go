package station

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/traintest"
)

func TestPoisonIsKeptAndTerminated(t *testing.T) {
	r := newRig(t)
	id, conn := bus.NewID("passage"), r.connect()
	event := numberedEvents(t, id, traintest.Passage(traintest.Wagons(1, 1), epoch))[0]
	good := asJSON(t, event)
	poisons := []struct{ cause, data string }{
		{"not an event", "\x00\xff{"},
		{"not an event", ""},
		{"schema 2 is unknown", `{"schema": 2, "id": "x", "vehicle": 7}`},
		{"passage_id", strings.ReplaceAll(good, id, "../../../escaped")},
		{"passage_id", strings.ReplaceAll(good, id, `..\\..\\escaped`)},
		{"sha256", strings.ReplaceAll(good, event.Pictures[0].SHA256, "../../../../escaped")},
		{"is not a number", strings.ReplaceAll(good, string(event.Vehicle.Number), `\u001b[2J'--`)},
	}
	for _, poison := range poisons {
		receipt := r.publish(conn, "north", bus.KindVehicle, []byte(poison.data))
		if receipt.Outcome != bus.Refused || !strings.Contains(receipt.Cause, poison.cause) {
			t.Errorf("%.60q: receipt %+v, want a refusal for %q", poison.data, receipt, poison.cause)
		}
		kept := slices.ContainsFunc(r.refusals(), func(refusal record.Refusal) bool {
			data, err := os.ReadFile(refusal.Path)
			return err == nil && string(data) == poison.data && refusal.Cause == receipt.Cause
		})
		if !kept {
			t.Errorf("%.60q was not kept with its cause", poison.data)
		}
	}
	if r.publish(conn, "North/", bus.KindVehicle, []byte(good)).Outcome != bus.Refused ||
		r.publish(conn, "north", bus.KindPiece, []byte(good)).Outcome != bus.Refused {
		t.Error("an event on a wrong subject was not refused")
	}
	if beside, _ := os.ReadDir(filepath.Dir(r.settings.Data)); len(beside) != 1 || len(r.trains()) > 0 {
		t.Errorf("poison left trains or files: %v", beside)
	}

	js, err := jetstream.New(conn)
	r.must(err)
	r.eventually("the broker drops the poison", func() bool {
		stream, err := js.Stream(r.ctx, "WAGONGATE_EVENTS_main")
		return err == nil && stream.CachedInfo().State.Msgs == 0
	})
	if receipt := r.publish(conn, "north", bus.KindVehicle, []byte(good)); receipt.Outcome != bus.Stored {
		t.Errorf("after the poison: %+v", receipt)
	}
}

func TestPiecesMustMakeTheirPicture(t *testing.T) {
	r := newRig(t)
	passage := traintest.Passage(nil, epoch)
	passage.Panoramas[0] = traintest.Noise(600 << 10)
	id, conn := bus.NewID("passage"), r.connect()
	events := numberedEvents(t, id, passage)
	events[2].Piece.Data[0]++
	var receipt bus.Receipt
	for _, event := range events {
		receipt = r.publish(conn, "north", event.Kind, []byte(asJSON(t, event)))
	}
	if receipt.Outcome != bus.Refused || r.train(id).Pictures[0].Path != "" {
		t.Errorf("a damaged picture was accepted: %+v", receipt)
	}
}

func TestABugRefusesItsInputAndUndoesTheChange(t *testing.T) {
	r := newRig(t)
	err := r.commit(r.ctx, func(c *change) error {
		r.must(c.tx.BeginTrain(bus.NewID("passage"), "main", "north", bus.Place{}, c.at))
		panic("a bug")
	})
	if !isUnusable(err) || len(r.trains()) > 0 {
		t.Errorf("error %v, trains %+v", err, r.trains())
	}
}
