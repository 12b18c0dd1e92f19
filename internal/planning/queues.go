package planning

import "github.com/wagongate/wagongate/internal/words"

// The elements of the station, in the order that a wagon meets them.
const (
	receiving    = "receiving_tracks"
	inspection   = "inspection"
	customs      = "customs"
	hump         = "hump"
	sorting      = "sorting_tracks"
	accumulation = "accumulation"
	departure    = "departure"
)

var elementTitles = map[string]string{
	receiving: words.Key("Receiving park"), inspection: words.Key("Technical inspection"), customs: words.Key("Customs inspectors"),
	hump: words.Key("Sorting hump"), sorting: words.Key("Sorting park"), accumulation: words.Key("Accumulation of wagons"),
	departure: words.Key("Departure paths"),
}

// slack keeps rounding from deciding whether a load is at its limit or past it.
const slack = 1e-9

// readyVariation is the departure formula's usual value. The simulation has no need of one.
const readyVariation = 0.6

func overloaded(load float64) bool { return load >= 1-slack }

// queue is an element as the formulas see it: alone, with trains coming as they come to the station.
type queue struct {
	perDay, service, servers          float64
	arrivalVariance, serviceVariation float64
}

func (q queue) load() float64 { return q.perDay * q.service / 24 / q.servers }

// wait is the Allen-Cunneen approximation. With one server it is the formula of the yard's topics.
// The load must be under 1.
func (q queue) wait() float64 {
	load, blocked := q.load(), 1.0
	for n := 1.0; n <= q.servers; n++ {
		blocked = load * q.servers * blocked / (n + load*q.servers*blocked)
	}
	erlangC := blocked / (1 - load*(1-blocked))
	return erlangC * (q.arrivalVariance + q.serviceVariation*q.serviceVariation) * q.service / (2 * q.servers * (1 - load))
}

// The waits, as they are shown. Erlang is the C formula: the chance of finding every server busy.
const (
	inspectionFormula = "Erlang(k; ρ)·(v_in² + v_s²)·s / (2·k·(1 − ρ)); s = τ·m/x; ρ = N·s/(24·k)"
	customsFormula    = "Erlang(c; φ)·(r·v_in² + 1 − r + v_c²)·(t_c/60) / (2·c·(1 − φ)); φ = N_c·t_c/(1440·c); r = min(1; N_c/N)"
	humpFormula       = "φ·(q·v_in² + 1 − q + v_h²)·(I/60) / (2·(1 − φ)); φ = N·q·I/1440"
)

// thinned is the squared variation of the intervals between a share of the trains, picked at random.
func (m model) thinned(share float64) float64 {
	return share*m.arrivalVariation*m.arrivalVariation + 1 - share
}

func (m model) inspection() queue {
	return queue{m.trains, m.wagonTime*m.wagons/m.groups + m.fixedTime, m.crews, m.thinned(1), m.serviceVariation}
}

// inspectionWait leaves out the fixed time, as the inspection topic does.
func (m model) inspectionWait() float64 {
	m.fixedTime = 0
	return m.inspection().wait()
}

func (m model) customs() queue {
	trains := m.trains*m.customsShare + m.exportShare*m.sortedWagons()/m.trainWagons
	return queue{trains, m.customsTime, m.inspectors, m.thinned(min(1, trains/m.trains)), m.customsVariation}
}

func (m model) hump() queue {
	return queue{m.trains * m.sortedShare, m.interval, 1, m.thinned(m.sortedShare), m.humpVariation}
}

func (m model) sortedWagons() float64 { return m.trains * m.sortedShare * m.wagons }

func (m model) departure() queue {
	leaving := m.trains*(1-m.sortedShare) + m.sortedWagons()/m.trainWagons
	return queue{leaving, 24 / m.paths, 1, readyVariation * readyVariation, m.pathVariation}
}
