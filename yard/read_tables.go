package yard

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/table"
	"github.com/wagongate/wagongate/internal/text"
)

// What a plan's file holds at most: room for a row to each range.
const (
	maxPlanRows  = 10_000
	maxPlanCells = 200_000
)

// planFile is a spreadsheet parted into its tables.
type planFile struct {
	// heading has the codes of the station and its administration.
	heading Plan
	// tables has those of tracks first, since they give the tracks' order.
	tables []*planTable
}

// planTable is one of destinations or one of tracks.
type planTable struct {
	table.Header
	sheet string
	// width counts the header's cells.
	width int
	rows  []table.Row
}

func (t *planTable) hasDestinations() bool { return t.Has(nameColumn) }

func partPlanFile(sheets []table.Sheet) (file planFile, err error) {
	sheets = slices.DeleteFunc(sheets, func(s table.Sheet) bool { return s.Hidden })
	rows, cells := 0, 0
	for _, sheet := range sheets {
		for _, row := range sheet.Rows {
			rows, cells = rows+1, cells+len(row.Cells)
		}
	}
	if rows > maxPlanRows || cells > maxPlanCells {
		return file, fault.New(fault.TooLarge, "a plan's file has at most %d rows and %d cells", maxPlanRows, maxPlanCells)
	}
	for _, sheet := range sheets {
		if err := file.addSheet(sheet); err != nil {
			return file, err
		}
	}
	var ofTracks, ofDestinations []*planTable
	for _, t := range file.tables {
		switch {
		case !t.hasDestinations():
			ofTracks = append(ofTracks, t)
		case len(ofDestinations) > 0 && ofDestinations[0].sheet != t.sheet:
			return file, invalid("sheets %q and %q both hold a plan; remove or hide one", ofDestinations[0].sheet, t.sheet)
		default:
			ofDestinations = append(ofDestinations, t)
		}
	}
	if len(ofDestinations) == 0 {
		return file, errNoPlan
	}
	file.tables = slices.Concat(ofTracks, ofDestinations)
	return file, nil
}

func (f *planFile) addSheet(sheet table.Sheet) error {
	var current *planTable
	for rows := sheet.Rows; len(rows) > 0; {
		header, height, err := planHeader(rows)
		switch {
		case err != nil:
		case header != nil:
			// A header that is repeated, as on each printed page, does not end its table.
			if current == nil || !maps.Equal(current.Header, header) {
				current = &planTable{Header: header, sheet: sheet.Name, width: max(len(rows[0].Cells), len(rows[height-1].Cells))}
				f.tables = append(f.tables, current)
			}
		case current != nil:
			current.rows = append(current.rows, rows[0])
		default:
			err = f.readLabels(rows[0])
		}
		if err != nil {
			return filePlace{sheet.Name, rows[0].Line}.blame(err)
		}
		rows = rows[height:]
	}
	return nil
}

// planHeader returns the header that rows begin with, or nil, and how many rows it has looked at.
func planHeader(rows []table.Row) (header table.Header, height int, err error) {
	top := slices.Clone(rows[:min(len(rows), 2)])
	for i, row := range top {
		top[i].Cells = make([]string, len(row.Cells))
		for j, cell := range row.Cells {
			top[i].Cells[j] = fromHeading.ReplaceAllString(usualUnit.ReplaceAllString(cell[:min(len(cell), 300)], ""), "from")
		}
	}
	found, ok := planColumns.Find(top)
	if header = found.Header; !ok || found.Line != rows[0].Line || len(header) < 2 {
		return nil, 1, nil
	}
	rename := func(from, to string) {
		if header.Has(from) && !header.Has(to) {
			header[to] = header[from]
			delete(header, from)
		}
	}
	if !header.Has(fromColumn) {
		rename(codeColumn, codesColumn)
	}
	hasCodes := header.Has(codesColumn) || header.Has(fromColumn)
	if !hasCodes && !header.Has(nameColumn) {
		rename(lengthColumn, capacityColumn)
	}
	switch {
	case !hasCodes && !header.Has(trackColumn) || len(header) == 2 && !header.Has(trackColumn) && !header.Has(nameColumn):
		return nil, 1, nil
	case !header.Has(trackColumn):
		err = invalid("no column is headed %q", "Track")
	case hasCodes && !header.Has(nameColumn):
		err = invalid("no column is headed %q", "Destination")
	case !hasCodes && header.Has(nameColumn):
		err = invalid("no column is headed %q", "Station codes")
	case header.Has(fromColumn) != header.Has(toColumn):
		err = invalid("a range's ends need two columns, headed From and To")
	}
	return header, len(top) - len(found.Rows), err
}

// readLabels takes the codes from a row above the tables, such as "Station code; 3735".
func (f *planFile) readLabels(row table.Row) (err error) {
	var cells []string
	for _, cell := range row.Cells {
		label, value, _ := strings.Cut(cell, ":")
		cells = append(cells, strings.TrimSpace(label), strings.TrimSpace(value))
	}
	cells = slices.DeleteFunc(cells, func(cell string) bool { return cell == "" })
	for i := 1; i < len(cells) && err == nil; i++ {
		// "Station: Chop" is a title.
		if value := table.Text(cells[i]); value == "" || !text.Digits(value[:1]) {
			continue
		}
		switch label, _ := planLabels.Key(cells[i-1]); label {
		case stationLabel:
			f.heading.Station, err = readCode(cells[i], comparedDigits)
		case administrationLabel:
			f.heading.Administration, err = table.Digits(cells[i])
			f.heading.Administration = table.Pad(f.heading.Administration, 2)
		}
		err = cmp.Or(err, f.heading.Check())
	}
	return err
}

// codeWidths is the most digits in which the file writes a code, in its ranges and in its destinations' own codes.
type codeWidths struct{ ranges, own int }

func (f *planFile) codeWidths() (widths codeWidths) {
	for _, t := range f.tables {
		for _, row := range t.rows {
			if !t.isRemark(row) {
				widths.own = max(widths.own, widestCode(t.Cell(row, codeColumn)))
				widths.ranges = max(widths.ranges, widestCode(t.Cell(row, codesColumn)), widestCode(t.Cell(row, fromColumn)), widestCode(t.Cell(row, toColumn)))
			}
		}
	}
	return widths
}
