// Package review is the technical office's work on one train. What the cameras saw never
// changes: people's edits are replayed over it, and the outcome is compared with the list.
package review

import (
	"slices"
	"time"

	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

// Case is all that is known about a train.
type Case struct {
	Seen        []rail.Sighting
	Interrupted bool
	// List is nil while the train has none.
	List    *rail.NaturalList
	Edits   []Edit
	Entries []Entry
	// ToleranceKg is how far a weight may be from the list's.
	ToleranceKg int
}

// State says whether a train needs the technical office.
type State string

// The states. Only a train that is whole is ever reviewed; before that it is Passing.
const (
	Passing State = "passing"
	Needed  State = "review"
	Done    State = "done"
)

// Review is a train as the technical office has it now.
type Review struct {
	State State `json:"state" enum:"passing,review,done"`
	// Train and Index are the list's or, with no list, those given on closing.
	Train string `json:"train"`
	Index string `json:"index"`
	// Reversed reports that the last wagon of the list passed first.
	Reversed bool      `json:"reversed"`
	Vehicles []Vehicle `json:"vehicles"`
	// Findings are in the order of passing, and Open counts those not yet accepted.
	Findings []Finding `json:"findings"`
	Open     int       `json:"open"`
	// Closed is nil for a train that agreed with its list and so needed nobody.
	Closed *Signature `json:"closed,omitempty"`
}

// Signature says who did something, when and why.
type Signature struct {
	By     string    `json:"by"`
	At     time.Time `json:"at"`
	Reason string    `json:"reason,omitempty"`
}

// BasisPerson joins reconcile's grounds: a person gave or confirmed the number.
const BasisPerson reconcile.Basis = "person"

// Vehicle is one vehicle of the corrected train.
type Vehicle struct {
	// Key names the vehicle for good, while Position, from 1, shifts with edits.
	Key      string `json:"key"`
	Position int    `json:"position"`
	// Sources are the positions in the camera's passage whose pictures show it; none if it was added.
	Sources []int `json:"sources"`
	// Number is empty until it is read or confirmed.
	Number rail.Number     `json:"number"`
	Basis  reconcile.Basis `json:"basis" enum:"read,confirmed,person,unread,locomotive"`
	// ListPosition is that of the listed wagon which it is, or in whose place it stands.
	ListPosition int      `json:"list_position,omitempty"`
	Owner        string   `json:"owner,omitempty"`
	Containers   []string `json:"containers,omitempty"`
	// GrossKg is the weigher's if there is one, who is then named in WeighedBy, or else the scale's.
	GrossKg   int    `json:"gross_kg,omitempty"`
	WeighedBy string `json:"weighed_by,omitempty"`
	// Walked reports that a receiver saw this number on the track.
	Walked bool `json:"walked,omitempty"`
}

// Wagons leaves out the locomotives.
func (r Review) Wagons() []Vehicle {
	return slices.DeleteFunc(slices.Clone(r.Vehicles), func(v Vehicle) bool { return v.Basis == reconcile.BasisLocomotive })
}

// Review replays the edits and compares the outcome with the list.
func (c Case) Review() Review {
	edits := InForce(c.Edits)
	train := replay(c.Seen, edits)
	list := rail.NaturalList{}
	if c.List != nil {
		list = *c.List
	}
	result := reconcile.Compare(list, train.compared())
	r := Review{State: Needed, Train: list.Train, Index: list.Index, Reversed: result.Reversed, Vehicles: train.vehicles(result.Vehicles)}
	r.addEntries(c.Entries)
	r.Findings = c.findings(r, train, result.Discrepancies)
	r.acceptFindings(edits)
	r.settleState(edits, c.List != nil)
	return r
}

// Corrected returns the vehicles that a list is to be found for.
func (c Case) Corrected() []rail.Sighting { return replay(c.Seen, InForce(c.Edits)).compared() }

// settleState lets a closing stand only as the last word, and only while nothing new is open.
func (r *Review) settleState(edits []Edit, listed bool) {
	if len(edits) == 0 {
		if listed && r.Open == 0 {
			r.State = Done
		}
		return
	}
	last := edits[len(edits)-1]
	if last.Action != Close || r.Open > 0 {
		return
	}
	r.State, r.Closed = Done, &Signature{last.By, last.At, last.Reason}
	if !listed {
		r.Train, r.Index = last.Train, last.Index
	}
}
