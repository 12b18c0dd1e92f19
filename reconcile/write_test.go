package reconcile

import (
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wagongate/wagongate/rail"
)

func TestAWrittenMessageReadsBackAsItWas(t *testing.T) {
	want := onlyList(t, fixture(t, "uz.json"))
	// The wagons state no lengths, so the train's cannot be added up.
	want.Length, want.GrossTonnes = 0, 432
	wantSame(t, "uz.json", string(WriteList(want)), want)
}

func TestWrittenTotalsAreAddedUpAfresh(t *testing.T) {
	list := onlyList(t, fixture(t, "904.txt"))
	list.Wagons = list.Wagons[1:]
	if got := onlyList(t, string(WriteList(list))); got.GrossTonnes != 340 || got.Length != 6 || len(got.Warnings) > 0 {
		t.Errorf("got %+v", got)
	}
}

func TestAnyListCanBeWritten(t *testing.T) {
	odd := rapid.Map(rapid.SliceOfN(rapid.SampledFrom([]string{
		" ", " ", "\n", "(", ":", ")", "(:02 ", "52345675", "0", "2417", "а", "ОХРАНА", "\x00", "\xFF", "\u200B", "TrainCompositionMessage",
	}), 0, 30), func(parts []string) string { return strings.Join(parts, "") })
	rapid.Check(t, func(t *rapid.T) {
		list := listOf(blockTrain(rapid.IntRange(1, 120).Draw(t, "wagons"))...)
		list.Train, list.Index, list.Station = odd.Draw(t, "train"), odd.Draw(t, "index"), odd.Draw(t, "station")
		list.Wagons[len(list.Wagons)-1] = rail.ListedWagon{
			Position: len(list.Wagons), Number: "335249561341", LoadTonnes: 24,
			Note: odd.Draw(t, "note"), Destination: odd.Draw(t, "destination"), Owner: odd.Draw(t, "owner"),
		}
		lists, err := ReadLists(WriteList(list))
		if err != nil || len(lists) != 1 || len(lists[0].Warnings) > 0 || numbersOf(lists[0]) != numbersOf(list) ||
			lists[0].Wagons[len(list.Wagons)-1].LoadTonnes != 24 {
			t.Fatalf("%s\ncame back as %+v, %v", WriteList(list), lists, err)
		}
		if again, _ := ReadLists(WriteList(lists[0])); !reflect.DeepEqual(again, lists) {
			t.Fatalf("%+v\nbecame %+v", lists, again)
		}
	})
}
