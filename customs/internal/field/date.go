package field

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/text"
)

var (
	timeOfDay   = regexp.MustCompile(`[ T]\d{1,2}:\d\d.*$`)
	slashed     = regexp.MustCompile(`^(\d{1,2})/(\d{1,2})/\d+`)
	dateLayouts = []string{
		"2006-1-2", "2.1.2006", "2.1.06", "20060102", "2006/1/2", "2006.1.2", "2-1-2006", "2/1/2006", "2/1/06",
		"1/2/2006", "1/2/06", "2 Jan 2006", "2-Jan-2006", "2-Jan-06", "2 January 2006", "Jan 2, 2006", "January 2, 2006",
	}
	spreadsheetEpoch = time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
)

// Date reads a date, day first wherever that makes one, and returns it as 2006-01-02. Nothing stays nothing.
func Date(s string) (string, error) {
	day := timeOfDay.ReplaceAllString(text.Line(s), "")
	if day == "" {
		return "", nil
	}
	for _, layout := range dateLayouts {
		if date, err := time.Parse(layout, day); err == nil && date.Year() >= 1900 {
			return date.Format(time.DateOnly), nil
		}
	}
	// A spreadsheet's count of days, for the years 1982 to 2118.
	whole, _, _ := strings.Cut(day, ".")
	if days, err := strconv.Atoi(whole); err == nil && days >= 30_000 && days < 80_000 {
		return spreadsheetEpoch.AddDate(0, 0, days).Format(time.DateOnly), nil
	}
	return "", fmt.Errorf("%s is not a date such as 31.12.2026", text.Quote(s))
}

// AmbiguousDate reports whether s, such as 01/02/2026, is another date with the month first.
func AmbiguousDate(s string) bool {
	parts := slashed.FindStringSubmatch(s)
	if parts == nil {
		return false
	}
	first, _ := strconv.Atoi(parts[1])
	second, _ := strconv.Atoi(parts[2])
	return first != second && first <= 12 && second <= 12
}

// IsDate reports whether s is a date written as 2006-01-02.
func IsDate(s string) bool {
	_, err := time.Parse(time.DateOnly, s)
	return err == nil
}
