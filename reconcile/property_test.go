package reconcile

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/wagongate/wagongate/internal/testenv"
	"github.com/wagongate/wagongate/rail"
)

func TestMain(m *testing.M) {
	testenv.SeedProperties(500)
	m.Run()
}

// fleet hands out different numbers: consecutive ones for a block train, or else scattered.
func fleet(t *rapid.T) func() rail.Number {
	serial := rapid.IntRange(0, 7_999_999).Draw(t, "first serial")
	stride := rapid.SampledFrom([]int{1, 10, 1_234_567}).Draw(t, "stride")
	return func() rail.Number {
		serial = (serial + stride) % 8_000_000
		return numbered(2_000_000 + serial)
	}
}

// plantedTrain is a list and a train whose differences are known.
type plantedTrain struct {
	listed, seen []rail.Number
	want         []string
	next         func() rail.Number
	// detached wagons wait to be put back further on.
	detached []rail.Number
}

func describe(kind Kind, number, seen rail.Number) string {
	return fmt.Sprint(kind, " ", number, " ", seen)
}

// plantIntact keeps differences apart: side by side, two could rightly be explained as one.
func (p *plantedTrain) plantIntact(wagons int) {
	for range wagons {
		number := p.next()
		p.listed, p.seen = append(p.listed, number), append(p.seen, number)
	}
}

func (p *plantedTrain) plant(what string) {
	number, other, earlier := p.next(), p.next(), p.listed[len(p.listed)-3]
	var listed, seen rail.Number
	var want string
	switch what {
	case "missing":
		listed, want = number, describe(Missing, number, "")
	case "extra":
		seen, want = number, describe(Extra, number, "")
	case "different":
		listed, seen, want = number, other, describe(Different, number, other)
	case "blank":
		listed, seen, want = number, "?", describe(Unread, number, "")
	case "invalid":
		listed, seen = mistyped(number, 2), number
		want = describe(Invalid, listed, number)
	case "listed twice":
		listed, want = earlier, describe(Duplicate, earlier, "")
	case "seen twice":
		seen, want = earlier, describe(Duplicate, earlier, "")
	case "detach":
		listed, want = number, describe(Misplaced, number, "")
		p.detached = append(p.detached, number)
	case "partly read":
		listed, seen = number, masked(number, 0)
	case "locomotive":
		seen = numbered(1_225_441)
	}
	p.listed, p.seen, p.want = appendSet(p.listed, listed), appendSet(p.seen, seen), appendSet(p.want, want)
}

func appendSet[S ~string](values []S, value S) []S {
	if value == "" {
		return values
	}
	return append(values, value)
}

func TestPlantedDifferencesComeBackExactly(t *testing.T) {
	plants := rapid.SliceOfN(rapid.SampledFrom([]string{
		"missing", "extra", "different", "blank", "invalid", "listed twice", "seen twice", "detach", "partly read", "locomotive",
	}), 0, 15)
	rapid.Check(t, func(t *rapid.T) {
		p, gap := plantedTrain{next: fleet(t)}, rapid.IntRange(3, 6)
		p.plantIntact(gap.Draw(t, "gap"))
		for _, what := range plants.Draw(t, "plants") {
			p.plant(what)
			p.plantIntact(gap.Draw(t, "gap"))
			if len(p.detached) > 1 || len(p.detached) > 0 && rapid.Bool().Draw(t, "put back") {
				p.seen, p.detached = append(p.seen, p.detached[0]), p.detached[1:]
				p.plantIntact(3)
			}
		}
		p.seen = append(p.seen, p.detached...)
		reversed := rapid.Bool().Draw(t, "reversed")
		if reversed {
			slices.Reverse(p.seen)
		}

		result := Compare(listOf(p.listed...), trainOf(p.seen...))
		var got []string
		for _, d := range result.Discrepancies {
			got = append(got, describe(d.Kind, d.Number, d.Seen))
		}
		slices.Sort(got)
		slices.Sort(p.want)
		if !slices.Equal(got, p.want) || result.Reversed != reversed {
			t.Fatalf("reversed %v\n got %q\nwant %q", result.Reversed, got, p.want)
		}
	})
}

