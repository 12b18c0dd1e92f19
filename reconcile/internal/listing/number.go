package listing

import (
	"errors"
	"fmt"
	"strings"

	"github.com/wagongate/wagongate/internal/table"
	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/rail"
)

// mostZerosLost is how many zeros are put back at either end, and then only if the check digit agrees.
const mostZerosLost = 2

// ErrNoNumber is the fault of a wagon's line that lacks its number.
var ErrNoNumber = errors.New("the wagon has no number")

// WagonNumber reads a number of 8 or 12 digits, which may fail its check digit.
func WagonNumber(written string) (rail.Number, error) {
	if written == "" {
		return "", ErrNoNumber
	}
	digits, err := table.Digits(strings.TrimPrefix(written, "№"))
	if rounded, ok := errors.AsType[*table.RoundedError](err); ok {
		if guess := rail.Number(rounded.Guess); rounded.Lost <= mostZerosLost && guess.Valid() {
			return guess, nil
		}
		return "", err
	}
	// Fields made for twelve digits carry eight behind zeros.
	if spare := len(digits) - rail.NumberLength; spare > 0 && strings.Trim(digits[:spare], "0") == "" {
		digits = digits[spare:]
	}
	length := nearestLength(digits)
	padded := rail.Number(table.Pad(digits, length))
	if lost := length - len(digits); lost == 0 || 0 < lost && lost <= mostZerosLost && padded.Valid() {
		return padded, nil
	}
	return "", fmt.Errorf("wagon number %s is not %d digits", text.Quote(written), length)
}

// nearestLength is the count of digits that a faulty number was most likely meant to have.
func nearestLength(digits string) int {
	if 2*len(digits) > rail.NumberLength+rail.UICNumberLength {
		return rail.UICNumberLength
	}
	return rail.NumberLength
}
