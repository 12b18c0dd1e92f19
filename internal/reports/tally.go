package reports

import (
	"cmp"
	"maps"
	"slices"

	"github.com/wagongate/wagongate/internal/paper"
)

// counts is a row of figures.
type counts [7]int

// tally has a row of figures for each key.
type tally[Key comparable] map[Key]counts

func (t tally[Key]) add(key Key, more counts) {
	row := t[key]
	for i := range row {
		row[i] += more[i]
	}
	t[key] = row
}

// table has a row for each key, in the order given, and as many figures as the columns after the first.
func (t tally[Key]) table(keys []Key, name func(Key) paper.Cell, total string, columns ...string) *paper.Table {
	table, totals := &paper.Table{Columns: columns}, tally[string]{}
	cells := func(first paper.Cell, row counts) []paper.Cell {
		line := []paper.Cell{first}
		for _, count := range row[:len(columns)-1] {
			line = append(line, paper.Int(count))
		}
		return line
	}
	for _, key := range keys {
		table.Add(cells(name(key), t[key])...)
		totals.add(total, t[key])
	}
	table.Totals = cells(paper.Text(total), totals[total])
	return table
}

// largestFirst sorts by the first figure.
func largestFirst[Key ~string](t tally[Key]) []Key {
	return slices.SortedFunc(maps.Keys(t), func(a, b Key) int { return cmp.Or(t[b][0]-t[a][0], cmp.Compare(a, b)) })
}

func one(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
