// Package dice makes the simulator's seeded choices.
package dice

import "math/rand/v2"

// Dice is a repeatable source of choices.
type Dice struct{ *rand.Rand }

// New returns dice whose throws depend only on seed and stream. Separate
// streams keep a change to one part of a scene from reshuffling the others.
func New(seed, stream uint64) Dice {
	return Dice{rand.New(rand.NewPCG(seed, stream*0x9e3779b97f4a7c15+1))}
}

// Between returns a value from low up to high.
func (d Dice) Between(low, high float64) float64 {
	return low + (high-low)*d.Float64()
}

// Chance is true with the given probability.
func (d Dice) Chance(probability float64) bool {
	return d.Float64() < probability
}

// Digits returns count decimal digits.
func (d Dice) Digits(count int) string {
	digits := make([]byte, count)
	for i := range digits {
		digits[i] = byte('0' + d.IntN(10))
	}
	return string(digits)
}

// Pick returns one of the choices.
func Pick[T any](d Dice, choices ...T) T {
	return choices[d.IntN(len(choices))]
}
