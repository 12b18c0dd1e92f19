package yard

import (
	"fmt"
	"math"
)

func occupiedInput(example string) Input {
	return minutesInput("occupied", "T", "Time occupied in a day", example)
}

func maintenanceInput(example string) Input {
	return minutesInput("maintenance", "T_maint", "Maintenance in a day", example)
}

func tracksTopic() Topic {
	return Topic{
		Name: "tracks", Title: "Use of tracks",
		Inputs: []Input{
			occupiedInput("2924"),
			countInput("tracks", "z", "Tracks in the park", "5"),
			maintenanceInput("105"),
			{Name: "alpha", Symbol: "α", Label: "Allowance for uneven traffic", Default: "0.98", Positive: true, Max: 1},
			{Name: "beta", Symbol: "β", Label: "Allowance for passenger trains", Default: "1", Positive: true, Max: 1},
			{Name: "flow", Symbol: "n", Label: "Wagons sorted a day", Example: "1800", Positive: true},
			{Name: "extra", Symbol: "z_extra", Label: "Extra tracks, for repairs and local wagons", Default: "0", Whole: true},
		},
		parts: []topicPart{
			{"missing, for the use of tracks", "occupied tracks maintenance alpha beta", func(w *workings) error {
				available := w.get("alpha") * w.get("beta") * 1440 * w.get("tracks")
				return w.share("Use of the tracks", "u = T / (α·β·1440·z − T_maint)", w.get("occupied"), available)
			}},
			{"missing, for the number of sorting tracks", "flow extra", workSortingTracks},
		},
	}
}

// share gives the use of what maintenance leaves of the available minutes.
func (w *workings) share(label, formula string, occupied, available float64) error {
	left := available - w.get("maintenance")
	if left < roundingSlack {
		return refuseInputs("maintenance takes up all the time that the day has", "maintenance")
	}
	w.overloads(occupied / left)
	w.figure("use", label, "", formula, occupied/left)
	return nil
}

func workSortingTracks(w *workings) error {
	fewest, most := w.get("flow")/250+w.get("extra"), w.get("flow")/200+w.get("extra")
	w.figure("sorting_tracks_min", "Sorting tracks, at 250 wagons a day each", "", "z_min = n/250 + z_extra", fewest)
	w.figure("sorting_tracks_max", "Sorting tracks, at 200 wagons a day each", "", "z_max = n/200 + z_extra", most)
	if fewest, most = math.Ceil(fewest), math.Ceil(most); fewest == most {
		w.note(fmt.Sprintf("In whole sorting tracks, that is %.0f.", most))
	} else {
		w.note(fmt.Sprintf("In whole sorting tracks, that is %.0f to %.0f.", fewest, most))
	}
	return nil
}

func throatTopic() Topic {
	return Topic{
		Name: "throat", Title: "Use of a throat",
		Inputs: []Input{
			countInput("routes", "R", "Routes through the throat", "21"),
			countInput("element-routes", "R_el", "Routes over its busiest element", "13"),
			countInput("moves", "k", "Moves that can be made at once", "3"),
			occupiedInput("780"), maintenanceInput("60"),
		},
		parts: []topicPart{
			{"missing, for the throat's complexity", "routes element-routes moves", workThroatComplexity},
			{"missing, for the use of the throat", "routes element-routes moves occupied maintenance", func(w *workings) error {
				_, alpha := throatFactors(w)
				return w.share("Use of the throat", "u = 1.01·T / (1440·α − T_maint)", 1.01*w.get("occupied"), 1440*alpha)
			}},
		},
	}
}

func throatFactors(w *workings) (omega, alpha float64) {
	omega = (w.get("routes") - w.get("element-routes")) / (w.get("moves") - 1)
	return omega, 0.944 - 0.0103*omega
}

func workThroatComplexity(w *workings) error {
	omega, alpha := throatFactors(w)
	switch {
	case w.get("moves") < 2:
		return refuseInputs("the formula needs a throat where at least two moves can be made at once", "moves")
	case w.get("element-routes") > w.get("routes"):
		return refuseInputs("an element cannot have more routes than the whole throat", "element-routes", "routes")
	case w.get("moves") > w.get("routes"):
		return refuseInputs("there cannot be more moves at once than there are routes", "moves", "routes")
	case alpha <= 0:
		return refuseInputs("the formula does not hold for so many routes with so few moves at once", "routes", "moves")
	}
	w.figure("omega", "Complexity of the throat", "", "ω = (R − R_el) / (k − 1)", omega)
	w.figure("alpha", "Allowance for conflicting routes", "", "α = 0.944 − 0.0103·ω", alpha)
	return nil
}
