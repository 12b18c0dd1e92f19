package reports

import (
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/fault"
)

func TestPeriodsAreInTheStationsZone(t *testing.T) {
	maker := defaultMaker(t, morning)
	for _, c := range []struct{ from, to, shift, want, lasts string }{
		{"", "", "", "2026-03-02 08:00 – 2026-03-02 20:00", "12h"},
		{"", "", "2026-03-02T07:59", "2026-03-01 20:00 – 2026-03-02 08:00", "12h"},
		{"", "", "2026-03-02T20:00:00 02:00", "2026-03-02 20:00 – 2026-03-03 08:00", "12h"},
		{"", "", "2026-03-28T20:00", "2026-03-28 20:00 – 2026-03-29 08:00", "11h"},
		{"", "", "2026-10-25T03:30", "2026-10-24 20:00 – 2026-10-25 08:00", "13h"},
		{"2026-03-29", "2026-03-29", "", "2026-03-29 00:00 – 2026-03-30 00:00", "23h"},
		{"2026-03-01", "", "", "2026-03-01 00:00 – 2026-03-03 00:00", "48h"},
		{"2026-03-01T06:00:00Z", "2026-03-01 09:00", "", "2026-03-01 08:00 – 2026-03-01 09:00", "1h"},
		{"2024-01-01", "2024-12-31", "", "2024-01-01 00:00 – 2025-01-01 00:00", "8784h"},
	} {
		period, err := maker.ParsePeriod(c.from, c.to, c.shift)
		if lasts := period.To.Sub(period.From).String(); err != nil || maker.Span(period) != c.want || lasts != c.lasts+"0m0s" {
			t.Errorf("%+v: got %s, lasting %s (%v)", c, maker.Span(period), lasts, err)
		}
	}
}

func TestABadPeriodIsRefusedWithItsCause(t *testing.T) {
	for _, c := range []struct{ from, to, shift, cause string }{
		{"2024-01-01", "2025-01-01", "", "at most 366 days"},
		{"2026-03-02", "2026-03-01", "", "must end after"},
		{"2026-02-30", "2026-03-01", "", `"2026-02-30" is not a date`},
		{"2026-02-01", "soon", "", `"soon" is not a date`},
		{"", "", "night", `"night" is not a date`},
		{"", "2026-03-01", "", "give the start"},
		{"2026-03-01", "", "2026-03-01", "not both"},
	} {
		_, err := defaultMaker(t, morning).ParsePeriod(c.from, c.to, c.shift)
		if fault.CodeOf(err) != fault.Invalid || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

func TestShiftsCoverEveryMomentOnceWhenTheClocksChange(t *testing.T) {
	maker := defaultMaker(t, morning)
	rapid.Check(t, func(t *rapid.T) {
		starts := []config.TimeOfDay{"00:00", "02:30", "03:00", "03:30", "04:00", "08:00", "20:00", "23:59"}
		maker.Settings.Reports.Shifts = rapid.SliceOfNDistinct(rapid.SampledFrom(starts), 1, 6, rapid.ID).Draw(t, "shifts")
		change := rapid.SampledFrom([]time.Time{time.Date(2026, 3, 29, 1, 0, 0, 0, time.UTC), time.Date(2026, 10, 25, 1, 0, 0, 0, time.UTC)}).Draw(t, "change")
		at := change.Add(time.Duration(rapid.IntRange(-60, 60).Draw(t, "half hours")) * 30 * time.Minute)
		shift := maker.ShiftAt(at)
		if at.Before(shift.From) || !at.Before(shift.To) || !maker.ShiftAt(shift.To).From.Equal(shift.To) || !maker.isShift(shift) {
			t.Fatalf("%v is given the shift %v", at, shift)
		}
	})
}
