package reports

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/words"
)

// MaxOnHandListed is how many wagons one document lists.
const MaxOnHandListed = 5000

// ageBounds are the hours at which the bands of Age begin.
var ageBounds = []int{0, 6, 12, 24, 48, 72}

// OnHand is the wagons at the station: all of them counted, and some listed.
type OnHand struct {
	At     time.Time     `json:"at"`
	Total  int           `json:"total"`
	Ages   []Age         `json:"ages"`
	Wagons []WagonOnHand `json:"wagons"`
}

// Age counts the wagons that have been here for at least FromHours and less than ToHours.
type Age struct {
	FromHours int `json:"from_h"`
	ToHours   int `json:"to_h,omitempty" doc:"The last band has none"`
	Wagons    int `json:"wagons"`
}

// WagonOnHand is a wagon with the number of the train that it came with, and its time here so far.
type WagonOnHand struct {
	stock.Line
	Train string  `json:"train"`
	Hours float64 `json:"dwell_h"`
}

// OnHand is given the lines to list.
func (m Maker) OnHand(ctx context.Context, lines []stock.Line) (OnHand, error) {
	return record.Read(ctx, m.Record, func(tx *record.Tx) (OnHand, error) {
		var moments []time.Time
		for _, bound := range ageBounds[1:] {
			moments = append(moments, m.Now.Add(-time.Duration(bound)*time.Hour))
		}
		older, total, countErr := tx.OnHandSince(m.Settings.Name, moments)
		here, rest := OnHand{At: m.Now.In(m.Zone), Total: total}, total
		for i, count := range older {
			here.Ages, rest = append(here.Ages, Age{ageBounds[i], ageBounds[i+1], rest - count}), count
		}
		here.Ages = append(here.Ages, Age{FromHours: ageBounds[len(older)], Wagons: rest})

		ids := make([]string, len(lines))
		for i, line := range lines {
			ids[i] = line.TrainID
		}
		trains, err := m.passages(tx, ids)
		for _, line := range lines {
			here.Wagons = append(here.Wagons, WagonOnHand{line, trains[line.TrainID].Train, max(0, m.Now.Sub(line.ArrivedAt).Hours())})
		}
		return here, errors.Join(countErr, err)
	})
}

// Name words the band.
func (a Age) Name(lang words.Language) string {
	switch {
	case a.FromHours == 0:
		return lang.T("Under %d h", a.ToHours)
	case a.ToHours == 0:
		return lang.T("%d h or more", a.FromHours)
	}
	return lang.T("%d to %d h", a.FromHours, a.ToHours)
}

// Dwell is Hours, to the minute.
func (w WagonOnHand) Dwell() time.Duration {
	return time.Duration(w.Hours * float64(time.Hour)).Round(time.Minute)
}

// OnHandReport lists all the wagons that it is given.
func (m Maker) OnHandReport(here OnHand) paper.Document {
	l := m.Lang
	ages := &paper.Table{Columns: []string{l.T("In all")}, Rows: [][]paper.Cell{{paper.Int(here.Total)}}}
	for _, age := range here.Ages {
		ages.Columns, ages.Rows[0] = append(ages.Columns, age.Name(l)), append(ages.Rows[0], paper.Int(age.Wagons))
	}
	table := &paper.Table{Columns: []string{
		l.T("Wagon number"), l.T("Hours here"), l.T("Here since"), l.T("Its train"), l.T("Where it stands"), l.T("Wagon category"),
		l.T("Owning administration"), l.T("Destination code"), l.T("Bound for"), l.T("Flags and warnings"),
	}}
	for _, w := range here.Wagons {
		notes := []string{flagTexts(l, w.Flags)}
		for _, warning := range w.Warnings {
			notes = append(notes, l.T(stock.WarningText(warning)))
		}
		if w.Uncleared {
			notes = append(notes, l.T("Its train is not released"))
		}
		table.Add(paper.Code(w.Number), hours(w.Hours), m.time(w.ArrivedAt), paper.Code(w.Train), paper.Text(cmp.Or(w.Track, l.T("In its train"))),
			paper.Text(l.T(stock.CategoryText(w.Category))), paper.Text(AdministrationName(l, w.Administration)),
			paper.Code(w.Destination), paper.Text(w.Bound), paper.Text(paper.Joined("\n", notes...)))
	}
	listed := tableOr(l.T("Wagons, the longest here first"), table, l.T("No wagon is at the station."))
	if len(here.Wagons) == MaxOnHandListed && here.Total > MaxOnHandListed {
		listed.Paragraphs = []string{l.T("Only the %d that have been here longest are listed.", MaxOnHandListed)}
	}
	document := m.newDocument(l.T("Wagons on hand"), paper.Section{Heading: l.T("By time at the station"), Table: ages}, listed)
	document.Subtitle, document.Landscape = m.time(here.At).Show(l), true
	return document
}
