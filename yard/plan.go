package yard

import (
	"slices"

	"github.com/wagongate/wagongate/internal/text"
)

// Plan is a formation plan: which destinations travel together, and on which track they gather.
type Plan struct {
	// Station is this station's code, with which the index of a train formed here begins.
	Station string `json:"station,omitempty"`
	// Administration is the code of the home railway. Wagons with any other are foreign.
	Administration string        `json:"administration,omitempty"`
	Tracks         []Track       `json:"tracks"`
	Destinations   []Destination `json:"destinations"`
}

// Track is somewhere that wagons stand.
type Track struct {
	Name string `json:"name"`
	// Capacity is in conventional units of 14 m, and 0 if not stated.
	Capacity float64 `json:"capacity,omitempty"`
}

// Kind says what becomes of a destination's wagons.
type Kind string

// The kinds.
const (
	Domestic Kind = "domestic" // leave in a train
	Export   Kind = "export"   // leave in a train that the border desks clear
	Local    Kind = "local"    // are delivered to a freight point of this station
)

// Destination is a train that the station forms, or a freight point that it serves.
type Destination struct {
	Name string `json:"name"`
	// Code is that of the station where the train is broken up, with which its index ends.
	Code   string  `json:"code,omitempty"`
	Kind   Kind    `json:"kind" enum:"domestic,export,local"`
	Ranges []Range `json:"ranges"`
	Track  string  `json:"track"`
	Norm   Norm    `json:"norm,omitzero"`
	// DeliveryMinutes is how long it takes to deliver a local group, and 0 if not stated.
	DeliveryMinutes float64 `json:"delivery_min,omitempty"`
}

// Range is a run of station codes, both ends included. Only their first four digits count,
// because lists write the fifth either as part of the code or as its check digit.
type Range struct {
	From string `json:"from"`
	To   string `json:"to"`
}

const comparedDigits = 4

// stem returns the digits of a station code that are compared, or nothing if it is no code.
func stem(code string) string {
	if len(code) < comparedDigits || len(code) > 6 || !text.Digits(code) || code[:comparedDigits] == "0000" {
		return ""
	}
	return code[:comparedDigits]
}

func (r Range) ends() (from, to string) {
	return r.From[:min(len(r.From), comparedDigits)], r.To[:min(len(r.To), comparedDigits)]
}

func (r Range) within(other Range) bool {
	from, to := r.ends()
	otherFrom, otherTo := other.ends()
	return otherFrom <= from && to <= otherTo
}

// Route returns the destination for a wagon's station code, or nil if the plan has none.
// A range that lies inside another is an exception to it, and wins.
func (p Plan) Route(code string) *Destination {
	if code = stem(code); code == "" {
		return nil
	}
	var found *Destination
	var narrowest Range
	for i := range p.Destinations {
		for _, r := range p.Destinations[i].Ranges {
			if (Range{code, code}).within(r) && (found == nil || r.within(narrowest)) {
				found, narrowest = &p.Destinations[i], r
			}
		}
	}
	return found
}

// Place returns a track by its name. A local destination's name stands for its freight point.
func (p Plan) Place(name string) (Track, bool) {
	if i := slices.IndexFunc(p.Tracks, func(t Track) bool { return t.Name == name }); i >= 0 {
		return p.Tracks[i], true
	}
	return Track{Name: name}, slices.ContainsFunc(p.Destinations, func(d Destination) bool { return d.Kind == Local && d.Name == name })
}
