package review

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/testenv"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

var (
	noon   = time.Date(2026, 3, 2, 12, 0, 0, 0, time.UTC)
	wagons = traintest.Wagons(1, 8)
	spare  = traintest.Wagons(2, 8)
)

func TestMain(m *testing.M) {
	testenv.SeedProperties(300)
	m.Run()
}

func listOf(numbers []rail.Number) *rail.NaturalList {
	list := &rail.NaturalList{Train: "2001", Index: "3500-001-3700", Message: "02", GrossTonnes: 500}
	for i, number := range numbers {
		list.Wagons = append(list.Wagons, rail.ListedWagon{Position: i + 1, Number: number, LoadTonnes: float64(50 + i), TareTonnes: 24, CapacityTonnes: 68})
	}
	return list
}

func caseOf(seen ...rail.Number) *Case {
	return &Case{Seen: traintest.Seen(seen), List: listOf(wagons), ToleranceKg: 2000}
}

func (c *Case) try(change Change) error {
	if change.Reason == "" {
		change.Reason = "checked"
	}
	edit, err := c.Propose(change, "operator", noon)
	if err == nil {
		c.Edits = append(c.Edits, edit)
	}
	return err
}

func (c *Case) do(t *testing.T, changes ...Change) Review {
	t.Helper()
	for _, change := range changes {
		if err := c.try(change); err != nil {
			t.Fatalf("%s: %v", change.Action, err)
		}
	}
	return c.Review()
}

func open(r Review) (kinds string, keys []string) {
	for _, f := range r.Findings {
		if f.Accepted == nil {
			kinds, keys = kinds+" "+string(f.Kind), append(keys, f.Key)
		}
	}
	return strings.TrimSpace(kinds), keys
}

func wantOpen(t *testing.T, r Review, want string) {
	t.Helper()
	if got, _ := open(r); got != want {
		t.Fatalf("open findings are %q, want %q", got, want)
	}
}

func (c *Case) acceptAll(t *testing.T) Review {
	t.Helper()
	_, keys := open(c.Review())
	return c.do(t, Change{Action: Accept, Findings: keys})
}

func numbersOf(list rail.NaturalList) (numbers []rail.Number) {
	for _, wagon := range list.Wagons {
		numbers = append(numbers, wagon.Number)
	}
	return numbers
}

func with(numbers []rail.Number, at int, number rail.Number) []rail.Number {
	changed := slices.Clone(numbers)
	changed[at] = number
	return changed
}

func TestATrainThatAgreesWithItsListNeedsNobody(t *testing.T) {
	if r := caseOf(wagons...).Review(); r.State != Done || r.Closed != nil {
		t.Errorf("%+v", r)
	}
}

func TestAnUnreadWagonNeedsANumberFromAPerson(t *testing.T) {
	c := caseOf(with(wagons, 2, "")...)
	_, keys := open(c.Review())
	for change, want := range map[*Change]string{
		{Action: Accept, Findings: keys}:                      "cannot be accepted",
		{Action: Close}:                                       "still open: 1",
		{Action: SetNumber, Vehicle: "3", Number: "21661490"}: "check digit",
		{Action: SetNumber, Vehicle: "3", Number: "2166149"}:  "8 or 12 digits",
		{Action: SetNumber, Vehicle: "33", Number: wagons[2]}: "no vehicle",
		{Action: Remove, Vehicle: "3", Reason: " "}:           "give a reason",
		{Action: Merge, Vehicle: "8"}:                         "no next one",
		{Action: Undo}:                                        "nothing to undo",
	} {
		if err := c.try(*change); fault.CodeOf(err) == "" || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", change, err, want)
		}
	}
	r := c.do(t, Change{Action: SetNumber, Vehicle: "3", Number: wagons[2][:4] + " " + wagons[2][4:]})
	if r.State != Needed || r.Open != 0 || r.Vehicles[2].Basis != BasisPerson || c.Seen[2].Number != "" {
		t.Errorf("%+v", r)
	}
	if r = c.do(t, Change{Action: Close}); r.State != Done || r.Closed.By != "operator" {
		t.Errorf("%+v", r)
	}
	if r = c.do(t, Change{Action: Undo}, Change{Action: Undo}); r.State != Needed {
		t.Errorf("%+v", r)
	}
	wantOpen(t, r, "unread")
}

