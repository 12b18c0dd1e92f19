package reports

import (
	"cmp"
	"time"

	"github.com/wagongate/wagongate/internal/daychart"
	"github.com/wagongate/wagongate/internal/instant"
	"github.com/wagongate/wagongate/internal/paper"
)

// DayFigures count what is within the day.
type DayFigures struct {
	TrainsIn, WagonsIn, TrainsOut, WagonsOut int
	// Hump is the time for which any train was being sorted, to the minute.
	Hump time.Duration
}

// Figures adds up the day.
func (d Day) Figures() (f DayFigures) {
	for _, row := range d.Rows {
		passing := totalOf(row, daychart.Passing)
		switch passed := (Period{d.From, d.To}).touches(passing.Bar); {
		case row.Group == daychart.Hump:
			idle := totalOf(daychart.Row{Bars: waitsBetween(d.From, d.To, row.Bars)}, daychart.Waiting).took
			f.Hump = (d.To.Sub(d.From) - idle).Round(time.Minute)
		case passed && row.Group == daychart.Arrivals:
			f.TrainsIn, f.WagonsIn = f.TrainsIn+1, f.WagonsIn+passing.Wagons
		case passed:
			f.TrainsOut, f.WagonsOut = f.TrainsOut+1, f.WagonsOut+passing.Wagons
		}
	}
	return f
}

// activityTotal runs from the start of an activity's first bar to the end of its last. It is zero if there is none.
type activityTotal struct {
	daychart.Bar
	took time.Duration
}

func totalOf(row daychart.Row, activity daychart.Activity) (total activityTotal) {
	for _, bar := range row.Bars {
		if bar.Activity == activity {
			total.From, total.To = cmp.Or(total.From, bar.From), bar.To
			total.Wagons, total.took = total.Wagons+bar.Wagons, total.took+bar.To.Sub(bar.From)
		}
	}
	return total
}

func (t activityTotal) minutes() paper.Cell {
	if t.From.IsZero() {
		return paper.Cell{}
	}
	return paper.Int(t.took.Round(time.Minute) / time.Minute)
}

// DayReport draws a day, and gives its figures as tables.
func (m Maker) DayReport(day Day) paper.Document {
	l, figures := m.Lang, day.Figures()
	arrivals := &paper.Table{Columns: []string{
		l.T("Train number"), l.T("Train index"), l.T("Time of passing"), l.T("Wagons in the train"), l.T("Customs clearance, min"),
		l.T("Standing and waiting, min"), l.T("First cut"), l.T("Last cut"), l.T("Sorting, min"), l.T("Wagons sorted"),
	}}
	departures := &paper.Table{Columns: []string{
		l.T("Train number"), l.T("Bound for"), l.T("List made at"), l.T("Time of passing"), l.T("Wagons in the train"),
		l.T("From list to passing, min"), l.T("Customs clearance, min"),
	}}
	tracks := &paper.Table{Columns: []string{
		l.T("Track or freight point"), l.T("Bound for"), l.T("At the start"), l.T("At the most"), l.T("At the end"), l.T("Wagon-hours in the period"),
	}}
	for _, row := range day.Rows {
		passing, customs := totalOf(row, daychart.Passing), totalOf(row, daychart.Customs)
		switch row.Group {
		case daychart.Arrivals:
			sorting := totalOf(row, daychart.Sorting)
			arrivals.Add(paper.Code(row.Label), paper.Code(row.Note), m.time(passing.From), paper.Int(passing.Wagons), customs.minutes(),
				totalOf(row, daychart.Waiting).minutes(), m.time(sorting.From), m.time(sorting.To), sorting.minutes(), paper.Int(sorting.Wagons))
		case daychart.Departures:
			forming := totalOf(row, daychart.Forming)
			departures.Add(paper.Code(row.Label), paper.Text(row.Note), m.time(forming.From), m.time(passing.From),
				paper.Int(cmp.Or(passing.Wagons, forming.Wagons)), forming.minutes(), customs.minutes())
		case daychart.Tracks:
			tracks.Add(trackFigures(row, cmp.Or(day.Now, day.To))...)
		}
	}
	drawn := paper.Section{Day: new(day.Layout(m.Zone)), Fields: []paper.Field{
		{Label: l.T("Trains in"), Value: paper.Int(figures.TrainsIn)}, {Label: l.T("Wagons in"), Value: paper.Int(figures.WagonsIn)},
		{Label: l.T("Trains out"), Value: paper.Int(figures.TrainsOut)}, {Label: l.T("Wagons out"), Value: paper.Int(figures.WagonsOut)},
		{Label: l.T("Hump in use, min"), Value: paper.Int(figures.Hump / time.Minute)},
	}}
	if day.Incomplete {
		drawn.Paragraphs = []string{l.T("More than %d wagons were here on this day. Those that came earliest are left out, so the tracks may show too few.", MaxDayWagons)}
	}
	nothing := l.T("Nothing was recorded.")
	document := m.newDocument(l.T("Day chart"), drawn, tableOr(l.T(daychart.Arrivals.Text()), arrivals, nothing),
		tableOr(l.T(daychart.Tracks.Text()), tracks, nothing), tableOr(l.T(daychart.Departures.Text()), departures, nothing),
		paper.Section{Paragraphs: []string{l.T("A train's minutes are whole, even where they reach into another day. What is not over is counted until now.")}})
	document.Landscape = true
	return m.dated(document, Period{day.From, day.To})
}

func trackFigures(row daychart.Row, end time.Time) []paper.Cell {
	most, wagonHours, closing := 0, 0.0, row.Levels[len(row.Levels)-1].Wagons
	for i, level := range row.Levels {
		until := end
		if i+1 < len(row.Levels) {
			until = instant.Earlier(row.Levels[i+1].At, end)
		}
		most, wagonHours = max(most, level.Wagons), wagonHours+float64(level.Wagons)*max(0, until.Sub(level.At).Hours())
	}
	return []paper.Cell{paper.Text(row.Label), paper.Text(row.Note), paper.Int(row.Levels[0].Wagons), paper.Int(most), paper.Int(closing), hours(wagonHours)}
}
