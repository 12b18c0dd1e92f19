package digits

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/rail"
)

const (
	// enoughSupport takes at least two looks, each worth 1 at most.
	enoughSupport = 1.5
	// A stray '1' is what a rib looks like, and would make a locomotive of a wagon.
	enoughForLocomotive = 2.5
	acceptedConfidence  = 0.6
	// worthShowing is the least support for which a guess is put before a person.
	worthShowing  = 0.25
	maxCandidates = 5
)

// Tally adds up many looks at one piece of text. The zero value is ready to use.
type Tally struct {
	looks      int
	mostDigits int
	wholes     map[string]float64
	fragments  map[string]float64
	longer     map[string]float64
	otherMarks float64
}

func (t *Tally) prepare() {
	if t.wholes == nil {
		t.wholes, t.fragments, t.longer = map[string]float64{}, map[string]float64{}, map[string]float64{}
	}
}

// Add counts one look. With atEdge, the picture may have cut some of the text off.
func (t *Tally) Add(texts []Text, atEdge bool) {
	t.prepare()
	t.looks++
	for _, text := range texts {
		c := interpret(text, atEdge)
		if text.Probability > texts[0].Probability/5 {
			t.mostDigits = max(t.mostDigits, len(c.digits))
		}
		switch c.kind {
		case whole:
			t.wholes[c.digits] += c.weight * text.Probability
		case patchwork:
			t.wholes[c.digits] += 0.4 * text.Probability
			t.otherMarks += 0.4 * text.Probability
		case fragment:
			t.fragments[c.digits] += text.Probability
		case longer:
			t.longer[c.digits] += text.Probability
		case otherMark:
			t.otherMarks += text.Probability
		case nothing:
		}
	}
}

// Merge adds the looks of other to t.
func (t *Tally) Merge(other *Tally) {
	t.prepare()
	t.looks += other.looks
	t.mostDigits = max(t.mostDigits, other.mostDigits)
	t.otherMarks += other.otherMarks
	for _, pair := range [][2]map[string]float64{{t.wholes, other.wholes}, {t.fragments, other.fragments}, {t.longer, other.longer}} {
		for digits, support := range pair[1] {
			pair[0][digits] += support
		}
	}
}

// MostDigits is the longest run of digits that a look has plausibly seen.
func (t *Tally) MostDigits() int { return t.mostDigits }

// Promise is the support for the best check-valid number.
func (t *Tally) Promise() float64 {
	if valid := t.valid(); len(valid) > 0 {
		return t.wholes[valid[0]]
	}
	return 0
}

// Clarity is the support for the best eight digits, whether or not they pass the check.
func (t *Tally) Clarity() float64 {
	if wholes := ranked(t.wholes); len(wholes) > 0 {
		return t.wholes[wholes[0]]
	}
	return 0
}

// OtherMark reports whether the text is plainly a date, a weight or a longer number.
func (t *Tally) OtherMark() bool {
	against := t.otherMarks
	for digits, support := range t.longer {
		if len(digits) > rail.NumberLength+2 {
			against += support
		}
	}
	return against > 0.6*float64(t.looks)
}

// Reading gives the verdict on the looks so far.
func (t *Tally) Reading() rail.Reading {
	reading := rail.Reading{Status: rail.Unread, Candidates: []rail.Candidate{}}
	guess, support := t.bestGuess()
	if support < worthShowing || t.otherMarks+total(t.longer) > 4*(total(t.wholes)+total(t.fragments)) {
		return reading
	}
	reading.Status, reading.Number = rail.Doubtful, rail.Number(guess)
	for _, number := range t.valid() {
		if probability := t.confidence(number); probability >= 0.005 && len(reading.Candidates) < maxCandidates {
			reading.Candidates = append(reading.Candidates, rail.Candidate{Number: rail.Number(number), Probability: probability})
		}
	}
	if reading.Number.Valid() {
		reading.Confidence = t.confidence(guess)
		if t.certain(guess) {
			reading.Status = rail.Read
		}
	}
	return reading
}

func (t *Tally) certain(number string) bool {
	needed := enoughSupport
	if rail.Number(number).Locomotive() {
		needed = enoughForLocomotive
	}
	return t.wholes[number] >= needed && t.confidence(number) >= acceptedConfidence && !suspect(number)
}

// confidence weighs a check-valid number's support against everything that contradicts it.
func (t *Tally) confidence(number string) float64 {
	against := 0.1 + 1.5*t.otherMarks
	for _, digits := range ranked(t.wholes) {
		switch support := t.wholes[digits]; {
		case digits == number:
		case rail.Number(digits).Valid():
			against += 3 * support
		case differences(digits, number) == 1:
			// The check digit catches every single misread digit, so these are the expected errors.
			against += 0.35 * support
		default:
			against += support
		}
	}
	for _, digits := range ranked(t.longer) {
		// One stray digit is often a rib or a small sign; three more make another kind of number.
		against += min(0.7*float64(len(digits)-rail.NumberLength)-0.35, 2) * t.longer[digits]
	}
	against += 0.1 * total(t.fragments)
	return t.wholes[number] / (t.wholes[number] + against)
}

// bestGuess prefers a check-valid number unless another reading is far better supported.
func (t *Tally) bestGuess() (guess string, support float64) {
	best := 0.0
	consider := func(digits string, found, trust float64) {
		if found*trust > best {
			guess, support, best = digits, found, found*trust
		}
	}
	for _, digits := range ranked(t.wholes) {
		if rail.Number(digits).Valid() {
			consider(digits, t.wholes[digits], 1)
		} else {
			consider(digits, t.wholes[digits], 0.2)
		}
	}
	for _, digits := range ranked(t.fragments) {
		if len(digits) == rail.NumberLength {
			consider(digits, t.fragments[digits], 0.1)
		} else if len(digits) == rail.NumberLength-1 {
			consider(digits+"?", t.fragments[digits], 0.03)
		}
	}
	return guess, support
}

func (t *Tally) valid() []string {
	return slices.DeleteFunc(ranked(t.wholes), func(digits string) bool { return !rail.Number(digits).Valid() })
}

// ranked lists the best supported first, in an order that does not vary from run to run.
func ranked(support map[string]float64) []string {
	return slices.SortedFunc(maps.Keys(support), func(a, b string) int {
		return cmp.Or(cmp.Compare(support[b], support[a]), strings.Compare(a, b))
	})
}

func total(support map[string]float64) float64 {
	sum := 0.0
	for _, digits := range ranked(support) {
		sum += support[digits]
	}
	return sum
}

func differences(a, b string) int {
	count := 0
	for i := range len(a) {
		if a[i] != b[i] {
			count++
		}
	}
	return count
}
