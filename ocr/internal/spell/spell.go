// Package spell gives the recogniser's plainest reading of a line, letters included.
// It never searches, so a check digit that is applied afterwards remains a test.
package spell

import (
	"regexp"
	"slices"
	"strings"
)

// Characters that stand for a class.
const (
	Dash  = '-' // any punctuation
	Frame = '|' // a bracket, or the side of a box
	Other = '#' // a character outside Alphabet
	Blank = ' '
)

// Alphabet lists what a Step tells apart. Small letters count as capitals.
const Alphabet = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ+-|# "

// Step is the probability of each character of Alphabet in one narrow slice of a line.
type Step [len(Alphabet)]float32

// Text is the likeliest path through a line's steps, without blanks.
type Text struct {
	Characters string
	Steps      []int // where each character stands
	sureness   []float64
}

// Best returns the likeliest path.
func Best(steps []Step) Text {
	var text Text
	previous := byte(Blank)
	for at := range steps {
		character, probability := steps[at].likeliest()
		switch last := len(text.sureness) - 1; character {
		case Blank:
		case previous:
			text.sureness[last] = max(text.sureness[last], probability)
		default:
			text.Characters += string(character)
			text.Steps, text.sureness = append(text.Steps, at), append(text.sureness, probability)
		}
		previous = character
	}
	return text
}

func (s *Step) likeliest() (character byte, probability float64) {
	best := 0
	for i := range s {
		if s[i] > s[best] {
			best = i
		}
	}
	return Alphabet[best], float64(s[best])
}

// Find returns the part of t that the pattern's first group matches; it is empty without a match.
func (t Text) Find(pattern *regexp.Regexp) Text {
	at := pattern.FindStringSubmatchIndex(t.Characters)
	if at == nil || at[2] < 0 {
		return Text{}
	}
	return t.Slice(at[2], at[3])
}

// Slice returns the characters from one index up to another.
func (t Text) Slice(from, to int) Text {
	return Text{t.Characters[from:to], t.Steps[from:to], t.sureness[from:to]}
}

// Only returns t without the characters that are not in the set.
func (t Text) Only(set string) Text {
	var kept Text
	for i, character := range t.Characters {
		if strings.ContainsRune(set, character) {
			kept.Characters += string(character)
			kept.Steps, kept.sureness = append(kept.Steps, t.Steps[i]), append(kept.sureness, t.sureness[i])
		}
	}
	return kept
}

// Digits returns the digits of t.
func (t Text) Digits() Text { return t.Only(Alphabet[:10]) }

// Empty reports whether t has no characters.
func (t Text) Empty() bool { return t.Characters == "" }

// Sureness is the probability of the least sure character.
func (t Text) Sureness() float64 {
	if t.Empty() {
		return 0
	}
	return slices.Min(t.sureness)
}
