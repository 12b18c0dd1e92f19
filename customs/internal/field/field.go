// Package field reads the codes, numbers and dates of documents as people and programs write them.
package field

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"github.com/shopspring/decimal"
	"golang.org/x/text/width"

	"github.com/wagongate/wagongate/internal/table"
	"github.com/wagongate/wagongate/internal/text"
)

// MaxKg is more than any wagon carries.
const MaxKg = 1_000_000

var lookAlikes = strings.NewReplacer(
	"А", "A", "В", "B", "С", "C", "Е", "E", "Н", "H", "І", "I", "К", "K",
	"М", "M", "О", "O", "Р", "P", "Т", "T", "Х", "X", "У", "Y")

// Latin returns s in capitals, with Latin letters for the Cyrillic ones that look like them.
func Latin(s string) string { return lookAlikes.Replace(strings.ToUpper(width.Fold.String(s))) }

// Code returns a code in Latin capitals, without the gaps, dots and dashes that make it easier to read.
func Code(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '.' || unicode.In(r, unicode.Pd, unicode.Cf) {
			return -1
		}
		return r
	}, Latin(s))
}

// Count reads a whole number. Nothing is 0.
func Count(s string) (int, error) {
	if strings.TrimSpace(s) == "" {
		return 0, nil
	}
	number, err := table.Large(s)
	if err != nil || number.IsNegative() || !number.IsInteger() || number.GreaterThan(decimal.NewFromInt(99_999_999)) {
		return 0, fmt.Errorf("%s is not a whole number of up to 8 digits", text.Quote(s))
	}
	return int(number.IntPart()), nil
}

// Unit is a unit of mass, as its number of kilograms.
type Unit int64

// The units of documents.
const (
	Kilograms Unit = 1
	Tonnes    Unit = 1000
)

// Mass reads a mass and returns it to the nearest kilogram. A lone comma or point is the decimal one. Nothing is 0.
func Mass(s string, unit Unit) (int, error) {
	if strings.TrimSpace(s) == "" {
		return 0, nil
	}
	number, err := table.Decimal(s)
	if err != nil {
		return 0, err
	}
	kg := number.Mul(decimal.NewFromInt(int64(unit))).Round(0)
	if kg.IsNegative() || kg.GreaterThan(decimal.NewFromInt(1000*MaxKg)) {
		return 0, fmt.Errorf("%s cannot be a mass", text.Quote(s))
	}
	return int(kg.IntPart()), nil
}

var formulaError = regexp.MustCompile(`^#(?:#+|\pL[\pL/\d]*[!?]|N/A|Н/Д)$`)

var figure = regexp.MustCompile(`^\d[\d ,.]*(?:[Ee]\+?\d+)?$`)

// Cell returns an identifier from a table: as digits if a spreadsheet took it for a number, and otherwise as it is.
func Cell(cell string) (string, error) {
	cell = width.Fold.String(table.Text(cell))
	if formulaError.MatchString(cell) {
		return "", fmt.Errorf("%s is a spreadsheet's error, not a value", text.Quote(cell))
	}
	if !figure.MatchString(cell) {
		return cell, nil
	}
	if Grouped(cell) {
		return strings.NewReplacer(",", "", ".", "").Replace(cell), nil
	}
	digits, err := table.Digits(cell)
	if _, rounded := errors.AsType[*table.RoundedError](err); rounded {
		return "", err
	}
	return cmp.Or(digits, cell), nil
}

var grouped = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)

// Grouped reports whether the one sign in s, as in 69,500, may part thousands as well as decimals.
func Grouped(s string) bool { return grouped.MatchString(s) }
