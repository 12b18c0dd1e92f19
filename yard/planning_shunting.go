package yard

import (
	"fmt"
	"math"
	"slices"
)

func shuntingTopic() Topic {
	return Topic{
		Name: "shunting", Title: "Shunting times",
		Inputs: []Input{
			{Name: "timings", Symbol: "m_i:t_i", Label: "Timed moves, as wagons:minutes", Example: "5:1.9 10:2.2 20:3.1 30:3.6 40:4.6 50:5.1", Columns: 2},
			minutesInput("move-fixed", "a", "Fixed time of a move", ""),
			minutesInput("move-per-wagon", "b", "Time of a move for each wagon", ""),
			{Name: "move-wagons", Symbol: "m_move", Label: "Wagons in the move", Example: "25"},
			{Name: "cuts", Symbol: "g", Label: "Cuts in a train", Example: "17", Positive: true},
			wagonsInput(),
			minutesInput("per-cut", "A", "Sorting time for each cut", "0.81"),
			minutesInput("per-wagon", "B", "Sorting time for each wagon", "0.4"),
			minutesInput("pull-fixed", "a_pull", "Fixed time of pulling out a part", "2.4"),
			minutesInput("approach-fixed", "a_approach", "Fixed time of running to a part", "1.8"),
			minutesInput("sort-fixed", "a_sort", "Fixed time of a sorting move", "0.7"),
			minutesInput("sort-per-wagon", "b_sort", "Time of a sorting move for each wagon", "0.02"),
		},
		parts: []topicPart{
			{"missing, to fit the time of a move", "timings", workMoveFit},
			{"missing, for the time of a move", "move-fixed move-per-wagon move-wagons", func(w *workings) error {
				w.figure("move_min", "Time of the move", "min", "t = a + b·m_move", w.get("move-fixed")+w.get("move-per-wagon")*w.get("move-wagons"))
				return nil
			}},
			{"missing, for the sorting time", "cuts wagons per-cut per-wagon", func(w *workings) error {
				w.figure("sorting_min", "Sorting a train", "min", "T = A·g + B·m", w.get("per-cut")*w.get("cuts")+w.get("per-wagon")*w.get("wagons"))
				return cutsFitTrain(w)
			}},
			{"missing, for the best number of parts", "cuts wagons pull-fixed approach-fixed sort-fixed sort-per-wagon", workBestParts},
		},
	}
}

func cutsFitTrain(w *workings) error {
	if w.get("cuts") > w.get("wagons") {
		return refuseInputs("a train cannot have more cuts than wagons", "cuts", "wagons")
	}
	return nil
}

func workMoveFit(w *workings) error {
	timings := slices.Collect(slices.Chunk(w.numbers["timings"], 2))
	if !slices.ContainsFunc(timings, func(timing []float64) bool { return timing[0] != timings[0][0] }) {
		return refuseInputs("a line needs timings of at least two different numbers of wagons", "timings")
	}
	var wagons, minutes, spread, together float64
	for _, timing := range timings {
		wagons, minutes = wagons+timing[0]/float64(len(timings)), minutes+timing[1]/float64(len(timings))
	}
	for _, timing := range timings {
		spread += (timing[0] - wagons) * (timing[0] - wagons)
		together += (timing[0] - wagons) * (timing[1] - minutes)
	}
	perWagon := together / spread
	fixed := minutes - perWagon*wagons
	switch {
	case perWagon < -roundingSlack:
		return refuseInputs("in these timings a move gets quicker with more wagons, so they give no usable line", "timings")
	case fixed < -roundingSlack:
		return refuseInputs("the line through these timings gives a short move less than no time, so time some short moves too", "timings")
	}
	fixed, perWagon = max(fixed, 0), max(perWagon, 0)
	w.figure("move_per_wagon_min", "Time of a move for each wagon", "min", "b = Σ(m_i − m_mean)·(t_i − t_mean) / Σ(m_i − m_mean)²", perWagon)
	w.figure("move_fixed_min", "Fixed time of a move", "min", "a = t_mean − b·m_mean", fixed)
	w.derive("move-fixed", fixed)
	w.derive("move-per-wagon", perWagon)
	return nil
}

func workBestParts(w *workings) error {
	perPart := w.get("pull-fixed") + w.get("approach-fixed") - w.get("sort-fixed")
	if perPart < roundingSlack {
		return refuseInputs("running to a part and pulling it out must together take longer than a sorting move", "pull-fixed", "approach-fixed", "sort-fixed")
	}
	squared := w.get("sort-per-wagon") * w.get("wagons") * w.get("cuts") / perPart
	w.figure("parts", "Best number of parts", "", "x = √(b_sort·m·g / (a_pull + a_approach − a_sort))", math.Sqrt(squared))
	// The time is x + squared/x, to scale, so the better whole number is not always the nearer.
	whole := math.Floor(math.Sqrt(squared))
	if squared > whole*(whole+1) {
		whole++
	}
	w.note(fmt.Sprintf("In whole parts, the quickest is %.0f.", max(1, min(whole, math.Floor(w.get("cuts"))))))
	return cutsFitTrain(w)
}
