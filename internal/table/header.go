package table

import (
	"slices"
	"strings"
)

// Columns knows a caller's columns by their headings.
type Columns struct{ known map[string]synonym }

type synonym struct {
	key  string
	rank int
}

// measured marks a heading that means something else when it has a unit.
const measured = ","

// NewColumns takes, under a key of the caller's choice, the headings that a column may have. They are
// compared by Fold. Where a table has two columns for one key, the heading given earlier wins.
// A heading given both with a unit and without, as "cargo, t" and "cargo", may belong to two keys.
func NewColumns(headings map[string][]string) Columns {
	c, owners := Columns{map[string]synonym{}}, map[string]string{}
	for key, synonyms := range headings {
		for _, heading := range synonyms {
			if folded, unit := splitUnit(heading); unit == "" {
				owners[folded] = key
			}
		}
	}
	for key, synonyms := range headings {
		for rank, heading := range synonyms {
			folded, unit := splitUnit(heading)
			if owner, bare := owners[folded]; bare && unit != "" && owner != key {
				folded += measured
			}
			if other, taken := c.known[folded]; !taken {
				c.known[folded] = synonym{key, rank}
			} else if other.key != key {
				panic("table: the heading " + heading + " belongs to both " + key + " and " + other.key)
			}
		}
	}
	return c
}

// Key returns the key and the unit of one heading. The key is empty when the heading is not known.
func (c Columns) Key(heading string) (string, Unit) {
	found, unit := c.lookUp(heading)
	return found.key, unit
}

func (c Columns) lookUp(heading string) (synonym, Unit) {
	folded, unit := splitUnit(heading)
	if found, ok := c.known[folded+measured]; ok && unit != "" {
		return found, unit
	}
	found, ok := c.known[folded]
	if !ok && folded != "" && strings.ContainsAny(heading, "([") {
		found = c.known[Fold(remark.ReplaceAllString(heading, " "))]
	}
	return found, unit
}

// Header says where the known columns are, by their keys.
type Header map[string]Column

// Column is a known column of a table.
type Column struct {
	// Index counts from 0.
	Index int
	Unit  Unit
	rank  int
}

// Has reports whether every one of the keys has a column.
func (h Header) Has(keys ...string) bool {
	return !slices.ContainsFunc(keys, func(key string) bool { _, found := h[key]; return !found })
}

// Cell is empty when the table has no such column.
func (h Header) Cell(row Row, key string) string {
	if column, found := h[key]; found {
		return row.Cell(column.Index)
	}
	return ""
}

// Header reads a row as headings.
func (c Columns) Header(row Row) Header { return c.header(row, Row{}) }

// header also tries each heading with the one beneath it. A merged heading is stored in its first cell alone.
func (c Columns) header(upper, lower Row) Header {
	header, above := Header{}, ""
	for i := range max(len(upper.Cells), len(lower.Cells)) {
		if upper.Cell(i) != "" || lower.Cell(i) == "" {
			above = upper.Cell(i)
		}
		found, unit := c.lookUp(above + " " + lower.Cell(i))
		if found.key == "" && lower.Cell(i) != "" {
			_, unit = splitUnit(above)
			var own Unit
			if found, own = c.lookUp(Fold(above) + " " + lower.Cell(i)); found.key == "" {
				found, own = c.lookUp(lower.Cell(i))
			}
			if own != "" {
				unit = own
			}
		}
		if held, taken := header[found.key]; found.key != "" && (!taken || found.rank < held.rank) {
			header[found.key] = Column{i, unit, found.rank}
		}
	}
	return header
}

// Table is a sheet parted at its header.
type Table struct {
	Header
	// Line and Headings are the header's, or those of its upper row.
	Line     int
	Headings []string
	// Titles are the rows above the header, and Rows all those below it.
	Titles, Rows []Row
}

// maxTitles is how far down a header is looked for.
const maxTitles = 500

// Find returns the table under the first header, of one row or two, that has all the required keys.
func (c Columns) Find(rows []Row, required ...string) (Table, bool) {
	for i, row := range rows[:min(len(rows), maxTitles)] {
		if !allHeadings(row) {
			continue
		}
		header, height := c.Header(row), 1
		if i+1 < len(rows) && len(row.Cells) > 1 && rows[i+1].Line == row.Line+1 && allHeadings(rows[i+1]) {
			below := c.Header(rows[i+1])
			if both := c.header(row, rows[i+1]); len(both) > len(below) && len(both) >= len(header) {
				header, height = both, 2
			} else if len(below) > len(header) {
				continue
			}
		}
		if len(header) > 0 && header.Has(required...) {
			return Table{header, row.Line, row.Cells, rows[:i], rows[i+height:]}, true
		}
	}
	return Table{}, false
}

// allHeadings tells a header from data, and from a label beside its value, as in "Wagons; 62".
func allHeadings(row Row) bool {
	return !slices.ContainsFunc(row.Cells, func(cell string) bool {
		return cell != "" && strings.Trim(cell, "0123456789 .,") == ""
	})
}
