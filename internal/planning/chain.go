package planning

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/wagongate/wagongate/internal/daychart"
)

// chain is the station at work: arrival, inspection and customs side by side, hump, accumulation, departure.
type chain struct {
	model
	agenda
	// Each kind of chance has its own stream, so that a changed input meets the same trains.
	intervals, times, routes, exports, headways *rand.Rand
	pools                                       map[string]*pool
	// bounds are the running totals of the flows.
	bounds []float64
	// tracks holds the wagons gathered for each destination, and trains all those that are coupled up.
	tracks []int
	trains map[*train]bool

	gathering, present gauge
	in, sorted, out    int
	day                *plannedDay
}

type train struct {
	wagons int
	// row is nil unless the train may appear on the planned day.
	row *dayRow
}

func newChain(m model, day *plannedDay) *chain {
	stream := func(n uint64) *rand.Rand { return rand.New(rand.NewPCG(m.seed, n)) }
	c := &chain{
		model: m, day: day, trains: map[*train]bool{}, pools: map[string]*pool{},
		intervals: stream(1), times: stream(2), routes: stream(3), headways: stream(4), exports: stream(5),
	}
	for name, size := range map[string]float64{receiving: m.receivingTracks, inspection: m.crews, customs: m.inspectors, hump: 1, departure: 1} {
		c.pools[name] = &pool{agenda: &c.agenda, size: size}
	}
	total := 0.0
	for i, flow := range m.flows {
		// In the long run a track is as likely to hold one number of wagons as another.
		standing := c.routes.IntN(int(m.trainWagons)) * int(math.Ceil(m.sortedShare))
		total += flow
		c.bounds, c.tracks = append(c.bounds, total), append(c.tracks, standing)
		c.gathering.add(0, float64(standing))
		c.present.add(0, float64(standing))
		day.level(i, 0, standing)
	}
	c.expectTrain()
	return c
}

func (c *chain) expectTrain() {
	c.after(gamma(c.intervals, 24/c.model.trains, c.arrivalVariation), c.arrive)
}

func (c *chain) arrive() {
	c.expectTrain()
	t := &train{wagons: int(c.wagons + c.times.Float64())}
	t.row = c.day.train(daychart.Arrivals, c.now, t.wagons, "")
	c.trains[t], c.in = true, c.in+t.wagons
	c.present.add(c.now, float64(t.wagons))

	needsCustoms, needsSorting := c.times.Float64() < c.customsShare, c.times.Float64() < c.sortedShare
	inspecting := gamma(c.times, c.inspection().service, c.serviceVariation)
	clearing, humping := gamma(c.times, c.customsTime, c.customsVariation), gamma(c.times, c.interval, c.humpVariation)
	unfinished := 1
	checked := func() {
		if unfinished--; unfinished > 0 {
			return
		}
		if needsSorting {
			c.serve(t, hump, daychart.Sorting, humping, func() { c.vacate(t); c.sort(t) })
		} else {
			c.vacate(t)
			t.row = c.day.train(daychart.Departures, c.now, t.wagons, "")
			c.depart(t)
		}
	}
	c.pools[receiving].seize(func() {
		t.row.bar(daychart.Passing, c.now, 0)
		c.after(c.entry, func() {
			if needsCustoms {
				unfinished++
				c.serve(t, customs, daychart.Customs, clearing, checked)
			}
			c.serve(t, inspection, daychart.Inspection, inspecting, checked)
		})
	})
}

func (c *chain) serve(t *train, element string, activity daychart.Activity, hours float64, then func()) {
	servers := c.pools[element]
	servers.seize(func() {
		t.row.bar(activity, c.now, hours)
		c.after(hours, func() { servers.release(); then() })
	})
}

func (c *chain) vacate(t *train) {
	t.row.end(c.now)
	c.pools[receiving].release()
}

// sort sends each wagon to its track, and forms a train wherever there are wagons enough.
func (c *chain) sort(t *train) {
	delete(c.trains, t)
	for range t.wagons {
		track, _ := slices.BinarySearch(c.bounds, c.routes.Float64()*c.bounds[len(c.bounds)-1])
		c.tracks[track]++
	}
	c.sorted += t.wagons
	c.gathering.add(c.now, float64(t.wagons))
	for track := range c.tracks {
		for length := int(c.trainWagons); c.tracks[track] >= length; {
			formed := &train{length, c.day.train(daychart.Departures, c.now, length, c.day.destination(track))}
			c.trains[formed], c.tracks[track] = true, c.tracks[track]-length
			c.gathering.add(c.now, -c.trainWagons)
			formed.row.bar(daychart.Forming, c.now, c.forming)
			c.after(c.forming, func() { c.clearOut(formed) })
		}
		c.day.level(track, c.now, c.tracks[track])
	}
}

func (c *chain) clearOut(t *train) {
	if c.exports.Float64() < c.exportShare {
		c.serve(t, customs, daychart.Customs, gamma(c.exports, c.customsTime, c.customsVariation), func() { c.depart(t) })
	} else {
		c.depart(t)
	}
}

// depart lets a train go when the line is free. The next one may follow a path's interval later.
func (c *chain) depart(t *train) {
	line := c.pools[departure]
	line.seize(func() {
		delete(c.trains, t)
		c.out += t.wagons
		c.present.add(c.now, -float64(t.wagons))
		t.row.bar(daychart.Passing, c.now, 0)
		t.row.end(c.now)
		c.after(gamma(c.headways, 24/c.paths, c.pathVariation), line.release)
	})
}

// onHand counts the wagons where they stand.
func (c *chain) onHand() (wagons int) {
	for t := range c.trains {
		wagons += t.wagons
	}
	for _, standing := range c.tracks {
		wagons += standing
	}
	return wagons
}
