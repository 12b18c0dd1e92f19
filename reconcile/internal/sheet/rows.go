package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/wagongate/wagongate/internal/table"
	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/reconcile/internal/listing"
)

// reader goes down a sheet. Each row is a wagon, is known to be something else, or is refused.
type reader struct {
	layout
	trains listing.Trains
	// skipped are the rows of text since the last wagon: a footer, unless another wagon follows.
	skipped []table.Row
	// headed marks a header with no wagon under it yet.
	headed bool
}

var (
	date = regexp.MustCompile(`^(\d\d?[./-]\d\d?[./-](19|20)?\d\d|(19|20)\d\d[./-]\d\d?[./-]\d\d?)([ T]|$)`)
	// embedded finds a number among words.
	embedded = regexp.MustCompile(`\b(\d{8}|\d{12}|\d{4} \d{4})\b`)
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

func (r *reader) read() error {
	r.readTitles(r.Titles)
	for _, row := range r.Rows {
		if err := r.readRow(row); err != nil {
			return err
		}
	}
	for _, row := range r.skipped {
		r.warnOfNumbers(row)
	}
	if r.guessed && len(r.Rows[0].Cells) > len(r.Header) && !r.Has(listing.Load) {
		r.trains.Current(r.Line).Warn(r.Line, "the columns have no known headings, so loads are not read")
	}
	return nil
}

func (r *reader) readRow(row table.Row) error {
	record := r.record(row)
	number := record.Text(listing.Number)
	switch {
	case isTotal(row) && !isValidNumber(number):
		r.readTotal(row, record)
	case meantAsNumber(number):
		return r.addWagon(row, record)
	case r.readHeader(row), countsColumns(row):
	case slices.ContainsFunc(row.Cells, isValidNumber) && !namesLocomotive(row):
		return listing.At(row.Line, errors.New("a wagon's number stands outside the column of numbers"))
	default:
		return r.readOther(row, record)
	}
	return nil
}

func (r *reader) record(row table.Row) listing.Record {
	record := listing.NewRecord(row.Line)
	for key, column := range r.Header {
		record.Set(key, row.Cell(column.Index), column.Unit)
	}
	return record
}

func (r *reader) addWagon(row table.Row, wagon listing.Record) error {
	if err := r.checkAlone(row); err != nil {
		return listing.At(row.Line, err)
	}
	// Positions that start again under a new header are another train's; under a page's header they go on.
	draft := r.trains.Current(row.Line)
	if place, _ := listing.Place(wagon.Text(listing.Position)); r.headed && place == 1 && len(draft.Wagons) > 0 {
		r.trains.Begin(row.Line)
	}
	if err := r.trains.Add(wagon); err != nil {
		return err
	}
	for _, skipped := range r.skipped {
		if r.headed {
			r.warnOfNumbers(skipped)
		} else {
			r.trains.Current(row.Line).Warn(skipped.Line, "%s is not a wagon, and is skipped", text.Quote(joined(skipped)))
		}
	}
	r.skipped, r.headed = nil, false
	return nil
}

// checkAlone spots a second wagon in the row: in a table set in two halves, or swallowed by a stray quote.
func (r *reader) checkAlone(row table.Row) error {
	own, headings := r.Header[listing.Number].Index, table.Row{Cells: r.Headings}
	for i, cell := range row.Cells {
		twin := cell != row.Cell(own) && isValidNumber(cell) &&
			(headings.Cell(i) == "" || table.Fold(headings.Cell(i)) == table.Fold(headings.Cell(own))) && (!r.guessed || len(r.Header) <= 2)
		if twin || swallowed.MatchString(cell) && slices.ContainsFunc(embedded.FindAllString(cell, -1), isValidNumber) {
			return errors.New("each wagon must be on a line of its own")
		}
	}
	return nil
}

var swallowed = regexp.MustCompile(`\b\d{1,3}[;,|](\d{8}|\d{12})[;,|]| (\d{8}|\d{12})[;,|][\d.,]+[;,|]`)

// readHeader takes a header that is repeated on a new page or above another train.
func (r *reader) readHeader(row table.Row) bool {
	again, found := listing.Wagon.Find([]table.Row{row}, listing.Number)
	if !found || len(again.Header) < min(len(r.Header), 2) {
		return false
	}
	// The upper row of a header of two says less than both did.
	if !slices.Equal(again.Headings, r.Headings) {
		r.Header, r.Headings = again.Header, again.Headings
	}
	r.headed = true
	return true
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

// readOther takes a row that has no number where one should be.
func (r *reader) readOther(row table.Row, record listing.Record) error {
	draft := r.trains.Current(row.Line)
	_, placed := listing.Place(record.Text(listing.Position))
	_, loadError := table.Decimal(record.Text(listing.Load))
	number, title := record.Text(listing.Number), readTitle(row)
	switch filled := len(slices.DeleteFunc(slices.Clone(row.Cells), listing.Blank)); {
	case filled == 0, placed && filled == 1: // a line of a form, left blank
	case !placed && len(title.Values) > 0:
		r.takeTitle(title)
	case !placed && number == "" && record.Text(listing.Containers) != "" && loadError != nil && len(draft.Wagons) > 0:
		above := draft.Wagons[len(draft.Wagons)-1]
		above.Set(listing.Containers, fmt.Sprintf("%.500s %s", above.Text(listing.Containers), record.Text(listing.Containers)), "")
	case !placed && number == "" && loadError == nil && addsUp(draft, record):
	case placed, loadError == nil, spoilt(number):
		_, err := listing.WagonNumber(number)
		return listing.At(row.Line, cmp.Or(err, listing.ErrNoNumber))
	default:
		r.skipped = append(r.skipped, row)
	}
	return nil
}

// spoilt knows what is left of a number that is too short or was lost in a spreadsheet: 523, ######## or #N/A.
func spoilt(cell string) bool {
	_, err := table.Digits(cell)
	_, rounded := errors.AsType[*table.RoundedError](err)
	return err == nil || rounded || errorValue.MatchString(cell) || cell != "" && strings.Trim(cell, "#?0123456789") == ""
}

var errorValue = regexp.MustCompile(`^#[\p{Lu}/0]+[!?]?$`)

func (r *reader) warnOfNumbers(row table.Row) {
	for _, number := range embedded.FindAllString(strings.Join(row.Cells, ";"), listing.MaxWarnings) {
		if isValidNumber(number) && !namesLocomotive(row) {
			r.trains.Current(row.Line).Warn(row.Line, "%s stands outside the table, and is not taken for a wagon", text.Quote(number))
		}
	}
}

func joined(row table.Row) string { return text.Line(strings.Join(row.Cells, " ")) }
