package planning

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/yard"
)

const maxDestinations = 100

// stationInputs describe the whole station. Their defaults are an example, so that a first question needs no typing.
func stationInputs(topic string) []yard.Input {
	of := func(name, symbol, label, unit, usual string, most float64) yard.Input {
		return yard.Input{Name: name, Symbol: symbol, Label: label, Unit: unit, Default: usual, Max: most}
	}
	positive := func(input yard.Input) yard.Input { input.Positive = true; return input }
	whole := func(input yard.Input) yard.Input { input.Whole = true; return input }
	count := func(name, symbol, label, usual string, most float64) yard.Input {
		return whole(positive(of(name, symbol, label, "", usual, most)))
	}
	inputs := []yard.Input{
		of("growth", "g", words.Key("Growth of traffic"), "%", "0", 1000),
		positive(of("trains", "N₀", words.Key("Trains a day"), "", "36", 1000)),
		positive(of("wagons", "m", words.Key("Wagons in a train"), "", "50", 200)),
		of("arrival-variation", "v_in", words.Key("Variation of the intervals between trains"), "", "0.82", 5),
		count("receiving-tracks", "z_r", words.Key("Tracks that receive trains"), "8", 1000),
		of("entry-time", "t_entry", words.Key("Taking a train in and securing it"), "min", "10", 1440),
		count("crews", "k", words.Key("Inspection crews"), "1", 100),
		count("groups", "x", words.Key("Groups in a crew"), "2", 100),
		positive(of("wagon-time", "τ", words.Key("Inspection of one wagon"), "h", "0.016", 24)),
		of("fixed-time", "a", words.Key("Fixed part of an inspection"), "h", "0.04", 24),
		of("service-variation", "v_s", words.Key("Variation of the inspection time"), "", "0.13", 5),
		count("inspectors", "c", words.Key("Customs inspectors on duty"), "2", 100),
		of("customs-share", "p", words.Key("Share of arriving trains that need customs"), "", "0.5", 1),
		of("export-share", "p_out", words.Key("Share of trains formed here that need customs"), "", "0", 1),
		positive(of("customs-time", "t_c", words.Key("An inspector's time for a train"), "min", "100", 1440)),
		of("customs-variation", "v_c", words.Key("Variation of the inspector's time"), "", "0.3", 5),
		of("sorted-share", "q", words.Key("Share of trains that are sorted"), "", "1", 1),
		positive(of("roll", "t_roll", words.Key("Rolling the cuts down"), "min", "19", 1440)),
		of("hump-gap", "t_gap", words.Key("Least time between two trains on the hump"), "min", "8", 1440),
		of("hump-variation", "v_h", words.Key("Variation of the hump interval"), "", "0.4", 5),
		count("destinations", "d", words.Key("Destinations that gather here"), "10", maxDestinations),
		count("train-wagons", "m_out", words.Key("Wagons in a train formed here"), "50", 200),
		count("paths", "n", words.Key("Timetable paths a day"), "60", 1000),
	}
	if topic == Capacity {
		return append(inputs,
			count("sorting-tracks", "z_s", words.Key("Tracks of the sorting park"), "12", 1000),
			whole(of("extra", "z_extra", words.Key("Extra tracks, for repairs and local wagons"), "", "2", 1000)),
			of("maintenance", "T_maint", words.Key("Maintenance of the receiving tracks in a day"), "min", "105", 0),
			whole(positive(of("load-limit", "L", words.Key("Highest load for customs, receiving tracks and paths"), "%", "75", 99))))
	}
	return append(inputs,
		of("path-variation", "v_path", words.Key("Variation of the intervals between paths"), "", "0.7", 5),
		of("forming-time", "t_form", words.Key("Forming a train and inspecting it"), "min", "60", 1440),
		yard.Input{Name: "flows", Symbol: "n_i", Label: words.Key("Flows by destination, if they are not equal"), Positive: true, Columns: 1},
		count("days", "D", words.Key("Days to simulate"), "200", maxDays),
		whole(of("seed", "seed", words.Key("Seed of the random numbers"), "", "1", 1e9)))
}

// model is the station in numbers. Times are hours.
type model struct {
	// growth is a factor: 1.2. trains includes it.
	growth, trains, wagons, trainWagons                float64
	receivingTracks, crews, groups, inspectors, paths  float64
	sortingTracks, extraTracks, destinations           float64
	entry, wagonTime, fixedTime, customsTime, interval float64
	forming, maintenance                               float64
	customsShare, exportShare, sortedShare, loadLimit  float64

	arrivalVariation, serviceVariation, customsVariation, humpVariation, pathVariation float64

	flows []float64
	days  float64
	seed  uint64
}

