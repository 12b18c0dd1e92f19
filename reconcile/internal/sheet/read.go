// Package sheet reads natural lists from CSV, XLSX and pasted columns of numbers.
package sheet

import (
	"errors"
	"fmt"
	"slices"

	"github.com/wagongate/wagongate/internal/table"
	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile/internal/listing"
)

var errNoTable = errors.New("no natural list: expected an ASOUP message, JSON, TAF TSI XML, or a table with a column of wagon numbers")

// Read returns the lists on every sheet that has one. Hidden sheets count only when no other does.
func Read(data []byte) ([]rail.NaturalList, error) {
	sheets, err := table.Read(data)
	if err != nil {
		return nil, err
	}
	var hidden []table.Sheet
	sheets = slices.DeleteFunc(sheets, func(s table.Sheet) bool {
		if s.Hidden {
			hidden = append(hidden, s)
		}
		return s.Hidden
	})
	lists, err := readSheets(sheets)
	if errors.Is(err, errNoTable) {
		return readSheets(hidden)
	}
	for _, s := range hidden[:min(len(hidden), listing.MaxWarnings)] {
		if _, found := findTable(s.Rows); found && err == nil {
			lists[0].Warnings = append(lists[0].Warnings, fmt.Sprintf("the hidden sheet %s is not read", text.Quote(s.Name)))
		}
	}
	return lists, err
}

func readSheets(sheets []table.Sheet) ([]rail.NaturalList, error) {
	var lists []rail.NaturalList
	nothing := errNoTable
	for _, s := range sheets {
		read, err := readSheet(s)
		if err != nil && len(sheets) > 1 {
			err = fmt.Errorf("sheet %s: %w", text.Quote(s.Name), err)
		}
		if errors.Is(err, listing.ErrNoWagons) {
			nothing = err
		} else if err != nil {
			return nil, err
		}
		for _, list := range read {
			for i, warning := range list.Warnings {
				if len(sheets) > 1 {
					list.Warnings[i] = fmt.Sprintf("sheet %s: %s", text.Quote(s.Name), warning)
				}
			}
		}
		lists = append(lists, read...)
	}
	if len(lists) == 0 {
		return nil, nothing
	}
	return lists, nil
}

// readSheet returns nothing for a sheet that is about something else.
func readSheet(s table.Sheet) ([]rail.NaturalList, error) {
	found, ok := findTable(s.Rows)
	if !ok {
		return nil, nil
	}
	r := reader{layout: found}
	if err := r.read(); err != nil {
		return nil, err
	}
	drafts := slices.DeleteFunc(r.trains.Drafts, func(d *listing.Draft) bool { return len(d.Wagons) == 0 })
	if len(drafts) == 0 {
		return nil, listing.At(found.Line, listing.ErrNoWagons)
	}
	if head := drafts[0].Head; len(drafts) == 1 && head.Text(listing.Train)+head.Text(listing.Index) == "" {
		r.trains.Name(readTitle(table.Row{Line: 1, Cells: []string{s.Name}}))
	}
	return listing.Lists(drafts)
}