func TestMiscountsAreMended(t *testing.T) {
	w := wagons
	for name, test := range map[string]struct {
		seen    []rail.Number
		changes []Change
	}{
		"two counted as one": {slices.Delete(slices.Clone(w), 3, 4), []Change{
			{Action: Split, Vehicle: "3"}, {Action: SetNumber, Vehicle: "3", Number: w[2]}, {Action: SetNumber, Vehicle: "e1", Number: w[3]}}},
		"one counted as two": {slices.Insert(slices.Clone(w), 3, ""), []Change{{Action: Merge, Vehicle: "4"}}},
		"first missed":       {w[1:], []Change{{Action: Add, Number: w[0]}}},
		"a phantom":          {slices.Insert(slices.Clone(w), 5, ""), []Change{{Action: Remove, Vehicle: "6"}}},
		"unread locomotive":  {slices.Insert(slices.Clone(w), 0, ""), []Change{{Action: Locomotive, Vehicle: "1"}}},
	} {
		t.Run(name, func(t *testing.T) {
			c := caseOf(test.seen...)
			if c.Review().Open == 0 {
				t.Fatal("nothing to mend")
			}
			r := c.do(t, test.changes...)
			wantOpen(t, r, "")
			if got := r.CorrectedList(c.List); !reflect.DeepEqual(got, *c.List) {
				t.Errorf("corrected list: %+v", got)
			}
		})
	}
}

func TestMergingTwoSureNumbersTrustsNeither(t *testing.T) {
	r := caseOf(wagons...).do(t, Change{Action: Merge, Vehicle: "2"})
	if v := r.Vehicles[1]; v.Number != "" || !slices.Equal(v.Sources, []int{2, 3}) {
		t.Errorf("%+v", v)
	}
}

func TestANewerListKeepsTheWorkAndReopensOnlyWhatIsNew(t *testing.T) {
	c := caseOf(with(wagons[:7], 2, "")...)
	c.do(t, Change{Action: SetNumber, Vehicle: "3", Number: wagons[2]})
	c.acceptAll(t)
	c.do(t, Change{Action: Close})
	c.List = listOf(slices.Insert(slices.Clone(wagons), 0, spare[0]))
	r := c.Review()
	wantOpen(t, r, "missing")
	if r.State != Needed || len(r.Findings) != 2 || r.Findings[0].Number != spare[0] || r.Vehicles[2].Basis != BasisPerson {
		t.Errorf("%+v", r)
	}
}

func TestATrainWithNoListIsClosedIntoOne(t *testing.T) {
	c := caseOf(with(wagons, 1, "")...)
	c.List = nil
	wantOpen(t, c.Review(), "unread")
	r := c.do(t, Change{Action: SetNumber, Vehicle: "2", Number: wagons[1]}, Change{Action: Close, Train: "3301", Index: "3500-002-3700"})
	if list := r.CorrectedList(nil); r.State != Done || list.Train != "3301" || !slices.Equal(numbersOf(list), wagons) {
		t.Errorf("%s %+v", r.State, list)
	}
}

func TestTheCorrectedListKeepsTheListsEndAndLendsNoLoad(t *testing.T) {
	seen := with(wagons, 4, spare[0])
	slices.Reverse(seen)
	c := caseOf(seen...)
	list := c.acceptAll(t).CorrectedList(c.List)
	if !slices.Equal(numbersOf(list), with(wagons, 4, spare[0])) || list.Wagons[4].LoadTonnes != 0 || list.Wagons[5].LoadTonnes != 55 || list.GrossTonnes != 0 {
		t.Errorf("%+v", list)
	}
}

func TestAMistypedListedNumberIsCorrectedAndKeepsItsLoad(t *testing.T) {
	c := caseOf(wagons...)
	c.List.Wagons[3].Number = wagons[3][:7] + rail.Number(rune('0'+(wagons[3][7]-'0'+1)%10))
	wantOpen(t, c.Review(), "invalid")
	if line := c.acceptAll(t).CorrectedList(c.List).Wagons[3]; line.Number != wagons[3] || line.LoadTonnes != 53 {
		t.Errorf("%+v", line)
	}
}

