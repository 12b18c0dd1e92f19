package review

import (
	"regexp"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/rail"
)

// EntryKind says what staff on the track did.
type EntryKind string

// The kinds of entry.
const (
	EntryWalk     EntryKind = "walk"     // saw Number, or only photographed a wagon
	EntryWeight   EntryKind = "weight"   // weighed Number at GrossKg
	EntryWithdraw EntryKind = "withdraw" // took back the entry named in Withdraws
)

const (
	minGrossKg = 5_000
	maxGrossKg = 700_000
)

// Entry comes from a phone, perhaps long after it was made and perhaps twice.
type Entry struct {
	// ID is chosen by the phone, so that a repeat is known.
	ID        string      `json:"id"`
	Kind      EntryKind   `json:"kind" enum:"walk,weight,withdraw"`
	Number    rail.Number `json:"number,omitempty"`
	GrossKg   int         `json:"gross_kg,omitempty"`
	Withdraws string      `json:"withdraws,omitempty"`
	// Photo is the SHA-256 of the entry's picture, if it has one.
	Photo string `json:"photo,omitempty"`
	By    string `json:"by"`
	// At is when it was made, by the phone's clock.
	At time.Time `json:"at"`
}

var entryID = regexp.MustCompile(`^[A-Za-z0-9_-]{8,64}$`)

// Checked returns the entry with its number in digits alone, or what is wrong with it.
func (e Entry) Checked() (_ Entry, err error) {
	switch {
	case !entryID.MatchString(e.ID):
		return e, fault.New(fault.Invalid, "an entry's ID is 8 to 64 letters, digits, - and _")
	case e.Kind == EntryWithdraw && entryID.MatchString(e.Withdraws):
		return Entry{ID: e.ID, Kind: e.Kind, Withdraws: e.Withdraws, By: e.By, At: e.At}, nil
	case e.Kind != EntryWalk && e.Kind != EntryWeight:
		return e, fault.New(fault.Invalid, "an entry is a walk, a weight, or the withdrawal of another entry")
	case e.Kind == EntryWeight && (e.GrossKg < minGrossKg || e.GrossKg > maxGrossKg):
		return e, fault.New(fault.Invalid, "a wagon's gross weight is from %d to %d kg", minGrossKg, maxGrossKg)
	}
	e.Withdraws = ""
	if e.Kind == EntryWeight || e.Number != "" || e.Photo == "" {
		e.Number, err = ParseNumber(string(e.Number))
	}
	return e, err
}

// Standing leaves out withdrawals and what they withdrew, whichever arrived first.
func Standing(entries []Entry) []Entry {
	withdrawn := map[string]bool{}
	for _, entry := range entries {
		withdrawn[entry.Withdraws] = true
	}
	return slices.DeleteFunc(slices.Clone(entries), func(e Entry) bool { return e.Kind == EntryWithdraw || withdrawn[e.ID] })
}

func (r *Review) addEntries(entries []Entry) {
	for _, entry := range Standing(entries) {
		for i := range r.Vehicles {
			switch v := &r.Vehicles[i]; {
			case v.Number != entry.Number || v.Number == "":
			case entry.Kind == EntryWeight:
				v.GrossKg, v.WeighedBy = entry.GrossKg, entry.By
			default:
				v.Walked = true
			}
		}
	}
}

// DiffersOnlyInWalks compares the review with one from before an entry was added.
func (r Review) DiffersOnlyInWalks(earlier Review) bool {
	sameFinding := func(a, b Finding) bool { return a.Key == b.Key }
	sameWeight := func(a, b Vehicle) bool { return a.GrossKg == b.GrossKg && a.WeighedBy == b.WeighedBy }
	return slices.EqualFunc(r.Findings, earlier.Findings, sameFinding) && slices.EqualFunc(r.Vehicles, earlier.Vehicles, sameWeight)
}

// strangers are the wagons that staff met and the train does not have.
func strangers(vehicles []Vehicle, entries []Entry) (found []Finding) {
	known := map[rail.Number]bool{"": true}
	for _, v := range vehicles {
		known[v.Number] = true
	}
	for _, entry := range Standing(entries) {
		if !known[entry.Number] {
			known[entry.Number] = true
			found = append(found, newFinding(Walked, Vehicle{Number: entry.Number}, "met on the track, but not among the train's vehicles"))
		}
	}
	return found
}
