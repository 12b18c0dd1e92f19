// Package daychart describes a station's day, real or planned: time across, tracks and trains down.
package daychart

import "time"

// Chart covers From to To. Bars and levels may reach beyond, and are cut when drawn.
type Chart struct {
	From time.Time `json:"from"`
	To   time.Time `json:"to"`
	// Now is set on a real day that is not over. Nothing is drawn beyond it.
	Now  time.Time `json:"now,omitzero"`
	Rows []Row     `json:"rows"`
}

// Group is a band of rows.
type Group string

// The groups, from the top.
const (
	Arrivals   Group = "arrivals"
	Hump       Group = "hump"
	Tracks     Group = "tracks"
	Departures Group = "departures"
)

// Row is a train or the hump, with bars, or a track, with levels.
type Row struct {
	Group Group `json:"group" enum:"arrivals,hump,tracks,departures"`
	// Label is a train's number or a track's name, and Note its index or destination. Neither is translated.
	Label   string `json:"label"`
	Note    string `json:"note,omitempty"`
	TrainID string `json:"train_id,omitempty"`
	Bars    []Bar  `json:"bars,omitempty"`
	// Levels are in order of time. Each holds until the next.
	Levels []Level `json:"levels,omitempty"`
}

// Activity is what a train is doing.
type Activity string

// The activities. Passing is a moment: the train comes in or goes out.
const (
	Passing    Activity = "passing"
	Waiting    Activity = "waiting"
	Inspection Activity = "inspection"
	Customs    Activity = "customs"
	Sorting    Activity = "sorting"
	Forming    Activity = "forming"
)

// Bar is a stretch of one activity. A later bar of a row is drawn over an earlier one.
type Bar struct {
	Activity Activity  `json:"activity" enum:"passing,waiting,inspection,customs,sorting,forming"`
	From     time.Time `json:"from"`
	To       time.Time `json:"to"`
	Wagons   int       `json:"wagons,omitempty"`
}

// Level is how many wagons stand on a track from a moment on.
type Level struct {
	At     time.Time `json:"at"`
	Wagons int       `json:"wagons"`
}
