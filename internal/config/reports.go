package config

import (
	"errors"
	"fmt"
	"slices"
	"time"
)

// Reports sets how reports divide the day.
type Reports struct {
	Shifts    []TimeOfDay `yaml:"shifts"`
	DayFrom   TimeOfDay   `yaml:"day_from"`
	NightFrom TimeOfDay   `yaml:"night_from"`
}

// TimeOfDay is what the station's clock shows, such as 08:00.
type TimeOfDay string

// Minutes counts from midnight. It is negative for what is not a time of day.
func (t TimeOfDay) Minutes() int {
	parsed, err := time.Parse("15:04", string(t))
	if err != nil {
		return -1
	}
	return parsed.Hour()*60 + parsed.Minute()
}

func defaultReports() Reports {
	return Reports{Shifts: []TimeOfDay{"08:00", "20:00"}, DayFrom: "07:00", NightFrom: "19:00"}
}

func (r Reports) check() error {
	const maxShifts = 6
	if len(r.Shifts) == 0 || len(r.Shifts) > maxShifts {
		return badValue{"reports.shifts", fmt.Errorf("must have from 1 to %d times", maxShifts)}
	}
	notATime := errors.New(`must be a time of day, such as "08:00"`)
	var starts []int
	for _, shift := range r.Shifts {
		if shift.Minutes() < 0 || slices.Contains(starts, shift.Minutes()) {
			return badValue{"reports.shifts", fmt.Errorf("each %w, and none may be repeated", notATime)}
		}
		starts = append(starts, shift.Minutes())
	}
	switch {
	case r.DayFrom.Minutes() < 0:
		return badValue{"reports.day_from", notATime}
	case r.NightFrom.Minutes() <= r.DayFrom.Minutes():
		return badValue{"reports.night_from", errors.New("must be a time of day later than day_from")}
	}
	return nil
}
