// Package paper writes a document as PDF, XLSX, CSV or JSON. The same document always gives the same bytes.
package paper

import (
	"slices"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/daychart"
	"github.com/wagongate/wagongate/internal/words"
)

// Document is plain data, and survives being stored as JSON. Its texts are translated already.
type Document struct {
	Title    string `json:"title"`
	Subtitle string `json:"subtitle,omitempty"`
	// Stamp, such as "Draft", stands out on every page and sheet.
	Stamp     string `json:"stamp,omitempty"`
	Landscape bool   `json:"landscape,omitempty"`
	// Language decides how numbers, times and page numbers are written.
	Language words.Language `json:"language,omitempty"`
	// Made, like every time here, is shown in the zone that it is given in.
	Made time.Time `json:"made,omitzero"`
	// Footer is on every page, beside the page's number.
	Footer   string    `json:"footer,omitempty"`
	Sections []Section `json:"sections"`
}

// Section shows whichever of its parts it has, in this order.
type Section struct {
	Heading    string   `json:"heading,omitempty"`
	Fields     []Field  `json:"fields,omitempty"`
	Paragraphs []string `json:"paragraphs,omitempty"`
	// Charts and Day draw figures that a table has too, so spreadsheets and JSON leave them out.
	Charts     []Chart          `json:"-"`
	Day        *daychart.Layout `json:"-"`
	Table      *Table           `json:"table,omitempty"`
	Pictures   []Picture        `json:"pictures,omitempty"`
	Signatures []Signature      `json:"signatures,omitempty"`
}

// Field is a labelled value.
type Field struct {
	Label string `json:"label"`
	Value Cell   `json:"value"`
}

// Table takes rows that are shorter than Columns, and drops no cell of a longer one.
type Table struct {
	Columns []string `json:"columns"`
	Rows    [][]Cell `json:"rows"`
	Totals  []Cell   `json:"totals,omitempty"`
}

// Picture is left out of spreadsheets.
type Picture struct {
	JPEG    []byte `json:"jpeg"`
	Caption string `json:"caption,omitempty"`
}

// Signature is a line to sign on. Name may be left for a pen.
type Signature struct {
	Role string `json:"role"`
	Name string `json:"name,omitempty"`
}

// Add appends a row.
func (t *Table) Add(cells ...Cell) { t.Rows = append(t.Rows, cells) }

// Squared returns a copy whose header, rows and totals are all of one length.
func (t Table) Squared() Table {
	width := max(len(t.Columns), len(t.Totals))
	for _, row := range t.Rows {
		width = max(width, len(row))
	}
	square := Table{Columns: padded(t.Columns, width), Rows: make([][]Cell, len(t.Rows))}
	for i, row := range t.Rows {
		square.Rows[i] = padded(row, width)
	}
	if len(t.Totals) > 0 {
		square.Totals = padded(t.Totals, width)
	}
	return square
}

func padded[T any](values []T, length int) []T {
	return append(slices.Clip(values), make([]T, length-len(values))...)
}

// Numeric reports whether a column's rows hold figures, which stand to the right.
func (t Table) Numeric(column int) bool {
	return slices.ContainsFunc(t.Rows, func(row []Cell) bool { return column < len(row) && row[column].Numeric() })
}

// Imprint is the footer with the time at which the document was made.
func (d Document) Imprint() string {
	if d.Made.IsZero() {
		return d.Footer
	}
	return Joined(" · ", d.Footer, d.Language.T("Made %s", Time(d.Made).Show(d.Language)))
}

// Joined leaves out the parts that are empty.
func Joined(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(parts), func(part string) bool { return part == "" }), separator)
}
