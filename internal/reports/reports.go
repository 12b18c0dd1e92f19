// Package reports makes the technical office's papers: those of one train, and those of a period.
package reports

import (
	"cmp"
	"context"
	"time"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/words"
)

// The names of the reports.
const (
	Discrepancies = "discrepancies"
	NaturalList   = "natural-list"
	Summary       = "summary"
	Times         = "times"
	Accuracy      = "accuracy"
	Clearance     = "clearance"
	Accounts      = "accounts"
)

// Maker makes reports for one reader at one moment.
type Maker struct {
	Record   *record.DB
	Settings config.Station
	Zone     *time.Location
	Lang     words.Language
	Now      time.Time
}

// OfTrain makes Discrepancies or NaturalList.
func (m Maker) OfTrain(name string, file station.TrainFile) (paper.Document, error) {
	switch name {
	case Discrepancies:
		return m.discrepancies(file), nil
	case NaturalList:
		return m.naturalList(file), nil
	}
	return paper.Document{}, noSuchReport(name)
}

// OfPeriod makes Summary, Times, Accuracy, Clearance or Accounts.
func (m Maker) OfPeriod(ctx context.Context, name string, period Period) (paper.Document, error) {
	query := m.query(period)
	var report periodReport
	switch name {
	case Summary:
		report, query.WithReview = newSummary(m, period), true
	case Times:
		report = newTimes(m)
	case Accuracy:
		report, query.OnlyDone, query.WithReview, query.WithSightings = newAccuracy(m), true, true, true
	case Clearance:
		return m.clearance(ctx, period)
	case Accounts:
		return m.accountsReport(ctx, period)
	default:
		return paper.Document{}, noSuchReport(name)
	}
	for train, err := range m.Record.TrainsOf(ctx, query) {
		if err != nil {
			return paper.Document{}, err
		}
		report.add(train)
	}
	return m.dated(report.document(), period), nil
}

func (m Maker) dated(document paper.Document, period Period) paper.Document {
	document.Subtitle = m.Span(period)
	if period.To.After(m.Now) {
		document.Stamp = m.Lang.T("The period is not over")
	}
	return document
}

// periodReport tallies trains one at a time, so that a year's are never in memory together.
type periodReport interface {
	add(record.PeriodTrain)
	document() paper.Document
}

func noSuchReport(name string) error {
	return fault.New(fault.NotFound, "there is no report named %q", name)
}

func (m Maker) query(period Period) record.PeriodQuery {
	return record.PeriodQuery{Station: m.Settings.Name, From: period.From, To: period.To}
}

func (m Maker) newDocument(title string, sections ...paper.Section) paper.Document {
	return paper.Document{
		Title: title, Language: m.Lang, Made: m.Now.In(m.Zone), Sections: sections,
		Footer: cmp.Or(m.Settings.Title, m.Settings.Name) + " · " + m.Lang.T("Times are in the zone %s", m.Zone),
	}
}

func (m Maker) time(at time.Time) paper.Cell { return paper.Time(at.In(m.Zone)) }

// tableOr is a section with its table or, if that has no rows, with a sentence instead.
func tableOr(heading string, table *paper.Table, instead string) paper.Section {
	if len(table.Rows) == 0 {
		return paper.Section{Heading: heading, Paragraphs: []string{instead}}
	}
	return paper.Section{Heading: heading, Table: table}
}

// unlessZero is for positions, and for counts of which 0 means not stated.
func unlessZero(n int) paper.Cell {
	if n == 0 {
		return paper.Cell{}
	}
	return paper.Int(n)
}
