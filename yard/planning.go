package yard

import (
	"errors"
	"maps"
	"math"
	"slices"
	"strings"
)

// Topic is a subject of the planning formulas. It may have several parts, each with inputs of its own.
type Topic struct {
	Name  string `json:"name"`
	Title string `json:"title"`
	// Inputs are the caller's own: a Default may be changed before Calculate.
	Inputs []Input `json:"inputs"`

	parts []topicPart
}

// Calculation is what the formulas gave.
type Calculation struct {
	Figures []Figure
	// Operands are the inputs that were used, in the topic's order.
	Operands []Operand
	// Overloaded means that a load is 1 or more. Its wait then has no value.
	Overloaded bool
	// Notes are sentences for a person: an overload, a load outside its aim.
	Notes []string
}

// Figure is one result.
type Figure struct {
	Name, Label, Unit string
	// Formula is written in the symbols of the inputs and of earlier figures.
	Formula string
	// Value is an unrounded float64, a bool, or nil where there is no finite value.
	Value any
}

// Operand is an input as it was used.
type Operand struct {
	Name    string
	Numbers []float64
	// Derived means that it was not given, and an earlier part's figure took its place.
	Derived bool
}

// Topics lists the planning topics.
func Topics() []Topic {
	return []Topic{
		inspectionTopic(), humpTopic(), locomotivesTopic(), departureTopic(), accumulationTopic(),
		formationTopic(), tracksTopic(), throatTopic(), shuntingTopic(),
	}
}

// Calculate works out every part whose inputs are given, as text by their names, or have defaults.
// It fails if no part is complete or one is half given. The error is one or more InputErrors, joined.
func (t Topic) Calculate(given map[string]string) (Calculation, error) {
	w, err := t.read(given)
	if err != nil {
		return Calculation{}, err
	}
	var incomplete []topicPart
	for _, part := range t.parts {
		if len(w.missing(part)) > 0 {
			incomplete = append(incomplete, part)
		} else if err := w.run(part); err != nil {
			return Calculation{}, err
		}
	}
	if err := w.halfGiven(incomplete); err != nil {
		return Calculation{}, err
	}
	for _, input := range t.Inputs {
		if w.used[input.Name] {
			w.Operands = append(w.Operands, Operand{input.Name, w.numbers[input.Name], w.derived[input.Name]})
		}
	}
	return w.Calculation, nil
}

func (t Topic) read(given map[string]string) (*workings, error) {
	w := &workings{numbers: map[string][]float64{}, given: map[string]bool{}, used: map[string]bool{}, derived: map[string]bool{}}
	var problems []error
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if !slices.ContainsFunc(t.Inputs, func(input Input) bool { return input.Name == name }) {
			problems = append(problems, refuseInputs("not an input of this topic", name))
		}
	}
	for _, input := range t.Inputs {
		text := strings.TrimSpace(given[input.Name])
		if w.given[input.Name] = text != ""; text == "" {
			text = input.Default
		}
		if text != "" {
			numbers, err := input.Parse(text)
			w.numbers[input.Name], problems = numbers, append(problems, err)
		}
	}
	return w, errors.Join(problems...)
}

// topicPart is a few formulas that stand or fall together.
type topicPart struct {
	// missing is what to say of its inputs when they are not given.
	missing string
	// needs names its inputs, with spaces between.
	needs string
	work  func(*workings) error
}

// workings is a calculation under way.
type workings struct {
	Calculation
	numbers              map[string][]float64
	given, used, derived map[string]bool
	// partGiven is whether the present part has any input that is more than a default.
	partGiven bool
}

func (w *workings) missing(part topicPart) []string {
	return slices.DeleteFunc(strings.Fields(part.needs), func(name string) bool { return w.numbers[name] != nil })
}

func (w *workings) run(part topicPart) error {
	needs := strings.Fields(part.needs)
	w.partGiven = false
	for _, name := range needs {
		w.used[name], w.partGiven = true, w.partGiven || w.given[name]
	}
	if err := part.work(w); err != nil {
		return err
	}
	for _, figure := range w.Figures {
		if value, _ := figure.Value.(float64); math.IsInf(value, 0) || math.IsNaN(value) {
			return refuseInputs("too far apart in size to give a result", needs...)
		}
	}
	return nil
}

// halfGiven names what is missing from the part that each unused input comes nearest to completing.
func (w *workings) halfGiven(incomplete []topicPart) error {
	idle := func(part topicPart) []string {
		return slices.DeleteFunc(strings.Fields(part.needs), func(name string) bool { return !w.given[name] || w.used[name] })
	}
	var problems []error
	for _, part := range slices.SortedStableFunc(slices.Values(incomplete), func(a, b topicPart) int {
		return len(w.missing(a)) - len(idle(a)) - len(w.missing(b)) + len(idle(b))
	}) {
		if names := idle(part); len(names) > 0 {
			problems = append(problems, refuseInputs(part.missing, w.missing(part)...))
			for _, name := range names {
				w.used[name] = true
			}
		}
	}
	if len(problems) == 0 && len(w.Figures) == 0 {
		for _, part := range incomplete {
			problems = append(problems, refuseInputs(part.missing, w.missing(part)...))
		}
	}
	return errors.Join(problems...)
}

func (w *workings) get(name string) float64 { return w.numbers[name][0] }

func (w *workings) figure(name, label, unit, formula string, value any) {
	w.Figures = append(w.Figures, Figure{name, label, unit, formula, value})
}

func (w *workings) note(sentence string) { w.Notes = append(w.Notes, sentence) }

// derive offers a figure as a later part's input. It overrules a default only if it comes from something given.
func (w *workings) derive(name string, value float64) {
	if !w.given[name] && (w.partGiven || w.numbers[name] == nil) {
		w.numbers[name], w.derived[name] = []float64{value}, true
	}
}
