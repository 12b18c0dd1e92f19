package stock

import (
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/instant"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/yard"
)

// Overview is the yard at one moment.
type Overview struct {
	// Tracks has the plan's tracks, then its freight points.
	Tracks []TrackView `json:"tracks"`
	// Unsorted are the arrived trains that still have wagons in them, the earliest first.
	Unsorted    []UnsortedTrain `json:"unsorted"`
	Approaching []Approaching   `json:"approaching"`
	// Deliveries are the local groups, in the best order.
	Deliveries []Delivery `json:"deliveries"`
	// SortingMinutes is what the forecast allows from a train's arrival until its wagons are on their tracks.
	SortingMinutes int `json:"sorting_min"`
}

// TrackView is a track with its wagons, from the end at which trains leave.
type TrackView struct {
	yard.Track
	FreightPoint bool         `json:"freight_point"`
	Size         yard.Measure `json:"size"`
	Overfilled   bool         `json:"overfilled"`
	Lines        []Line       `json:"lines"`
	// Strays are the IDs of the wagons that belong to none of its destinations and are in no list.
	Strays     []string    `json:"strays"`
	Gatherings []Gathering `json:"gatherings"`
}

// Gathering is the accumulation of one destination's next trains.
type Gathering struct {
	Destination yard.Destination `json:"destination"`
	// Wagons are the IDs of those that count towards it, which leaves out any that are held or in a list.
	Wagons   []string     `json:"wagon_ids"`
	Size     yard.Measure `json:"size"`
	Complete bool         `json:"complete"`
	// Proposed are the IDs of the wagons that would make its departure list now.
	Proposed []string `json:"proposed"`
	// Forecast has the trains that the wagons known of will complete; one with no source is complete already.
	Forecast  []yard.Completion `json:"forecast"`
	Remainder yard.Measure      `json:"remainder"`
}

// UnsortedTrain counts the wagons that still stand in a train, and those of them that have no track.
type UnsortedTrain struct {
	Passage
	Left      int `json:"left"`
	Undecided int `json:"undecided"`
	// Uncleared means that customs has yet to release it.
	Uncleared bool `json:"uncleared"`
}

// Approaching is a train that is known only by its list.
type Approaching struct {
	ListID string `json:"list_id"`
	// TrainID is set if it is here, but not yet confirmed.
	TrainID string    `json:"train_id,omitempty"`
	Train   string    `json:"train"`
	Index   string    `json:"index"`
	Wagons  int       `json:"wagons"`
	At      time.Time `json:"at"`
	// Estimated means that At is when the list came, plus the usual time by which lists come ahead.
	Estimated bool               `json:"estimated"`
	Listed    []rail.ListedWagon `json:"-"`
}

// Delivery is a local group with its wagons' IDs.
type Delivery struct {
	yard.Group
	IDs []string `json:"ids"`
}

// Yard is what an overview is made from.
type Yard struct {
	// Standing are on tracks, in order. InTrains are in the Arrived, in the order of their lists.
	Standing, InTrains []*Wagon
	Arrived            []Passage
	Approaching        []Approaching
	Sorting            time.Duration
}

// Overview works out each track's accumulation and forecast.
func (c Context) Overview(y Yard) Overview {
	o := Overview{
		Tracks: []TrackView{}, Unsorted: []UnsortedTrain{}, Approaching: y.Approaching,
		Deliveries: c.deliveries(y.Standing), SortingMinutes: int(y.Sorting.Minutes()),
	}
	coming := map[*yard.Destination][]yard.Supply{}
	for _, passage := range y.Arrived {
		wagons := where(y.InTrains, func(w *Wagon) bool { return w.PassageID == passage.ID })
		undecided := where(wagons, func(w *Wagon) bool { return c.Plan.TrackFor(w.Wagon) == "" })
		o.Unsorted = append(o.Unsorted, UnsortedTrain{passage, len(wagons), len(undecided), c.Uncleared[passage.ID]})
		ready := passage.At
		if c.Uncleared[passage.ID] {
			ready = instant.Later(c.Now, ready)
		}
		if !passage.Through {
			c.supply(coming, passage.Train, instant.Later(c.Now, ready.Add(y.Sorting)), handled(wagons))
		}
	}
	for _, train := range y.Approaching {
		wagons := make([]yard.Wagon, len(train.Listed))
		for i, line := range train.Listed {
			wagons[i].ListedWagon = line
		}
		c.supply(coming, train.Train, instant.Later(c.Now, train.At).Add(y.Sorting), wagons)
	}
	for i, track := range Places(c.Plan) {
		view := c.trackView(track, where(y.Standing, func(w *Wagon) bool { return w.Track() == track.Name }), coming)
		view.FreightPoint = i >= len(c.Plan.Tracks)
		o.Tracks = append(o.Tracks, view)
	}
	return o
}

