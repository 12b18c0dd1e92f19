package station

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/rail"
)

func deliveriesOf(t *testing.T, post, id string, passage rail.Passage) (batch []*delivery) {
	for _, event := range numberedEvents(t, id, passage) {
		batch = append(batch, &delivery{post: post, event: event})
	}
	return batch
}

func TestABadEventDoesNotSpoilItsBatch(t *testing.T) {
	r := newRig(t)
	list := r.addList(1, 2, traintest.Wagons(1, 20))
	id, blocked := bus.NewID("good"), bus.NewID("blocked")
	passage := traintest.Passage(traintest.Wagons(1, 20), epoch)
	good := deliveriesOf(t, "north", id, passage)

	wrongPiece := &bus.Piece{SHA256: bus.Digest(nil), Index: 1, Count: 1, Data: []byte("wrong")}
	damaged := &delivery{post: "north", event: bus.Event{ID: "piece", Kind: bus.KindPiece, PassageID: id, Piece: wrongPiece}}
	// With no body it meets a nil pointer, as it might any other bug.
	crashing := &delivery{post: "north", event: bus.Event{ID: "crash", Kind: bus.KindVehicle, PassageID: id}}
	repeated := &delivery{post: "north", event: good[0].event}
	unwritable := deliveriesOf(t, "north", blocked, passage)[0]
	r.must(os.MkdirAll(filepath.Join(r.settings.Data, "evidence", blocked[:2]), 0o750))
	r.must(os.WriteFile(filepath.Join(r.settings.Data, "evidence", blocked[:2], blocked), nil, 0o600))

	r.store(r.ctx, slices.Concat(good[:3], []*delivery{damaged, good[3], unwritable, repeated, crashing}, good[4:]))
	for _, d := range good {
		if d.err != nil || d.outcome != bus.Stored {
			t.Errorf("%s: %s, %v", d.event.ID, d.outcome, d.err)
		}
	}
	if !isUnusable(damaged.err) || !isUnusable(crashing.err) || repeated.outcome != bus.Duplicate {
		t.Errorf("damaged: %v; crashing: %v; repeated: %s", damaged.err, crashing.err, repeated.outcome)
	}
	if unwritable.err == nil || isUnusable(unwritable.err) || len(r.trains()) != 1 {
		t.Errorf("an event whose picture cannot be written must wait, and leave no rows: %v, %d trains", unwritable.err, len(r.trains()))
	}
	r.wantPassage(id, passage)
	r.wantList(id, list.ID)
}

func TestTrainsInOneBatchEachGetTheirList(t *testing.T) {
	r := newRig(t)
	var batch []*delivery
	lists := map[string]string{}
	for series := 1; series <= 3; series++ {
		id, wagons := bus.NewID(string(rune(series))), traintest.Wagons(series, 12)
		lists[id] = r.addList(series, 2, wagons).ID
		batch = append(batch, deliveriesOf(t, "north", id, traintest.Passage(wagons, epoch))...)
	}
	r.store(r.ctx, batch)
	for id, list := range lists {
		r.wantList(id, list)
		if file, err := r.TrainFile(r.ctx, id); err != nil || file.Review.DoneAt.IsZero() {
			t.Errorf("train %s is not done: %v", id, err)
		}
	}
}
