package evidence

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/rail"
)

func reading(status rail.Status, number rail.Number, confidence float64) rail.Reading {
	r := rail.Reading{Status: status, Number: number, Confidence: confidence}
	if number.Valid() {
		r.Candidates = []rail.Candidate{{Number: number, Probability: confidence}}
	}
	return r
}

func TestCombine(t *testing.T) {
	const a, b = "58315946", "67815944"
	for _, test := range []struct {
		name     string
		readings []rail.Reading
		status   rail.Status
		number   rail.Number
	}{
		{"nothing", []rail.Reading{{Status: rail.Unread}}, rail.Unread, ""},
		{"one side hidden", []rail.Reading{{Status: rail.Unread}, reading(rail.Read, a, 0.9)}, rail.Read, a},
		{"a faint rival", []rail.Reading{reading(rail.Doubtful, b, 0.1), reading(rail.Read, a, 0.9)}, rail.Read, a},
		{"a serious rival", []rail.Reading{reading(rail.Doubtful, b, 0.55), reading(rail.Read, a, 0.9)}, rail.Doubtful, a},
		{"two numbers", []rail.Reading{reading(rail.Read, b, 0.8), reading(rail.Read, a, 0.9)}, rail.Doubtful, a},
		{"guesses that agree", []rail.Reading{reading(rail.Doubtful, a, 0.5), reading(rail.Doubtful, a, 0.5)}, rail.Doubtful, a},
		{"different holes", []rail.Reading{reading(rail.Doubtful, "58??5946", 0), reading(rail.Doubtful, "583159?6", 0)}, rail.Doubtful, a},
	} {
		if got := Combine(test.readings); got.Status != test.status || got.Number != test.number || got.Confidence > 1 {
			t.Errorf("%s: got %+v", test.name, got)
		}
	}
}

func TestAMarkMisplacedByPerspectiveStaysOnItsVehicle(t *testing.T) {
	seen := reading(rail.Read, "58315946", 0.9)
	got := Assign([]Mark{{Reading: seen, Place: 410, Width: 40, OffCentre: 120}, {Reading: seen, Place: 370, Width: 40, OffCentre: 10}}, []int{0, 400, 800})
	if got[0].Status != rail.Read || got[1].Status != rail.Unread {
		t.Errorf("got %+v", got)
	}
}

func numbered(letter byte) rail.Number {
	digits := fmt.Sprintf("6%06d", 7919*int(letter))
	check, _ := rail.CheckDigit(digits)
	return rail.Number(digits + string(check))
}

// train takes a word for each vehicle: the letters of the numbers read on it, or "_", and its length in metres.
func train(camera int, description string) Passage {
	passage, frame := Passage{Direction: rail.Left}, 0
	for _, word := range strings.Fields(description) {
		letters := strings.TrimRight(word, "0123456789")
		metres := 14
		_, _ = fmt.Sscan(word[len(letters):], &metres)
		var readings []rail.Reading
		for _, letter := range []byte(strings.Trim(letters, "_")) {
			readings = append(readings, reading(rail.Read, numbered(letter), 0.9))
		}
		passage.Vehicles = append(passage.Vehicles, Vehicle{
			FirstFrame: frame, LastFrame: frame + metres, Length: float64(metres * (20 + 5*camera)),
			Views: []rail.View{{Camera: camera, Reading: Combine(readings)}},
		})
		frame += metres
	}
	return passage
}

func describe(passage rail.Passage) string {
	var words []string
	for _, v := range passage.Vehicles {
		word := "_"
		for letter := byte('A'); letter <= 'Z'; letter++ {
			if v.Status == rail.Read && v.Number == numbered(letter) {
				word = string(letter)
			}
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

func TestMergeMendsEitherCamerasMiscount(t *testing.T) {
	for _, test := range []struct{ name, one, other, want string }{
		{"hidden numbers", "A _ C _ E", "A B _ _ E", "A B C _ E"},
		{"a missed coupling", "A B CD28 E F", "A B C D E F", "A B C D E F"},
		{"a missed coupling and a hidden number", "A B D28 E F", "A B C _ E F", "A B C D E F"},
		{"a missed coupling between unread wagons", "A B _28 E F", "A B _ _ E F", "A B _ _ E F"},
		{"a flat cut in two", "A B C10 _9 D E", "A B C19 D E", "A B C D E"},
		{"an unread flat cut in two", "A B _10 _9 D E", "A B _19 D E", "A B _ D E"},
		{"a late start", "C D _ F G", "A B C D E F G", "A B C D E F G"},
		{"sides that disagree", "A B C D E", "A B X D E", "A B _ D E"},
		{"no numbers at all", "_ _19 _ _12", "_ _19 _ _12", "_ _ _ _"},
	} {
		for _, sides := range [][2]string{{test.one, test.other}, {test.other, test.one}} {
			got, warnings := Merge([][]Passage{{train(1, sides[0])}, {train(2, sides[1])}}, []string{"a", "b"})
			if len(got) != 1 || len(warnings) > 0 || describe(got[0]) != test.want {
				t.Errorf("%s, with %q first: got %d passages, %q, %v", test.name, sides[0], len(got), describe(got[0]), warnings)
			} else if !slices.IsSortedFunc(got[0].Vehicles, func(a, b rail.Sighting) int { return a.FirstFrame - b.FirstFrame }) {
				t.Errorf("%s: the frames are out of order", test.name)
			}
		}
	}
}

func TestMergePairsPassagesByTheirNumbers(t *testing.T) {
	got, warnings := Merge([][]Passage{{train(1, "A B C"), train(1, "D _ F")}, {train(2, "D E F")}}, []string{"a", "b"})
	if len(got) != 2 || describe(got[1]) != "D E F" || len(warnings) > 0 {
		t.Errorf("got %+v, %v", got, warnings)
	}
}

func TestAnotherTrainIsNotMerged(t *testing.T) {
	got, warnings := Merge([][]Passage{{train(1, "A B C")}, {train(2, "D E F")}}, []string{"a.mp4", "b.mp4"})
	if len(got) != 2 || describe(got[0]) != "A B C" || len(warnings) != 1 || !strings.HasPrefix(warnings[0], "b.mp4") {
		t.Errorf("got %+v, %v", got, warnings)
	}
}
