package daychart

import "github.com/wagongate/wagongate/internal/words"

var (
	groups     = []Group{Arrivals, Hump, Tracks, Departures}
	activities = []Activity{Passing, Waiting, Inspection, Customs, Sorting, Forming}

	groupTexts = map[Group]string{
		Arrivals:   words.Key("Arriving trains"),
		Hump:       words.Key("Hump"),
		Tracks:     words.Key("Wagons on the tracks"),
		Departures: words.Key("Departing trains"),
	}
	activityTexts = map[Activity]string{
		Passing:    words.Key("Arrival or departure"),
		Waiting:    words.Key("Standing and waiting"),
		Inspection: words.Key("Inspection of the train"),
		Customs:    words.Key("Customs clearance"),
		Sorting:    words.Key("Sorting on the hump"),
		Forming:    words.Key("Forming and making ready"),
	}
)

// Text is English, for translating.
func (g Group) Text() string { return groupTexts[g] }

// Text is English, for translating.
func (a Activity) Text() string { return activityTexts[a] }
