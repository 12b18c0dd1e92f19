// Package digits turns the recogniser's guesses into a verdict on a wagon number.
// Its main work is refusing, since one string in ten passes the check digit by chance.
package digits

import "strings"

// Symbol is a class of characters: 0 to 9 are the digits themselves.
type Symbol uint8

// The symbols that are not digits.
const (
	Separator Symbol = 10 + iota // as in dates, times and weights
	Bracket                      // also what a rib or the owner code's frame looks like
	Letter
	Blank
	symbolCount
)

// spelling writes each symbol as one character.
const spelling = "0123456789.|x"

// Step is the probability of each symbol in one narrow slice of a line.
type Step [symbolCount]float64

const (
	separators = ".,:;/-_·，。：；、—"
	brackets   = "[]()|{}【】（）［］「」!！'\"°”“’‘"
)

var lookalikes = map[string]Symbol{"O": 0, "o": 0, "D": 0, "Z": 2, "z": 2, "S": 5, "s": 5, "B": 8}

// Fold returns the symbol that a character of the recogniser's alphabet counts as, and the
// share of its probability that does. The rest stays a letter, as in a container's "GESU".
func Fold(character string) (Symbol, float64) {
	if symbol, ok := lookalikes[character]; ok {
		return symbol, 0.5
	}
	return classify(character), 1
}

func classify(character string) Symbol {
	switch {
	case strings.TrimSpace(character) == "":
		return Blank
	case len(character) == 1 && character[0] >= '0' && character[0] <= '9':
		return Symbol(character[0] - '0')
	case strings.Contains(separators, character):
		return Separator
	case strings.Contains(brackets, character):
		return Bracket
	}
	return Letter
}
