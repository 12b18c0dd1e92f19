package station

import (
	"context"
	"errors"
	"slices"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

// Departure is a train formed here, and how far it has come.
type Departure struct {
	stock.Formed
	// State is formed, then checking from when the exit camera meets it until it is confirmed, then departed.
	State string `json:"state" enum:"formed,checking,departed,withdrawn"`
	// Exit is what the exit camera saw, and Case its clearance, where there is one.
	Exit *record.TrainLine `json:"exit,omitempty"`
	Case *border.Summary   `json:"case,omitempty"`
	// Obstacles say in English what has come in the way since the list was made, such as a hold.
	Obstacles []string `json:"obstacles"`
	// PassedHeld are the wagons that were held when they passed the exit camera.
	PassedHeld []rail.Number    `json:"passed_held,omitempty"`
	List       rail.NaturalList `json:"-"`
	// Lines are its wagons, from the head.
	Lines []stock.Line `json:"lines"`
}

// Departure returns one by its ID or its list's, or record.ErrNotFound.
func (s *Station) Departure(ctx context.Context, id string) (Departure, error) {
	return readYard(ctx, s, func(tx *record.Tx, yard stock.Context) (Departure, error) {
		if list, err := tx.NewestVersion(s.name, id); err == nil {
			id = list.ID
		}
		formed, err := tx.Formed(s.name, id)
		if err != nil {
			return Departure{}, err
		}
		return s.departure(tx, yard, formed)
	})
}

// Departures returns all that have not left and some of the latest that have, the latest first.
func (s *Station) Departures(ctx context.Context, latest int) ([]Departure, error) {
	return readYard(ctx, s, func(tx *record.Tx, yard stock.Context) ([]Departure, error) {
		trains, err := tx.FormedLatest(s.name, latest)
		for _, waiting := range slices.Backward(yard.Formed) {
			if !slices.ContainsFunc(trains, func(f stock.Formed) bool { return f.ID == waiting.ID }) {
				trains = append(trains, waiting)
			}
		}
		departures := make([]Departure, len(trains))
		for i := 0; err == nil && i < len(trains); i++ {
			departures[i], err = s.departure(tx, yard, trains[i])
		}
		return departures, err
	})
}

func (s *Station) departure(tx *record.Tx, yard stock.Context, formed stock.Formed) (Departure, error) {
	list, listErr := tx.List(s.name, formed.ListID)
	wagons, wagonsErr := tx.YardWagonsWith(s.name, formed.Wagons)
	cases, err := tx.CasesOf(record.Subject{ListID: formed.ListID})
	if err := errors.Join(listErr, wagonsErr, err); err != nil {
		return Departure{}, err
	}
	d := Departure{Formed: formed, State: "departed", Obstacles: []string{}, List: list.List, Lines: yard.Lines(wagons)}
	if len(cases) > 0 {
		d.Case = &cases[0]
	}
	if list.TrainID != "" {
		exit, err := tx.TrainLine(list.TrainID)
		if d.Exit = &exit; err != nil {
			return d, err
		}
	}
	switch waiting := slices.ContainsFunc(yard.Formed, func(f stock.Formed) bool { return f.ID == formed.ID }); {
	case formed.Withdrawn != nil:
		d.State = "withdrawn"
	case waiting && d.Exit != nil:
		d.State = "checking"
	case waiting:
		d.State, d.Obstacles = "formed", yard.Obstacles(formed, wagons, list.List)
	}
	if d.Exit != nil {
		d.PassedHeld, err = s.passedHeld(tx, yard, d)
	}
	return d, err
}

// passedHeld goes by the books once the train is confirmed, and until then by what the camera has seen.
func (s *Station) passedHeld(tx *record.Tx, yard stock.Context, d Departure) (held []rail.Number, err error) {
	if d.State == "departed" {
		left, err := tx.YardWagonsOf(s.name, d.Exit.ID)
		return stock.Numbers(slices.DeleteFunc(left, func(w *stock.Wagon) bool { return w.Flags&stock.LeftHeld == 0 })), err
	}
	file, err := s.trainFile(tx, d.Exit.ID)
	for _, vehicle := range file.Review.Wagons() {
		if yard.Held[vehicle.Number] {
			held = append(held, vehicle.Number)
		}
	}
	return held, err
}
