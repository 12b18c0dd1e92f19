package web

import (
	"slices"

	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/yard"
)

// trackRow is a wagon in the table of its track.
type trackRow struct {
	stock.Line
	// Place counts from the departure end.
	Place int
	Stray bool
	// ListedIn is the number of the train whose list it is in.
	ListedIn string
	// Running is the size of its destination's wagons as far as this one, and zero if it does not count.
	Running yard.Measure
	// Completes is set on the last wagon of a complete train.
	Completes *yard.Destination

	// These are for making a list. Barred is in the user's language, and Elsewhere means bound for another destination.
	Chosen, Elsewhere bool
	Barred            string
}

// trackRows is given the departure lists whose trains have not left.
func trackRows(track stock.TrackView, waiting []station.Departure) []trackRow {
	rows := make([]trackRow, len(track.Lines))
	for i, line := range track.Lines {
		rows[i] = trackRow{Line: line, Place: i + 1, Stray: slices.Contains(track.Strays, line.ID)}
		if j := slices.IndexFunc(waiting, func(d station.Departure) bool { return d.ID == line.DepartureID }); j >= 0 {
			rows[i].ListedIn = waiting[j].Train
		}
	}
	if len(track.Gatherings) == 0 {
		addUpRows(rows, yard.Destination{}, func(string) bool { return true })
	}
	for _, g := range track.Gatherings {
		addUpRows(rows, g.Destination, func(id string) bool { return slices.Contains(g.Wagons, id) })
	}
	return rows
}

// addUpRows runs a total over the wagons that count, and marks where the norm falls.
func addUpRows(rows []trackRow, destination yard.Destination, counts func(id string) bool) {
	var counted []*trackRow
	var wagons []yard.Wagon
	for i := range rows {
		if counts(rows[i].ID) {
			counted, wagons = append(counted, &rows[i]), append(wagons, rows[i].Wagon)
			rows[i].Running = yard.Total(wagons...)
		}
	}
	if count, complete := destination.Norm.Train(wagons); complete {
		counted[count-1].Completes = &destination
	}
}

// composer is the form that chooses a departure list's wagons. Its train has no ID if it is a new one.
type composer struct {
	stock.Formed
	Rows []trackRow
}

func newComposer(l words.Language, rows []trackRow, train stock.Formed) *composer {
	rows = slices.Clone(rows)
	for i := range rows {
		row := &rows[i]
		switch {
		case row.Obstacle != "":
			row.Barred = l.Sentence(row.Obstacle)
		case row.DepartureID != "" && row.DepartureID != train.ID:
			row.Barred = l.T("wagon %s is in the list of train %s already", row.Number, row.ListedIn)
		}
		row.Chosen, row.Elsewhere = row.Barred == "" && slices.Contains(train.Wagons, row.ID), row.Bound != train.Destination
	}
	return &composer{train, rows}
}