func TestAShuffleIsExplainedByTheFewestMoves(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		listed := blockTrain(rapid.IntRange(1, 30).Draw(t, "wagons"))
		seen := rapid.Permutation(listed).Draw(t, "order")
		got := Compare(listOf(listed...), trainOf(seen...)).Discrepancies
		inOrder := longestRising(seen)
		slices.Reverse(seen)
		want := len(listed) - max(inOrder, longestRising(seen))
		if len(got) != want || slices.ContainsFunc(got, func(d Discrepancy) bool { return d.Kind != Misplaced }) {
			t.Fatalf("got %+v, want %d moves", got, want)
		}
	})
}

func longestRising(numbers []rail.Number) int {
	var tails []rail.Number
	for _, number := range numbers {
		if i, _ := slices.BinarySearch(tails, number); i < len(tails) {
			tails[i] = number
		} else {
			tails = append(tails, number)
		}
	}
	return len(tails)
}

// Any muddle at all, with few numbers so that they collide.
func TestNothingGoesUnaccountedFor(t *testing.T) {
	words := rapid.SliceOfN(rapid.SampledFrom(spell("A B C D E F G A! B! L")), 0, 8)
	readings := rapid.SliceOfN(rapid.SampledFrom(spell("A B C D E X Y L ? A~ B~ F~ G~ X~ A! C! L~")), 0, 8)
	rapid.Check(t, func(t *rapid.T) {
		list, seen := listOf(words.Draw(t, "list")...), trainOf(readings.Draw(t, "seen")...)
		result := Compare(list, seen)
		wagonDone, vehicleDone := map[int]bool{}, map[int]bool{}
		for _, d := range result.Discrepancies {
			wagonDone[d.ListPosition], vehicleDone[d.Position] = true, true
		}
		taken := map[int]bool{}
		for i, m := range result.Vehicles {
			if m.ListPosition > 0 && taken[m.ListPosition] {
				t.Fatalf("two vehicles in one place: %+v", result)
			}
			taken[m.ListPosition] = true
			if seen[i].Status == rail.Read && m.Number != seen[i].Number || seen[i].Status == rail.Unread && m.Number != "" {
				t.Fatalf("%+v became %+v", seen[i].Reading, m)
			}
			agrees := m.ListPosition > 0 && list.Wagons[m.ListPosition-1].Number == m.Number
			wagonDone[m.ListPosition] = wagonDone[m.ListPosition] || agrees
			if !agrees && !vehicleDone[m.Position] && m.Basis != BasisLocomotive {
				t.Fatalf("vehicle %d is passed over: %+v", m.Position, result)
			}
		}
		for _, wagon := range list.Wagons {
			if !wagonDone[wagon.Position] {
				t.Fatalf("wagon %d is passed over: %+v", wagon.Position, result)
			}
		}
	})
}

func TestHiddenDigitsNeverConfirmTheWrongListedWagon(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		listed := blockTrain(rapid.IntRange(2, 40).Draw(t, "wagons"))
		truth := slices.Clone(listed)
		for range rapid.IntRange(0, 3).Draw(t, "changes") {
			i := rapid.IntRange(0, len(truth)-1).Draw(t, "place")
			if j := i + rapid.IntRange(-3, 3).Draw(t, "swap with"); j != i && 0 <= j && j < len(truth) {
				truth[i], truth[j] = truth[j], truth[i]
			} else if len(truth) > 1 {
				truth = slices.Delete(truth, i, i+1)
			}
		}
		var typed []rail.Number
		for _, number := range truth {
			typed = append(typed, masked(number, rapid.SliceOfN(rapid.IntRange(0, 7), 0, 4).Draw(t, "hidden")...))
		}
		for i, m := range Compare(listOf(listed...), trainOf(typed...)).Vehicles {
			if m.Number != "" && m.Number != truth[i] {
				t.Fatalf("%s, seen as %s, became %s", truth[i], typed[i], m.Number)
			}
		}
	})
}
