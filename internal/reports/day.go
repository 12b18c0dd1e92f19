package reports

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/daychart"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/instant"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/storage/record"
)

// MaxDayWagons bounds the day of a station that books wagons in but never out.
const MaxDayWagons = 10000

// Any other year is a slip of the hand, and some cannot be written as JSON.
const firstYear, lastYear = 1970, 2999

// Day is the chart of what was recorded on a day.
type Day struct {
	daychart.Chart
	Incomplete bool `json:"incomplete" doc:"More wagons were here than a chart takes, so those that came earliest are left out"`
}

// ParseDay takes a date, or nothing for today.
func (m Maker) ParseDay(date string) (Period, error) {
	if date == "" {
		return m.dayAt(m.Now), nil
	}
	// Noon is on every day, which midnight is not where clocks change at it.
	noon, err := time.ParseInLocation(LocalTime, date+"T12:00", m.Zone)
	if err != nil || noon.Year() < firstYear || noon.Year() > lastYear {
		return Period{}, fault.New(fault.Invalid, "%q is not a date such as 2026-03-02", date[:min(len(date), 40)])
	}
	return m.dayAt(noon), nil
}

// Day has no rows for a day that has not begun.
func (m Maker) Day(ctx context.Context, day Period) (Day, error) {
	chart := daychart.Chart{From: day.From, To: day.To}
	if day.From.After(m.Now) {
		return Day{Chart: chart}, nil
	}
	if m.Now.Before(day.To) {
		chart.Now = m.Now.In(m.Zone)
	}
	return record.Read(ctx, m.Record, func(tx *record.Tx) (Day, error) {
		wagons, wagonsErr := tx.PresentDuring(m.Settings.Name, day.From, day.To, MaxDayWagons+1)
		plan, err := m.formationPlan(tx)
		if err := errors.Join(wagonsErr, err); err != nil {
			return Day{}, err
		}
		arrivals, departures, err := m.trainRows(tx, day, wagons)
		chart.Rows = slices.Concat(arrivals, humpRows(day, arrivals), trackRows(day, plan, wagons), departures)
		return Day{m.inZone(chart), len(wagons) > MaxDayWagons}, err
	})
}

func (m Maker) inZone(chart daychart.Chart) daychart.Chart {
	for _, row := range chart.Rows {
		for i, bar := range row.Bars {
			row.Bars[i].From, row.Bars[i].To = bar.From.In(m.Zone), bar.To.In(m.Zone)
		}
		for i, level := range row.Levels {
			row.Levels[i].At = level.At.In(m.Zone)
		}
	}
	return chart
}

// trainRows looks at the trains of the wagons that were here, and at all since the day before, whose clearance may have gone on.
func (m Maker) trainRows(tx *record.Tx, day Period, wagons []*stock.Wagon) (arrivals, departures []daychart.Row, err error) {
	trains, trainsErr := m.passagesOf(tx, wagons)
	recent, recentErr := tx.YardPassages(m.Settings.Name, day.From.AddDate(0, 0, -1), day.To)
	waiting, err := tx.FormedWaiting(m.Settings.Name)
	if err := errors.Join(trainsErr, recentErr, err); err != nil {
		return nil, nil, err
	}
	for _, train := range recent {
		trains[train.ID] = train
	}
	consists := map[string][]*stock.Wagon{}
	for _, w := range wagons {
		consists[w.PassageID] = append(consists[w.PassageID], w)
	}
	earliestFirst := func(a, b stock.Passage) int { return cmp.Or(a.At.Compare(b.At), cmp.Compare(a.ID, b.ID)) }
	for _, train := range slices.SortedFunc(maps.Values(trains), earliestFirst) {
		row, err := m.trainRow(tx, day, train, consists[train.ID])
		switch {
		case err != nil:
			return nil, nil, err
		case !day.meets(row):
		case row.Group == daychart.Arrivals:
			arrivals = append(arrivals, row)
		default:
			departures = append(departures, row)
		}
	}
	for _, formed := range waiting {
		row := daychart.Row{Group: daychart.Departures, Label: formed.Train, Note: formed.Destination, Bars: []daychart.Bar{forming(formed, m.Now)}}
		if day.meets(row) {
			departures = append(departures, row)
		}
	}
	return arrivals, departures, nil
}

// trainRow is given those of the train's wagons that were here during the day.
func (m Maker) trainRow(tx *record.Tx, day Period, train stock.Passage, wagons []*stock.Wagon) (daychart.Row, error) {
	row := daychart.Row{Group: daychart.Departures, Label: train.Train, Note: train.Index, TrainID: train.ID}
	cases, err := tx.CasesOf(record.Subject{TrainID: train.ID})
	if err != nil {
		return row, err
	}
	if len(cases) > 0 && cases[0].State != border.StateCancelled && !cases[0].ArrivedAt.IsZero() {
		if until := cmp.Or(cases[0].ReleasedAt, m.Now); until.After(cases[0].ArrivedAt) {
			row.Bars = []daychart.Bar{{Activity: daychart.Customs, From: cases[0].ArrivedAt, To: until}}
		}
	}
	if train.Movement == stock.Arrival {
		row.Group = daychart.Arrivals
		if len(wagons) < train.Wagons && (day.meets(row) || len(wagons) > 0 && !m.emptiedAt(wagons).Before(day.From)) {
			wagons, err = tx.YardWagonsOf(m.Settings.Name, train.ID)
		}
		row.Bars = append(row.Bars, sortingSpells(wagons)...)
		row.Bars = append(waitsBetween(train.At, m.emptiedAt(wagons), row.Bars), row.Bars...)
	} else if formed, formedErr := tx.FormedAs(train.ID); formedErr == nil {
		row.Note, row.Bars = formed.Destination, append(row.Bars, forming(formed, train.At))
	} else if !errors.Is(formedErr, record.ErrNotFound) {
		err = formedErr
	}
	row.Bars = append(row.Bars, daychart.Bar{Activity: daychart.Passing, From: train.At, To: train.At, Wagons: train.Wagons})
	return row, err
}

// emptiedAt is when the last of a train's wagons was put on a track or left, or now if one still stands in it.
func (m Maker) emptiedAt(wagons []*stock.Wagon) (last time.Time) {
	for _, w := range wagons {
		out := cmp.Or(w.Until, m.Now)
		if len(w.Steps) > 0 {
			out = instant.Earlier(w.Steps[0].At, out)
		}
		last = instant.Later(out, last)
	}
	return last
}

func (p Period) meets(row daychart.Row) bool { return slices.ContainsFunc(row.Bars, p.touches) }

func (p Period) touches(bar daychart.Bar) bool {
	return bar.From.Before(p.To) && (bar.To.After(p.From) || !bar.From.Before(p.From))
}
