package stock

import (
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/yard"
)

// Movement is what a confirmed train is to the yard.
type Movement string

// The movements. Neither is for a passage that stays within the station.
const (
	Arrival   Movement = "arrival"
	Departure Movement = "departure"
	Neither   Movement = "neither"
)

// Passage is a confirmed train.
type Passage struct {
	ID       string   `json:"id"`
	Movement Movement `json:"movement" enum:"arrival,departure,neither"`
	// Inferred means that neither the post nor a person gave the movement.
	Inferred bool      `json:"inferred,omitempty"`
	At       time.Time `json:"at"`
	Train    string    `json:"train"`
	Index    string    `json:"index"`
	Wagons   int       `json:"wagons"`
	// FromTail turns the sorting sheet round. Through marks a train that is to go on unsorted.
	FromTail bool `json:"from_tail,omitempty"`
	Through  bool `json:"through,omitempty"`
	// SortingBegan is when its first wagon was put on a track, and SortingEnded, once none is left in it, its last.
	SortingBegan time.Time `json:"sorting_began_at,omitzero"`
	SortingEnded time.Time `json:"sorting_ended_at,omitzero"`
}

// Handling is what a person says about a passage. What is left out stays as it is.
type Handling struct {
	Movement Movement `json:"movement,omitempty" enum:"arrival,departure,neither"`
	FromTail *bool    `json:"from_tail,omitempty"`
	Through  *bool    `json:"through,omitempty"`
}

// Handle applies what a person said.
func (p *Passage) Handle(h Handling) {
	if h.Movement != "" {
		p.Movement, p.Inferred = h.Movement, false
	}
	if h.FromTail != nil {
		p.FromTail = *h.FromTail
	}
	if h.Through != nil {
		p.Through = *h.Through
	}
}

// Infer sets the movement of a train whose post does not know it: a departure if most of its wagons
// were here. history has, for each of them, the last coming or going before it.
func (p *Passage) Infer(history []*Wagon) {
	here := where(history, func(w *Wagon) bool { return !w.Leaving && !w.At.After(p.At) })
	if p.Movement, p.Inferred = Arrival, true; 2*len(here) > p.Wagons {
		p.Movement = Departure
	}
}

// NoteSorting takes the times of sorting from all of the train's wagons.
func (p *Passage) NoteSorting(wagons []*Wagon) {
	var times []time.Time
	for _, w := range wagons {
		if len(w.Steps) > 0 {
			times = append(times, w.Steps[0].At)
		}
	}
	p.SortingBegan, p.SortingEnded = time.Time{}, time.Time{}
	if len(times) > 0 {
		p.SortingBegan = slices.MinFunc(times, time.Time.Compare)
	}
	if len(times) > 0 && len(times) == len(wagons) {
		p.SortingEnded = slices.MaxFunc(times, time.Time.Compare)
	}
}

// Consist returns a confirmed train's wagons in the order of its list. Those that it had
// when last confirmed keep what the yard has done with them.
func (p *Passage) Consist(confirmed review.Review, list *rail.NaturalList, plan yard.Plan, had []*Wagon) []*Wagon {
	if p.Movement == Neither {
		return nil
	}
	vehicles, leaving := confirmed.Wagons(), p.Movement == Departure
	if confirmed.Reversed {
		slices.Reverse(vehicles)
	}
	wagons, numbered := make([]*Wagon, len(vehicles)), map[rail.Number]bool{"": true}
	for i, line := range confirmed.CorrectedList(list).Wagons {
		w := &Wagon{PassageID: p.ID, Key: vehicles[i].Key, Leaving: leaving, At: p.At}
		if j := slices.IndexFunc(had, func(h *Wagon) bool { return h.Key == w.Key && h.Leaving == leaving }); j >= 0 {
			*w = *had[j]
		}
		w.takeLine(line, vehicles[i])
		if w.Identity, w.Flags = string(w.Number), w.Flags&^Unnumbered; numbered[w.Number] {
			w.Identity, w.Flags = w.ID(), w.Flags|Unnumbered
		}
		numbered[w.Number] = true
		w.noteLocal(plan)
		wagons[i] = w
	}
	return wagons
}

func (w *Wagon) takeLine(line rail.ListedWagon, seen review.Vehicle) {
	if w.Amended {
		w.Number, w.Position = line.Number, line.Position
		return
	}
	if w.Destination != line.Destination && len(w.Steps) == 0 {
		w.Assigned, w.Local = "", false
	}
	w.ListedWagon, w.WeighedTonnes = line, float64(seen.GrossKg)/1000
	if w.Administration() == "" {
		w.Owner = seen.Owner
	}
}
