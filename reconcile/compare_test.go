package reconcile

import (
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/rail"
)

// In these tests a letter is a wagon. "L" is a locomotive, "?" a blank vehicle,
// "A~" is A with two digits hidden and "A!" is A with one digit wrong.
func spell(words string) (numbers []rail.Number) {
	for word := range strings.FieldsSeq(words) {
		number := numbered(2_000_000 + int(word[0]-'A')*271_829)
		if word[0] == 'L' {
			number = numbered(1_225_441)
		}
		switch word[len(word)-1] {
		case '?':
			number = "?"
		case '~':
			number = masked(number, 3, 4)
		case '!':
			number = mistyped(number, 5)
		}
		numbers = append(numbers, number)
	}
	return numbers
}

func spellDiscrepancies(result Result, words string) string {
	names := map[rail.Number]string{}
	for word := range strings.FieldsSeq(words) {
		names[spell(word)[0]] = word
	}
	var spelt []string
	for _, d := range result.Discrepancies {
		entry := strings.TrimSpace(string(d.Kind) + " " + names[d.Number])
		if d.Seen != "" {
			entry += "=" + names[d.Seen]
		}
		spelt = append(spelt, entry)
	}
	slices.Sort(spelt)
	return strings.Join(spelt, ", ")
}

func TestCompareEitherWayRound(t *testing.T) {
	for _, test := range []struct{ name, list, seen, want string }{
		{"agreement", "A B C D", "A B C D", ""},
		{"missing", "A B C D", "A C D", "missing B"},
		{"missing at both ends", "A B C D", "B C", "missing A, missing D"},
		{"extra", "A B C", "A X B C", "extra X"},
		{"different", "A B C", "A X C", "different B=X"},
		{"missing and extra apart", "A B C D", "A C X D", "extra X, missing B"},
		{"moved far", "A B C D E F", "B C D E A F", "misplaced A"},
		{"no move for the sake of replacements", "A B C D E", "A D X Y E", "extra X, extra Y, missing B, missing C"},
		{"locomotives anywhere", "A B C", "L L A L B C L", ""},
		{"locomotive hauled as freight", "A L B", "A L B", ""},
		{"listed locomotive absent", "A L B", "A B", "missing L"},
		{"locomotive does not replace a wagon", "A B C", "A L C", "missing B"},
		{"locomotive partly read", "A B C", "L~ A B C", ""},
		{"locomotive misread", "A B C", "L! A B C", "unread=L!"},
		{"doubtful locomotive mid-train", "A B C", "A L~ B C", "unread=L~"},
		{"blank", "A B C", "A ? C", "unread B"},
		{"blank at the end", "A B C", "? B C", "unread A"},
		{"blank beyond the end", "A B C", "? A B C", "unread"},
		{"blank with no place", "A B C D", "A ? ? B C D", "unread, unread"},
		{"blank swapped with a neighbour", "A B C D", "A ? B D", "misplaced B, unread C"},
		{"blank locomotives hide no missing wagons", "A B C D E", "? ? A D E", "missing B, missing C, unread, unread"},
		{"all blank", "A B", "? ?", "unread A, unread B"},
		{"partly read", "A B C", "A B~ C", ""},
		{"all partly read", "A B C D", "A~ B~ D~", "missing C"},
		{"misread", "A B C", "A B! C", ""},
		{"partly read and moved", "A B C D E", "A C D E B~", "misplaced B"},
		{"doubtful stranger", "A B C", "A X~ C", "unread B=X~"},
		{"doubtful twin of a wagon read", "A B C", "A B B~ C", "unread=B~"},
		{"invalid, wagon read", "A B! C", "A B C", "invalid B!=B"},
		{"invalid, wagon absent", "A B! C", "A C", "invalid B!"},
		{"invalid on the wagon too", "A B! C", "A B! C", "invalid B!"},
		{"invalid, wagon blank", "A B! C", "A ? C", "invalid B!, unread B!"},
		{"invalid beside a missing one", "A B C! D", "A C D", "invalid C!=C, missing B"},
		{"listed twice", "A B C B D", "A B C D", "duplicate B"},
		{"listed twice, never seen", "A B C B D", "A C D", "duplicate B, missing B"},
		{"listed twice over another wagon", "A B C B D", "A B C X D", "duplicate B, extra X"},
		{"seen twice", "A B C D", "A B C B D", "duplicate B"},
		{"listed twice and seen twice", "A B C B D", "A B C B D", "duplicate B"},
		{"stranger seen twice", "A B C", "A X B X C", "duplicate X, extra X"},
		{"nothing seen", "A B", "", "missing A, missing B"},
		{"nothing listed", "", "A ?", "extra A, unread"},
	} {
		t.Run(test.name, func(t *testing.T) {
			seen := spell(test.seen)
			for range 2 {
				result := Compare(listOf(spell(test.list)...), trainOf(seen...))
				if got := spellDiscrepancies(result, test.list+" "+test.seen); got != test.want {
					t.Errorf("reversed %v: got %q, want %q", result.Reversed, got, test.want)
				}
				slices.Reverse(seen)
			}
		})
	}
}

func TestSwappedNeighboursAreOneMove(t *testing.T) {
	for _, seen := range []string{"A C B D", "A C~ B D", "A C~ B~ D"} {
		got := spellDiscrepancies(Compare(listOf(spell("A B C D")...), trainOf(spell(seen)...)), "B C")
		if got != "misplaced B" && got != "misplaced C" {
			t.Errorf("%s: got %q", seen, got)
		}
	}
}

func TestEveryVehicleHasAMatch(t *testing.T) {
	n := spell("A B C D X L")
	result := Compare(listOf(n[:4]...), trainOf(spell("L ? ? C~ X A")...))
	want := []Match{
		{1, 0, n[5], BasisLocomotive}, {2, 0, "", BasisUnread}, {3, 4, "", BasisUnread},
		{4, 3, n[2], BasisConfirmed}, {5, 2, n[4], BasisRead}, {6, 1, n[0], BasisRead},
	}
	if !result.Reversed || !reflect.DeepEqual(result.Vehicles, want) {
		t.Errorf("got %+v", result)
	}
	if d := result.Discrepancies[2]; d.Kind != Different || d.Position != 5 || d.ListPosition != 2 {
		t.Errorf("got %+v", d)
	}
}

func TestNotes(t *testing.T) {
	for _, test := range []struct {
		seen           string
		cut, truncated bool
		want           string
	}{
		{seen: "? A B C D", want: "may be a locomotive"},
		{seen: "A ? D", want: "unless it is the unread vehicle"},
		{seen: "C D", cut: true, want: "before the video began"},
		{seen: "A B", cut: true, want: "after the video ended"},
		{seen: "? B C D", cut: true, want: "edge of the video"},
		{seen: "A B C D X", truncated: true, want: "truncated"},
	} {
		list, seen := listOf(spell("A B C D")...), trainOf(spell(test.seen)...)
		list.Truncated = test.truncated
		seen[0].Partial, seen[len(seen)-1].Partial = test.cut, test.cut
		got := Compare(list, seen).Discrepancies
		if !slices.ContainsFunc(got, func(d Discrepancy) bool { return strings.Contains(d.Note, test.want) }) {
			t.Errorf("%s: no note with %q in %+v", test.seen, test.want, got)
		}
	}
}

func TestEmptyResultHasNoNulls(t *testing.T) {
	got, err := json.Marshal(Compare(rail.NaturalList{}, nil))
	if want := `{"reversed":false,"discrepancies":[],"vehicles":[]}`; err != nil || string(got) != want {
		t.Errorf("got %s, %v", got, err)
	}
}
