package planning

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/yard"
)

// History is what the station's record shows of a period.
type History struct {
	From     time.Time `json:"from"`
	To       time.Time `json:"to"`
	Arrivals int       `json:"arrivals"`
	// Flows are by falling size. Destination is the one that a topic about a single flow takes.
	Flows       []Flow `json:"flows"`
	Destination string `json:"destination,omitempty"`

	seen map[measure]observation
	// silence is the longest time with no arrival, if it is too long to be chance.
	silence time.Duration
}

// Flow is the sorted wagons for one destination of the formation plan.
type Flow struct {
	Destination string  `json:"destination"`
	PerDay      float64 `json:"wagons_per_day"`
}

// measure is something that the record can show.
type measure int

const (
	arrivalsADay measure = iota + 1
	arrivalLength
	arrivalVariation
	departuresADay
	departureLength
	departureVariation
	sortedShare
	sortedADay
	sortedWagonsADay
	rollMinutes
	cutsInTrain
	customsShare
	exportShare
	customsMinutes
	customsVariation
	chosenFlow
	allFlows
	planDestinations
	planTracks
	planExtraTracks
	sortedDwell
	unsortedDwell
	accumulationDwell
)

type observation struct {
	text   string
	sample int
}

// measureOf returns what the record has for an input of a topic, or 0. A name can mean different things in two topics.
func measureOf(topic, input string) measure {
	if special, found := measures[topic+" "+input]; found {
		return special
	}
	return measures[input]
}

var measures = map[string]measure{
	"trains": arrivalsADay, "wagons": arrivalLength, "arrival-variation": arrivalVariation, "train-wagons": departureLength,
	"sorted-share": sortedShare, "roll": rollMinutes, "cuts": cutsInTrain,
	"customs-share": customsShare, "export-share": exportShare, "customs-time": customsMinutes, "customs-variation": customsVariation,
	"flow": chosenFlow, "flows": allFlows, "destinations": planDestinations, "sorting-tracks": planTracks, "extra": planExtraTracks,
	"dwell-sorted": sortedDwell, "dwell-unsorted": unsortedDwell, "dwell-accumulation": accumulationDwell,

	"hump trains": sortedADay, "tracks flow": sortedWagonsADay, "departure trains": departuresADay,
	"locomotives trains": departuresADay, "locomotives arrival-variation": departureVariation,
}

// UsesRecord reports whether the record can give any input of the topic.
func UsesRecord(topic yard.Topic) bool {
	return slices.ContainsFunc(topic.Inputs, func(input yard.Input) bool { return measureOf(topic.Name, input.Name) != 0 })
}

// UsesDestination reports whether the topic is about one destination's flow.
func UsesDestination(topic yard.Topic) bool { return uses(topic, chosenFlow) }

func uses(topic yard.Topic, wanted ...measure) bool {
	return slices.ContainsFunc(topic.Inputs, func(input yard.Input) bool { return slices.Contains(wanted, measureOf(topic.Name, input.Name)) })
}

// note keeps a value as it is shown, so that typing it gives the same answer.
func (h *History) note(what measure, value float64, sample int) {
	h.seen[what] = observation{Round(value, 4), sample}
}

func (h *History) observed(topic string, input yard.Input) observation {
	if h == nil {
		return observation{}
	}
	seen := h.seen[measureOf(topic, input.Name)]
	if value, err := strconv.ParseFloat(seen.text, 64); err == nil && input.Whole {
		seen.text = Round(math.Round(value), 1)
	}
	return seen
}

func (h *History) destinationNames(flows Given) (names []string) {
	if flows.Source == Record {
		for _, flow := range h.Flows {
			names = append(names, flow.Destination)
		}
	}
	return names
}

// RecordNotes say in words which flow was taken, what the record could not give, and what makes it doubtful.
func (q Question) RecordNotes(lang words.Language) (notes []string) {
	h := q.History
	if h == nil {
		return nil
	}
	var lacking []string
	for _, given := range q.Inputs() {
		switch what := measureOf(q.Topic.Name, given.Name); {
		case what == chosenFlow && given.Source == Record:
			notes = append(notes, lang.T("The record's flow is that of the destination %s.", h.Destination))
		case what != 0 && given.Source != Typed && given.Source != Record:
			lacking = append(lacking, lang.T(given.Label))
		}
	}
	switch _, enough := h.seen[arrivalsADay]; {
	case len(lacking) > 0 && !enough:
		notes = append(notes, lang.T("Too little history: it takes at least %d confirmed arrivals spread over %d hours, and this period has %d.", leastSample, leastHours, h.Arrivals))
	case len(lacking) > 0:
		notes = append(notes, lang.T("This period's record has too little to give: %s.", strings.Join(lacking, "; ")))
	}
	if h.silence > 0 {
		notes = append(notes, lang.T("No train was recorded for %d hours on end. That lowers the trains a day and raises their variation, so a period without the gap is better.", int(h.silence.Hours())))
	}
	return notes
}

// number is 0 for what was not seen.
func (h *History) number(what measure) float64 {
	value, _ := strconv.ParseFloat(h.seen[what].text, 64)
	return value
}
