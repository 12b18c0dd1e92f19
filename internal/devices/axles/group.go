package axles

import (
	"math"
	"slices"
)

// layout is the gaps of one kind of vehicle, which are the same from either end.
type layout struct {
	gaps   []span
	rarity float64
}

var layouts = []layout{
	{[]span{inBogie, underBody, inBogie}, 0},
	{[]span{inTriple, inTriple, underBody, inTriple, inTriple}, 0.5},
	{[]span{inWagon, inBogiePair, inWagon, underBody, inWagon, inBogiePair, inWagon}, 0.5},
}

const (
	// strayCost is what it costs to leave an axle out of every vehicle.
	strayCost = 3
	// unfinishedCost prefers, other things being equal, a train that ends with a whole vehicle.
	unfinishedCost = 0.7
)

// group is a run of axles: a vehicle, the front of one that is still passing, or a stray axle with no layout.
type group struct {
	first, count int
	layout       *layout
}

func (g group) whole() bool { return g.layout != nil && g.count == len(g.layout.gaps)+1 }

// groups finds the cheapest way to divide the axles around the gaps into vehicles.
func groups(gaps []gap) []group {
	axles := len(gaps) + 1
	cost := make([]float64, axles+1)
	last := make([]group, axles+1)
	for i := 1; i <= axles; i++ {
		cost[i] = math.Inf(1)
	}
	offer := func(g group, price float64) {
		if end := g.first + g.count; cost[g.first]+price < cost[end] {
			cost[end], last[end] = cost[g.first]+price, g
		}
	}
	for first := range axles {
		offer(group{first: first, count: 1}, strayCost)
		for i := range layouts {
			g := group{first, min(len(layouts[i].gaps)+1, axles-first), &layouts[i]}
			offer(g, g.misfit(gaps))
		}
	}
	var found []group
	for end := axles; end > 0; end = last[end].first {
		found = append(found, last[end])
	}
	slices.Reverse(found)
	return found
}

func (g group) misfit(gaps []gap) float64 {
	total := g.layout.rarity
	if !g.whole() {
		total += unfinishedCost
	}
	own := gaps[g.first : g.first+g.count-1]
	for i, measured := range own {
		total += g.layout.gaps[i].misfit(measured)
		if mirror := len(g.layout.gaps) - 1 - i; mirror < i {
			doubt := math.Hypot(measured.doubt, own[mirror].doubt)
			total += measured.excess(own[mirror].metres, doubt) + own[mirror].excess(measured.metres, doubt)
		}
	}
	// Each coupling is shared with a neighbour.
	for _, i := range []int{g.first - 1, g.first + g.count - 1} {
		if i >= 0 && i < len(gaps) {
			total += overCoupler.misfit(gaps[i]) / 2
		}
	}
	return total
}

// positions returns how far behind the first axle each one is.
func positions(gaps []gap, found []group) []float64 {
	at := make([]float64, 1, len(gaps)+1)
	for _, g := range found {
		for i := g.first; i < min(g.first+g.count, len(gaps)); i++ {
			kind := span{inBogiePair.low, overCoupler.usual, underBody.high}
			switch {
			case i < g.first+g.count-1:
				kind = g.layout.gaps[i-g.first]
			case g.whole():
				kind = overCoupler
			}
			at = append(at, at[i]+kind.settle(gaps[i]))
		}
	}
	return at
}
