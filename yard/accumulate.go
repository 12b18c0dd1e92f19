package yard

import (
	"cmp"
	"slices"
	"time"
)

// Norm is the most that a train may be. A figure of 0 sets no limit.
type Norm struct {
	// Length is in conventional units of 14 m, and Tonnes is gross. Neither counts the locomotive.
	Length float64 `json:"length,omitempty"`
	Tonnes float64 `json:"gross_t,omitempty"`
}

// Allows reports whether wagons of some size are within the norm.
func (n Norm) Allows(m Measure) bool {
	return (n.Length == 0 || m.Length <= n.Length) && (n.Tonnes == 0 || m.Tonnes <= n.Tonnes)
}

// Train returns how many of some wagons, from the first, make one train. It is complete
// if the next does not fit or, when there is no next, if an empty gondola would not.
func (n Norm) Train(wagons []Wagon) (count int, complete bool) {
	var size Measure
	for i, w := range wagons {
		// A wagon that is over the norm by itself must not block the track for ever.
		if size = size.with(w); !n.Allows(size) {
			return max(i, 1), true
		}
	}
	gondola := usualBuilds['6']
	size.Length, size.Tonnes = size.Length+gondola.length, size.Tonnes+gondola.tare
	return len(wagons), len(wagons) > 0 && !n.Allows(size)
}

// Supply is some wagons that will be on a track at some time.
type Supply struct {
	// Source names the train that brings them.
	Source string
	At     time.Time
	Wagons []Wagon
}

// Completion is a train that will be complete.
type Completion struct {
	// Source and At are those of the supply that completes it.
	Source string    `json:"source"`
	At     time.Time `json:"at"`
	Measure
}

// Forecast returns the trains that supplies will complete, the earliest first, and what will be left over.
// The wagons on the track are the earliest supply.
func (n Norm) Forecast(supplies []Supply) (trains []Completion, remainder Measure) {
	trains = []Completion{}
	var gathered []Wagon
	for _, supply := range slices.SortedStableFunc(slices.Values(supplies), func(a, b Supply) int { return a.At.Compare(b.At) }) {
		gathered = append(gathered, supply.Wagons...)
		for count, complete := n.Train(gathered); complete; count, complete = n.Train(gathered) {
			trains, gathered = append(trains, Completion{supply.Source, supply.At, Total(gathered[:count]...)}), gathered[count:]
		}
	}
	return trains, Total(gathered...)
}

// Group is the local wagons that wait for one freight point.
type Group struct {
	Point  string `json:"point"`
	Track  string `json:"track"`
	Wagons int    `json:"wagons"`
	// Minutes is how long their delivery takes, and 0 if that is not known.
	Minutes float64 `json:"minutes"`
}

// OrderDeliveries sorts groups by rising time per wagon, which makes the wagons' total wait the least.
// Those with no time come last, the largest first.
func OrderDeliveries(groups []Group) {
	slices.SortStableFunc(groups, func(a, b Group) int {
		if (a.Minutes == 0) != (b.Minutes == 0) {
			return cmp.Compare(b.Minutes, a.Minutes)
		}
		return cmp.Or(cmp.Compare(a.Minutes*float64(b.Wagons), b.Minutes*float64(a.Wagons)), cmp.Compare(b.Wagons, a.Wagons))
	})
}
