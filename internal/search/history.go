package search

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

const historyLimit = 20

// History is a page of a wagon's passages, the newest first.
type History struct {
	Number   rail.Number `json:"number"`
	Valid    bool        `json:"valid" doc:"The number passes its check digit"`
	Passages []Passage   `json:"passages"`
	Next     string      `json:"next,omitempty" doc:"Pass it as after for the next page; absent on the last"`
}

// Passage is a wagon in one train, or on one list. Its pictures and videos are those of Vehicle.
type Passage struct {
	Hit
	Listed          *rail.ListedWagon `json:"listed,omitempty" doc:"The wagon's line of the natural list"`
	Pictures        []Picture         `json:"pictures"`
	PicturesRemoved bool              `json:"pictures_removed,omitempty"`
	Videos          []Video           `json:"videos"`
}

// Picture is one of the train's that the station has on disk.
type Picture struct {
	Camera int       `json:"camera"`
	Shows  bus.Shows `json:"shows"`
	SHA256 string    `json:"sha256"`
}

// Video is what the train's post recorded of the vehicle.
type Video struct {
	Camera   int `json:"camera"`
	Position int `json:"position" doc:"In the camera's passage"`
}

// History takes a whole number, with any gaps. It may fail its check digit, as a listed one can.
func (f Finder) History(ctx context.Context, number, after string, limit int) (History, error) {
	code := wagonPattern(strings.Join(strings.FieldsFunc(fold(number), isGap), ""))
	if !HasHistory(rail.Number(code.Text())) {
		return History{}, fault.New(fault.Invalid, "a wagon number has 8 or 12 digits")
	}
	history := History{Number: rail.Number(code.Text()), Valid: rail.Number(code.Text()).Valid()}
	err := f.db.View(ctx, func(tx *record.Tx) error {
		hits, next, err := f.page(tx, []record.Code{code}, days{}, after, cmp.Or(limit, historyLimit))
		history.Next, history.Passages = next, make([]Passage, len(hits))
		for i := 0; err == nil && i < len(hits); i++ {
			history.Passages[i].Hit = hits[i]
			err = cmp.Or(history.Passages[i].addListed(tx, f.station), history.Passages[i].addEvidence(tx))
		}
		return err
	})
	return history, err
}

// ListID is that of the train's list or of the list itself; empty if there is none.
func (h Hit) ListID() string {
	if h.List != nil {
		return h.List.ID
	}
	return h.Train.ListID
}

func (p *Passage) addListed(tx *record.Tx, station string) error {
	if p.ListID() == "" {
		return nil
	}
	stored, err := tx.List(station, p.ListID())
	for _, line := range stored.List.Wagons {
		if line.Number == p.Number && (p.Listed == nil || line.Position == p.ListPosition) {
			p.Listed = &line
		}
	}
	return err
}

// addEvidence leaves out a vehicle that is known to be another wagon.
func (p *Passage) addEvidence(tx *record.Tx) error {
	if p.Vehicle == nil || p.Basis == record.BasisMissing {
		return nil
	}
	train, err := tx.Train(p.Train.ID)
	p.PicturesRemoved = train.PicturesRemoved()
	for _, picture := range train.Pictures {
		if picture.Path != "" && slices.Contains(p.Vehicle.Sources, picture.Position) {
			p.Pictures = append(p.Pictures, Picture{picture.Camera, picture.Shows, picture.SHA256})
		}
	}
	for _, clip := range train.Clips {
		for _, offset := range clip.Offsets {
			if slices.Contains(p.Vehicle.Sources, offset.Position) {
				p.Videos = append(p.Videos, Video{clip.Camera, offset.Position})
			}
		}
	}
	return err
}

// HasHistory reports whether History takes a number, which a list may give too short or too long.
func HasHistory(number rail.Number) bool {
	pattern := wagonPattern(string(number))
	return pattern != "" && pattern.Whole()
}
