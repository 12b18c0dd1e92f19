package search

import (
	"math"
	"regexp"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/fault"
)

// An ISO date needs a likely year and month, since a wagon number may be typed 5234-56-75.
var dateForm = regexp.MustCompile(`\b(\d{1,2}[./]\d{1,2}[./](\d{4}|\d{2})|(19|20)\d\d-[01]\d-[0-3]\d)\b`)

// days are the first and last to search, as dates at midnight UTC. Either may be zero, for no bound.
type days struct{ from, to time.Time }

// takeDays returns the request's text without its dates. Dates in the text take the place of From and To.
func takeDays(r Request) (rest string, span days, err error) {
	from, to := r.From, r.To
	switch typed := dateForm.FindAllString(r.Text, -1); len(typed) {
	case 0:
	case 1, 2:
		from, to = typed[0], typed[len(typed)-1]
	default:
		return "", span, fault.New(fault.Invalid, "give one date, or two for a period")
	}
	if span.from, err = parseDay(from); err != nil {
		return "", span, err
	}
	if span.to, err = parseDay(to); err == nil && !span.to.IsZero() && span.to.Before(span.from) {
		err = fault.New(fault.Invalid, "the last day to search is before the first")
	}
	return dateForm.ReplaceAllString(r.Text, " "), span, err
}

func parseDay(typed string) (time.Time, error) {
	if typed = strings.TrimSpace(typed); typed == "" {
		return time.Time{}, nil
	}
	for _, layout := range []string{time.DateOnly, "2.1.2006", "2.1.06"} {
		if day, err := time.Parse(layout, strings.ReplaceAll(typed, "/", ".")); err == nil {
			return day, nil
		}
	}
	return time.Time{}, fault.New(fault.Invalid, "%s is not a date such as 31.12.2026 or 2026-12-31", typed)
}

// bounds returns the first and the last microsecond of the days, as they fall in a zone.
func (d days) bounds(zone *time.Location) (earliest, latest int64) {
	midnight := func(day time.Time) int64 {
		return time.Date(day.Year(), day.Month(), day.Day(), 0, 0, 0, 0, zone).UnixMicro()
	}
	earliest, latest = -math.MaxInt64, math.MaxInt64
	if !d.from.IsZero() {
		earliest = midnight(d.from)
	}
	if !d.to.IsZero() {
		latest = midnight(d.to.AddDate(0, 0, 1)) - 1
	}
	return earliest, latest
}

func formatDay(day time.Time) string {
	if day.IsZero() {
		return ""
	}
	return day.Format(time.DateOnly)
}
