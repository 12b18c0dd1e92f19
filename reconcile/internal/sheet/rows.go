package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/wagongate/wagongate/internal/table"
	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/reconcile/internal/listing"
)

const maxSkipped = 1000

// reader goes down a sheet. Each row is a wagon, is known to be something else, or is refused.
type reader struct {
	layout
	trains listing.Trains
	// skipped are the rows of text since the last wagon: a footer, unless another wagon follows.
	skipped []table.Row
	// headed marks a header with no wagon under it yet.
	headed bool
	// summed marks a total with no label since the last wagon. A second such row is a wagon with no number.
	summed bool
}

func (r *reader) read() error {
	r.readTitles(r.Titles)
	for _, row := range r.Rows {
		if len(r.skipped) > maxSkipped {
			return listing.At(row.Line, fmt.Errorf("more than %d rows of text with no wagon", maxSkipped))
		}
		if err := r.readRow(row); err != nil {
			return err
		}
	}
	for _, row := range r.skipped {
		r.warnOfNumbers(row)
	}
	return nil
}

func (r *reader) readRow(row table.Row) error {
	record := r.record(row)
	number := record.Text(listing.Number)
	switch {
	case isTotal(row) && !isNumber(number):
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
	if draft := r.trains.Current(row.Line); len(draft.Wagons) == 1 && r.mayHideLoad(row) {
		draft.Warn(row.Line, "no heading names the load, so the wagons are taken as empty")
	}
	r.skipped, r.headed, r.summed = nil, false, false
	return nil
}

// mayHideLoad reports whether a table with no column of loads has a figure that is not accounted for.
func (r *reader) mayHideLoad(row table.Row) bool {
	if r.Has(listing.Load) || r.Has(listing.Gross, listing.Tare) {
		return false
	}
	rest := slices.Clone(row.Cells)
	for key, column := range r.Header {
		if key != listing.Gross && column.Index < len(rest) {
			rest[column.Index] = ""
		}
	}
	return slices.ContainsFunc(rest[r.Header[listing.Number].Index:], func(cell string) bool {
		return cell != "" && unicode.IsDigit(rune(cell[0]))
	})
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
	case !placed && number == "" && loadError == nil && !r.summed && addsUp(draft, record):
		r.summed = true
	case placed, loadError == nil, spoilt(number):
		_, err := listing.WagonNumber(number)
		return listing.At(row.Line, cmp.Or(err, listing.ErrNoNumber))
	default:
		r.skipped = append(r.skipped, row)
	}
	return nil
}

func (r *reader) warnOfNumbers(row table.Row) {
	for _, number := range embedded.FindAllString(strings.Join(row.Cells, ";"), listing.MaxWarnings) {
		if isValidNumber(number) && !namesLocomotive(row) {
			r.trains.Current(row.Line).Warn(row.Line, "%s stands outside the table, and is not taken for a wagon", text.Quote(number))
		}
	}
}

func joined(row table.Row) string { return text.Line(strings.Join(row.Cells, " ")) }
