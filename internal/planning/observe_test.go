package planning

import (
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/words"
)

// hourly has a train of 50 wagons arrive at each hour given. Every second one is sorted, in 20 minutes.
func hourly(hours ...int) (passages []stock.Passage) {
	for i, hour := range hours {
		p := stock.Passage{Movement: stock.Arrival, Wagons: 50, At: time.Date(2026, 3, 2, hour, 0, 0, 0, time.UTC)}
		if i%2 == 0 {
			p.SortingBegan, p.SortingEnded = p.At.Add(time.Hour), p.At.Add(80*time.Minute)
		}
		passages = append(passages, p)
	}
	return passages
}

func hoursFrom(first, count int) (hours []int) {
	for i := range count {
		hours = append(hours, first+i)
	}
	return hours
}

func observe(passages []stock.Passage) (*History, string) {
	h := &History{seen: map[measure]observation{}}
	h.noteTrains(passages)
	return h, strings.Join(Question{Topic: Topics()[0], History: h}.RecordNotes(words.English), " ")
}

func TestOddEntriesDoNotDistortTheRecordsFigures(t *testing.T) {
	passages := hourly(hoursFrom(0, 41)...)
	passages[2].SortingEnded = passages[2].SortingBegan                    // ticked off afterwards
	passages[4].SortingEnded = passages[4].SortingBegan.Add(9 * time.Hour) // a wagon waited for a person
	passages = append(passages, stock.Passage{Movement: stock.Arrival, At: passages[40].At.Add(time.Minute)})
	h, _ := observe(passages)
	for what, want := range map[measure]observation{
		arrivalsADay: {"24", 41}, arrivalLength: {"50", 41}, arrivalVariation: {"0", 40}, rollMinutes: {"20", 19}, sortedShare: {"0.5122", 41},
	} {
		if h.seen[what] != want {
			t.Errorf("got %v, want %v", h.seen[what], want)
		}
	}
}

func TestAShortOrBrokenRecordIsSaidToBeSo(t *testing.T) {
	if h, notes := observe(hourly(hoursFrom(0, 15)...)); len(h.seen) > 0 || !strings.Contains(notes, "Too little history") {
		t.Errorf("from half a day: %v, %s", h.seen, notes)
	}
	if _, notes := observe(hourly(append(hoursFrom(0, 30), hoursFrom(101, 30)...)...)); !strings.Contains(notes, "for 72 hours on end") {
		t.Error(notes)
	}
}
