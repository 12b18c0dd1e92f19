package planning

import (
	"container/heap"
	"math"
	"math/rand/v2"
)

// agenda is the simulation's clock, in hours, and what is due to happen.
type agenda struct {
	now    float64
	events events
	issued int
}

type event struct {
	at float64
	// order settles a tie, so that a run can be replayed.
	order int
	do    func()
}

func (a *agenda) after(hours float64, do func()) {
	a.issued++
	heap.Push(&a.events, event{a.now + hours, a.issued, do})
}

func (a *agenda) runUntil(end float64) {
	for len(a.events) > 0 && a.events[0].at < end {
		next := heap.Pop(&a.events).(event)
		a.now = next.at
		next.do()
	}
	a.now = end
}

type events []event

func (e events) Len() int      { return len(e) }
func (e events) Swap(i, j int) { e[i], e[j] = e[j], e[i] }
func (e events) Less(i, j int) bool {
	return e[i].at < e[j].at || e[i].at == e[j].at && e[i].order < e[j].order
}
func (e *events) Push(item any) { *e = append(*e, item.(event)) }
func (e *events) Pop() any {
	last := (*e)[len(*e)-1]
	*e = (*e)[:len(*e)-1]
	return last
}

// gauge adds up a level over time.
type gauge struct{ level, since, area float64 }

func (g *gauge) add(now, change float64) {
	g.area += g.level * (now - g.since)
	g.level, g.since = g.level+change, now
}

// take returns the area since it was last taken.
func (g *gauge) take(now float64) (area float64) {
	g.add(now, 0)
	area, g.area = g.area, 0
	return area
}

// pool is some like servers, with one queue in order of arrival.
type pool struct {
	*agenda
	size  float64
	busy  gauge
	queue []func()
	// waits are those of the trains that have got a server.
	waits tally
}

// seize runs start as soon as a server is free. That server is busy until release.
func (p *pool) seize(start func()) {
	asked := p.now
	p.queue = append(p.queue, func() {
		p.waits.sum, p.waits.count = p.waits.sum+p.now-asked, p.waits.count+1
		start()
	})
	p.admit()
}

func (p *pool) release() {
	p.busy.add(p.now, -1)
	p.admit()
}

func (p *pool) admit() {
	if len(p.queue) > 0 && p.busy.level < p.size {
		start := p.queue[0]
		p.queue = p.queue[1:]
		p.busy.add(p.now, 1)
		start()
	}
}

// gamma draws a time with the given mean and coefficient of variation: constant at 0, exponential at 1.
// The method is Marsaglia and Tsang's.
func gamma(random *rand.Rand, mean, variation float64) float64 {
	if variation < 1e-4 {
		return mean
	}
	shape := 1 / (variation * variation)
	scale := mean / shape
	if shape < 1 {
		scale *= math.Pow(random.Float64(), 1/shape)
		shape++
	}
	d := shape - 1.0/3
	for {
		x := random.NormFloat64()
		root := 1 + x/math.Sqrt(9*d)
		if v := root * root * root; v > 0 && math.Log(random.Float64()) < x*x/2+d-d*v+d*math.Log(v) {
			return d * v * scale
		}
	}
}
