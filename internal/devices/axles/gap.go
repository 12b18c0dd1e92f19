package axles

import "math"

// gap is the distance between two neighbouring axles, and its likely error, in metres.
type gap struct {
	metres, doubt float64
	// slow is set if the train had time to halt in it, which makes it measure too long.
	slow bool
}

// haltCost is the most that a slow gap costs for being too long.
const haltCost = 2.5

// excess returns the cost of the gap being longer than some length.
func (g gap) excess(length, doubt float64) float64 {
	cost := math.Pow(math.Max(0, g.metres-length)/doubt, 2) / 2
	if g.slow {
		return math.Min(cost, haltCost)
	}
	return cost
}

// measure supposes an even change of speed between two crossings. The longer they are
// apart the less that holds, until a gap in which the train stopped says nothing at all.
func measure(a, b crossing) gap {
	const timingError, unevenness = 0.07, 0.02
	seconds := b.at.Sub(a.at).Seconds()
	speed := (a.speed + b.speed) / 2
	doubt := math.Hypot(timingError*speed*seconds, unevenness*seconds*seconds)
	return gap{speed * seconds, 0.02 + doubt + speed*(a.stood+b.stood)/2, seconds > speed/hardestBraking+1}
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
	return g.excess(s.high, g.doubt) + math.Pow(math.Max(0, s.low-g.metres)/g.doubt, 2)/2
}

// settle returns the best estimate of a gap that is known to be of this kind.
func (s span) settle(g gap) float64 {
	prior := (s.high-s.low)/3 + 0.02
	trust := prior * prior / (prior*prior + g.doubt*g.doubt)
	return math.Min(s.high, math.Max(s.low, trust*g.metres+(1-trust)*s.usual))
}
