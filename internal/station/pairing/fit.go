package pairing

import (
	"slices"

	"github.com/wagongate/wagongate/rail"
)

// fit counts what a passage and a list have in common. Locomotives are left out.
type fit struct {
	seen    int // vehicles in the passage
	legible int // different numbers read on them
	listed  int // different numbers in the list
	shared  int // numbers both read and listed
}

func measure(seen []rail.Sighting, list rail.NaturalList) fit {
	legible, listed := Legible(seen), Listed(list)
	f := fit{legible: len(legible), listed: len(listed)}
	for _, vehicle := range seen {
		if !vehicle.Number.Locomotive() {
			f.seen++
		}
	}
	for _, number := range legible {
		if _, found := slices.BinarySearch(listed, number); found {
			f.shared++
		}
	}
	return f
}

// plausible keeps a few wagons, handed from one train to another, from tying the two.
func (f fit) plausible() bool {
	enough := min(3, (max(f.seen, f.listed)+1)/2)
	return f.shared >= max(enough, 1) && 2*f.shared >= f.legible && 3*f.overlap() >= float64(f.listed)
}

// overlap estimates the wagons in common, taking the unread to be like the read.
func (f fit) overlap() float64 {
	return min(float64(f.shared*f.seen)/float64(f.legible), float64(f.listed))
}

// grade is 0 when train and list are much the same, and 1 when they only overlap.
func (f fit) grade() int {
	if f.overlap() >= 0.75*float64(max(f.seen, f.listed)) {
		return 0
	}
	return 1
}

// score is 1 when every listed wagon, and no other, was read.
func (f fit) score() float64 { return 2 * float64(f.shared) / float64(f.legible+f.listed) }

// Legible returns the different complete wagon numbers, read or doubtful, in a passage.
func Legible(seen []rail.Sighting) []rail.Number {
	var numbers []rail.Number
	for _, vehicle := range seen {
		if vehicle.Number.Valid() && !vehicle.Number.Locomotive() {
			numbers = append(numbers, vehicle.Number)
		}
	}
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

// Listed returns the different numbers in a list, sorted.
func Listed(list rail.NaturalList) []rail.Number {
	numbers := make([]rail.Number, len(list.Wagons))
	for i, wagon := range list.Wagons {
		numbers[i] = wagon.Number
	}
	slices.Sort(numbers)
	return slices.Compact(numbers)
}
