package record

import (
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

// State says how far a train has come.
type State string

// The states, in order.
const (
	Arriving     State = "arriving"
	AwaitingList State = "awaiting_list"
	Reconciled   State = "reconciled"
)

// Summary is a train without its vehicles.
type Summary struct {
	ID      string `json:"id"`
	Station string `json:"station"`
	Post    string `json:"post"`
	bus.Place
	State        State          `json:"state"`
	Direction    rail.Direction `json:"direction,omitempty"`
	VehicleCount int            `json:"vehicle_count"`
	// Interrupted means that a part of the passage was not recorded.
	Interrupted bool `json:"interrupted,omitempty"`
	// Revision rises each time that the train is given a list or loses one.
	Revision int `json:"revision"`
	// List is nil, and Discrepancies empty, unless the train is reconciled.
	List          *ListSummary            `json:"list"`
	Reversed      bool                    `json:"reversed"`
	Discrepancies []reconcile.Discrepancy `json:"discrepancies"`
	Times         Times                   `json:"times"`

	// PassedAt is the best estimate of when the train passed.
	PassedAt time.Time `json:"-"`
}

// ListID is empty for a train with no list.
func (s Summary) ListID() string {
	if s.List == nil {
		return ""
	}
	return s.List.ID
}

// ListSummary names the natural list that a train was compared with.
type ListSummary struct {
	ID         string    `json:"id"`
	Train      string    `json:"train"`
	Index      string    `json:"index"`
	Wagons     int       `json:"wagons"`
	Warnings   []string  `json:"warnings,omitempty"`
	ReceivedAt time.Time `json:"received_at"`
}

// Times are in UTC, and zero until they happen. The first three are by the post's clock.
type Times struct {
	FirstWagon time.Time `json:"first_wagon_at,omitzero"`
	LastWagon  time.Time `json:"last_wagon_at,omitzero"`
	Read       time.Time `json:"read_at,omitzero"`
	Received   time.Time `json:"received_at,omitzero"`
	Reconciled time.Time `json:"reconciled_at,omitzero"`
}

// Train is all that the station holds about one passage.
type Train struct {
	Summary
	Vehicles []Vehicle `json:"vehicles"`
	Pictures []Picture `json:"pictures"`
	Clips    []Clip    `json:"clips"`
	// ListOriginal is the path of the file in which the list came.
	ListOriginal string `json:"list_original,omitempty"`
}

// Vehicle keeps what the cameras saw apart from what the list made of it.
type Vehicle struct {
	rail.Sighting
	// Match is nil unless the train is reconciled.
	Match *reconcile.Match `json:"match,omitempty"`
}

// Picture is a file of evidence.
type Picture struct {
	// Position is the vehicle's; 0 for a panorama.
	Position int       `json:"position,omitempty"`
	Camera   int       `json:"camera,omitempty"`
	Shows    bus.Shows `json:"shows"`
	SHA256   string    `json:"sha256"`
	// Path is absolute, and empty while the picture is on its way or once it is Removed.
	Path    string `json:"path,omitempty"`
	Removed bool   `json:"removed,omitempty"`
}

// PicturesRemoved reports whether the train had pictures that are no longer kept. They go all at once.
func (t Train) PicturesRemoved() bool { return len(t.Pictures) > 0 && t.Pictures[0].Removed }

// Sightings returns what the cameras saw, in the order of passing.
func (t Train) Sightings() []rail.Sighting {
	sightings := make([]rail.Sighting, len(t.Vehicles))
	for i, vehicle := range t.Vehicles {
		sightings[i] = vehicle.Sighting
	}
	return sightings
}

// Result returns the comparison in force, which is empty unless the train is reconciled.
func (t Train) Result() reconcile.Result {
	result := reconcile.Result{Reversed: t.Reversed, Discrepancies: t.Discrepancies}
	for _, vehicle := range t.Vehicles {
		if vehicle.Match != nil {
			result.Vehicles = append(result.Vehicles, *vehicle.Match)
		}
	}
	return result
}
