package review

import (
	"slices"
	"strconv"
	"time"

	"github.com/wagongate/wagongate/rail"
)

// Action is a kind of edit.
type Action string

// The actions.
const (
	SetNumber  Action = "set_number" // give or confirm Vehicle's Number
	Locomotive Action = "locomotive" // Vehicle is a locomotive
	Split      Action = "split"      // Vehicle is two
	Merge      Action = "merge"      // Vehicle and the next are one
	Add        Action = "add"        // the cameras missed one after Vehicle, or at the front; Number is optional
	Remove     Action = "remove"     // Vehicle is none
	PickList   Action = "pick_list"  // ListID is the train's, or it has none
	Accept     Action = "accept"     // Findings are real, for Reason
	Close      Action = "close"      // the review is over; Train and Index name a train that has no list
	Undo       Action = "undo"       // take back the last edit in force
)

// Change is what a person asks for.
type Change struct {
	Action   Action      `json:"action" enum:"set_number,locomotive,split,merge,add,remove,pick_list,accept,close,undo"`
	Vehicle  string      `json:"vehicle,omitempty" doc:"A vehicle's key"`
	Number   rail.Number `json:"number,omitempty"`
	Findings []string    `json:"findings,omitempty" doc:"Keys of findings"`
	ListID   string      `json:"list_id,omitempty"`
	Train    string      `json:"train,omitempty"`
	Index    string      `json:"index,omitempty"`
	Reason   string      `json:"reason,omitempty" doc:"Needed for every action but close and undo"`
}

// Edit is a change that was made. Edits are only ever appended.
type Edit struct {
	// Sequence counts from 1 in each train.
	Sequence int `json:"sequence"`
	Change
	// Position and Was are the vehicle's place and number just before.
	Position int         `json:"position,omitempty"`
	Was      rail.Number `json:"was,omitempty"`
	// Undoes is the sequence of the edit that an undo took back.
	Undoes int       `json:"undoes,omitempty"`
	By     string    `json:"by"`
	At     time.Time `json:"at"`
}

// NewVehicle is the key of the vehicle that an add or a split makes.
func (e Edit) NewVehicle() string { return "e" + strconv.Itoa(e.Sequence) }

// InForce leaves out the undos and what they undid.
func InForce(edits []Edit) []Edit {
	var standing []Edit
	for _, edit := range edits {
		if edit.Action == Undo {
			standing = slices.DeleteFunc(standing, func(e Edit) bool { return e.Sequence == edit.Undoes })
		} else {
			standing = append(standing, edit)
		}
	}
	return standing
}

// PickedList returns the list that a person chose, which is empty if they chose none.
func PickedList(edits []Edit) (id string, picked bool) {
	for _, edit := range slices.Backward(InForce(edits)) {
		if edit.Action == PickList {
			return edit.ListID, true
		}
	}
	return "", false
}
