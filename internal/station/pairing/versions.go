package pairing

import (
	"time"

	"github.com/wagongate/wagongate/rail"
)

// SameTrain goes by the index or, where either list has none, as in TAF TSI, by the train's number.
func SameTrain(a, b rail.NaturalList) bool {
	if a.Index != "" && b.Index != "" {
		return a.Index == b.Index
	}
	return a.Train != "" && a.Train == b.Train
}

// Replaces reports whether a list that has just arrived is a newer version than the
// one held. Their own times decide; failing that a whole list, and then the later arrival.
func Replaces(arrived, held rail.NaturalList) bool {
	var unknown rail.ListTime
	if arrived.Time == held.Time || arrived.Time == unknown || held.Time == unknown {
		return held.Truncated || !arrived.Truncated
	}
	// Lists carry no year, so January follows December.
	const year = 366 * day
	return (inLeapYear(arrived.Time).Sub(inLeapYear(held.Time))+year)%year < year/2
}

func inLeapYear(t rail.ListTime) time.Time {
	return time.Date(2000, time.Month(t.Month), t.Day, t.Hour, t.Minute, 0, 0, time.UTC)
}

// TripOver reports whether a train passed so long ago that a list with its index
// is for the consist's next trip, not a correction.
func TripOver(passedAt, now time.Time) bool { return now.Sub(passedAt) > day }
