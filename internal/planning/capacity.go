package planning

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/wagongate/wagongate/internal/words"
)

const (
	inspectionLimit = 0.65
	humpLimit       = 0.85
	// A sorting track should take 200 wagons a day, and can take 250.
	trackAim, trackMost = 200.0, 250.0
	unevenTraffic       = 0.98
)

// Element is a part of the station that traffic can outgrow.
type Element struct {
	Name  string `json:"name"`
	Title string `json:"title"`
	// LoadNow is at today's traffic, and Load at the grown one.
	LoadNow    float64 `json:"load_now"`
	Load       float64 `json:"load"`
	Limit      float64 `json:"limit"`
	OverLimit  bool    `json:"over_limit"`
	Overloaded bool    `json:"overloaded"`
	Formula    string  `json:"formula"`
}

func (m model) capacity(answer *Answer) error {
	switch {
	case m.sortingTracks <= m.extraTracks:
		return refuse(words.Key("the extra tracks leave none to sort on"), "extra", "sorting-tracks")
	case m.receivingHours() < slack:
		return refuse(words.Key("maintenance takes up all the time that the day has"), "maintenance")
	}
	today := m
	today.trains /= m.growth
	answer.Elements = m.elements()
	for i, before := range today.elements() {
		answer.Elements[i].LoadNow = before.Load
	}
	worst := slices.MaxFunc(answer.Elements, func(a, b Element) int {
		if a.Overloaded || b.Overloaded {
			return cmp.Compare(a.Load, b.Load)
		}
		return cmp.Compare(a.Load/a.Limit, b.Load/b.Limit)
	})
	answer.Overloaded = worst.Overloaded
	rule := "max(φ/φ_limit)"
	if worst.Overloaded {
		rule = "max(φ)"
	}
	answer.figure("bottleneck", words.Key("Bottleneck"), "", rule, worst.Name)
	answer.figure("load", words.Key("Load of the bottleneck"), "", worst.Formula, worst.Load)
	for _, element := range answer.Elements {
		if element.Overloaded {
			answer.note(overloadNote(element.Name, element.Load))
		} else if element.OverLimit {
			answer.note(fmt.Sprintf(words.Key("%v: the load of %s is above the limit of %s."), element.Title, Fixed(element.Load, 2), Fixed(element.Limit, 2)))
		}
	}
	if len(answer.Notes) == 0 {
		answer.note(words.Key("Every element stays within its limit. The bottleneck is the one that is nearest to it."))
	}
	m.needs(answer)
	return nil
}

func overloadNote(element string, load float64) string {
	return fmt.Sprintf(words.Key("%v: overloaded at a load of %s, so the queue grows without limit."), elementTitles[element], Fixed(load, 2))
}

func (m model) elements() []Element {
	element := func(name string, load, limit float64, formula string) Element {
		return Element{Name: name, Title: elementTitles[name], Load: load, Limit: limit, OverLimit: load > limit+slack, Overloaded: overloaded(load), Formula: formula}
	}
	return []Element{
		element(receiving, m.trains*m.trackTime()/m.receivingHours(), m.loadLimit, "φ = N·t_r / (0.98·24·z_r − T_maint/60)"),
		element(inspection, m.inspection().load(), inspectionLimit, "φ = N·(τ·m/x + a) / (24·k)"),
		element(customs, m.customs().load(), m.loadLimit, "φ = N_c·t_c / (1440·c)"),
		element(hump, m.hump().load(), humpLimit, "φ = N·q·I / 1440"),
		element(sorting, m.sortedWagons()/(trackMost*(m.sortingTracks-m.extraTracks)), trackAim/trackMost, "φ = N·q·m / (250·(z_s − z_extra))"),
		element(departure, m.departure().load(), m.loadLimit, "φ = N·(1 − q + q·m/m_out) / n"),
	}
}

func (m model) receivingHours() float64 { return unevenTraffic*24*m.receivingTracks - m.maintenance }

func atLeast(amount float64) float64 { return max(math.Ceil(amount-slack), 0) }

