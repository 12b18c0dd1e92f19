package demo

import (
	"time"

	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/sim"
	"github.com/wagongate/wagongate/internal/sim/stock"
)

// plan is what a train is and what befalls it. Times in it are minutes after it passes the post.
type plan struct {
	// ago is how long before the demo starts it passes; what would come after the start is left undone.
	ago    time.Duration
	route  customstest.Route
	wagons int
	// block, if given, is the kind of all its wagons.
	block sim.Kind
	plant []sim.Difference
	// heavy has one wagon weigh more than its papers say.
	heavy bool
	// reviewed and inspected are when the technical office and the inspector finish, if not as usual.
	reviewed, inspected float64
	// corrected is when the clerk supplies a goods code that a waybill lacks.
	corrected float64
	// answered is when customs answers a transit declaration, if not at once.
	answered float64
	// held is when a hold on one wagon is lifted, and detached whether the wagon stays behind.
	held     float64
	detached bool
	// setAside has the held wagon put on a track of its own.
	setAside bool

	// undrawn leaves it without pictures, which take longer to make than all the rest.
	undrawn bool
	// consist, if given, is its wagons.
	consist []stock.Vehicle
	// through is for an inland train that goes on unsorted, as every transit train does.
	through bool
	// sorted is when its first cut is made, if not as soon as may be.
	sorted float64
	// stray gives a cut a destination outside the formation plan, and marked makes sure of cuts with warnings.
	stray, marked bool
	// returning brings a wagon that no camera saw leave.
	returning bool
}

const (
	imports = customstest.Import
	exports = customstest.Export
	transit = customstest.Transit
	// home is the route of a train that is formed here and crosses no border.
	home customstest.Route = -1
	// inland is that of a train from the home network, and onward that of a through train as it leaves.
	inland customstest.Route = -2
	onward customstest.Route = -3

	hour, minute = time.Hour, time.Minute
)

func plant(differences ...sim.Difference) []sim.Difference { return differences }

// history is the trains that are drawn.
var history = []plan{
	{ago: 46 * hour, route: imports, wagons: 9, plant: plant(sim.Unread)},
	{ago: 41*hour + 20*minute, route: exports, wagons: 8, block: sim.Hopper},
	{ago: 36*hour + 45*minute, route: transit, wagons: 7, block: sim.Container, plant: plant(sim.Unread), answered: 118},
	{ago: 31*hour + 10*minute, route: imports, wagons: 10, plant: plant(sim.Misplaced), held: 131, detached: true},
	{ago: 26*hour + 35*minute, route: home, wagons: 8, plant: plant(sim.Unread, sim.Extra)},
	{ago: 21*hour + 50*minute, route: imports, wagons: 8, block: sim.Gondola, plant: plant(sim.Unread), heavy: true, corrected: 109},
	{ago: 17*hour + 5*minute, route: transit, wagons: 7, plant: plant(sim.Missing)},
	{ago: 12*hour + 40*minute, route: exports, wagons: 8, plant: plant(sim.Unread), inspected: 96},
	{ago: 8*hour + 15*minute, route: imports, wagons: 8, block: sim.Tank, plant: plant(sim.Different, sim.Unread)},
	{ago: 4*hour + 30*minute, route: exports, wagons: 7, block: sim.Hopper},

	{ago: 127 * minute, route: imports, wagons: 9, block: sim.Covered, plant: plant(sim.Unread), held: 600, setAside: true}, // late
	{ago: 74 * minute, route: imports, wagons: 8, block: sim.Gondola, inspected: 600},                                       // at risk
	{ago: 52 * minute, route: transit, wagons: 7, block: sim.Container, inspected: 46, answered: 600},
	{ago: 44 * minute, route: imports, wagons: 9, inspected: 41, corrected: 600},
	{ago: 31 * minute, route: imports, wagons: 8, plant: plant(sim.Invalid), held: 600},
	{ago: 2 * minute, route: imports, wagons: 22, plant: plant(sim.Unread, sim.Different, sim.Missing, sim.Misplaced), heavy: true, reviewed: 600},
	{ago: -15 * minute, route: home, wagons: 14},
	{ago: -20 * minute, route: imports, wagons: 24, block: sim.Gondola},
}

// arrivals come one after another, over and over, each time with other wagons. The first is short, to come soon.
var arrivals = []plan{
	{route: imports, wagons: 7, plant: plant(sim.Unread, sim.Different)},
	{route: transit, wagons: 12, plant: plant(sim.Missing, sim.Unread), heavy: true},
	{route: exports, wagons: 13, block: sim.Hopper, plant: plant(sim.Misplaced, sim.Unread)},
	{route: imports, wagons: 14, plant: plant(sim.Extra, sim.Invalid, sim.Unread)},
	{route: transit, wagons: 10, block: sim.Container, plant: plant(sim.Duplicate, sim.Unread)},
}
