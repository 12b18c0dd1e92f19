// Package trainview arranges a train's file as the technical office looks at it.
package trainview

import (
	"slices"
	"strconv"
	"strings"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

// Sheet is the train page.
type Sheet struct {
	station.TrainFile
	// Items are in the order of passing. Those that are neither a vehicle nor a listed wagon have one finding.
	Items     []Item
	Panoramas []Picture
	// History has the latest edit first.
	History []Step
	// Undo is the edit that an undo would take back, if any.
	Undo *Step
	// Photos are the walk's that have no number, and so belong to no wagon.
	Photos []review.Entry
}

// Item is whatever can be selected: a vehicle, a listed wagon that was not seen, or a finding about neither.
type Item struct {
	review.Row
	ID       string
	Findings []review.Finding
	// Open counts the findings that are not accepted.
	Open int
	// After is the key of the nearest vehicle in front. It is empty at the head.
	After string
	// Seen is what the cameras made of the vehicle; two or more if it was merged.
	Seen []rail.Sighting
	// Sides show the vehicle or, for a wagon that was not seen, those on either side of its place.
	Sides []Side
	// Slices are the vehicle's part of the panorama.
	Slices []string
	Fill   string
	// Shared means that the pictures show another vehicle too, as after a split.
	Shared     bool
	Entries    []review.Entry
	Candidates []Candidate
	// Proposal is the number that one key confirms, if any.
	Proposal rail.Number
}

// New arranges a train's file.
func New(file station.TrainFile) Sheet {
	sheet := Sheet{TrainFile: file, History: history(file.Edits)}
	if i := slices.IndexFunc(sheet.History, func(s Step) bool { return !s.Undone && s.Action != review.Undo }); i >= 0 {
		sheet.Undo = &sheet.History[i]
	}
	album := newAlbum(file.Train)
	sheet.Panoramas = album.panoramas()
	sheet.addRows(album)
	sheet.addFindings()
	entries, numbers := review.Standing(file.Entries), newNumbers(file)
	sheet.Photos = entriesOf(entries, "")
	for i := range sheet.Items {
		item := &sheet.Items[i]
		if number := item.Number(); number != "" {
			item.Entries = entriesOf(entries, number)
		}
		if item.Vehicle != nil && file.Review.State != review.Passing {
			item.Candidates = numbers.candidates(*item)
			item.Proposal = item.propose()
		}
	}
	return sheet
}

func entriesOf(entries []review.Entry, number rail.Number) []review.Entry {
	return slices.DeleteFunc(slices.Clone(entries), func(e review.Entry) bool { return e.Number != number })
}

func (s *Sheet) addRows(album album) {
	list, vehicles := s.List, s.Review.Vehicles
	if s.Review.State == review.Passing {
		list = nil
	}
	uses := map[int]int{}
	for _, vehicle := range vehicles {
		for _, source := range vehicle.Sources {
			uses[source]++
		}
	}
	after, passed := "", 0
	for _, row := range s.Review.Rows(list) {
		item := Item{Row: row, After: after}
		if row.Vehicle == nil {
			item.ID = "listed-" + strconv.Itoa(row.Listed.Position)
			item.Sides = album.neighbours(vehicles[max(0, passed-1):min(passed+1, len(vehicles))])
		} else {
			item.ID = "vehicle-" + row.Vehicle.Key
			item.Shared = slices.ContainsFunc(row.Vehicle.Sources, func(source int) bool { return uses[source] > 1 })
			item.addEvidence(album)
			after, passed = row.Vehicle.Key, passed+1
		}
		s.Items = append(s.Items, item)
	}
}

func (i *Item) addEvidence(album album) {
	for _, source := range i.Vehicle.Sources {
		i.Seen = append(i.Seen, album.sightings[source])
		i.Sides = append(i.Sides, album.sides(source)...)
		if slice := album.address(source, 1, bus.ShowsVehicle); slice != "" {
			i.Slices = append(i.Slices, slice)
		}
		if fill := album.address(source, 0, bus.ShowsFill); fill != "" {
			i.Fill = fill
		}
	}
}

func (s *Sheet) addFindings() {
	for _, finding := range s.Review.Findings {
		at := slices.IndexFunc(s.Items, func(item Item) bool { return item.Has(finding) })
		if at < 0 {
			if at = len(s.Items); finding.Kind == review.Interrupted {
				at = 0
			}
			own := Item{ID: "finding-" + string(finding.Kind) + string(finding.Number)}
			if vehicles := s.Review.Vehicles; len(vehicles) > 0 {
				own.After = vehicles[len(vehicles)-1].Key
			}
			s.Items = slices.Insert(s.Items, at, own)
		}
		s.Items[at].Findings = append(s.Items[at].Findings, finding)
		if finding.Accepted == nil {
			s.Items[at].Open++
		}
	}
}

// Number is the vehicle's, or else that of the wagon which the item is about.
func (i Item) Number() rail.Number {
	switch {
	case i.Vehicle != nil:
		return i.Vehicle.Number
	case i.Listed != nil:
		return i.Listed.Number
	}
	return i.Findings[0].Number
}

// Line is the listed wagon, unless another stands in its place.
func (i Item) Line() *rail.ListedWagon {
	if i.Listed != nil && i.Listed.Number.Valid() && i.Number() != "" && i.Number() != i.Listed.Number {
		return nil
	}
	return i.Listed
}

// Note is the list's. ASOUP writes zeros for none.
func (i Item) Note() string {
	if line := i.Line(); line != nil && strings.Trim(line.Note, "0") != "" {
		return line.Note
	}
	return ""
}

// Measures are the track devices', unless a merge or a split has left in doubt whose they are.
func (i Item) Measures() rail.Measures {
	if len(i.Seen) != 1 || i.Shared || i.Seen[0].Measures == nil {
		return rail.Measures{}
	}
	return *i.Seen[0].Measures
}

// ToAccept is the first open finding that a reason can settle. A number is settled before anything else.
func (i Item) ToAccept() *review.Finding {
	at := slices.IndexFunc(i.Findings, func(f review.Finding) bool { return f.Accepted == nil })
	if at < 0 || i.NeedsNumber() {
		return nil
	}
	return &i.Findings[at]
}

// NeedsNumber reports whether a person has to say which vehicle this is.
func (i Item) NeedsNumber() bool {
	return slices.ContainsFunc(i.Findings, func(f review.Finding) bool { return f.Kind == reconcile.Unread })
}
