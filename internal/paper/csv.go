package paper

import (
	"bytes"
	"encoding/csv"
	"strings"
	"unicode"

	"github.com/wagongate/wagongate/internal/words"
)

func (d Document) csv() ([]byte, error) {
	rows := [][]Cell{{Text(Joined(" · ", d.Stamp, d.Title, d.Subtitle))}}
	for _, section := range d.Sections {
		if more := section.rows(); len(more) > 0 {
			rows = append(append(rows, nil), more...)
		}
	}
	rows = append(rows, nil, []Cell{Text(d.Imprint())})

	file := bytes.NewBufferString("\uFEFF")
	writer := csv.NewWriter(file)
	writer.UseCRLF = true
	if d.Language == words.Ukrainian {
		writer.Comma = ';' // as spreadsheets expect where the comma is decimal
	}
	var records [][]string
	for _, row := range (Table{Rows: rows}).Squared().Rows {
		record := make([]string, len(row))
		for i, cell := range row {
			if record[i] = cell.Show(d.Language); !cell.Numeric() {
				record[i] = Inert(record[i])
			}
		}
		records = append(records, record)
	}
	err := writer.WriteAll(records)
	return file.Bytes(), err
}

// rows is a section as a spreadsheet has it.
func (s Section) rows() (rows [][]Cell) {
	for _, field := range s.Fields {
		rows = append(rows, []Cell{Text(field.Label), field.Value})
	}
	for _, paragraph := range s.Paragraphs {
		rows = append(rows, []Cell{Text(paragraph)})
	}
	if s.Table != nil {
		rows = append(append(rows, texts(s.Table.Columns)), s.Table.Rows...)
		if len(s.Table.Totals) > 0 {
			rows = append(rows, s.Table.Totals)
		}
	}
	for _, signature := range s.Signatures {
		rows = append(rows, []Cell{Text(signature.Role), Text(signature.Name)})
	}
	if s.Heading == "" || len(rows) == 0 {
		return rows
	}
	return append([][]Cell{{Text(s.Heading)}}, rows...)
}

func texts(values []string) []Cell {
	cells := make([]Cell, len(values))
	for i, value := range values {
		cells[i] = Text(value)
	}
	return cells
}

// Inert puts an apostrophe before whatever a spreadsheet would run as a formula. A spreadsheet
// that expects another separator splits the text, so that goes for what follows one too.
func Inert(text string) string {
	var safe strings.Builder
	starting := true
	for _, r := range strings.ToValidUTF8(text, "\uFFFD") {
		if starting && strings.ContainsRune("=+-@＝＋－＠", r) {
			safe.WriteByte('\'')
		}
		starting = strings.ContainsRune(",;\t\r\n", r) || starting && (r == '"' || unicode.IsSpace(r) || !unicode.IsGraphic(r))
		safe.WriteRune(r)
	}
	return safe.String()
}
