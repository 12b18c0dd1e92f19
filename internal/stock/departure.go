package stock

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/yard"
)

// Formed is a train formed here, from its departure list on.
type Formed struct {
	ID string `json:"id"`
	// Version rises each time that the list is made again. ListID is that of the one in force.
	Version     int    `json:"version"`
	ListID      string `json:"list_id"`
	Train       string `json:"train"`
	Index       string `json:"index"`
	Track       string `json:"track"`
	Destination string `json:"destination"`
	Export      bool   `json:"export"`
	// Wagons are IDs, from the head.
	Wagons []string     `json:"wagon_ids"`
	Size   yard.Measure `json:"size"`
	Norm   yard.Norm    `json:"norm"`
	// MadeAt is when the first list was made, and By who made the last.
	MadeAt time.Time `json:"made_at"`
	By     string    `json:"by"`
	// Withdrawn is set if the train is not to run.
	Withdrawn *Signature `json:"withdrawn,omitempty"`
}

// Order asks for a departure list.
type Order struct {
	// RequestID, if given, makes a repeat of the request change nothing.
	RequestID string `json:"request_id,omitempty" maxLength:"64"`
	Track     string `json:"track"`
	// Destination is needed only if the track has several, or none.
	Destination string `json:"destination,omitempty"`
	Composition
}

// Composition is what a departure list says.
type Composition struct {
	Train string `json:"train" doc:"The number in the timetable"`
	// Wagons are IDs or numbers, from the head. Left out, they are those that the track proposes.
	Wagons []string `json:"wagons,omitzero"`
	// OverNorm allows a train that is longer or heavier than its norm.
	OverNorm bool `json:"over_norm,omitempty"`
}

// Begin returns a train with no list yet, and the wagons that its track proposes. lastIndex is that of the train before.
func (c Context) Begin(order Order, id, lastIndex string, standing []*Wagon) (Formed, []*Wagon, error) {
	destination, err := c.destinationOf(order)
	if err != nil {
		return Formed{}, nil, err
	}
	if c.Plan.Station == "" {
		return Formed{}, nil, fault.New(fault.Conflict, "the formation plan does not give this station's code, with which a train's index begins")
	}
	if destination.Code == "" {
		return Formed{}, nil, fault.New(fault.Conflict, "the formation plan gives no station code for %q, with which its trains' index ends", destination.Name)
	}
	var serial int
	_, _ = fmt.Sscanf(lastIndex, "%4d-%3d", new(int), &serial) // the first train has no index before it
	formed := Formed{
		ID: id, Index: fmt.Sprintf("%.4s-%03d-%.4s", c.Plan.Station, serial%999+1, destination.Code),
		Track: order.Track, Destination: destination.Name, Export: destination.Kind == yard.Export, Norm: destination.Norm, MadeAt: c.Now,
	}
	if destination.Track != order.Track {
		return formed, nil, nil
	}
	return formed, c.propose(destination, standing), nil
}

// destinationOf prefers the track's own, since one name can gather on two tracks.
func (c Context) destinationOf(order Order) (*yard.Destination, error) {
	if err := checkPlace(c.Plan, order.Track); err != nil {
		return nil, err
	}
	var own, others []*yard.Destination
	for i, d := range c.Plan.Destinations {
		if d.Kind != yard.Local && d.Track == order.Track && (d.Name == order.Destination || order.Destination == "") {
			own = append(own, &c.Plan.Destinations[i])
		} else if d.Kind != yard.Local && d.Name == order.Destination {
			others = append(others, &c.Plan.Destinations[i])
		}
	}
	switch {
	case len(own) == 1 || len(own) == 0 && len(others) > 0:
		return slices.Concat(own, others)[0], nil
	case order.Destination == "":
		return nil, fault.New(fault.Invalid, "say which destination the train from track %s is for", order.Track)
	}
	return nil, fault.New(fault.Invalid, "the plan forms no train for %q", order.Destination)
}

