package digits

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/wagongate/wagongate/rail"
)

type claimKind int

const (
	nothing   claimKind = iota // too few digits to matter
	fragment                   // part of a number, perhaps
	whole                      // eight digits, right or wrong
	patchwork                  // eight digits that may belong to two marks
	longer                     // more digits than a wagon number has
	otherMark                  // a date, a weight or a container's code
)

// claim is what one text says about the wagon's number.
type claim struct {
	kind   claimKind
	digits string // a fragment has '?' where a digit is known to be lost
	// weight, up to 1, is how much the text's form looks like a wagon number's.
	weight float64
}

const (
	fewestDigits = 5
	wideGap      = 1.7 // of the usual distance between digits
)

// OwnerCodes are the administrations whose code may be painted after the number.
const OwnerCodes = `2\d|5[789]|6[67]`

var (
	// core runs from the first digit to the last.
	core = regexp.MustCompile(`\d(.*\d)?`)
	// punctuated matches dates, times, weights, telephone numbers and the end of a UIC number.
	punctuated = regexp.MustCompile(`\d\.\d+\.\d|^\d\d\.\d\d(19|20)\d\d$|^\d{4}\.(19|20)\d\d$|\d{3}\.\d$`)
	// containerCode is letters and then seven digits or fewer; some of the letters may pass for digits.
	containerCode = regexp.MustCompile(`(xx|x\dx|x\d\dx|^\dx|^\d\dx)[.|]?(\d[.|]?){5,7}(\D|$)`)
	// framedEnding is an owner code in its frame, making up the eight digits of a cut-off number.
	framedEnding = regexp.MustCompile(`\|\d\d?\|\D*$`)
	// framedOwner is an owner code whose frame may have been taken for digits.
	framedOwner = regexp.MustCompile(`^1?(` + OwnerCodes + `)[17]?$`)
	bareOwner   = regexp.MustCompile(`^(` + OwnerCodes + `)$`)
)

// interpret judges a text. With atEdge, the picture may have cut some of it off.
func interpret(text Text, atEdge bool) claim {
	digits, gaps := digitsOf(text)
	if len(digits) < fewestDigits {
		return claim{digits: digits}
	}
	body := core.FindString(text.Symbols)
	if len(digits) > rail.NumberLength {
		return claimWithTail(body, digits, gaps)
	}
	intruders := len(body) - len(digits)
	switch {
	case punctuated.MatchString(body) || intruders > 3 || containerCode.MatchString(text.Symbols):
		return claim{kind: otherMark, digits: digits}
	case len(digits) == rail.NumberLength-1 && onlyGap(gaps, 5):
		return claim{kind: otherMark, digits: digits} // a container's serial and its check digit
	case len(digits) < rail.NumberLength:
		return claim{kind: fragment, digits: withLostDigits(digits, gaps), weight: 1}
	case framedEnding.MatchString(text.Symbols) || madeUp(digits, gaps, atEdge):
		return claim{kind: patchwork, digits: digits}
	}
	return claim{kind: whole, digits: digits, weight: math.Pow(0.6, float64(intruders))}
}

// madeUp reports whether eight digits look like a shorter number and whatever stands after it.
func madeUp(digits string, gaps []float64, atEdge bool) bool {
	lastTwoApart, lastThreeApart := gaps[5] > wideGap, gaps[4] > wideGap
	evenlyGrouped := gaps[2] > 1.5 || gaps[1] > 1.5 && gaps[3] > 1.5 // in threes or in twos, between ribs
	return onlyGap(gaps, 5) || gaps[6] > wideGap && onlyGap(gaps, 6) ||
		lastTwoApart && (atEdge || !evenlyGrouped && bareOwner.MatchString(digits[6:])) ||
		lastThreeApart && atEdge && framedOwner.MatchString(digits[5:])
}

// onlyGap reports whether the gap at index is the one wide gap. Ribs come at even steps, so they leave more.
func onlyGap(gaps []float64, index int) bool {
	return gaps[index] > 1.5 && slices.Max(gaps[:index]) < 1.45
}

// claimWithTail allows an owner code after the eight digits, and nothing else.
func claimWithTail(body, digits string, gaps []float64) claim {
	number, tail := digits[:rail.NumberLength], digits[rail.NumberLength:]
	unbroken := strings.HasPrefix(body, number)
	apart := unbroken && body[rail.NumberLength] != tail[0] || gaps[rail.NumberLength-1] > 1.5
	switch {
	case punctuated.MatchString(body) || strings.Count(body, "x") > 1:
		return claim{kind: otherMark, digits: digits}
	case unbroken && apart && framedOwner.MatchString(tail):
		return claim{kind: whole, digits: number, weight: 1}
	case bareOwner.MatchString(tail):
		return claim{kind: whole, digits: number, weight: 0.5}
	}
	return claim{kind: longer, digits: digits}
}

// digitsOf returns a text's digits and the distances between neighbours, in usual distances.
func digitsOf(text Text) (digits string, gaps []float64) {
	var found []byte
	previous := 0
	for i, symbol := range []byte(text.Symbols) {
		if symbol < '0' || symbol > '9' {
			continue
		}
		if found = append(found, symbol); len(found) > 1 {
			gaps = append(gaps, float64(text.Steps[i]-previous))
		}
		previous = text.Steps[i]
	}
	if len(gaps) > 0 {
		// Steps are coarse, so the middle three are averaged.
		sorted := slices.Sorted(slices.Values(gaps))
		middle := len(sorted) / 2
		usual := (sorted[max(middle-1, 0)] + sorted[middle] + sorted[min(middle+1, len(sorted)-1)]) / 3
		for i := range gaps {
			gaps[i] /= usual
		}
	}
	return string(found), gaps
}

// withLostDigits puts '?' into the gaps, if that accounts for exactly the digits that are lacking.
func withLostDigits(digits string, gaps []float64) string {
	filled := digits[:1]
	for i, gap := range gaps {
		filled += strings.Repeat("?", max(0, int(gap-0.65))) + digits[i+1:i+2]
	}
	if len(filled) == rail.NumberLength {
		return filled
	}
	return digits
}

// suspect reports whether a check-valid number is more often something else: a date whose
// dots were missed, or a series that no freight wagon carries in one line.
func suspect(number string) bool {
	for _, layout := range []string{"02012006", "20060102"} {
		if date, err := time.Parse(layout, number); err == nil && date.Year() >= 1960 && date.Year() <= 2069 {
			return true
		}
	}
	return number[0] == '0'
}

// Span returns the steps of the first and the last digit of the number in a text,
// leaving out what surrounds it. It reports false if the text holds no whole number.
func Span(text Text) (first, last int, ok bool) {
	if interpret(text, false).kind != whole {
		return 0, 0, false
	}
	var steps []int
	for i, symbol := range text.Symbols {
		if symbol >= '0' && symbol <= '9' {
			steps = append(steps, text.Steps[i])
		}
	}
	return steps[0], steps[rail.NumberLength-1], true
}
