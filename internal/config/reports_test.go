package config

import (
	"strings"
	"testing"
)

func TestReportSettingsThatAreNoTimesAreNamed(t *testing.T) {
	for key, faults := range map[string][]Reports{
		"reports.shifts":     {{}, {Shifts: []TimeOfDay{"8"}}, {Shifts: []TimeOfDay{"08:00", "8:00"}}},
		"reports.day_from":   {{Shifts: []TimeOfDay{"7:30"}, DayFrom: "25:00"}},
		"reports.night_from": {{Shifts: []TimeOfDay{"7:30"}, DayFrom: "07:00", NightFrom: "06:00"}},
	} {
		for _, reports := range faults {
			settings := DefaultStation()
			settings.Reports = reports
			if err := settings.Check(); err == nil || !strings.HasPrefix(err.Error(), key) {
				t.Errorf("%v gave %v, want a fault in %s", reports, err, key)
			}
		}
	}
}