// propose takes the wagons that may leave, from the departure end, until the norm is reached.
func (c Context) propose(destination *yard.Destination, standing []*Wagon) []*Wagon {
	free := where(c.gathered(destination, standing), func(w *Wagon) bool { return c.obstacle(w, "") == nil })
	count, _ := destination.Norm.Train(handled(free))
	return free[:count]
}

// Compose gives a train its next list, or says why the wagons cannot leave. It is made at a local time.
func (c Context) Compose(formed *Formed, asked Composition, wagons []*Wagon, by string, at time.Time) (rail.NaturalList, error) {
	train := strings.TrimSpace(asked.Train)
	if len(train) > 4 || !text.Digits(train) || strings.Trim(train, "0") == "" {
		return rail.NaturalList{}, fault.New(fault.Invalid, "a train's number is 1 to 4 digits, not %q", asked.Train)
	}
	if len(wagons) == 0 {
		return rail.NaturalList{}, fault.New(fault.Conflict, "track %s has no wagons that can leave for %q", formed.Track, formed.Destination)
	}
	for _, w := range wagons {
		if err := c.obstacle(w, formed.ID); err != nil {
			return rail.NaturalList{}, err
		}
	}
	size := yard.Total(handled(wagons)...)
	if !formed.Norm.Allows(size) && !asked.OverNorm {
		return rail.NaturalList{}, fault.New(fault.Conflict, "the train would be over its norm, at a length of %.2f and %.0f t; take wagons out, or allow that", size.Length, size.Tonnes)
	}
	formed.Version, formed.Train, formed.Wagons, formed.Size, formed.By = formed.Version+1, fmt.Sprintf("%04s", train), ids(wagons), size, by
	return formed.list(wagons, at), nil
}

func (f *Formed) list(wagons []*Wagon, at time.Time) rail.NaturalList {
	list := rail.NaturalList{
		Train: f.Train, Index: f.Index, Message: "02", Station: f.Index[:4], ListedFrom: "1",
		Time:   rail.ListTime{Month: int(at.Month()), Day: at.Day(), Hour: at.Hour(), Minute: at.Minute()},
		Length: math.Ceil(f.Size.Length), GrossTonnes: math.Ceil(f.Size.Tonnes),
	}
	for i, w := range wagons {
		list.Wagons = append(list.Wagons, w.ListedWagon)
		if list.Wagons[i].Position = i + 1; w.Destination == "" {
			list.Warnings = append(list.Warnings, fmt.Sprintf(words.Key("wagon %s has no destination, and its load may not be known"), w.Number))
		}
	}
	if f.Size.Estimated > 0 {
		list.Warnings = append(list.Warnings, fmt.Sprintf(words.Key("the totals take the usual tare or length for %d of the wagons"), f.Size.Estimated))
	}
	return list
}

// Withdraw frees the wagons.
func (f *Formed) Withdraw(by, reason string) (err error) {
	f.Withdrawn, err = sign(by, reason)
	return err
}

// Obstacles says what has come in the way of a train since its list was made. wagons are those of its IDs that still exist.
func (c Context) Obstacles(formed Formed, wagons []*Wagon, list rail.NaturalList) []string {
	obstacles := []string{}
	for i, id := range formed.Wagons {
		number := list.Wagons[i].Number
		var changed error
		j := slices.IndexFunc(wagons, func(w *Wagon) bool { return w.ID() == id && w.Number == number })
		if j < 0 {
			changed = fault.New(fault.Conflict, "wagon %s is no longer at the station", number)
		} else if w := wagons[j]; w.Destination != list.Wagons[i].Destination || w.LoadTonnes != list.Wagons[i].LoadTonnes {
			changed = cmp.Or(c.obstacle(w, formed.ID), fault.New(fault.Conflict, "the destination or load of wagon %s has changed", number))
		} else {
			changed = c.obstacle(w, formed.ID)
		}
		if changed != nil {
			obstacles = append(obstacles, changed.Error())
		}
	}
	return obstacles
}
