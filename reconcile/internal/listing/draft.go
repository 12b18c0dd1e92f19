// Package listing turns values, as they were written in any format, into a natural list.
// Since every format comes through here, a list is the same list however it was saved.
package listing

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wagongate/wagongate/internal/table"
	"github.com/wagongate/wagongate/rail"
)

const (
	// MaxWagons is the most that one list may have.
	MaxWagons = 1000
	// MaxWarnings bounds the oddities that could recur on every line.
	MaxWarnings = 20
)

// The faults of a whole list.
var (
	ErrNoWagons = errors.New("the list has no wagons")
	ErrTooLong  = fmt.Errorf("the list has more than %d wagons", MaxWagons)
)

// Value is a field as written, with the unit that its heading names, if any.
type Value struct {
	Text string
	Unit table.Unit
}

// Record is a wagon or a list's head, by the keys of Wagon or Head.
type Record struct {
	Line   int
	Values map[string]Value
}

// NewRecord returns an empty record that begins on the line.
func NewRecord(line int) Record { return Record{line, map[string]Value{}} }

// Set ignores a value that says there is none, but for a load that is not known: no load means an empty wagon.
func (r Record) Set(key, written string, unit table.Unit) {
	if written = table.Text(written); !Blank(written) || key == Load && unknown(written) {
		r.Values[key] = Value{written, unit}
	}
}

// Text is empty for a field that the record lacks.
func (r Record) Text(key string) string { return r.Values[key].Text }

// Blank reports whether a cell is empty, or holds what people and programs write for nothing.
func Blank(cell string) bool {
	return strings.Trim(cell, "-–—_ ") == "" || strings.EqualFold(cell, "null") || strings.EqualFold(cell, "none") || unknown(cell)
}

func unknown(cell string) bool {
	return slices.ContainsFunc([]string{"NaN", "n/a", "NA", "н/д"}, func(word string) bool { return strings.EqualFold(cell, word) })
}

// Draft is one list on its way to being read.
type Draft struct {
	Head   Record
	Wagons []Record
	// Totals are what the file says that the wagons add up to, besides those in Head.
	Totals   []Total
	warnings []string
}

// At names the line of an error.
func At(line int, err error) error { return fmt.Errorf("line %d: %w", line, err) }

// Add appends a wagon, unless the list is full.
func (d *Draft) Add(wagon Record) error {
	if len(d.Wagons) == MaxWagons {
		return At(wagon.Line, ErrTooLong)
	}
	d.Wagons = append(d.Wagons, wagon)
	return nil
}

// Warn notes an oddity for a person.
func (d *Draft) Warn(line int, format string, args ...any) {
	if len(d.warnings) < MaxWarnings {
		d.warnAlways(line, fmt.Sprintf(format, args...))
	}
}

func (d *Draft) warnAlways(line int, warning string) {
	d.warnings = append(d.warnings, fmt.Sprintf("line %d: %s", line, warning))
}

// List refuses a draft only when a wagon's number or load would be a guess.
func (d *Draft) List() (rail.NaturalList, error) {
	if len(d.Wagons) == 0 {
		return rail.NaturalList{}, At(d.Head.Line, ErrNoWagons)
	}
	list := d.head()
	for _, record := range d.ordered() {
		wagon, err := d.wagon(record)
		if err != nil {
			return rail.NaturalList{}, At(record.Line, err)
		}
		wagon.Position = len(list.Wagons) + 1
		list.Wagons = append(list.Wagons, wagon)
	}
	restoreStationZeros(list.Wagons)
	d.checkTotals(list)
	list.Warnings = d.warnings
	return list, nil
}

// Lists reads every draft.
func Lists(drafts []*Draft) ([]rail.NaturalList, error) {
	var lists []rail.NaturalList
	for _, draft := range drafts {
		list, err := draft.List()
		if err != nil {
			return nil, err
		}
		lists = append(lists, list)
	}
	return lists, nil
}

// ordered goes by the stated positions when each wagon has its own, and otherwise keeps the file's order.
func (d *Draft) ordered() []Record {
	if !slices.ContainsFunc(d.Wagons, func(r Record) bool { return r.Text(Position) != "" }) {
		return d.Wagons
	}
	taken := map[int]bool{}
	for _, record := range d.Wagons {
		position, ok := Place(record.Text(Position))
		if !ok || taken[position] {
			d.warnAlways(record.Line, "the position is absent or repeated, so the wagons keep the file's order")
			return d.Wagons
		}
		taken[position] = true
	}
	position := func(r Record) int { place, _ := Place(r.Text(Position)); return place }
	sorted := slices.SortedFunc(slices.Values(d.Wagons), func(a, b Record) int { return cmp.Compare(position(a), position(b)) })
	for i, record := range sorted {
		if position(record) != i+1 {
			d.warnAlways(record.Line, Misnumbered(i+1, record.Text(Position)))
			break
		}
	}
	return sorted
}

// Misnumbered is the warning for the first wagon whose position is out of step.
func Misnumbered(place int, written string) string {
	return fmt.Sprintf("wagon %d of the list is numbered %s: a line may be lost or repeated", place, written)
}

// Place reads a position, which may be written "7." or "7)".
func Place(cell string) (int, bool) {
	digits, err := table.Digits(strings.TrimRight(cell, ".)"))
	if err != nil || len(digits) > 4 {
		return 0, false
	}
	place, err := strconv.Atoi(digits)
	return place, err == nil
}
