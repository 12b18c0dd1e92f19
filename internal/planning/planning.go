// Package planning answers an engineer's questions about the station: the yard's formulas, the capacity at more
// traffic, and a simulation. Their inputs are typed, or come from the station's own record.
package planning

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/daychart"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/yard"
)

// The topics that take in the whole station.
const (
	Capacity = "capacity"
	Simulate = "simulate"
)

// Topics lists everything that can be asked.
func Topics() []yard.Topic {
	return append([]yard.Topic{
		{Name: Capacity, Title: words.Key("Capacity at more traffic"), Inputs: stationInputs(Capacity)},
		{Name: Simulate, Title: words.Key("Simulation of the yard"), Inputs: stationInputs(Simulate)},
	}, yard.Topics()...)
}

// Source is where an input came from.
type Source string

// The sources. Each overrules those below it.
const (
	Typed   Source = "typed"
	Derived Source = "derived"
	Record  Source = "record"
	Default Source = "default"
	Example Source = "example"
)

// Question asks about one of Topics.
type Question struct {
	Topic yard.Topic
	// Typed is text by the inputs' names. Empty text counts as none.
	Typed map[string]string
	// History, unless nil, supplies what is not typed.
	History *History
	// Examples lets the inputs' examples fill what is left.
	Examples bool
	// Midnight begins the simulation's planned day.
	Midnight time.Time
}

// Given is an input with its value.
type Given struct {
	yard.Input
	Text string
	// Numbers is empty until the input has been used.
	Numbers []float64
	// Source is empty for an input that has no value.
	Source Source
	// Sample is how many trains or wagons of the record the value rests on. It is 0 for the formation plan.
	Sample int
}

// Answer is the figures, with all that they came from.
type Answer struct {
	yard.Calculation
	Topic  string
	Inputs []Given
	// Elements are Capacity's. Stages and Day are Simulate's.
	Elements []Element
	Stages   []Stage
	Day      *daychart.Chart
}

// Inputs says what stands for each input of the topic.
func (q Question) Inputs() (inputs []Given) {
	for _, input := range q.Topic.Inputs {
		given := Given{Input: input}
		switch typed, seen := strings.TrimSpace(q.Typed[input.Name]), q.History.observed(q.Topic.Name, input); {
		case typed != "":
			given.Text, given.Source = typed, Typed
		case seen.text != "":
			given.Text, given.Source, given.Sample = seen.text, Record, seen.sample
		case input.Default != "":
			given.Text, given.Source = input.Default, Default
		case q.Examples && input.Example != "":
			given.Text, given.Source = input.Example, Example
		}
		inputs = append(inputs, given)
	}
	return inputs
}

// Answer fails only because of the inputs: see Problems.
func (q Question) Answer() (answer Answer, err error) {
	inputs := q.Inputs()
	if name := q.Topic.Name; name == Capacity || name == Simulate {
		answer, err = q.ofStation(inputs)
	} else {
		topic := q.Topic
		topic.Inputs = slices.Clone(topic.Inputs)
		for i, given := range inputs {
			topic.Inputs[i].Default = given.Text
		}
		answer.Calculation, err = topic.Calculate(q.Typed)
	}
	answer.Topic = q.Topic.Name
	for _, operand := range answer.Operands {
		given := inputs[slices.IndexFunc(inputs, func(g Given) bool { return g.Name == operand.Name })]
		if given.Numbers = operand.Numbers; operand.Derived {
			given.Text, given.Source, given.Sample = Round(operand.Numbers[0], 4), Derived, 0
		}
		answer.Inputs = append(answer.Inputs, given)
	}
	return answer, err
}

// With is the same question with other values typed, given as names and texts in pairs.
func (q Question) With(pairs ...string) Question {
	typed := map[string]string{}
	maps.Copy(typed, q.Typed)
	for pair := range slices.Chunk(pairs, 2) {
		typed[pair[0]] = pair[1]
	}
	q.Typed = typed
	return q
}

// Problems takes apart an error of Answer.
func Problems(err error) (problems []yard.InputError) {
	type several interface {
		error
		Unwrap() []error
	}
	if joined, ok := errors.AsType[several](err); ok {
		for _, err := range joined.Unwrap() {
			problems = append(problems, Problems(err)...)
		}
	} else if problem, ok := errors.AsType[yard.InputError](err); ok {
		problems = append(problems, problem)
	}
	return problems
}

// Number finds a figure, or else an input that was used. A figure with no finite value is not found.
func (a Answer) Number(name string) (float64, bool) {
	if i := slices.IndexFunc(a.Figures, func(f yard.Figure) bool { return f.Name == name }); i >= 0 {
		value, found := a.Figures[i].Value.(float64)
		return value, found
	}
	if numbers := a.Numbers(name); len(numbers) > 0 {
		return numbers[0], true
	}
	return 0, false
}

// Numbers is empty for an input that was not used.
func (a Answer) Numbers(input string) []float64 {
	if i := slices.IndexFunc(a.Inputs, func(g Given) bool { return g.Name == input }); i >= 0 {
		return a.Inputs[i].Numbers
	}
	return nil
}

func (a *Answer) figure(name, label, unit, formula string, value any) {
	a.Figures = append(a.Figures, yard.Figure{Name: name, Label: label, Unit: unit, Formula: formula, Value: value})
}

func (a *Answer) note(sentence string) { a.Notes = append(a.Notes, sentence) }
