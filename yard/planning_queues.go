package yard

import "fmt"

// roundingSlack keeps a load that is exactly 1 on paper from passing as 0.9999999999999999.
const roundingSlack = 1e-9

// overloads reports whether a load leaves no finite wait, and says so.
func (w *workings) overloads(load float64) bool {
	if load < 1-roundingSlack {
		return false
	}
	w.Overloaded = true
	w.note(fmt.Sprintf("Overloaded: at a load of %.2f the work comes at least as fast as it is done, and the queue grows without limit.", load))
	return true
}

// queueWait is Kingman's approximation of the wait for one server.
func queueWait(load, arrivalVariation, serviceVariation, service float64) float64 {
	return load * (arrivalVariation*arrivalVariation + serviceVariation*serviceVariation) * service / (2 * (1 - load))
}

func inspectionTopic() Topic {
	return Topic{
		Name: "inspection", Title: "Technical inspection",
		Inputs: []Input{
			trainsInput(), wagonsInput(),
			countInput("groups", "x", "Groups in a crew", "2"),
			{Name: "wagon-time", Symbol: "τ", Label: "Inspection of one wagon", Unit: "h", Default: "0.016", Positive: true},
			{Name: "fixed-time", Symbol: "a", Label: "Fixed part of an inspection", Unit: "h", Default: "0.04"},
			arrivalVariationInput("0.82"),
			variationInput("service-variation", "v_s", "Variation of the inspection time", "0.13"),
			{Name: "repair-share", Symbol: "r", Label: "Share of departing trains that need repair", Example: "0.2", Max: 1},
			hoursInput("repair-time", "t_repair", "Repair of a train", "0.25"),
		},
		parts: []topicPart{
			{"missing, for the inspection on arrival", "trains wagons groups wagon-time fixed-time arrival-variation service-variation", workArrivalInspection},
			{"missing, for the inspection before departure", "wagons groups wagon-time repair-share repair-time", workDepartureInspection},
		},
	}
}

func workArrivalInspection(w *workings) error {
	walk := w.get("wagon-time") * w.get("wagons") / w.get("groups")
	service := walk + w.get("fixed-time")
	load := w.get("trains") * service / 24
	var wait any
	if !w.overloads(load) {
		wait = queueWait(w.get("trains")*walk/24, w.get("arrival-variation"), w.get("service-variation"), walk)
		if load > 0.65+roundingSlack {
			w.note("The load is above the aim of 0.6 to 0.65: trains will often wait for the crew.")
		} else if load < 0.6-roundingSlack {
			w.note("The load is below the aim of 0.6 to 0.65: the crew has time to spare.")
		}
	}
	w.figure("service_h", "Inspection on arrival", "h", "t = τ·m/x + a", service)
	w.figure("load", "Load of the crew", "", "φ = N·t/24", load)
	w.figure("wait_h", "Wait for inspection", "h", "w = ρ·(v_in² + v_s²)·s / (2·(1 − ρ)); s = τ·m/x; ρ = N·s/24", wait)
	return nil
}

func workDepartureInspection(w *workings) error {
	walk, share := w.get("wagon-time")*w.get("wagons")/w.get("groups"), w.get("repair-share")
	w.figure("departure_service_h", "Inspection before departure", "h", "t_dep = (1 − r)·τ·m/x + r·(t_repair + τ·m/(2·x))",
		(1-share)*walk+share*(w.get("repair-time")+walk/2))
	return nil
}

func humpTopic() Topic {
	return Topic{
		Name: "hump", Title: "Hump capacity",
		Inputs: []Input{
			minutesInput("run-round", "t_run", "Running round the train", "6"),
			minutesInput("push", "t_push", "Pushing up to the hump", "2"),
			minutesInput("roll", "t_roll", "Rolling the cuts down", "19"),
			minutesInput("trim", "t_trim", "Trimming the tracks", "0"),
			{Name: "interval", Symbol: "I", Label: "Hump interval", Unit: "min", Positive: true},
			{Name: "trains", Symbol: "N", Label: "Trains sorted a day", Example: "36", Positive: true},
			arrivalVariationInput("0.75"),
			variationInput("hump-variation", "v_h", "Variation of the hump interval", "0.4"),
			wagonsInput(),
			minutesInput("breaks", "T_breaks", "Breaks in a day", "90"),
			{Name: "reliability", Symbol: "k", Label: "Share of the time that the hump is in order", Example: "0.97", Positive: true, Max: 1},
		},
		parts: []topicPart{
			{"missing, for the hump's cycle", "run-round push roll trim", workHumpCycle},
			{"missing, for the hump's load", "trains interval arrival-variation hump-variation", workHumpQueue},
			{"missing, for the wagons that the hump can sort", "interval wagons breaks reliability", workHumpThroughput},
		},
	}
}

