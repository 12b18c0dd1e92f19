package reports

import (
	"slices"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/fault"
)

// MaxDays is the longest period.
const MaxDays = 366

// LocalTime is how a time in the station's zone is given.
const LocalTime = "2006-01-02T15:04"

// Period runs from one moment until just before another. Both are in the station's zone.
type Period struct{ From, To time.Time }

// ParsePeriod takes two dates or times, or else any time within a shift, or else nothing for the present shift.
// A last date counts in full, and a period with no end runs to the end of today.
func (m Maker) ParsePeriod(from, to, shift string) (Period, error) {
	switch {
	case shift != "" && from+to != "":
		return Period{}, fault.New(fault.Invalid, "give either a shift or dates, not both")
	case shift != "":
		within, _, err := m.parseTime(shift)
		return m.ShiftAt(within), err
	case from+to == "":
		return m.ShiftAt(m.Now), nil
	case from == "":
		return Period{}, fault.New(fault.Invalid, "give the start of the period")
	case to == "":
		to = m.Now.In(m.Zone).Format(time.DateOnly)
	}
	start, _, err := m.parseTime(from)
	if err != nil {
		return Period{}, err
	}
	end, isDate, err := m.parseTime(to)
	if isDate {
		end = end.AddDate(0, 0, 1)
	}
	switch period := (Period{start, end}); {
	case err != nil:
		return Period{}, err
	case !end.After(start):
		return Period{}, fault.New(fault.Invalid, "the period must end after it starts")
	case !period.within(MaxDays):
		return Period{}, fault.New(fault.Invalid, "a report covers at most %d days", MaxDays)
	default:
		return period, nil
	}
}

func (m Maker) parseTime(text string) (at time.Time, isDate bool, err error) {
	// A plus that was not escaped in an address arrives as a space.
	withOffset := strings.Replace(text, " ", "+", 1)
	if at, err := time.Parse(time.RFC3339, withOffset); err == nil {
		return at.In(m.Zone), false, nil
	}
	for _, layout := range []string{time.DateOnly, LocalTime, LocalTime + ":05", "2006-01-02 15:04"} {
		if at, err := time.ParseInLocation(layout, text, m.Zone); err == nil {
			return at, layout == time.DateOnly, nil
		}
	}
	return at, false, fault.New(fault.Invalid, "%q is not a date such as 2026-03-02 or a time such as 2026-03-02T08:00", text[:min(len(text), 40)])
}

func (p Period) within(days int) bool { return !p.To.After(p.From.AddDate(0, 0, days)) }

// ShiftAt goes by the clock on the wall, so a shift in which that is changed is an hour longer or shorter.
func (m Maker) ShiftAt(at time.Time) Period {
	year, month, day := at.In(m.Zone).Date()
	var starts []time.Time
	for days := -2; days <= 2; days++ {
		for _, shift := range m.Settings.Reports.Shifts {
			starts = append(starts, time.Date(year, month, day+days, 0, shift.Minutes(), 0, 0, m.Zone))
		}
	}
	slices.SortFunc(starts, time.Time.Compare)
	next := slices.IndexFunc(starts, at.Before)
	return Period{starts[next-1], starts[next]}
}

// LatestShifts starts with the present one.
func (m Maker) LatestShifts(count int) []Period {
	shifts := []Period{m.ShiftAt(m.Now)}
	for len(shifts) < count {
		shifts = append(shifts, m.ShiftAt(shifts[len(shifts)-1].From.Add(-time.Second)))
	}
	return shifts
}

func (m Maker) dayAt(at time.Time) Period {
	year, month, day := at.In(m.Zone).Date()
	return Period{time.Date(year, month, day, 0, 0, 0, 0, m.Zone), time.Date(year, month, day+1, 0, 0, 0, 0, m.Zone)}
}

func (m Maker) isShift(p Period) bool {
	shift := m.ShiftAt(p.From)
	return shift.From.Equal(p.From) && shift.To.Equal(p.To)
}

func (m Maker) isNight(at time.Time) bool {
	hour, minute, _ := at.In(m.Zone).Clock()
	minutes := hour*60 + minute
	return minutes < m.Settings.Reports.DayFrom.Minutes() || minutes >= m.Settings.Reports.NightFrom.Minutes()
}

// Span words a period.
func (m Maker) Span(p Period) string {
	return m.time(p.From).Show(m.Lang) + " – " + m.time(p.To).Show(m.Lang)
}

// FileName is a report's, without an extension.
func (p Period) FileName(report string) string {
	const layout = "20060102T1504"
	return report + "-" + p.From.Format(layout) + "-" + p.To.Format(layout)
}
