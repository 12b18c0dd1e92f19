package reports

import (
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/reconcile"
)

// A summary goes by days rather than shifts beyond the first of these, and lists no trains beyond the second.
const (
	maxDaysByShift = 7
	maxDaysListed  = 31
)

type summary struct {
	Maker
	period Period
	// partAt is the shift or the day of a moment.
	partAt    func(time.Time) Period
	movements tally[bus.Movement]
	parts     tally[int64]
	kinds     tally[reconcile.Kind]
	actions   tally[review.Action]
	people    tally[string]
	trains    paper.Table
}

func newSummary(m Maker, period Period) *summary {
	s := &summary{
		Maker: m, period: period, partAt: m.dayAt, movements: tally[bus.Movement]{}, parts: tally[int64]{},
		kinds: tally[reconcile.Kind]{}, actions: tally[review.Action]{}, people: tally[string]{},
	}
	if period.within(maxDaysByShift) {
		s.partAt = m.ShiftAt
	}
	return s
}

func (s *summary) add(t record.PeriodTrain) {
	done, in, out := t.State == review.Done, one(t.Movement == bus.Arrival), one(t.Movement == bus.Departure)
	s.movements.add(t.Movement, counts{1, t.Wagons, one(done && t.ClosedBy == ""), one(t.ClosedBy != ""), one(!done), one(t.ListID == "")})
	s.parts.add(s.partAt(t.PassedAt).From.Unix(), counts{1, t.Wagons, in, in * t.Wagons, out, out * t.Wagons, t.Findings})
	if t.ClosedBy != "" {
		s.people.add(t.ClosedBy, counts{1, t.Wagons})
	}
	for _, edit := range corrections(t.Edits) {
		s.actions.add(edit.Action, counts{1})
		s.people.add(edit.By, counts{2: 1})
	}
	for _, finding := range t.Review.Findings {
		s.kinds.add(finding.Kind, counts{1, one(finding.Accepted != nil), one(finding.Accepted == nil)})
		if finding.Accepted != nil {
			s.people.add(finding.Accepted.By, counts{3: 1})
		}
	}
	if s.period.within(maxDaysListed) {
		s.trains.Add(s.time(t.PassedAt), paper.Code(t.Train), paper.Code(t.Index), paper.Text(placeName(t.Post, t.Track)),
			paper.Text(nameOf(s.Lang, movementNames, t.Movement)), paper.Int(t.Wagons), paper.Int(t.Findings),
			paper.Text(s.stateName(t.State, t.ClosedBy)), s.time(t.DoneAt))
	}
}

func (s *summary) document() paper.Document {
	l := s.Lang
	document := s.newDocument(l.T("Summary of the period"), s.traffic())
	if s.isShift(s.period) {
		document.Title = l.T("Summary of the shift")
	} else {
		document.Sections = append(document.Sections, s.byPart())
	}
	kinds := s.kinds.table(largestFirst(s.kinds), func(kind reconcile.Kind) paper.Cell { return paper.Text(nameOf(l, kindNames, kind)) },
		l.T("In all"), l.T("Discrepancy"), l.T("In all"), l.T("Accepted as real"), l.T("Still open"))
	actions := s.actions.table(largestFirst(s.actions), func(action review.Action) paper.Cell { return paper.Text(nameOf(l, correctionNames, action)) },
		l.T("In all"), l.T("Correction"), l.T("In all"))
	people := s.people.table(largestFirst(s.people), paper.Text,
		l.T("In all"), l.T("Operator"), l.T("Trains closed"), l.T("Wagons in them"), l.T("Corrections made"), l.T("Discrepancies accepted"))
	document.Sections = append(document.Sections,
		tableOr(l.T("Discrepancies by kind"), kinds, l.T("There are no discrepancies.")),
		tableOr(l.T("Corrections by people"), actions, l.T("Nothing was corrected.")),
		tableOr(l.T("Work of the operators"), people, l.T("No operator worked on these trains.")),
		s.trainList(),
		paper.Section{
			Paragraphs: []string{l.T("A train belongs to the period in which it passed, and counts once for each post that it passed. A discrepancy that a correction removed is counted only as that correction.")},
			Signatures: s.handover(),
		})
	document.Landscape = true
	return document
}

func (s *summary) traffic() paper.Section {
	l, movements := s.Lang, []bus.Movement{bus.Arrival, bus.Departure}
	if _, some := s.movements[""]; some {
		movements = append(movements, "")
	}
	name := func(movement bus.Movement) paper.Cell { return paper.Text(nameOf(l, movementNames, movement)) }
	return paper.Section{Heading: l.T("Traffic"), Table: s.movements.table(movements, name, l.T("In all"), l.T("Movement"),
		l.T("Trains in all"), l.T("Wagons in all"), l.T("Agreed with their lists"), l.T("Closed by an operator"), l.T("Not closed yet"), l.T("With no list"))}
}

// byPart has a row for each shift or day that has begun, even one with no trains.
func (s *summary) byPart() paper.Section {
	l, heading := s.Lang, s.Lang.T("By day")
	if s.period.within(maxDaysByShift) {
		heading = l.T("By shift")
	}
	var starts []int64
	for part := s.partAt(s.period.From); part.From.Before(s.period.To); part = s.partAt(part.To) {
		if _, some := s.parts[part.From.Unix()]; some || part.From.Before(s.Now) {
			starts = append(starts, part.From.Unix())
		}
	}
	// The period may begin within a shift.
	name := func(start int64) paper.Cell { return s.time(time.Unix(max(start, s.period.From.Unix()), 0)) }
	return paper.Section{Heading: heading, Table: s.parts.table(starts, name, l.T("In all"), l.T("Beginning"), l.T("Trains in all"), l.T("Wagons in all"),
		l.T("Trains in"), l.T("Wagons in"), l.T("Trains out"), l.T("Wagons out"), l.T("Discrepancies"))}
}

func (s *summary) trainList() paper.Section {
	l, instead := s.Lang, s.Lang.T("No train passed in this period.")
	if !s.period.within(maxDaysListed) {
		instead = l.T("Trains are listed one by one for a period of up to %d days.", maxDaysListed)
	}
	s.trains.Columns = []string{
		l.T("Time of passing"), l.T("Train number"), l.T("Train index"), l.T("Post and track"), l.T("Movement"),
		l.T("Wagons in the train"), l.T("Discrepancies"), l.T("Outcome"), l.T("Done at"),
	}
	return tableOr(l.T("Trains"), &s.trains, instead)
}

func (s *summary) handover() []paper.Signature {
	if !s.isShift(s.period) {
		return nil
	}
	return []paper.Signature{{Role: s.Lang.T("Shift handed over by")}, {Role: s.Lang.T("Shift taken over by")}}
}