func TestMeasuresAreHeldAgainstTheList(t *testing.T) {
	for name, test := range map[string]struct {
		measures   rail.Measures
		containers []string
		want       string
	}{
		"within tolerance":   {rail.Measures{GrossKg: 75_900, Axles: 4, Tag: wagons[0], TagVerdict: rail.TagAgrees}, nil, ""},
		"light":              {rail.Measures{GrossKg: 71_000}, nil, "weight"},
		"overloaded":         {rail.Measures{GrossKg: 93_000}, nil, "weight overload"},
		"axles":              {rail.Measures{Axles: 8}, nil, "axles"},
		"another tag":        {rail.Measures{Tag: spare[0], TagVerdict: rail.TagDiffers}, nil, "tag"},
		"no tag":             {rail.Measures{TagVerdict: rail.TagMissing}, nil, "tag"},
		"listed container":   {rail.Measures{}, []string{"CMAU0175770"}, ""},
		"unlisted container": {rail.Measures{}, []string{"CSQU3054383"}, "containers"},
	} {
		t.Run(name, func(t *testing.T) {
			c := caseOf(wagons...)
			c.List.Wagons[0].Axles, c.List.Wagons[0].Containers = 4, []string{"CMAU0175770", "CMAU1254658"}
			c.Seen[0].Measures, c.Seen[0].Containers = &test.measures, test.containers
			wantOpen(t, c.Review(), test.want)
		})
	}
}

func TestAnAcceptedWeightIsOpenAgainWhenWeighedOtherwise(t *testing.T) {
	c := caseOf(wagons...)
	c.Entries = []Entry{{ID: "a", Kind: EntryWeight, Number: wagons[0], GrossKg: 60_000, By: "weigher"}}
	wantOpen(t, c.acceptAll(t), "")
	c.Entries = append(c.Entries, Entry{ID: "b", Kind: EntryWeight, Number: wagons[0], GrossKg: 50_000}, Entry{ID: "c", Kind: EntryWalk, Number: spare[0]})
	wantOpen(t, c.Review(), "weight walked")
	c.Entries = append(c.Entries, Entry{Kind: EntryWithdraw, Withdraws: "b"}, Entry{Kind: EntryWithdraw, Withdraws: "c"})
	wantOpen(t, c.Review(), "")
}

func TestRandomEditsKeepTheReviewSoundAndUndoRestoresIt(t *testing.T) {
	numbers := slices.Concat(wagons, spare[:2], []rail.Number{"", ""})
	rapid.Check(t, func(t *rapid.T) {
		c := caseOf(rapid.SliceOfN(rapid.SampledFrom(numbers), 0, 10).Draw(t, "seen")...)
		before := c.Review()
		for range rapid.IntRange(1, 15).Draw(t, "edits") {
			now := c.Review()
			change := Change{
				Action: rapid.SampledFrom([]Action{SetNumber, Locomotive, Split, Merge, Add, Remove, Accept, Close, Undo}).Draw(t, "action"),
				Number: rapid.SampledFrom(numbers).Draw(t, "number"),
			}
			if len(now.Vehicles) > 0 {
				change.Vehicle = rapid.SampledFrom(now.Vehicles).Draw(t, "vehicle").Key
			}
			_, change.Findings = open(now)
			if err := c.try(change); err != nil && fault.CodeOf(err) == "" {
				t.Fatal(err)
			}
			if err := unsound(c.Review(), c.List); err != nil {
				t.Fatal(err)
			}
		}
		for c.try(Change{Action: Undo}) == nil {
			continue
		}
		if after := c.Review(); !reflect.DeepEqual(before, after) {
			t.Fatalf("before %+v\nafter %+v", before, after)
		}
	})
}

func unsound(r Review, list *rail.NaturalList) error {
	corrected, keys, listed := numbersOf(r.CorrectedList(list)), map[string]bool{}, 0
	if r.State == Done && (r.Open > 0 || slices.Contains(corrected, "")) || len(corrected) != len(r.Wagons()) {
		return fmt.Errorf("%s with %v", r.State, corrected)
	}
	rows := r.Rows(list)
	for _, row := range rows {
		if row.Listed != nil {
			listed++
		}
	}
	if listed != len(list.Wagons) {
		return fmt.Errorf("%d listed wagons in the rows", listed)
	}
	for _, f := range r.Findings {
		if keys[f.Key] || f.Kind == reconcile.Unread && f.Accepted != nil || !slices.ContainsFunc(rows, func(row Row) bool { return row.Has(f) }) {
			return fmt.Errorf("finding %+v", f)
		}
		keys[f.Key] = true
	}
	return nil
}