func workHumpCycle(w *workings) error {
	cycle := w.get("run-round") + w.get("push") + w.get("roll") + w.get("trim")
	if cycle == 0 {
		return refuseInputs("the cycle cannot take no time at all", "run-round", "push", "roll", "trim")
	}
	w.figure("cycle_min", "Hump cycle", "min", "T = t_run + t_push + t_roll + t_trim", cycle)
	w.derive("interval", cycle)
	return nil
}

func workHumpQueue(w *workings) error {
	interval := w.get("interval") / 60
	load := w.get("trains") * interval / 24
	var wait any
	if !w.overloads(load) {
		wait = queueWait(load, w.get("arrival-variation"), w.get("hump-variation"), interval)
		if load >= 0.85-roundingSlack {
			w.note("The load should be kept under 0.85: beyond it the wait for the hump rises steeply.")
		}
	}
	w.figure("load", "Load of the hump", "", "φ = N·I/1440", load)
	w.figure("wait_h", "Wait for the hump", "h", "w = φ·(v_in² + v_h²)·(I/60) / (2·(1 − φ))", wait)
	return nil
}

func workHumpThroughput(w *workings) error {
	if w.get("breaks") >= 1440 {
		return refuseInputs("the breaks take up the whole day", "breaks")
	}
	most := (1440 - w.get("breaks")) * w.get("reliability") * w.get("wagons") / w.get("interval")
	w.figure("wagons_per_day", "Wagons that the hump can sort in a day", "", "Q = (1440 − T_breaks)·k·m / I", most)
	if w.used["trains"] && !w.Overloaded && w.get("trains")*w.get("wagons") > most*(1+roundingSlack) {
		w.note("The load leaves out breaks and failures. With them, the hump cannot sort all the wagons that come.")
	}
	return nil
}

func locomotivesTopic() Topic {
	arrivals := arrivalVariationInput("")
	arrivals.Example = "0.61"
	return Topic{
		Name: "locomotives", Title: "Waiting for locomotives",
		Inputs: []Input{
			{Name: "load", Symbol: "φ", Label: "Load of the locomotives", Example: "0.75", Positive: true},
			arrivals,
			variationInput("locomotive-variation", "v_l", "Variation of the intervals between locomotives", "0.6"),
			trainsInput(),
		},
		parts: []topicPart{
			{"missing, for the trains waiting", "load arrival-variation locomotive-variation", func(w *workings) error {
				var waiting any
				if !w.overloads(w.get("load")) {
					waiting = trainsAwaitingLocomotives(w)
				}
				w.figure("load", "Load of the locomotives", "", "φ", w.get("load"))
				w.figure("trains_waiting", "Trains waiting for a locomotive", "", "M = max(0; (φ·(1 + v_l²) + v_in² − 1) / (2·(1/φ − 1)))", waiting)
				return nil
			}},
			{"missing, for the wait for a locomotive", "load arrival-variation locomotive-variation trains", func(w *workings) error {
				var wait any
				if !w.Overloaded {
					wait = 24 * trainsAwaitingLocomotives(w) / w.get("trains")
				}
				w.figure("wait_h", "Wait for a locomotive", "h", "w = 24·M/N", wait)
				return nil
			}},
		},
	}
}

func trainsAwaitingLocomotives(w *workings) float64 {
	load, arrivals, locomotives := w.get("load"), w.get("arrival-variation"), w.get("locomotive-variation")
	return max(0, (load*(1+locomotives*locomotives)+arrivals*arrivals-1)/(2*(1/load-1)))
}

func departureTopic() Topic {
	return Topic{
		Name: "departure", Title: "Waiting for departure",
		Inputs: []Input{
			{Name: "trains", Symbol: "N", Label: "Trains leaving a day", Example: "11", Positive: true},
			countInput("paths", "n", "Timetable paths a day", "48"),
			variationInput("ready-variation", "v_ready", "Variation of the intervals between ready trains", "0.6"),
			variationInput("path-variation", "v_path", "Variation of the intervals between paths", "0.7"),
		},
		parts: []topicPart{{"missing from the inputs", "trains paths ready-variation path-variation", func(w *workings) error {
			load := w.get("trains") / w.get("paths")
			var wait any
			if !w.overloads(load) {
				wait = queueWait(load, w.get("ready-variation"), w.get("path-variation"), 24/w.get("paths"))
			}
			w.figure("load", "Load of the paths", "", "φ = N/n", load)
			w.figure("wait_h", "Wait for a path", "h", "w = 12·φ·(v_ready² + v_path²) / (n·(1 − φ))", wait)
			return nil
		}}},
	}
}
