// Package table reads CSV and XLSX files as people really save them.
package table

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/wagongate/wagongate/internal/text"
)

// What Read accepts at most. A workbook's size is counted unpacked.
const (
	MaxSize    = 10 << 20
	MaxRows    = 100_000 // that are not empty, in all sheets
	MaxColumns = 1024
	maxCells   = 2_000_000
)

// Sheet is one sheet of a workbook, or a whole text file, which has no name.
type Sheet struct {
	Name   string
	Hidden bool
	// Rows leaves out the empty ones.
	Rows []Row
}

// Row is a line of a file or a row of a sheet.
type Row struct {
	// Line counts from 1, as an editor or a spreadsheet shows it.
	Line int
	// Cells are each on one line and trimmed, and end with the last that is not empty.
	Cells []string
	// Merged are the columns whose cells are one with those above. Only ReadMerged finds them.
	Merged []int
}

// Cell is empty beyond the row's ends.
func (r Row) Cell(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

// IsWorkbook reports whether data is packed as spreadsheets are, rather than text.
func IsWorkbook(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, compoundFile)
}

// Read returns the sheets of an XLSX workbook, with values as stored rather than as shown,
// or the one sheet of a text whose cells are parted by tabs, semicolons, commas or bars.
func Read(data []byte) ([]Sheet, error) { return read(data, false) }

// ReadMerged is Read that also says which cells of a workbook are merged, which takes longer.
func ReadMerged(data []byte) ([]Sheet, error) { return read(data, true) }

func read(data []byte, merged bool) ([]Sheet, error) {
	if len(data) > MaxSize {
		return nil, fmt.Errorf("the file is larger than %d MB", MaxSize>>20)
	}
	if IsWorkbook(data) {
		return readWorkbook(data, merged)
	}
	content, err := text.DecodeWithTabs(data)
	if err != nil {
		return nil, err
	}
	sheet, err := readSeparated(content)
	if err != nil {
		return nil, err
	}
	return []Sheet{sheet}, nil
}

// tally holds one file to the limits.
type tally struct{ rows, cells, bytes int }

// add takes over cells as a row of the sheet, unless they are all empty.
func (t *tally) add(sheet *Sheet, line int, cells []string) error {
	t.cells += len(cells)
	for i, cell := range cells {
		// A workbook can repeat one long text without growing.
		if t.bytes += len(cell); t.bytes > 3*MaxSize {
			return fmt.Errorf("the workbook is larger than %d MB when unpacked", MaxSize>>20)
		}
		cells[i] = text.Line(cell)
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	switch {
	case len(cells) > MaxColumns:
		return fmt.Errorf("line %d: more than %d columns", line, MaxColumns)
	case t.cells > maxCells:
		return fmt.Errorf("line %d: more than %d cells", line, maxCells)
	case len(cells) == 0:
		return nil
	case t.rows == MaxRows:
		return fmt.Errorf("line %d: more than %d rows", line, MaxRows)
	}
	t.rows++
	sheet.Rows = append(sheet.Rows, Row{Line: line, Cells: slices.Clone(cells)})
	return nil
}
