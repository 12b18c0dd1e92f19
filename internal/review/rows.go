package review

import (
	"slices"

	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

// Row sets a vehicle beside its line of the list. Either may be nil, but not both.
type Row struct {
	Vehicle *Vehicle
	Listed  *rail.ListedWagon
}

// Has reports whether a finding belongs to the row.
func (r Row) Has(f Finding) bool {
	if f.Vehicle != "" {
		return r.Vehicle != nil && r.Vehicle.Key == f.Vehicle
	}
	return r.Listed != nil && r.Listed.Position == f.ListPosition
}

// Rows follows the order of passing, with each wagon that was not seen after its listed neighbour.
func (r Review) Rows(list *rail.NaturalList) []Row {
	rows := make([]Row, len(r.Vehicles))
	for i := range r.Vehicles {
		rows[i].Vehicle = &r.Vehicles[i]
	}
	if list == nil {
		return rows
	}
	wagons := slices.Clone(list.Wagons)
	if r.Reversed {
		slices.Reverse(wagons)
	}
	next := max(0, slices.IndexFunc(r.Vehicles, func(v Vehicle) bool { return v.Basis != reconcile.BasisLocomotive }))
	for i, wagon := range wagons {
		at := slices.IndexFunc(rows, func(row Row) bool { return row.Vehicle != nil && row.Vehicle.ListPosition == wagon.Position })
		if at < 0 {
			rows = slices.Insert(rows, next, Row{Listed: &wagons[i]})
			next++
			continue
		}
		rows[at].Listed = &wagons[i]
		if !r.moved(rows[at]) {
			next = at + 1
		}
	}
	return rows
}

func (r Review) moved(row Row) bool {
	return slices.ContainsFunc(r.Findings, func(f Finding) bool { return f.Kind == reconcile.Misplaced && row.Has(f) })
}

// CorrectedList is the natural list of the train as it really is, from the same end as list,
// which may be nil. A wagon that nobody has settled yet has an empty number.
func (r Review) CorrectedList(list *rail.NaturalList) rail.NaturalList {
	corrected := rail.NaturalList{}
	if list != nil {
		corrected = *list
	}
	corrected.Train, corrected.Index, corrected.Truncated, corrected.Warnings = r.Train, r.Index, false, nil
	corrected.Wagons = []rail.ListedWagon{}
	for _, row := range r.Rows(list) {
		if row.Vehicle != nil && row.Vehicle.Basis != reconcile.BasisLocomotive {
			corrected.Wagons = append(corrected.Wagons, r.correctedLine(row, list))
		}
	}
	if r.Reversed {
		slices.Reverse(corrected.Wagons)
	}
	for i := range corrected.Wagons {
		corrected.Wagons[i].Position = i + 1
	}
	if list == nil || !sameWagons(corrected.Wagons, list.Wagons) {
		corrected.GrossTonnes, corrected.Length = 0, 0
	}
	return corrected
}

// correctedLine never lends one wagon's load to another that stands in its place.
func (r Review) correctedLine(row Row, list *rail.NaturalList) rail.ListedWagon {
	v := row.Vehicle
	if line, found := listedAs(list, v.Number); found {
		return line
	}
	if row.Listed == nil || row.Listed.Number.Valid() {
		return rail.ListedWagon{Number: v.Number, Owner: v.Owner, Containers: v.Containers}
	}
	// The list mistyped this wagon's number, or the wagon itself bears a bad one.
	line := *row.Listed
	if v.Number != "" || slices.ContainsFunc(r.Findings, func(f Finding) bool { return f.Kind == reconcile.Unread && row.Has(f) }) {
		line.Number = v.Number
	}
	return line
}

func sameWagons(a, b []rail.ListedWagon) bool {
	numbers := func(wagons []rail.ListedWagon) (sorted []rail.Number) {
		for _, wagon := range wagons {
			sorted = append(sorted, wagon.Number)
		}
		slices.Sort(sorted)
		return sorted
	}
	return slices.Equal(numbers(a), numbers(b))
}
