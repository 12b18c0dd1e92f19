package sheet

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/wagongate/wagongate/internal/table"
	"github.com/wagongate/wagongate/reconcile/internal/listing"
)

var (
	date = regexp.MustCompile(`^(\d\d?[./-]\d\d?[./-](19|20)?\d\d|(19|20)\d\d[./-]\d\d?[./-]\d\d?)([ T]|$)`)
	// embedded finds a number among words.
	embedded = regexp.MustCompile(`\b(\d{8}|\d{12}|\d{4} \d{4})\b`)
	// swallowed finds what is left of whole rows inside one cell.
	swallowed  = regexp.MustCompile(`\b\d{1,3}[;,|](\d{8}|\d{12})[;,|]| (\d{8}|\d{12})[;,|][\d.,]+[;,|]`)
	errorValue = regexp.MustCompile(`^#[\p{Lu}/0]+[!?]?$`)
)

// meantAsNumber reports whether a cell is a wagon's number or a spoilt one, rather than words or a date.
func meantAsNumber(cell string) bool {
	digits, letters := 0, 0
	for _, r := range cell {
		if unicode.IsDigit(r) {
			digits++
		} else if unicode.IsLetter(r) {
			letters++
		}
	}
	return digits >= 4 && letters <= 3 && digits+letters >= 5 && digits > letters && !date.MatchString(cell) && !bareIndex.MatchString(cell)
}

func isNumber(cell string) bool {
	if !meantAsNumber(cell) {
		return false
	}
	number, err := listing.WagonNumber(cell)
	return err == nil && (number.Valid() || !strings.Contains(cell, "-"))
}

func isValidNumber(cell string) bool {
	if !meantAsNumber(cell) {
		return false
	}
	number, err := listing.WagonNumber(cell)
	return err == nil && number.Valid() && number[:2] != "00"
}

// spoilt knows what is left of a number that is too short or was lost in a spreadsheet: 523, ######## or #N/A.
func spoilt(cell string) bool {
	_, err := table.Digits(cell)
	_, rounded := errors.AsType[*table.RoundedError](err)
	return err == nil || rounded || errorValue.MatchString(cell) || cell != "" && strings.Trim(cell, "#?0123456789") == ""
}

// countsColumns knows the row of "1 2 3 4" that printed forms have under their headings.
func countsColumns(row table.Row) bool {
	cells := slices.DeleteFunc(slices.Clone(row.Cells), listing.Blank)
	for i, cell := range cells {
		if cell != strconv.Itoa(i+1) {
			return false
		}
	}
	return len(cells) > 1
}
