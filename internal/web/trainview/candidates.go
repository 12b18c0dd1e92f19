package trainview

import (
	"cmp"
	"math"
	"slices"

	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/rail"
)

// maxCandidates is the count of the keys 1 to 9.
const maxCandidates = 9

// rivalShare is the probability from which the camera's other number rules out a one-key answer.
const rivalShare = 0.2

// Candidate is a number that a vehicle may have, with what speaks for and against it.
type Candidate struct {
	Number rail.Number
	// Probability is the camera's.
	Probability float64
	// Guessed means that it is the camera's best guess, in full.
	Guessed bool
	// Here means that the list has it in this very place.
	Here         bool
	ListPosition int
	Tag, Walked  bool
	// TakenAt is the position of another vehicle that has the number.
	TakenAt int
}

// Percent is the camera's probability.
func (c Candidate) Percent() int { return int(math.Round(100 * c.Probability)) }

// numbers knows where each number of a train has been met.
type numbers struct {
	listed, taken map[rail.Number]int
	walked        map[rail.Number]bool
	// unplaced are those that the list or the walk has and no vehicle has.
	unplaced []rail.Number
}

func newNumbers(file station.TrainFile) numbers {
	n := numbers{listed: map[rail.Number]int{}, taken: map[rail.Number]int{}, walked: map[rail.Number]bool{}}
	for _, vehicle := range file.Review.Vehicles {
		n.taken[vehicle.Number] = vehicle.Position
	}
	if file.List != nil {
		for _, wagon := range file.List.Wagons {
			n.listed[wagon.Number] = wagon.Position
		}
	}
	for _, entry := range review.Standing(file.Entries) {
		n.walked[entry.Number] = true
	}
	for _, finding := range file.Review.Findings {
		if finding.Vehicle == "" {
			n.unplaced = append(n.unplaced, finding.Number)
		}
	}
	return n
}

// candidates puts first the wagon listed in this place, then the tag's, then the camera's in its own
// order, and last, if they are few, the wagons that the train lacks.
func (n numbers) candidates(item Item) []Candidate {
	found := offers{}
	if item.Listed != nil {
		found.of(item.Listed.Number).Here = true
	}
	found.of(item.Measures().Tag).Tag = true
	for _, seen := range item.Seen {
		for _, offered := range seen.Candidates {
			candidate := found.of(offered.Number)
			candidate.Probability = max(candidate.Probability, offered.Probability)
		}
		found.of(seen.Number).Guessed = true
	}
	if item.NeedsNumber() && len(n.unplaced) < maxCandidates {
		for _, number := range n.unplaced {
			if !contradicts(item.Guess(), number) {
				found.of(number)
			}
		}
	}
	found = slices.DeleteFunc(found, func(c Candidate) bool { return !c.Number.Valid() })
	for i := range found {
		c := &found[i]
		if c.ListPosition, c.Walked = n.listed[c.Number], n.walked[c.Number]; c.Number != item.Vehicle.Number {
			c.TakenAt = n.taken[c.Number]
		}
	}
	slices.SortStableFunc(found, func(a, b Candidate) int { return cmp.Compare(b.rank(), a.rank()) })
	return found[:min(len(found), maxCandidates)]
}

func (c Candidate) rank() float64 {
	switch {
	case c.Here:
		return 3
	case c.Tag:
		return 2
	}
	return c.Probability
}

type offers []Candidate

func (o *offers) of(number rail.Number) *Candidate {
	i := slices.IndexFunc(*o, func(c Candidate) bool { return c.Number == number })
	if i < 0 {
		i, *o = len(*o), append(*o, Candidate{Number: number})
	}
	return &(*o)[i]
}

// propose offers the first candidate only where there is a picture of this vehicle alone to
// hold it against, and nothing speaks for another number.
func (i Item) propose() rail.Number {
	pictured := slices.ContainsFunc(i.Sides, func(s Side) bool { return s.Address != "" || s.Crop != "" })
	if !i.NeedsNumber() || !pictured || i.Shared || len(i.Candidates) == 0 {
		return ""
	}
	first := i.Candidates[0]
	if !first.Here && !first.supported() || first.TakenAt > 0 || slices.ContainsFunc(i.Candidates[1:], Candidate.supported) {
		return ""
	}
	if slices.ContainsFunc(i.Seen, func(seen rail.Sighting) bool { return contradicts(seen.Number, first.Number) }) {
		return ""
	}
	return first.Number
}

func (c Candidate) supported() bool { return c.Tag || c.Guessed || c.Probability >= rivalShare }

// contradicts allows one misread digit.
func contradicts(guess, number rail.Number) bool {
	differing := slices.DeleteFunc(Digits(guess, number), func(d Digit) bool { return !d.Differs })
	return len(differing) > 1
}

// Digit is one character of a number on the page.
type Digit struct {
	Text string
	// Differs means that the other number has something else here; Unseen, that either has a '?'.
	Differs, Unseen bool
}

// Digits marks where a number differs from another, which may be empty.
func Digits(number, other rail.Number) []Digit {
	digits := make([]Digit, len(number))
	for i := range digits {
		digits[i].Text = string(number[i])
		if len(other) == len(number) && other[i] != number[i] {
			digits[i].Unseen = other[i] == '?' || number[i] == '?'
			digits[i].Differs = !digits[i].Unseen
		}
	}
	return digits
}

// Guess is what the cameras made of the vehicle's number. It may hold '?' or be empty.
func (i Item) Guess() rail.Number {
	var best rail.Reading
	for _, seen := range i.Seen {
		if best.Number == "" || seen.Confidence > best.Confidence {
			best = seen.Reading
		}
	}
	return best.Number
}
