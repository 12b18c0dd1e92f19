package yard

import (
	"slices"

	"github.com/wagongate/wagongate/rail"
)

// Cut is a run of neighbouring wagons bound for one track.
type Cut struct {
	// Track is empty if the plan has none for these wagons, and a person must choose it.
	Track string `json:"track"`
	// Destinations are the plan's names for where its wagons go, or the code that the plan lacks.
	Destinations []string `json:"destinations"`
	Measure
	LastWagon rail.Number `json:"last_wagon"`
	Warnings  []Warning   `json:"warnings"`
}

// TrackFor returns where a wagon is to gather, which is empty if a person must decide.
func (p Plan) TrackFor(w Wagon) string {
	if _, known := p.Place(w.Assigned); known {
		return w.Assigned
	}
	if destination := p.Route(w.Destination); destination != nil {
		return destination.Track
	}
	return ""
}

// Sort parts a train into cuts. The wagons are in the order in which they are uncoupled, and each
// cut takes the next few. Wagons with no track share a cut only if they have the same destination.
func (p Plan) Sort(wagons []Wagon) []Cut {
	cuts := []Cut{}
	for len(wagons) > 0 {
		first, count := wagons[0], 1
		track := p.TrackFor(first)
		together := func(w Wagon) bool {
			return p.TrackFor(w) == track && (track != "" || stem(w.Destination) != "" && w.Destination == first.Destination)
		}
		for count < len(wagons) && together(wagons[count]) {
			count++
		}
		cuts, wagons = append(cuts, p.cut(track, wagons[:count])), wagons[count:]
	}
	return cuts
}

func (p Plan) cut(track string, wagons []Wagon) Cut {
	cut := Cut{Track: track, Destinations: []string{}, Measure: Total(wagons...), LastWagon: wagons[len(wagons)-1].Number, Warnings: warningsOf(wagons)}
	for _, w := range wagons {
		name := w.Destination
		if destination := p.Route(name); destination != nil {
			name = destination.Name
		} else if stem(name) == "" {
			continue
		}
		if !slices.Contains(cut.Destinations, name) {
			cut.Destinations = append(cut.Destinations, name)
		}
	}
	return cut
}