// Places returns the plan's tracks, then its freight points.
func Places(plan yard.Plan) []yard.Track {
	places := slices.Clone(plan.Tracks)
	for _, d := range plan.Destinations {
		if point := (yard.Track{Name: d.Name}); d.Kind == yard.Local && !slices.Contains(places, point) {
			places = append(places, point)
		}
	}
	return places
}

func (c Context) supply(coming map[*yard.Destination][]yard.Supply, train string, at time.Time, wagons []yard.Wagon) {
	if train == "" {
		train = "?"
	}
	bound := map[*yard.Destination][]yard.Wagon{}
	for _, w := range wagons {
		if destination := c.joins(w, c.Plan.TrackFor(w)); destination != nil && !c.Held[w.Number] {
			bound[destination] = append(bound[destination], w)
		}
	}
	for destination, wagons := range bound {
		coming[destination] = append(coming[destination], yard.Supply{Source: train, At: at, Wagons: wagons})
	}
}

// joins returns the destination that a wagon gathers for on a track, or nil. One outside the
// plan is there by a person's choice, which settles it only if the track has one destination.
func (c Context) joins(w yard.Wagon, track string) (joined *yard.Destination) {
	if planned := c.Plan.Route(w.Destination); planned != nil {
		if planned.Track != track {
			return nil
		}
		return planned
	}
	for i, destination := range c.Plan.Destinations {
		if destination.Track == track && joined != nil {
			return nil
		} else if destination.Track == track {
			joined = &c.Plan.Destinations[i]
		}
	}
	return joined
}

func (c Context) trackView(track yard.Track, wagons []*Wagon, coming map[*yard.Destination][]yard.Supply) TrackView {
	view := TrackView{Track: track, Size: yard.Total(handled(wagons)...), Lines: c.Lines(wagons), Strays: []string{}, Gatherings: []Gathering{}}
	view.Overfilled = overfilled(track, view.Size)
	for i := range c.Plan.Destinations {
		if destination := &c.Plan.Destinations[i]; destination.Track == track.Name {
			view.Gatherings = append(view.Gatherings, c.gathering(destination, wagons, coming[destination]))
		}
	}
	if len(view.Gatherings) > 0 {
		view.Strays = ids(where(wagons, func(w *Wagon) bool { return c.joins(w.Wagon, track.Name) == nil && c.formedWith(w.ID()) == nil }))
	}
	return view
}

func (c Context) gathered(destination *yard.Destination, standing []*Wagon) []*Wagon {
	return where(standing, func(w *Wagon) bool {
		return w.Track() == destination.Track && c.joins(w.Wagon, destination.Track) == destination && !c.Held[w.Number] && c.formedWith(w.ID()) == nil
	})
}

func (c Context) gathering(destination *yard.Destination, standing []*Wagon, coming []yard.Supply) Gathering {
	gathered := c.gathered(destination, standing)
	here := handled(gathered)
	g := Gathering{Destination: *destination, Wagons: ids(gathered), Size: yard.Total(here...), Proposed: []string{}}
	_, g.Complete = destination.Norm.Train(here)
	g.Forecast, g.Remainder = destination.Norm.Forecast(slices.Concat([]yard.Supply{{At: c.Now, Wagons: here}}, coming))
	if destination.Kind != yard.Local {
		g.Proposed = ids(c.propose(destination, standing))
	}
	return g
}

func (c Context) deliveries(standing []*Wagon) []Delivery {
	var groups []yard.Group
	wagons := map[yard.Group][]string{}
	for i := range c.Plan.Destinations {
		destination := &c.Plan.Destinations[i]
		if destination.Kind != yard.Local {
			continue
		}
		if ready := where(c.gathered(destination, standing), func(w *Wagon) bool { return !c.Uncleared[w.PassageID] }); len(ready) > 0 {
			group := yard.Group{Point: destination.Name, Track: destination.Track, Wagons: len(ready), Minutes: destination.DeliveryMinutes}
			groups, wagons[group] = append(groups, group), ids(ready)
		}
	}
	yard.OrderDeliveries(groups)
	deliveries := make([]Delivery, len(groups))
	for i, group := range groups {
		deliveries[i] = Delivery{group, wagons[group]}
	}
	return deliveries
}

func ids(wagons []*Wagon) []string {
	found := make([]string, len(wagons))
	for i, w := range wagons {
		found[i] = w.ID()
	}
	return found
}
