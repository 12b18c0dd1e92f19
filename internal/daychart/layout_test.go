package daychart

import (
	"fmt"
	"strings"
	"testing"
	"time"
	_ "time/tzdata"
)

func TestTheAxisFollowsTheClockOnTheWall(t *testing.T) {
	for _, c := range []struct {
		zone, day, first string
		hours            int
	}{
		{"Europe/Kyiv", "2026-03-02", "00:00 01:00 02:00 03:00 04:00", 24},
		{"Europe/Kyiv", "2026-03-29", "00:00 01:00 02:00 04:00 05:00", 23},
		{"Europe/Kyiv", "2026-10-25", "00:00 01:00 02:00 03:00 03:00", 25},
		{"Asia/Kolkata", "2026-03-02", "00:00 01:00 02:00 03:00 04:00", 24},
	} {
		zone, err := time.LoadLocation(c.zone)
		if err != nil {
			t.Fatal(err)
		}
		from, _ := time.ParseInLocation(time.DateOnly, c.day, zone)
		ticks := Chart{From: from.UTC(), To: from.AddDate(0, 0, 1).UTC()}.Layout(zone).Ticks
		var labels []string
		for _, tick := range ticks[:5] {
			labels = append(labels, tick.At.Format("15:04"))
		}
		if got := strings.Join(labels, " "); got != c.first || len(ticks) != c.hours+1 || ticks[c.hours].X != 100 {
			t.Errorf("%s in %s has %d ticks, from %s", c.day, c.zone, len(ticks), got)
		}
	}
}

func TestBarsAndLevelsAreCutToTheDayAndToNow(t *testing.T) {
	at := func(hours float64) time.Time { return time.Unix(int64(86400+3600*hours), 0) }
	layout := Chart{From: at(0), To: at(24), Now: at(18), Rows: []Row{
		{Group: Tracks, Levels: []Level{{at(-9), 70}, {at(-2), 5}, {at(6), 30}, {at(11.9), 57}, {at(12), 2}, {at(20), 99}}},
		{Group: Arrivals, Bars: []Bar{
			{Activity: Passing, From: at(-1), To: at(-1)}, {Activity: Waiting, From: at(-1), To: at(6)},
			{Activity: Sorting, From: at(6), To: at(30)}, {Activity: Forming, From: at(19), To: at(20)},
		}},
	}}.Layout(time.UTC)
	var got []string
	for _, box := range layout.Bands[0].Lanes[0].Boxes {
		got = append(got, fmt.Sprintf("%s %.0f+%.0f", box.Activity, box.X, box.Width))
	}
	for _, step := range layout.Bands[1].Lanes[0].Steps {
		got = append(got, fmt.Sprintf("%d %.0f+%.0f %t", step.Wagons, step.X, step.Width, step.Counted))
	}
	const want = "waiting 0+25, sorting 25+50, 5 0+25 true, 30 25+25 false, 57 50+0 true, 2 50+25 true"
	if strings.Join(got, ", ") != want || layout.Scale != 57 || layout.Now.X != 75 || fmt.Sprint(layout.Legend) != "[waiting sorting]" {
		t.Errorf("got %q, at a scale of %d, with %v", got, layout.Scale, layout.Legend)
	}
}
