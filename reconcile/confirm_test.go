package reconcile

import (
	"testing"

	"github.com/wagongate/wagongate/rail"
)

// blockTrain numbers its wagons one after another, so that they differ in the last two digits.
func blockTrain(wagons int) (numbers []rail.Number) {
	for i := range wagons {
		numbers = append(numbers, numbered(5_234_560+i))
	}
	return numbers
}

func doubtful(number rail.Number, candidates ...rail.Candidate) rail.Reading {
	return rail.Reading{Status: rail.Doubtful, Number: number, Candidates: candidates}
}

func chance(number rail.Number, probability float64) rail.Candidate {
	return rail.Candidate{Number: number, Probability: probability}
}

func TestConfirmingInABlockTrain(t *testing.T) {
	numbers := blockTrain(7)
	own, neighbour, unlisted := numbers[3], numbers[4], numbered(5_234_569)
	for name, test := range map[string]struct {
		reading rail.Reading
		want    Basis
	}{
		"the whole number":            {doubtful(own, chance(own, 0.3)), BasisConfirmed},
		"the digits that differ":      {doubtful(masked(own, 0, 1, 2)), BasisConfirmed},
		"all but the check digit":     {doubtful(masked(own, 7)), BasisConfirmed},
		"a clear favourite":           {doubtful("", chance(own, 0.7), chance(unlisted, 0.1)), BasisConfirmed},
		"only the shared digits":      {doubtful(masked(own, 6, 7)), BasisUnread},
		"too few digits":              {doubtful(masked(own, 0, 1, 2, 3)), BasisUnread},
		"a weak candidate":            {doubtful("", chance(own, 0.1)), BasisUnread},
		"a neighbour is a candidate":  {doubtful(own, chance(own, 0.5), chance(neighbour, 0.2)), BasisUnread},
		"one slip from two wagons":    {doubtful(own[:7] + neighbour[7:]), BasisUnread},
		"a valid look-alike":          {doubtful(unlisted, chance(unlisted, 0.5), chance(own, 0.4)), BasisUnread},
		"a look-alike is favourite":   {doubtful(own[:7]+unlisted[7:], chance(unlisted, 0.8)), BasisUnread},
		"the neighbour's number":      {doubtful(neighbour), BasisUnread},
		"blank, whatever it carries":  {rail.Reading{Status: rail.Unread, Number: own}, BasisUnread},
		"a number of the wrong shape": {doubtful(own + "22"), BasisUnread},
	} {
		t.Run(name, func(t *testing.T) {
			seen := trainOf(numbers...)
			seen[3].Reading = test.reading
			result := Compare(listOf(numbers...), seen)
			want, discrepancies := Match{4, 4, own, test.want}, 0
			if test.want == BasisUnread {
				want.Number, discrepancies = "", 1
			}
			if result.Vehicles[3] != want || len(result.Discrepancies) != discrepancies {
				t.Errorf("got %+v with %+v", result.Vehicles[3], result.Discrepancies)
			}
		})
	}
}

func TestTheListNeverOverrulesAConfidentRead(t *testing.T) {
	numbers, other := blockTrain(5), numbered(5_234_569)
	seen := trainOf(numbers...)
	seen[2].Reading = rail.Reading{Status: rail.Read, Number: other, Candidates: []rail.Candidate{chance(other, 0.7), chance(numbers[2], 0.3)}}
	got := Compare(listOf(numbers...), seen).Discrepancies
	if len(got) != 1 || got[0].Kind != Different || got[0].Seen != other {
		t.Errorf("got %+v", got)
	}
}

func TestADistantLookAlikeMattersOnlyWhileUnseen(t *testing.T) {
	numbers := append(spell("A B C D E F G H I"), blockTrain(2)...)
	numbers[1], numbers[9] = numbers[9], numbers[1]
	for distant, want := range map[rail.Number]Basis{numbers[10]: BasisConfirmed, "?": BasisUnread} {
		typed := append([]rail.Number{numbers[0], masked(numbers[1], 6, 7)}, numbers[2:10]...)
		if got := Compare(listOf(numbers...), trainOf(append(typed, distant)...)).Vehicles[1]; got.Basis != want {
			t.Errorf("with the look-alike seen as %s: got %+v", distant, got)
		}
	}
}

func TestTwoVehiclesCannotClaimOneWagon(t *testing.T) {
	result := Compare(listOf(spell("A B C")...), trainOf(spell("A B~ B~ C")...))
	if result.Vehicles[1].Basis != BasisUnread || result.Vehicles[2].Basis != BasisUnread {
		t.Errorf("got %+v", result.Vehicles)
	}
}
