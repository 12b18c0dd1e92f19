// Package stock keeps track of the wagons at a station: which came and went, and where each stands.
// It has the yard's working rules that may change, and does no I/O.
package stock

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/yard"
)

// Wagon is one wagon coming in, with all that follows until it goes, or one going out.
type Wagon struct {
	// PassageID is its train's, or one made up for an entry by hand. Key tells it from the others there.
	PassageID string    `json:"passage_id"`
	Key       string    `json:"key"`
	Leaving   bool      `json:"leaving,omitempty"`
	At        time.Time `json:"at"`
	// Identity is what its comings and goings are matched by: its number or, with none, its ID.
	Identity string `json:"identity"`
	yard.Wagon
	// Hand is set if a person entered it, rather than a camera.
	Hand *Signature `json:"hand,omitempty"`
	// Amended keeps a person's figures from being replaced by the list's.
	Amended bool `json:"amended,omitempty"`
	Local   bool `json:"local,omitempty"`

	// Steps are the tracks that it has been put on. With none it stands in its train.
	Steps []Step `json:"steps,omitempty"`
	// Place orders the wagons of a track, from the end at which trains leave.
	Place int `json:"place,omitempty"`

	// Until is when the same wagon next came or went, in the passage NextID. It is zero if it has not.
	Until  time.Time `json:"until,omitzero"`
	NextID string    `json:"next_id,omitempty"`
	Flags  Flags     `json:"flags,omitempty"`
}

// Signature says who made an entry, and why.
type Signature struct {
	By     string `json:"by"`
	Reason string `json:"reason"`
}

// Step is a wagon being put on a track.
type Step struct {
	Track string    `json:"track"`
	At    time.Time `json:"at"`
	By    string    `json:"by"`
}

// ID names the wagon on this visit.
func (w *Wagon) ID() string { return w.PassageID + "." + w.Key }

// SplitID undoes ID.
func SplitID(id string) (passageID, key string, ok bool) { return strings.Cut(id, ".") }

// Name is for messages.
func (w *Wagon) Name() string { return cmp.Or(string(w.Number), "?") }

// OnHand reports whether the wagon is at the station.
func (w *Wagon) OnHand() bool { return !w.Leaving && w.Until.IsZero() }

// Track is where it stands or last stood, and is empty for its train.
func (w *Wagon) Track() string { return w.lastStep().Track }

func (w *Wagon) lastStep() Step {
	if len(w.Steps) == 0 {
		return Step{At: w.At}
	}
	return w.Steps[len(w.Steps)-1]
}

// Category is as far as the yard's own work shows.
func (w *Wagon) Category() yard.Category {
	switch {
	case w.Local:
		return yard.LocalWork
	case len(w.Steps) > 0:
		return yard.TransitSorted
	}
	return yard.TransitUnsorted
}

// Administration is the owner's two-digit code, which a UIC number holds, or empty.
func (w *Wagon) Administration() string {
	if owner := strings.TrimLeft(w.Owner, "0"); len(owner) == 2 && text.Digits(owner) {
		return owner
	}
	if len(w.Number) == rail.UICNumberLength && text.Digits(string(w.Number)) {
		return string(w.Number[2:4])
	}
	return ""
}

// noteLocal is for good: a wagon that is sent on after unloading has still been local.
func (w *Wagon) noteLocal(plan yard.Plan) {
	destination := plan.Route(w.Destination)
	atPoint := slices.ContainsFunc(plan.Destinations, func(d yard.Destination) bool { return d.Kind == yard.Local && d.Name == w.Track() })
	w.Local = w.Local || atPoint || destination != nil && destination.Kind == yard.Local
}

func handled(wagons []*Wagon) []yard.Wagon {
	plain := make([]yard.Wagon, len(wagons))
	for i, w := range wagons {
		plain[i] = w.Wagon
	}
	return plain
}

// Numbers leaves out the wagons that have none.
func Numbers(wagons []*Wagon) (numbers []rail.Number) {
	for _, w := range wagons {
		if w.Number != "" {
			numbers = append(numbers, w.Number)
		}
	}
	return numbers
}

func where(wagons []*Wagon, keep func(*Wagon) bool) []*Wagon {
	return slices.DeleteFunc(slices.Clone(wagons), func(w *Wagon) bool { return !keep(w) })
}
