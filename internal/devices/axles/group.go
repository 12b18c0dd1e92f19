package axles

import (
	"math"
	"slices"
)

// gap is the distance between two neighbouring axles, and its likely error, in metres.
type gap struct{ metres, doubt float64 }

// measure supposes an even change of speed between two crossings. The longer they are
// apart the less that holds, until a gap in which the train stopped says nothing at all.
func measure(a, b crossing) gap {
	const timingError, unevenness = 0.07, 0.02
	seconds := b.at.Sub(a.at).Seconds()
	metres := (a.speed + b.speed) / 2 * seconds
	return gap{metres, 0.02 + math.Hypot(timingError*metres, unevenness*seconds*seconds)}
}

// span is the range that a kind of gap has on real vehicles.
type span struct{ low, usual, high float64 }

var (
	inBogie     = span{1.8, 1.85, 3.0} // wagons, up to coaches and locomotives
	inTriple    = span{1.7, 1.8, 2.3}
	inWagon     = span{1.8, 1.85, 1.85}
	inBogiePair = span{1.3, 1.35, 1.4}
	underBody   = span{3.6, 6.8, 20}
	overCoupler = span{2.2, 3.2, 6}
)

func (s span) misfit(g gap) float64 {
	z := math.Max(0, math.Max(s.low-g.metres, g.metres-s.high)) / g.doubt
	return z * z / 2
}

// settle returns the best estimate of a gap that is known to be of this kind.
func (s span) settle(g gap) float64 {
	prior := (s.high-s.low)/3 + 0.02
	trust := prior * prior / (prior*prior + g.doubt*g.doubt)
	return math.Min(s.high, math.Max(s.low, trust*g.metres+(1-trust)*s.usual))
}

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
			z := (measured.metres - own[mirror].metres) / math.Hypot(measured.doubt, own[mirror].doubt)
			total += z * z / 2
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