// groupsNeeded is false if the fixed time alone loads the crews past their limit.
func (m model) groupsNeeded() (float64, bool) {
	left := inspectionLimit*24*m.crews/m.trains - m.fixedTime
	return max(1, atLeast(m.wagonTime*m.wagons/left)), left > slack
}

func (m model) crewsNeeded() float64 {
	return max(1, atLeast(m.inspection().load()*m.crews/inspectionLimit))
}

func (m model) inspectorsNeeded() float64 {
	return atLeast(m.customs().load() * m.inspectors / m.loadLimit)
}

// relieved is the station with its crews, inspectors and hump brought within their limits.
func (m model) relieved() model {
	if groups, enough := m.groupsNeeded(); enough {
		m.groups = max(m.groups, groups)
	} else {
		m.crews = m.crewsNeeded()
	}
	m.inspectors = max(m.inspectors, m.inspectorsNeeded())
	m.interval = min(m.interval, humpLimit*24/m.hump().perDay)
	return m
}

// trackTime is how long a train keeps a receiving track in the relieved station.
// Otherwise the others' queues would stand on the tracks, and the tracks would get the blame.
func (m model) trackTime() float64 {
	m = m.relieved()
	inspected, cleared := m.inspectionWait()+m.inspection().service, m.customs().wait()+m.customsTime
	return m.entry + inspected + m.customsShare*max(cleared-inspected, 0) + m.sortedShare*(m.hump().wait()+m.interval)
}

func (m model) needs(answer *Answer) {
	var groups, interval any
	if needed, enough := m.groupsNeeded(); enough {
		groups = needed
	} else {
		answer.note(words.Key("No number of groups brings the crews within their limit: more crews are needed."))
	}
	if m.hump().perDay > slack {
		interval = humpLimit * 1440 / m.hump().perDay
	}
	sortingTracks := m.extraTracks
	if m.sortedShare > 0 {
		sortingTracks += max(atLeast(m.sortedWagons()/trackAim), m.destinations)
		if m.destinations > m.sortingTracks-m.extraTracks {
			answer.note(words.Key("There are more destinations than sorting tracks for them to gather on."))
		}
	}
	answer.figure("groups_needed", words.Key("Groups needed in a crew"), "", "⌈τ·m / (0.65·24·k/N − a)⌉", groups)
	answer.figure("crews_needed", words.Key("Or else crews, with the present groups"), "", "⌈N·(τ·m/x + a) / (0.65·24)⌉", m.crewsNeeded())
	answer.figure("inspectors_needed", words.Key("Customs inspectors needed on duty"), "", "⌈N_c·t_c / (1440·L/100)⌉", m.inspectorsNeeded())
	answer.figure("receiving_tracks_needed", words.Key("Receiving tracks needed"), "", "⌈(N·t_r/(L/100) + T_maint/60) / (0.98·24)⌉",
		max(1, atLeast((m.trains*m.trackTime()/m.loadLimit+m.maintenance)/(unevenTraffic*24))))
	answer.figure("sorting_tracks_needed", words.Key("Sorting tracks needed"), "", "max(⌈N·q·m/200⌉; d) + z_extra", sortingTracks)
	answer.figure("paths_needed", words.Key("Timetable paths needed"), "", "⌈N·(1 − q + q·m/m_out) / (L/100)⌉", atLeast(m.departure().perDay/m.loadLimit))
	answer.figure("longest_interval_min", words.Key("Longest hump interval that will do"), "min", "0.85·1440 / (N·q)", interval)
	answer.figure("receiving_h", words.Key("A train's time on a receiving track, with the needs met"), "h",
		"t_r = t_entry/60 + t_i + p·max(0; w_c + t_c/60 − t_i) + q·(w_h + I/60); t_i = w_i + τ·m/x + a", m.trackTime())
	m = m.relieved()
	answer.figure("inspection_wait_h", words.Key("Wait for inspection, with the needs met"), "h", "w_i = "+inspectionFormula, m.inspectionWait())
	answer.figure("customs_wait_h", words.Key("Wait for customs, with the needs met"), "h", "w_c = "+customsFormula, m.customs().wait())
	answer.figure("hump_wait_h", words.Key("Wait for the hump, with the needs met"), "h", "w_h = "+humpFormula, m.hump().wait())
}
