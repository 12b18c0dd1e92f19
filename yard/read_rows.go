package yard

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/wagongate/wagongate/internal/table"
	"github.com/wagongate/wagongate/internal/text"
)

// value is a cell, or nothing where it has only a dash or a ditto mark.
func (t *planTable) value(row table.Row, column string) string {
	if cell := t.Cell(row, column); !noValue.MatchString(cell) && !dittoMark.MatchString(cell) {
		return cell
	}
	return ""
}

func (t *planTable) hasCodes(row table.Row) bool {
	return t.value(row, codesColumn)+t.value(row, fromColumn)+t.value(row, toColumn) != ""
}

// isRemark tells subheadings, totals, signatures and a row of the columns' numbers from the table's own rows.
func (t *planTable) isRemark(row table.Row) bool {
	numbered := len(row.Cells) > 2 && t.hasDestinations()
	filled := slices.DeleteFunc(slices.Clone(row.Cells), func(cell string) bool { return cell == "" })
	for i, cell := range filled {
		numbered = numbered && len(filled) > 2 && cell == strconv.Itoa(i+1)
	}
	track := t.value(row, trackColumn)
	switch {
	case numbered, totalsRow.MatchString(filled[0]) && !t.hasCodes(row):
		return true
	case len(row.Cells) == 1 && prose.MatchString(filled[0]):
		return true
	}
	return track == "" && !t.hasCodes(row) && len(filled) == 1 && strings.Trim(filled[0], "0123456789 .,") != ""
}

// rowReader reads a table downwards, since a cell can stand for the one above.
type rowReader struct {
	*planTable
	widths codeWidths
	above  planEntry
	// blankKind is what a destination's blank kind means, where the column shows that.
	blankKind func(above Kind) Kind
}

func (t *planTable) entries(widths codeWidths) (entries []planEntry, err error) {
	reader := rowReader{planTable: t, widths: widths, blankKind: t.blankKind()}
	for _, row := range t.rows {
		if t.isRemark(row) {
			// It may be a destination's name, whose codes must not pass to the one before it.
			reader.above = planEntry{}
			continue
		}
		place := filePlace{t.sheet, row.Line}
		if reader.above, err = reader.read(withDittos(row)); err != nil {
			return nil, place.blame(err)
		}
		reader.above.filePlace = place
		entries = append(entries, reader.above)
	}
	return entries, nil
}

func withDittos(row table.Row) table.Row {
	for _, column := range row.Merged {
		if row.Cell(column) == "" {
			row.Cells = slices.Concat(row.Cells, make([]string, max(column+1-len(row.Cells), 0)))
			row.Cells[column] = "〃"
		}
	}
	return row
}

// blankKind tells a column that marks only the exceptions from one whose cells are merged.
// Its result gives no kind where the column could be either.
func (t *planTable) blankKind() func(above Kind) Kind {
	rows := slices.DeleteFunc(slices.Clone(t.rows), func(row table.Row) bool { return t.isRemark(row) || t.value(row, nameColumn) == "" })
	beginsBlank := len(rows) > 0 && t.value(rows[0], kindColumn) == ""
	namesDomestic := slices.ContainsFunc(rows, func(row table.Row) bool {
		kind, _ := kindNames.Key(t.Cell(row, kindColumn))
		return Kind(kind) == Domestic
	})
	return func(above Kind) Kind {
		switch {
		case above == "" || above == Domestic || beginsBlank && !namesDomestic:
			return Domestic
		case namesDomestic && !beginsBlank:
			return above
		}
		return ""
	}
}

