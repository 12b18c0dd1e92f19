package chaos

import (
	"reflect"
	"slices"
	"testing"

	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/reconcile"
)

func TestTheCheckerNamesWhatIsLostDoubledOrNeverSent(t *testing.T) {
	sure, unsure, other := eventFact("sure"), eventFact("unsure"), eventFact("other")
	var sent book
	sent.note(true, sure)
	sent.note(false, sure, unsure)
	for _, c := range []struct {
		stored []fact
		want   []string
	}{
		{[]fact{sure}, nil},
		{[]fact{sure, unsure}, nil},
		{[]fact{unsure}, []string{"lost: event sure"}},
		{[]fact{sure, sure, unsure, unsure}, []string{"doubled: event sure", "doubled: event unsure"}},
		{[]fact{sure, other}, []string{"never sent: event other"}},
	} {
		if _, problems := sent.judge(c.stored); !slices.Equal(problems, c.want) {
			t.Errorf("%v: got %q, want %q", c.stored, problems, c.want)
		}
	}
}

func TestASeedGivesOneScheduleWithEveryKindAlike(t *testing.T) {
	kinds := len(Cluster.choices())
	schedule := NewSchedule(7, Cluster, 20_000, 10*kinds)
	if !slices.Equal(schedule, NewSchedule(7, Cluster, 20_000, 10*kinds)) || slices.Equal(schedule, NewSchedule(8, Cluster, 20_000, 10*kinds)) {
		t.Error("the schedule does not follow the seed")
	}
	counts, last := map[Kind]int{}, 0
	for _, fault := range schedule {
		if counts[fault.Kind]++; fault.At < last || fault.At >= 20_000 || counts[fault.Kind] > 10 {
			t.Errorf("out of place: %v", fault)
		}
		last = fault.At
	}
}

func TestPlantedDiscrepanciesAreTheOnlyExplanation(t *testing.T) {
	trains := newTrains(7, SQLite.posts(), 5000)
	if !reflect.DeepEqual(trains, newTrains(7, SQLite.posts(), 5000)) {
		t.Error("the trains do not follow the seed")
	}
	for _, train := range trains {
		lists, err := reconcile.ReadLists(train.listFile())
		if err != nil {
			t.Fatal(err)
		}
		result := reconcile.Compare(lists[0], traintest.Seen(train.seen))
		got, want := comparisonFact("", nil, result.Reversed, result.Discrepancies), comparisonFact("", nil, train.reversed, train.planted)
		if got != want {
			t.Errorf("train %d: got %s, want %s", train.serial, got.text, want.text)
		}
	}
}
