package reports

import (
	"errors"
	"fmt"
	"slices"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

// DepartureList is the natural list of a train formed here. One that must not be used is stamped.
func (m Maker) DepartureList(d station.Departure) paper.Document {
	l := m.Lang
	heading := paper.Section{Fields: append(m.listFields(d.List),
		paper.Field{Label: l.T("Destination"), Value: paper.Text(d.Destination)},
		paper.Field{Label: l.T("Formed on track"), Value: paper.Text(d.Track)},
		paper.Field{Label: l.T("Version of the list"), Value: paper.Int(d.Version)},
	)}
	for _, remark := range slices.Concat(d.Obstacles, d.List.Warnings) {
		heading.Paragraphs = append(heading.Paragraphs, l.T("Note: %s.", l.Sentence(remark)))
	}
	// A wagon that came with no particulars is not known to be empty.
	described := d.List
	described.Wagons = slices.DeleteFunc(slices.Clone(d.List.Wagons), func(w rail.ListedWagon) bool { return w.Destination == "" })
	sheet := newSheet(d.List, &described)
	document := m.newDocument(l.T("Natural list of the train"), heading, m.wagonLines(sheet), m.sheetTotals(sheet), m.officeSignatures(d.By))
	document.Subtitle = l.T("Train %s", paper.Joined(" · ", d.Train, d.Index))
	document.Footer += " · " + l.T("As formed, after form DU-1")
	if d.Withdrawn != nil {
		document.Stamp = l.T("WITHDRAWN")
	} else if len(d.Obstacles) > 0 {
		document.Stamp = l.T("DRAFT")
	}
	return document
}

// DepartureMessage returns the list as ASOUP message 02, which has no place for a stamp.
func (m Maker) DepartureMessage(d station.Departure) ([]byte, error) {
	switch {
	case d.Withdrawn != nil:
		return nil, fault.New(fault.Conflict, "this list has been withdrawn")
	case len(d.Obstacles) > 0:
		return nil, fault.New(fault.Conflict, "there is no message until the list is made again: %w", errors.New(d.Obstacles[0]))
	}
	return reconcile.WriteList(d.List), nil
}

// DepartureFileName has no extension.
func (m Maker) DepartureFileName(d station.Departure) string {
	return fmt.Sprintf("departure-list-%s-%s-v%d", d.Train, d.MadeAt.In(m.Zone).Format("20060102T1504"), d.Version)
}
