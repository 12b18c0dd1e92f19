package table

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/wagongate/wagongate/internal/text"
)

// maxFigure is longer than any number, in bytes.
const maxFigure = 64

var (
	digitLike = strings.NewReplacer(" ", "", "-", "", "‐", "", "‑", "", "–", "",
		"O", "0", "o", "0", "О", "0", "о", "0", "I", "1", "l", "1", "І", "1", "З", "3", "з", "3", "б", "6")
	wholeFloat = regexp.MustCompile(`^(\d+)[.,]0+$`)
	scientific = regexp.MustCompile(`^(\d)(?:[.,](\d+))?[EeЕе]\+?(\d{1,2})$`)
	thousands  = regexp.MustCompile(`^[1-9]\d{0,2}(?:(?:,\d{3})+(?:\.0+)?|(?:\.\d{3})+(?:,0+)?)$`)
	plain      = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([Ee][-+]?\d{1,2})?$`)
	gaps       = strings.NewReplacer(" ", "", "'", "", "’", "", "−", "-")
)

// Text returns a cell without the apostrophe or the ="..." that keeps a spreadsheet from taking it for a number.
func Text(cell string) string {
	cell = text.Line(cell)
	if inside, ok := strings.CutPrefix(cell, `="`); ok {
		return strings.TrimSuffix(inside, `"`)
	}
	return strings.TrimLeft(cell, "'’`")
}

// RoundedError is an identifier that a spreadsheet wrote with too few digits, as in 5.23E+07.
type RoundedError struct {
	Cell string
	// Guess is right only if the Lost digits at its end were all zeros.
	Guess string
	Lost  int
}

func (e *RoundedError) Error() string {
	return fmt.Sprintf("%s has lost digits in a spreadsheet: format the column as text and enter it again", text.Quote(e.Cell))
}

// Digits returns the digits of an identifier, however it was grouped, typed or turned into a float.
// Zeros stripped from its front come back with Pad.
func Digits(cell string) (string, error) {
	bare := Text(cell)
	if text.Digits(bare) {
		return bare, nil
	}
	if parts := scientific.FindStringSubmatch(bare); parts != nil {
		exponent, _ := strconv.Atoi(parts[3])
		if lost := exponent - len(parts[2]); lost > 0 {
			return "", &RoundedError{cell, parts[1] + parts[2] + strings.Repeat("0", lost), lost}
		}
		bare = parts[1] + parts[2][:exponent] + "." + parts[2][exponent:] + "0"
	} else if thousands.MatchString(bare) && strings.Count(bare, ",")+strings.Count(bare, ".") > 1 {
		bare = withPoint(bare)
	}
	digits := wholeFloat.ReplaceAllString(digitLike.Replace(bare), "$1")
	if !text.Digits(digits) || !strings.ContainsAny(bare, "0123456789") || strings.HasPrefix(bare, "-") {
		return "", fmt.Errorf("%s is not a number", text.Quote(cell))
	}
	return digits, nil
}

// Pad puts back the zeros that a spreadsheet strips from the front of a code. No digits stay none.
func Pad(digits string, width int) string {
	if digits == "" {
		return ""
	}
	return strings.Repeat("0", max(width-len(digits), 0)) + digits
}

// Decimal reads a quantity with a decimal comma or point, and with or without thousands parted.
// A lone comma or point is the decimal one, so 68,500 is 68.5.
func Decimal(cell string) (decimal.Decimal, error) {
	if bare := withPoint(gaps.Replace(Text(cell))); len(bare) <= maxFigure && plain.MatchString(bare) {
		if value, err := decimal.NewFromString(bare); err == nil {
			return value, nil
		}
	}
	return decimal.Zero, fmt.Errorf("%s is not a number", text.Quote(cell))
}

// Large is Decimal for a quantity that runs to thousands, such as a load in kilograms: 68,500 is 68500.
func Large(cell string) (decimal.Decimal, error) {
	bare := Text(cell)
	if thousands.MatchString(bare) && strings.Count(bare, ",")+strings.Count(bare, ".") == 1 {
		return Decimal(strings.NewReplacer(",", "", ".", "").Replace(bare))
	}
	return Decimal(cell)
}

var groupedWhole = regexp.MustCompile(`^[-+]?\d{1,3}([.,]\d{3})+$`)

// withPoint takes out the commas or points that part thousands, and makes the decimal mark a point.
func withPoint(figure string) string {
	last := strings.LastIndexAny(figure, ".,")
	if last < 0 {
		return figure
	}
	whole, fraction := figure[:last], "."+figure[last+1:]
	if strings.Contains(whole, figure[last:last+1]) {
		whole, fraction = figure, ""
	}
	if groupedWhole.MatchString(whole) {
		return strings.NewReplacer(",", "", ".", "").Replace(whole) + fraction
	}
	if fraction == "" {
		return figure
	}
	return whole + fraction
}
