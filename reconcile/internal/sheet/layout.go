package sheet

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/internal/table"
	"github.com/wagongate/wagongate/reconcile/internal/listing"
)

// layout is where a sheet's wagons are.
type layout struct {
	table.Table
	// guessed marks a column of numbers known only by what it holds.
	guessed bool
}

// sampleRows is how far down a table is looked for by its content.
const sampleRows = 200

var numberedLine = regexp.MustCompile(`^(\d{1,3})(?:[.)] ?| )(\d{8}|\d{12}|\d{4} \d{4})(?: (.*))?$`)

func findTable(rows []table.Row) (layout, bool) {
	if !slices.ContainsFunc(rows, func(row table.Row) bool { return len(row.Cells) > 1 }) {
		rows = splitAtSpaces(rows)
	}
	if len(rows) == 1 && isNumber(rows[0].Cell(0)) && isNumber(rows[0].Cell(1)) {
		rows = asColumn(rows[0])
	}
	headed, found := listing.Wagon.Find(rows, listing.Number)
	// A column headed "Number" may hold something else.
	if first := firstWagon(headed.Rows, headed.Header[listing.Number].Index); found && first >= 0 {
		// A column headed "index" may only count the rows, as programs write it.
		if _, counts := listing.Place(headed.Cell(headed.Rows[first], listing.Index)); counts {
			delete(headed.Header, listing.Index)
		}
		return layout{Table: headed}, true
	}
	if guess, ok := guessTable(rows); ok {
		return layout{guess, true}, true
	}
	return layout{Table: headed}, found && len(headed.Header) > 1
}

func firstWagon(rows []table.Row, column int) int {
	return slices.IndexFunc(rows, func(row table.Row) bool { return meantAsNumber(row.Cell(column)) })
}

// splitAtSpaces gives columns to text that has no separator, but never splits a number written "5234 5675".
func splitAtSpaces(rows []table.Row) []table.Row {
	words := make([]table.Row, len(rows))
	for i, row := range rows {
		words[i] = table.Row{Line: row.Line, Cells: strings.SplitN(row.Cell(0), " ", table.MaxColumns)}
	}
	if t, found := listing.Wagon.Find(words, listing.Number); found && len(t.Header) > 1 {
		width := len(words[len(t.Titles)].Cells)
		if !slices.ContainsFunc(t.Rows, func(row table.Row) bool { return len(row.Cells) != width }) {
			return words
		}
	}
	for i, row := range rows {
		if parts := numberedLine.FindStringSubmatch(row.Cell(0)); parts != nil && !isValidNumber(row.Cell(0)) {
			words[i].Cells = slices.DeleteFunc(parts[1:], func(part string) bool { return part == "" })
		} else if !isNumber(words[i].Cell(0)) {
			words[i] = row
		}
	}
	return words
}

func asColumn(row table.Row) []table.Row {
	var rows []table.Row
	for _, cell := range row.Cells {
		rows = append(rows, table.Row{Line: row.Line, Cells: []string{cell}})
	}
	return rows
}

// guessTable finds the column with most wagon numbers, when no heading names it.
func guessTable(rows []table.Row) (table.Table, bool) {
	sample := rows[:min(len(rows), sampleRows)]
	scores := map[int]int{}
	for _, row := range sample {
		for i, cell := range row.Cells {
			// Nine in ten of other numbers, such as dates and waybills, fail the check digit.
			switch {
			case isValidNumber(cell):
				scores[i] += 2
			case isNumber(cell) && len(row.Cells) == 1:
				scores[i]++
			case isNumber(cell):
				scores[i]--
			}
		}
	}
	column := -1
	for _, i := range slices.Sorted(maps.Keys(scores)) {
		if scores[i] > scores[column] {
			column = i
		}
	}
	if column < 0 {
		return table.Table{}, false
	}
	first := firstWagon(rows, column)
	for first > 0 && spoilt(rows[first-1].Cell(column)) && !countsColumns(rows[first-1]) {
		first--
	}
	return headAt(rows, first, column), true
}

// headAt uses whatever headings are known in the row above the first wagon.
func headAt(rows []table.Row, first, column int) table.Table {
	t := table.Table{Header: table.Header{}, Line: rows[first].Line, Titles: rows[:first], Rows: rows[first:]}
	if first > 0 && len(rows[first-1].Cells) > column && len(readTitle(rows[first-1]).Values) == 0 {
		t.Header = listing.Wagon.Header(rows[first-1])
		maps.DeleteFunc(t.Header, func(_ string, c table.Column) bool { return c.Index == column })
	}
	// With no heading, a figure before the number is a position only if it counts from one.
	if place, _ := listing.Place(rows[first].Cell(column - 1)); place == 1 && len(t.Header) == 0 {
		t.Header[listing.Position] = table.Column{Index: column - 1}
	}
	t.Header[listing.Number] = table.Column{Index: column}
	return t
}
