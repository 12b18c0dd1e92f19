package station

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/rail"
)

func (r *rig) file(id string) TrainFile {
	r.t.Helper()
	file, err := r.TrainFile(r.ctx, id)
	r.must(err)
	return file
}

func (r *rig) edit(id string, changes ...review.Change) (file TrainFile) {
	r.t.Helper()
	for _, change := range changes {
		var err error
		change.Reason = "checked"
		file, err = r.Edit(r.ctx, id, r.file(id).Review.Version, change, "operator")
		r.must(err)
	}
	return file
}

func (r *rig) wantBoard(want string) {
	r.t.Helper()
	board, err := r.Board(r.ctx)
	r.must(err)
	if got := fmt.Sprintf("expected %d, review %d, done %d", len(board.Expected), len(board.Review), len(board.Done)); got != want {
		r.t.Errorf("board has %s; want %s", got, want)
	}
}

func unreadAt(numbers []rail.Number, at ...int) []rail.Number {
	seen := slices.Clone(numbers)
	for _, i := range at {
		seen[i] = ""
	}
	return seen
}

func TestATrainGoesAcrossTheBoardAndIsAnnounced(t *testing.T) {
	r, wagons := newRig(t), traintest.Wagons(1, 6)
	r.addList(1, 2, wagons)
	r.wantBoard("expected 1, review 0, done 0")
	id := r.pass("north", unreadAt(wagons, 2))
	r.wantBoard("expected 0, review 1, done 0")
	file := r.edit(id, review.Change{Action: review.SetNumber, Vehicle: "3", Number: wagons[2]}, review.Change{Action: review.Close})
	r.wantBoard("expected 0, review 0, done 1")
	if file.Train.Vehicles[2].Number != "" || len(file.Train.Discrepancies) != 1 || file.Edits[0].By != "operator" || !file.Edits[0].At.Equal(epoch) {
		t.Errorf("the camera's original or the edit's record is wrong: %+v", file)
	}

	js, err := jetstream.New(r.connect())
	r.must(err)
	consumer, err := js.OrderedConsumer(r.ctx, "WAGONGATE_DESKS_main", jetstream.OrderedConsumerConfig{FilterSubjects: []string{"wagongate.main.desk.review"}})
	r.must(err)
	var event reviewEvent
	for version := 1; version <= 3; version++ {
		message, err := consumer.Next(jetstream.FetchMaxWait(time.Minute))
		r.must(err)
		r.must(json.Unmarshal(message.Data(), &event))
		if event.Review.Version != version || (event.CorrectedList != nil) != (version == 3) {
			t.Fatalf("event %d: %s", version, message.Data())
		}
	}
	if event.CorrectedList.Wagons[2].Number != wagons[2] {
		t.Errorf("%+v", event.CorrectedList)
	}
}

func TestASecondOperatorCannotOverwriteUnawares(t *testing.T) {
	r, wagons := newRig(t), traintest.Wagons(1, 6)
	id := r.pass("north", unreadAt(wagons, 2))
	loaded := r.file(id).Review.Version
	r.edit(id, review.Change{Action: review.SetNumber, Vehicle: "3", Number: wagons[2]})
	_, err := r.Edit(r.ctx, id, loaded, review.Change{Action: review.Remove, Vehicle: "3", Reason: "none there"}, "second")
	if fault.CodeOf(err) != fault.Conflict || !strings.Contains(err.Error(), "by operator") || len(r.file(id).Edits) != 1 {
		t.Errorf("got %v", err)
	}
}

func TestAPickedListHoldsThroughItsVersionsUntilUndone(t *testing.T) {
	r, wagons, others := newRig(t), traintest.Wagons(1, 6), traintest.Wagons(2, 6)
	own, other := r.addList(1, 2, wagons), r.addList(2, 2, others)
	id := r.pass("north", wagons)
	choices, err := r.ListChoices(r.ctx, id)
	r.must(err)
	if len(choices) != 2 || choices[0].ID != own.ID || choices[0].Shared != 6 {
		t.Errorf("%+v", choices)
	}
	r.edit(id, review.Change{Action: review.PickList, ListID: other.ID})
	better := r.addList(1, 3, wagons)
	r.wantList(id, other.ID)
	newer := r.addList(2, 3, others[:5])
	r.wantList(id, newer.ID)
	r.edit(id, review.Change{Action: review.PickList})
	r.wantList(id, "")
	r.edit(id, review.Change{Action: review.Undo}, review.Change{Action: review.Undo})
	r.wantList(id, better.ID)
}

func TestTypedNumbersFindAListAndOutliveItsNextVersion(t *testing.T) {
	r, wagons := newRig(t), traintest.Wagons(1, 4)
	id := r.pass("north", unreadAt(wagons, 0, 1, 2, 3))
	for i, number := range wagons {
		r.edit(id, review.Change{Action: review.SetNumber, Vehicle: fmt.Sprint(i + 1), Number: number})
	}
	r.wantList(id, r.addList(1, 2, wagons).ID)
	r.edit(id, review.Change{Action: review.Close})
	r.wantList(id, r.addList(1, 3, traintest.Wagons(1, 5)).ID)
	if now := r.file(id).Review; now.State != review.Needed || now.Open != 1 || now.Findings[0].Kind != "missing" || !now.DoneAt.IsZero() {
		t.Errorf("%+v", now)
	}
}

func TestAWalkOfAListBecomesATrainAndEachEntryCountsOnce(t *testing.T) {
	r, wagons := newRig(t), traintest.Wagons(1, 4)
	about := record.Subject{ListID: r.addList(1, 2, wagons).ID}
	if _, err := r.TrainFromWalk(r.ctx, about.ListID, bus.Arrival, "camera down", "operator"); fault.CodeOf(err) != fault.Conflict {
		t.Fatalf("got %v", err)
	}
	for i, number := range slices.Concat(wagons[:3], wagons[:1]) {
		added, err := r.AddEntry(r.ctx, about, review.Entry{ID: "entry-" + string(number), Kind: review.EntryWalk, Number: number, By: "field"}, nil)
		if r.must(err); added != (i < 3) {
			t.Errorf("entry %d: added is %v", i, added)
		}
	}
	r.addList(1, 3, wagons)
	id, err := r.TrainFromWalk(r.ctx, about.ListID, bus.Arrival, "camera down", "operator")
	r.must(err)
	_, err = r.AddEntry(r.ctx, record.Subject{TrainID: id}, review.Entry{ID: "weight-1", Kind: review.EntryWeight, Number: wagons[0], GrossKg: 70_000}, nil)
	r.must(err)
	now := r.file(id).Review
	if len(now.Vehicles) != 3 || !now.Vehicles[0].Walked || now.Open != 2 || now.Findings[0].Kind != review.Weight || now.Findings[1].Number != wagons[3] {
		t.Errorf("%+v", now)
	}
}

func TestAWalkThatAgreesDoesNotTurnBackAnOperatorsEdit(t *testing.T) {
	r, wagons := newRig(t), traintest.Wagons(1, 4)
	id := r.pass("north", wagons)
	for i, number := range []rail.Number{wagons[0], traintest.Wagons(2, 1)[0]} {
		_, err := r.AddEntry(r.ctx, record.Subject{TrainID: id}, review.Entry{ID: "entry-" + string(number), Kind: review.EntryWalk, Number: number}, nil)
		r.must(err)
		if now := r.file(id).Review; now.Version != i+1 || !now.Vehicles[0].Walked {
			t.Errorf("after entry %d: %+v", i+1, now)
		}
	}
}