func (q Question) ofStation(inputs []Given) (Answer, error) {
	var answer Answer
	var problems []error
	byName := map[string]Given{}
	for _, given := range inputs {
		if given.Text != "" {
			var err error
			given.Numbers, err = given.Parse(given.Text)
			problems = append(problems, err)
		}
		byName[given.Name] = given
	}
	for _, name := range slices.Sorted(maps.Keys(q.Typed)) {
		if _, known := byName[name]; !known {
			problems = append(problems, refuse(words.Key("not an input of this topic"), name))
		}
	}
	if err := errors.Join(append(problems, settleDestinations(byName))...); err != nil {
		return answer, err
	}
	for _, input := range inputs {
		if given := byName[input.Name]; given.Numbers != nil {
			answer.Operands = append(answer.Operands, yard.Operand{Name: given.Name, Numbers: given.Numbers, Derived: given.Source == Derived})
		}
	}
	var err error
	m := newModel(byName)
	if q.Topic.Name == Capacity {
		err = m.capacity(&answer)
	} else {
		err = m.simulate(&answer, q.Midnight, q.History.destinationNames(byName["flows"]))
	}
	answer.figure("trains", words.Key("Trains a day after the growth"), "", "N = N₀·(1 + g/100)", m.trains)
	answer.figure("customs_trains", words.Key("Trains a day for customs"), "", "N_c = N·(p + p_out·q·m/m_out)", m.customs().perDay)
	answer.figure("interval_min", words.Key("Hump interval"), "min", "I = t_roll + t_gap", m.interval*60)
	if slices.ContainsFunc([]string{"receiving-tracks", "groups", "inspectors", "paths"}, func(name string) bool { return byName[name].Source == Default }) {
		answer.note(words.Key("Default numbers of tracks, groups, inspectors and paths are only an example: give this station's own."))
	}
	return answer, err
}

// settleDestinations lets a list of flows say how many destinations there are, unless that number was typed.
func settleDestinations(inputs map[string]Given) error {
	flows, count := inputs["flows"], inputs["destinations"]
	switch {
	case flows.Numbers == nil || count.Numbers == nil || count.Numbers[0] == float64(len(flows.Numbers)):
	case count.Source == Typed && flows.Source == Typed:
		return refuse(words.Key("there must be one flow for each destination"), "flows", "destinations")
	case count.Source == Typed:
		delete(inputs, "flows")
	case len(flows.Numbers) > maxDestinations:
		return refuse(fmt.Sprintf(words.Key("must have at most %d entries"), maxDestinations), "flows")
	default:
		count.Numbers, count.Source = []float64{float64(len(flows.Numbers))}, Derived
		inputs["destinations"] = count
	}
	return nil
}

func newModel(inputs map[string]Given) model {
	get := func(name string) float64 {
		if numbers := inputs[name].Numbers; numbers != nil {
			return numbers[0]
		}
		return 0
	}
	growth := 1 + get("growth")/100
	m := model{
		growth: growth, trains: get("trains") * growth, wagons: get("wagons"), trainWagons: get("train-wagons"),
		receivingTracks: get("receiving-tracks"), crews: get("crews"), groups: get("groups"), inspectors: get("inspectors"), paths: get("paths"),
		sortingTracks: get("sorting-tracks"), extraTracks: get("extra"), destinations: get("destinations"),
		entry: get("entry-time") / 60, wagonTime: get("wagon-time"), fixedTime: get("fixed-time"), customsTime: get("customs-time") / 60,
		interval: (get("roll") + get("hump-gap")) / 60, forming: get("forming-time") / 60, maintenance: get("maintenance") / 60,
		customsShare: get("customs-share"), exportShare: get("export-share"), sortedShare: get("sorted-share"), loadLimit: get("load-limit") / 100,
		arrivalVariation: get("arrival-variation"), serviceVariation: get("service-variation"), customsVariation: get("customs-variation"),
		humpVariation: get("hump-variation"), pathVariation: get("path-variation"),
		flows: inputs["flows"].Numbers, days: get("days"), seed: uint64(get("seed")),
	}
	if m.flows == nil {
		m.flows = slices.Repeat([]float64{1}, int(m.destinations))
	}
	return m
}

func refuse(problem string, names ...string) error {
	return yard.InputError{Inputs: names, Problem: problem}
}
