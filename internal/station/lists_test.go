package station

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/reconcile"
)

func TestListsOverNATS(t *testing.T) {
	r := newRig(t)
	conn, file := r.connect(), slices.Concat(traintest.List(1, 2, traintest.Wagons(1, 4)), traintest.List(2, 2, traintest.Wagons(2, 5)))
	first, err := bus.SendLists(r.ctx, conn, r.subjects, "лист\r\n.txt", file)
	r.must(err)
	if len(first) != 2 || first[1].Outcome != bus.Stored || first[1].Index != "3500-002-3700" || first[1].Wagons != 5 {
		t.Fatalf("receipts: %+v", first)
	}
	again, err := bus.SendLists(r.ctx, conn, r.subjects, "", bytes.ReplaceAll(file, []byte("\n"), []byte("\r\n")))
	r.must(err)
	if again[0].Outcome != bus.Duplicate || again[0].ID != first[0].ID {
		t.Errorf("the same list with other line ends: %+v", again[0])
	}

	_, err = bus.SendLists(r.ctx, conn, r.subjects, "../записка.txt", []byte("no list here"))
	refusals := r.refusals()
	if err == nil || len(refusals) != 1 || refusals[0].Cause != err.Error() || refusals[0].Source != "nats:../записка.txt" {
		t.Fatalf("error %v, refusals %+v", err, refusals)
	}
	r.wantFile(refusals[0].Path, []byte("no list here"))
	if _, err := bus.SendLists(r.ctx, conn, "other", "", file); err == nil || !strings.Contains(err.Error(), `no station named "other"`) {
		t.Errorf("to another station: %v", err)
	}
	if _, err := bus.SendLists(r.ctx, conn, r.subjects, "", make([]byte, 2<<20)); err == nil || !strings.Contains(err.Error(), "inbox") {
		t.Errorf("a large file: %v", err)
	}
}

func TestListsFromTheInbox(t *testing.T) {
	r := newRig(t)
	wagons := traintest.Wagons(1, 4)
	id, file := r.pass("north", wagons), traintest.List(1, 2, wagons)
	if holdsUsableLists(file[:bytes.Index(file, []byte("\n04"))+1]) || holdsUsableLists(nil) {
		t.Error("half a file passes for a whole one")
	}
	path := filepath.Join(r.settings.Data, "inbox", "train.txt")
	r.must(os.WriteFile(path, file, 0o600))
	train, err := r.WaitReconciled(r.ctx, id)
	r.must(err)
	r.wantFile(train.ListOriginal, file)
	r.eventually("the inbox is emptied", func() bool { _, err := os.Stat(path); return os.IsNotExist(err) })
}

func TestUnusableInboxFilesAreKept(t *testing.T) {
	r := newRig(t)
	r.must(r.newInbox(r.intakes()[0]).Take(r.ctx, "note.txt", []byte("no list here")))
	r.wait(time.Second)
	video, content := filepath.Join(t.TempDir(), "train.mp4"), make([]byte, reconcile.MaxFileSize+1)
	r.must(os.WriteFile(video, content, 0o600))
	r.must(r.newInbox(r.intakes()[0]).TakeOversize(r.ctx, video))

	refusals := r.refusals()
	if len(refusals) != 2 || refusals[0].Cause != "larger than 10 MB" || refusals[1].Source != "inbox:note.txt" {
		t.Fatalf("refusals: %+v", refusals)
	}
	r.wantFile(refusals[0].Path, content)
	r.wantFile(refusals[1].Path, []byte("no list here"))
}

func TestANewerVersionSupersedesEvenIfItFitsWorse(t *testing.T) {
	r := newRig(t)
	wagons := traintest.Wagons(1, 8)
	old := r.addList(1, 2, wagons)
	id := r.pass("north", wagons)
	r.wait(time.Hour)
	newer := r.addList(1, 3, wagons[:7])
	r.wantList(id, newer.ID)
	if train := r.train(id); newer.Supersedes != old.ID || train.Revision != 2 || len(train.Discrepancies) != 1 {
		t.Errorf("receipt %+v, train %s", newer, asJSON(t, train.Summary))
	}

	repeat, oldest := r.addList(1, 2, wagons), r.addList(1, 1, wagons)
	if repeat.Outcome != bus.Duplicate || repeat.SupersededBy != newer.ID || oldest.SupersededBy != newer.ID {
		t.Errorf("old versions, arriving late: %+v, %+v", repeat, oldest)
	}
	r.wantList(id, newer.ID)
}

