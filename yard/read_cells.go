package yard

import (
	"math"
	"regexp"
	"strings"

	"github.com/wagongate/wagongate/internal/table"
)

const metresInUnit = 14

var figureWithUnit = regexp.MustCompile(`^(.*\d) ?(\pL[\pL. ]*)$`)

// figure gives lengths in conventional units and masses in tonnes. above is what a ditto mark stands for.
func (r *rowReader) figure(row table.Row, column string, above float64) (float64, error) {
	cell, unit := r.value(row, column), r.Header[column].Unit
	if dittoMark.MatchString(r.Cell(row, column)) {
		return above, nil
	} else if cell == "" {
		return 0, nil
	}
	if parts := figureWithUnit.FindStringSubmatch(cell); parts != nil && (table.UnitNamed(parts[2]) != "" || usualUnit.MatchString(parts[2])) {
		cell, unit = parts[1], table.UnitNamed(parts[2])
	}
	read := table.Decimal
	if column == massColumn || unit == table.Metres {
		read = table.Large
	}
	number, err := read(cell)
	switch value := number.InexactFloat64(); {
	case unit == table.Metres && column != deliveryColumn && column != massColumn:
		// Downwards, so that a track is never taken for longer than it is.
		return math.Floor(value*100/metresInUnit) / 100, err
	case unit == table.Kilograms && column == massColumn:
		return value / 1000, err
	default:
		return value, err
	}
}

var (
	nameAsFloat = regexp.MustCompile(`^\d+([.,]0+|([.,]\d+)?[Ee]\+\d\d)$`)
	// guardedFormula has the apostrophe that keeps a spreadsheet from running what follows a separator.
	guardedFormula = regexp.MustCompile(`([,;][ "]*)'([-=+@＝＋－＠])`)
)

// readName undoes what is done to text for a spreadsheet's sake, and by it.
func readName(cell string) string {
	if strings.HasPrefix(cell, `="`) {
		return table.Text(cell)
	}
	if number, err := table.Decimal(cell); err == nil && nameAsFloat.MatchString(cell) {
		return number.String()
	}
	return strings.TrimPrefix(guardedFormula.ReplaceAllString(cell, "$1$2"), "'")
}
