package reconcile

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/internal/testenv"
	"github.com/wagongate/wagongate/rail"
)

func TestEveryFieldOf904(t *testing.T) {
	got := onlyList(t, fixture(t, "904.txt"))
	if len(got.Wagons) != 6 {
		t.Fatalf("got %d wagons", len(got.Wagons))
	}
	got.Wagons = got.Wagons[4:5]
	want := rail.NaturalList{
		Train: "2417", Index: "3700-042-3735", Message: "904", Station: "3735", ListedFrom: "1",
		Time: rail.ListTime{Month: 3, Day: 9, Hour: 14, Minute: 25}, Length: 7, GrossTonnes: 432,
		CoverMark: "6", GaugeIndex: "0000", LivestockMark: "0", BlockTrainMark: "0",
		Wagons: []rail.ListedWagon{{
			Position: 5, Number: "94603156", LoadTonnes: 24, TareTonnes: 21.5, CapacityTonnes: 72, Length: 1.41,
			Owner: "22", Destination: "37352", ExitStation: "37376", Cargo: "16104", Consignee: "4821",
			BearingMark: "1", GroupMark: "3", CoverMark: "6", GaugeMark: "5",
			Seals: 2, LoadedContainers: 2, EmptyContainers: 1, Note: "СОБСТВ",
		}},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestSeveralMessagesInAFile(t *testing.T) {
	const other = "( : 201 3735 2417 3700 42 3735 : )\n(:0497 ВЦ 05 02:\n Ю1 0001 02 3700+042+3735:)"
	lists, err := ReadLists([]byte(fixture(t, "02.txt") + other + fixture(t, "902.txt") + "\uFEFF" + fixture(t, "904.txt")))
	if err != nil || len(lists) != 3 {
		t.Fatalf("got %d lists, %v", len(lists), err)
	}
	for i, tare := range []float64{24, 0, 23.5} {
		list, first := lists[i], lists[i].Wagons[0]
		if list.Index != "3700-042-3735" || len(list.Wagons) != 6 || len(list.Warnings) > 0 ||
			first.TareTonnes != tare || first.LoadTonnes != 68 || first.Note != "ОХРАНА" || first.BearingMark != "1" {
			t.Errorf("message %s: got %+v", list.Message, list)
		}
	}
}

func TestFramingDoesNotChangeTheList(t *testing.T) {
	clean := fixture(t, "904.txt")
	for name, edit := range map[string][]string{
		"spaces in the brackets": {"(:", "( : ", ":)", " : )"},
		"closing on its own":     {":)", "\n:)"},
		"code on its own line":   {"(:", "(:\n"},
		"padded code":            {"(:904", "(:0904"},
		"colons after phrases":   {":)\n", ":)", "\n", ":\n"},
		"a report around":        {"(:", "СПРАВКА (поезд 2417): 12:30\n\n(:", ":)", ":)\nКонец 15 04"},
		"short consist number":   {" 042 ", " 42 "},
		"joined index":           {"3700 042 3735", "3700+042+3735"},
		"a number in groups":     {"52345675", "5234 5675"},
		"look-alike letters":     {"61402830", "614О283O"},
		"a float":                {"52345675", "52345675.0"},
		"blank lines":            {"\n", "\n \n\n"},
	} {
		t.Run(name, func(t *testing.T) {
			if got := onlyList(t, strings.NewReplacer(edit...).Replace(clean)); !reflect.DeepEqual(got, onlyList(t, clean)) {
				t.Errorf("got %+v", got)
			}
		})
	}
}

func TestShortLinesAndOddNotes(t *testing.T) {
	const tail = " 0221 068 37352 16104 4821 0 0 0 0 00/00 00000 000 "
	list := onlyList(t, "(:904 3735 2785Н-0430 3700 42 3735\n1 52345675\n2 52345670 1 7\n"+
		"3 61402830"+tail+"0240 0100 0690\n4 24519076"+tail+"НЕ СП 0228 0106 0680:)")
	w := list.Wagons
	if list.Train != "2785Н-0430" || len(list.Warnings) > 0 || w[1].Number != "52345670" || w[1].LoadTonnes != 7 ||
		w[2].Note != "" || w[2].TareTonnes != 24 || w[3].Note != "НЕ СП" || w[3].Length != 1.06 {
		t.Errorf("got %+v", list)
	}
}

func TestWarnings(t *testing.T) {
	for _, test := range []struct{ old, changed, want string }{
		{"00432", "00433", "line 1: the header gives a gross mass of 433, but the wagons add up to 431.3"},
		{" 007 ", " 009 ", "line 1: the header gives a length of 9, but the wagons add up to 6.28"},
		{"09 03 14", "31 02 14", `line 1: "31 02 14 25" is not a day, month, hour and minute`},
		{"\n 03 ", "\n 04 ", "line 4: wagon 3 of the list is numbered 04: a line may be lost or repeated"},
		{"02/01", "02/xx", `line 6: cannot read the count of containers from "xx"`},
		{":)", "", `line 7: the list has no closing ":)", but its totals agree`},
	} {
		list := onlyList(t, strings.Replace(fixture(t, "904.txt"), test.old, test.changed, 1))
		if got := strings.Join(list.Warnings, "; "); got != test.want || list.Truncated {
			t.Errorf("got %q, want %q", got, test.want)
		}
		wantUkrainian(t, test.want)
	}
}

func TestACutListIsNeverTakenAsWhole(t *testing.T) {
	for _, name := range []string{"02.txt", "902.txt", "904.txt"} {
		content := fixture(t, name)
		whole := onlyList(t, content)
		for end := range strings.Index(content, ":)") + 2 {
			lists, err := ReadLists([]byte(content[:end]))
			if err != nil {
				continue
			}
			got := lists[0]
			if len(got.Warnings) == 0 || len(got.Wagons) < len(whole.Wagons) && !got.Truncated {
				t.Fatalf("%s cut at %d: got %+v", name, end, got)
			}
			if last := len(got.Wagons) - 1; got.Wagons[last].LoadTonnes != whole.Wagons[last].LoadTonnes {
				t.Fatalf("%s cut at %d: got %+v", name, end, got.Wagons[last])
			}
		}
	}
}

func longList(wagons int) string {
	var b strings.Builder
	b.WriteString("(:02 3735 2417 3700 42 3735")
	for i, number := range blockTrain(wagons) {
		fmt.Fprintf(&b, "\n%02d %s", (i+1)%100, number)
	}
	return b.String() + ":)"
}

func TestTheLongestList(t *testing.T) {
	if list := onlyList(t, longList(1000)); list.Wagons[999].Position != 1000 || len(list.Warnings) > 0 {
		t.Errorf("got %+v, %q", list.Wagons[999], list.Warnings)
	}
}

func TestRefusals(t *testing.T) {
	clean := fixture(t, "904.txt")
	edited := func(old, changed string) string { return strings.Replace(clean, old, changed, 1) }
	for _, test := range []struct{ content, want string }{
		{"", "empty"},
		{"\uFEFF \r\n", "empty"},
		{"\x00\x00\x00\x20ftypisom\x00\x01", "not text"},
		{"Dear colleagues,\nthe list follows.", "no natural list"},
		{"(:200 3735 2417:)(:0497 1:)", "only message 200, 497"},
		{"(:02 3735 2417:)", "line 1: the list must begin with"},
		{"\n(:02 3735 2417 3700 42 3735:)", "line 2: the list has no wagons"},
		{edited("61402830", "6140283"), `line 3: wagon number "6140283" is not 8 digits`},
		{edited(" 02 61402830", "61402830"), "line 3: expected a wagon's position"},
		{edited(" 0221 069", ""), `line 3: load "16104"`},
		{edited("0700\n", "0700 "), "line 2: too many fields"},
		{edited("0 0\n", "0 0 "), "line 1: each wagon must be on a line of its own"},
		{clean + " 07 66770017 0221 070", `line 8: a wagon stands after the ":)"`},
		{clean[:strings.Index(clean, " 069")+3], "line 3: the list is cut off"},
		{longList(1001), "line 1002: the list has more than 1000 wagons"},
		{clean + strings.Repeat(" ", MaxFileSize), "larger than 10 MB"},
	} {
		_, err := ReadLists([]byte(test.content))
		wantError(t, err, test.want)
	}
}

func TestRealMessages(t *testing.T) {
	sample := func(name string) string { return string(readFile(t, testenv.Shared(t, "samples/asoup/"+name))) }
	whole := onlyList(t, sample("msg200_201_textbook.txt")+sample("msg904_62-wagons.txt")+sample("msg497.txt")+sample("msg1042_and_333.txt"))
	// No warnings means that the loads, tares and lengths add up to the header's totals.
	if whole.Index != "0700-051-0779" || len(whole.Wagons) != 62 || len(whole.Warnings) > 0 {
		t.Errorf("got %s, %d wagons, %q", whole.Index, len(whole.Wagons), whole.Warnings)
	}
	if cut := onlyList(t, sample("msg902_truncated.txt")); !cut.Truncated || len(cut.Wagons) != 2 {
		t.Errorf("got %+v", cut)
	}
	if taught := onlyList(t, sample("msg02_textbook_assembled.txt")); taught.Wagons[0].TareTonnes != 24 || len(taught.Warnings) != 2 {
		t.Errorf("got %+v", taught)
	}
}

func FuzzReadLists(f *testing.F) { fuzzLists(f, "02.txt", "902.txt", "904.txt") }
func FuzzReadJSON(f *testing.F)  { fuzzLists(f, "uz.json") }
func FuzzReadTAF(f *testing.F)   { fuzzLists(f, "taf.xml") }

func FuzzReadTables(f *testing.F) {
	f.Add([]byte("Поїзд 2417, вагонів 2\n1. 5234 5675\n2. 61402830\nРазом 2 вагони"))
	f.Add(workbook(f, cellsOf(fixture(f, "table.csv"))))
	fuzzLists(f, "table.csv")
}

func fuzzLists(f *testing.F, seeds ...string) {
	for _, name := range seeds {
		f.Add([]byte(fixture(f, name)))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		lists, err := ReadLists(data)
		if (err == nil) == (len(lists) == 0) {
			t.Fatalf("got %d lists and error %v", len(lists), err)
		}
		for _, list := range lists {
			var back rail.NaturalList
			encoded, err := json.Marshal(list)
			if err != nil || json.Unmarshal(encoded, &back) != nil || !reflect.DeepEqual(back, list) {
				t.Fatalf("%+v came back from JSON as %+v", list, back)
			}
			if len(Compare(list, nil).Discrepancies) != len(list.Wagons) {
				t.Fatalf("not every wagon of %+v is missed in an empty train", list)
			}
			if got := numbersOf(onlyList(t, string(WriteList(list)))); got != numbersOf(list) {
				t.Fatalf("%+v was written as a message of %s", list, got)
			}
		}
	})
}
