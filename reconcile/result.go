// Package reconcile reads natural lists and compares them with what the cameras saw.
package reconcile

import "github.com/wagongate/wagongate/rail"

// Result is how a passage stands against a natural list.
type Result struct {
	// Reversed reports that the last wagon of the list passed first.
	Reversed bool `json:"reversed"`
	// Discrepancies in the order of passing; empty, never nil, when all agrees.
	Discrepancies []Discrepancy `json:"discrepancies"`
	// Vehicles has an entry for each sighting, in the same order.
	Vehicles []Match `json:"vehicles"`
}

// Kind says in what way a train and its list disagree.
type Kind string

// The kinds of discrepancy.
const (
	Missing   Kind = "missing"   // listed, not seen
	Extra     Kind = "extra"     // seen, not listed
	Different Kind = "different" // another wagon stands in the listed one's place
	Misplaced Kind = "misplaced" // listed and seen, but elsewhere in the train
	Unread    Kind = "unread"    // a vehicle whose number a person has to settle
	Duplicate Kind = "duplicate" // a number repeated in the list or in the train
	Invalid   Kind = "invalid"   // a listed number that fails its check digit
)

// Discrepancy is one thing for a person to look at.
type Discrepancy struct {
	Kind Kind `json:"kind"`
	// Number is the listed wagon concerned or, for a wagon that is not listed, the
	// number read. It is empty for an unread vehicle in no listed wagon's place.
	Number rail.Number `json:"number"`
	// Seen is what the camera made of the vehicle, where that is not Number.
	// For an unread vehicle it is only a guess and may hold '?'.
	Seen rail.Number `json:"seen,omitempty"`
	// Position is the vehicle's in the passage; 0 when no vehicle is concerned.
	Position int `json:"position,omitempty"`
	// ListPosition is the wagon's in the list; 0 when no listed wagon is concerned.
	ListPosition int `json:"list_position,omitempty"`
	// Note explains the discrepancy to a person. Its wording may change.
	Note string `json:"note"`
}

// Basis says on what ground a vehicle's number is believed.
type Basis string

// The grounds.
const (
	BasisRead       Basis = "read"       // read by the camera
	BasisConfirmed  Basis = "confirmed"  // a doubtful read, confirmed against the list
	BasisUnread     Basis = "unread"     // not known
	BasisLocomotive Basis = "locomotive" // a locomotive, which no list holds
)

// Match is what one vehicle of the passage turned out to be.
type Match struct {
	// Position is the vehicle's in the passage.
	Position int `json:"position"`
	// ListPosition is that of the listed wagon which the vehicle is, or in whose
	// place it stands; 0 when there is none.
	ListPosition int `json:"list_position,omitempty"`
	// Number is empty unless it was read or confirmed.
	Number rail.Number `json:"number"`
	Basis  Basis       `json:"basis"`
}
