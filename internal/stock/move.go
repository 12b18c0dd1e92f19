package stock

import (
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/yard"
)

// MaxWagons is how many one request may name.
const MaxWagons = 200

// Move is wagons going to a track or a freight point.
type Move struct {
	// RequestID, if given, makes a repeat of the request change nothing.
	RequestID string `json:"request_id,omitempty" maxLength:"64"`
	// Wagons are IDs or numbers, the one nearest the departure end first.
	Wagons []string `json:"wagons"`
	// Track is empty to take back a cut: the wagons return to their train.
	Track string `json:"track"`
	// Cut says that the wagons come from their train. It is refused if they have gone elsewhere meanwhile.
	Cut bool `json:"cut,omitempty"`
	// From, if given, is the track that they were seen on. The move is refused if they have gone elsewhere meanwhile.
	From string `json:"from,omitempty"`
	// Ahead puts them at the departure end, not behind the others.
	Ahead bool `json:"ahead,omitempty"`
	// At is when it happened, for a phone that was out of reach. It defaults to now.
	At time.Time `json:"at,omitzero"`
}

// Apply moves wagons that are on hand. standing are those on the track, in order.
// It returns every wagon that it changed. A full track is no obstacle: the move has been made.
func (m Move) Apply(plan yard.Plan, wagons, standing []*Wagon, by string, now time.Time) ([]*Wagon, error) {
	wagons, err := m.outstanding(wagons)
	if err != nil {
		return nil, err
	}
	if m.Track == "" {
		return wagons, takeBack(plan, wagons)
	}
	if err := checkPlace(plan, m.Track); err != nil {
		return nil, err
	}
	at := m.At.UTC().Truncate(time.Microsecond)
	if m.At.IsZero() || at.After(now) {
		at = now
	}
	for _, w := range wagons {
		if last := w.lastStep(); last.At.After(at) {
			at = last.At
		}
	}
	for _, w := range wagons {
		// The sheet stays as it was printed, whatever becomes of the plan.
		if len(w.Steps) == 0 {
			w.Assigned = plan.TrackFor(w.Wagon)
		}
		w.Steps = append(w.Steps, Step{m.Track, at, by})
		w.noteLocal(plan)
	}
	return m.place(wagons, standing, at), nil
}

// outstanding leaves out the wagons whose move someone has recorded already, and refuses those that went elsewhere.
func (m Move) outstanding(wagons []*Wagon) ([]*Wagon, error) {
	if m.Cut && m.From != "" {
		return nil, fault.New(fault.Invalid, "a cut comes from its train, not from a track")
	}
	if m.From == "" && (!m.Cut || m.Track == "") {
		return wagons, nil
	}
	wagons = where(wagons, func(w *Wagon) bool { return w.Track() != m.Track || m.Track == m.From })
	for _, w := range wagons {
		switch last := w.lastStep(); last.Track {
		case m.From:
		case "":
			return nil, fault.New(fault.Conflict, "wagon %s still stands in the train that it came with", w.Name())
		default:
			return nil, fault.New(fault.Conflict, "wagon %s is on track %s already, put there by %s", w.Name(), last.Track, last.By)
		}
	}
	return wagons, nil
}

// place puts a move that is reported late before those that were made after it.
func (m Move) place(wagons, standing []*Wagon, at time.Time) (changed []*Wagon) {
	standing = where(standing, func(s *Wagon) bool {
		return !slices.ContainsFunc(wagons, func(w *Wagon) bool { return w.ID() == s.ID() })
	})
	behind := len(standing)
	for behind > 0 && (m.Ahead || standing[behind-1].lastStep().At.After(at)) {
		behind--
	}
	place := 0
	if behind > 0 {
		place = standing[behind-1].Place + 1
	} else if len(standing) > 0 {
		place = standing[0].Place - len(wagons)
	}
	for i, w := range slices.Concat(wagons, standing[behind:]) {
		if i < len(wagons) || w.Place < place {
			w.Place, changed = place, append(changed, w)
		}
		place = w.Place + 1
	}
	return changed
}

func takeBack(plan yard.Plan, wagons []*Wagon) error {
	for _, w := range wagons {
		if w.Hand != nil || len(w.Steps) > 1 {
			return fault.New(fault.Conflict, "wagon %s did not come to its track straight from a train; record a move instead", w.Name())
		}
		w.Steps, w.Place = nil, 0
		// The cut fixed the plan's track, which must not pass for a person's choice when the plan changes.
		if planned := plan.Route(w.Destination); planned != nil && planned.Track == w.Assigned {
			w.Assigned = ""
		}
	}
	return nil
}

func checkPlace(plan yard.Plan, name string) error {
	if _, known := plan.Place(name); !known {
		return fault.New(fault.Invalid, "the plan has no track %q", name)
	}
	return nil
}
