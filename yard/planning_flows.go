package yard

func accumulationTopic() Topic {
	return Topic{
		Name: "accumulation", Title: "Accumulation of wagons",
		Inputs: []Input{
			trainWagonsInput(),
			{Name: "remainder", Symbol: "m_rem", Label: "Wagons left over when a train is made", Example: "7"},
			flowInput("65"),
		},
		parts: []topicPart{{"missing from the inputs", "train-wagons remainder flow", func(w *workings) error {
			train := w.get("train-wagons")
			if w.get("remainder") > train {
				return refuseInputs("the remainder cannot be larger than the train", "remainder", "train-wagons")
			}
			hours := 12 * (train - w.get("remainder"))
			w.figure("wagon_hours", "Wagon-hours of accumulation a day", "", "B = 12·(m − m_rem)", hours)
			w.figure("parameter", "Accumulation parameter", "", "c = B/m", hours/train)
			w.figure("dwell_h", "Dwell in accumulation", "h", "t = B/n", hours/w.get("flow"))
			return nil
		}}},
	}
}

func formationTopic() Topic {
	return Topic{
		Name: "formation", Title: "A train of its own",
		Inputs: []Input{
			hoursInput("dwell-sorted", "t_sorted", "Dwell of a wagon that is sorted", "12.8"),
			hoursInput("dwell-accumulation", "t_acc", "Dwell in accumulation", "8.5"),
			hoursInput("dwell-unsorted", "t_unsorted", "Dwell of a wagon that passes unsorted", "1.36"),
			hoursInput("savings", "Σe", "Savings at all the stations on the way", ""),
			flowInput("220"),
			{Name: "parameter", Symbol: "c", Label: "Accumulation parameter", Example: "10.5", Positive: true},
			trainWagonsInput(),
		},
		parts: []topicPart{
			{"missing, for the saving", "dwell-sorted dwell-accumulation dwell-unsorted", workFormationSaving},
			{"missing, to judge the flow", "savings flow parameter train-wagons", workOwnTrain},
		},
	}
}

func workFormationSaving(w *workings) error {
	if w.get("dwell-accumulation") > w.get("dwell-sorted") {
		return refuseInputs("accumulation is part of a sorted wagon's dwell, and cannot be longer", "dwell-accumulation", "dwell-sorted")
	}
	saving := w.get("dwell-sorted") - w.get("dwell-accumulation") - w.get("dwell-unsorted")
	if saving < roundingSlack {
		saving = 0
		w.note("Passing unsorted saves nothing here: it takes at least as long as sorting does.")
	}
	w.figure("saving_h", "Saving for a wagon that passes unsorted", "h", "e = max(0; (t_sorted − t_acc) − t_unsorted)", saving)
	w.derive("savings", saving)
	return nil
}

func workOwnTrain(w *workings) error {
	saved, spent := w.get("flow")*w.get("savings"), w.get("parameter")*w.get("train-wagons")
	w.figure("saved_wagon_hours", "Wagon-hours saved a day", "", "E = n·Σe", saved)
	w.figure("wagon_hours", "Wagon-hours of accumulation a day", "", "B = c·m", spent)
	var least any
	if w.get("savings") > 0 {
		least = spent / w.get("savings")
	}
	w.figure("least_flow", "Least flow that earns a train, wagons a day", "", "n_min = B/Σe", least)
	w.figure("own_train", "The flow earns a train of its own", "", "E ≥ B", saved >= spent*(1-roundingSlack))
	return nil
}