func (r *rowReader) read(row table.Row) (entry planEntry, err error) {
	if r.spillsCodes(row) {
		return entry, invalid("the codes run on into the next column; put them in one cell, in quotes if the file is text")
	}
	above := r.above.destination
	name, track := readName(r.value(row, nameColumn)), readName(r.value(row, trackColumn))
	// A dash says that there is none, which is not to be taken from above.
	mayRepeat := func(column string) bool {
		return r.Cell(row, column) == "" || dittoMark.MatchString(r.Cell(row, column))
	}
	if name == "" && r.hasCodes(row) {
		if name = above.Name; name == "" || !mayRepeat(nameColumn) {
			return entry, invalid("these codes have no destination")
		}
	}
	if track == "" {
		// A track that was forgotten must not become that of another destination.
		forgotten := r.Cell(row, trackColumn) == "" && name != above.Name
		if track = r.above.track.Name; track == "" || name == "" || forgotten || !mayRepeat(trackColumn) {
			return entry, invalid("this line has no track")
		}
	}
	entry.track.Name = track
	if entry.track.Capacity, err = r.figure(row, capacityColumn, r.above.track.Capacity); err != nil || name == "" {
		return entry, err
	}
	d := Destination{Name: name, Track: track}
	var errs [6]error
	d.Ranges, errs[0] = r.ranges(row)
	d.Kind, errs[1] = r.kind(row, name)
	d.Norm.Length, errs[2] = r.figure(row, lengthColumn, above.Norm.Length)
	d.Norm.Tonnes, errs[3] = r.figure(row, massColumn, above.Norm.Tonnes)
	d.DeliveryMinutes, errs[4] = r.figure(row, deliveryColumn, above.DeliveryMinutes)
	if code := r.value(row, codeColumn); code != "" {
		d.Code, errs[5] = readCode(code, r.widths.own)
	}
	if r.value(row, nameColumn) == "" {
		d.Code, d.DeliveryMinutes = cmp.Or(d.Code, above.Code), cmp.Or(d.DeliveryMinutes, above.DeliveryMinutes)
		d.Norm = Norm{cmp.Or(d.Norm.Length, above.Norm.Length), cmp.Or(d.Norm.Tonnes, above.Norm.Tonnes)}
	}
	entry.destination = d
	return entry, cmp.Or(errs[:]...)
}

var codesAlone = regexp.MustCompile(`^\d{4,6}( ?\p{Pd} ?\d{4,6})?$`)

// spillsCodes notices ranges that are parted by the file's own separator, and so push the other cells along.
func (r *rowReader) spillsCodes(row table.Row) bool {
	next := r.Header[codesColumn].Index + 1
	return r.Has(codesColumn) && codesAlone.MatchString(row.Cell(next)) && (len(row.Cells) > r.width || next == r.Header[trackColumn].Index)
}

func (r *rowReader) ranges(row table.Row) ([]Range, error) {
	if r.value(row, exceptColumn) != "" {
		return nil, invalid("give an exception a line of its own, with its destination and track")
	}
	codes, from, to := r.value(row, codesColumn), r.value(row, fromColumn), r.value(row, toColumn)
	if from+to == "" {
		return readRanges(codes, r.widths.ranges)
	}
	ends, err := readEnds(from, cmp.Or(to, from), r.widths.ranges)
	// A heading merged over the two ends is also that of the first.
	if err != nil || r.Header[codesColumn].Index == r.Header[fromColumn].Index {
		return []Range{ends}, err
	}
	more, err := readRanges(codes, r.widths.ranges)
	return append(more, ends), err
}

func (r *rowReader) kind(row table.Row, name string) (Kind, error) {
	cell, above := r.Cell(row, kindColumn), r.above.destination
	switch kind, _ := kindNames.Key(cell); {
	case kind != "":
		return Kind(kind), nil
	case r.value(row, kindColumn) != "":
		return "", invalid("the kind must be domestic, export or local, not %s", text.Quote(cell))
	case name == above.Name || above.Kind != "" && dittoMark.MatchString(cell):
		return above.Kind, nil
	case cell != "":
		return Domestic, nil
	case r.blankKind(above.Kind) == "":
		return "", invalid("the kind is blank, which could mean domestic or the same as above; fill it in")
	}
	return r.blankKind(above.Kind), nil
}