func TestAnIndexUsedAgainSupersedesNothing(t *testing.T) {
	r := newRig(t)
	first := r.addList(1, 2, traintest.Wagons(1, 5))
	second := r.addList(1, 3, traintest.Wagons(2, 5))
	r.wantList(r.pass("north", traintest.Wagons(1, 5)), first.ID)
	r.wantList(r.pass("south", traintest.Wagons(2, 5)), second.ID)
}

func TestAFewSharedWagonsTieNothing(t *testing.T) {
	r := newRig(t)
	r.addList(1, 2, traintest.Wagons(1, 20))
	r.wantList(r.pass("north", slices.Concat(traintest.Wagons(1, 4), traintest.Wagons(2, 16))), "")
}

func TestABetterListThatArrivesLaterWins(t *testing.T) {
	r := newRig(t)
	wagons := traintest.Wagons(1, 12)
	id := r.pass("north", wagons)
	r.wantList(id, r.addList(1, 2, wagons[:10]).ID)
	r.wait(time.Hour)
	better := r.addList(2, 2, wagons)
	r.addList(3, 2, wagons[:11])
	r.wantList(id, better.ID)
}

func TestTwoPostsShareTheListOfOneVisit(t *testing.T) {
	r := newRig(t)
	wagons := traintest.Wagons(1, 5)
	list, arrival := r.addList(1, 2, wagons), r.pass("north", wagons)
	r.wait(3 * time.Hour)
	r.wantList(r.pass("south", wagons), list.ID)
	r.wantList(arrival, list.ID)
}

// The first trip lacks a wagon, so either trip would fit the other's list as well as its own or better.
func TestTheSameWagonsComeBackAsAnotherTrain(t *testing.T) {
	wagons := traintest.Wagons(1, 10)
	for _, away := range []time.Duration{48 * time.Hour, 7 * 24 * time.Hour} {
		t.Run("passage first after "+away.String(), func(t *testing.T) {
			r := newRig(t)
			firstList, firstTrip := r.addList(1, 2, wagons), r.pass("north", wagons[1:])
			r.wait(away)
			secondTrip := r.pass("north", wagons)
			r.wantList(secondTrip, "")
			r.wantList(secondTrip, r.addList(1, 9, wagons).ID)
			r.wantList(firstTrip, firstList.ID)
		})
		t.Run("list first after "+away.String(), func(t *testing.T) {
			r := newRig(t)
			firstList, firstTrip := r.addList(1, 2, wagons), r.pass("north", wagons[1:])
			r.wait(away)
			secondList := r.addList(1, 9, wagons[1:])
			r.wantList(firstTrip, firstList.ID)
			r.wantList(r.pass("north", wagons[1:]), secondList.ID)
			r.wantList(firstTrip, firstList.ID)
		})
	}
}

func TestATrainThatNeverHadAListGivesBackTheNextTrips(t *testing.T) {
	r := newRig(t)
	wagons := traintest.Wagons(1, 5)
	firstTrip := r.pass("north", wagons)
	r.wait(48 * time.Hour)
	list := r.addList(1, 4, wagons)
	r.wantList(firstTrip, list.ID)
	r.wait(time.Hour)
	r.wantList(r.pass("north", wagons), list.ID)
	r.wantList(firstTrip, "")
}

func TestAPassageDeliveredDaysLateFindsTheListOfItsOwnDay(t *testing.T) {
	r := newRig(t)
	wagons := traintest.Wagons(1, 5)
	list, passage := r.addList(1, 2, wagons), traintest.Passage(wagons, r.now())
	r.wait(7 * 24 * time.Hour)
	r.addList(1, 9, wagons)
	r.wantList(r.report("north", "video", passage), list.ID)
}

func TestAListWithNoIndexIsAVersionByItsTrainsNumber(t *testing.T) {
	r, wagons := newRig(t), traintest.Wagons(1, 4)
	first := r.addList(1, 2, wagons)
	receipts, err := r.AddLists(r.ctx, "test", []byte("train,wagon\n2001,"+wagons[0]+"\n2001,"+wagons[1]+"\n"))
	if r.must(err); receipts[0].Supersedes != first.ID {
		t.Errorf("%+v", receipts)
	}
}
