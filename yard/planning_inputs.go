package yard

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// Input describes a number, or a list of them, that a planning formula takes.
type Input struct {
	// Name is also the command's flag.
	Name string `json:"name"`
	// Symbol stands for it in formulas.
	Symbol string `json:"symbol"`
	Label  string `json:"label"`
	Unit   string `json:"unit"`
	// Default stands in when nothing is given, and Example is a likely value. Either may be empty.
	Default string `json:"default,omitempty"`
	Example string `json:"example,omitempty"`

	// No input may be negative. Positive refuses 0 as well.
	Positive bool `json:"positive"`
	Whole    bool `json:"whole"`
	// Max is the greatest value. With 0 it is a million.
	Max float64 `json:"max,omitempty"`
	// Columns is 0 for one number, 1 for a list such as "300 120", and 2 for pairs such as "5:2.1 10:2.6".
	Columns int `json:"columns,omitempty"`
}

// InputError says what is wrong with an input, or with several together.
type InputError struct {
	// Inputs are names.
	Inputs  []string
	Problem string
}

func (e InputError) Error() string { return strings.Join(e.Inputs, ", ") + ": " + e.Problem }

func refuseInputs(problem string, names ...string) error { return InputError{names, problem} }

const (
	greatestInput    = 1e6
	longestInputList = 1000
)

// Parse reads and checks the input's numbers. A decimal comma is as good as a point. The error is an InputError.
func (in Input) Parse(text string) ([]float64, error) {
	items := []string{strings.TrimSpace(text)}
	if in.Columns > 0 {
		items = splitInputList(items[0], in.Columns)
	}
	if len(items) > longestInputList {
		return nil, refuseInputs(fmt.Sprintf("must have at most %d entries", longestInputList), in.Name)
	}
	var numbers []float64
	for _, item := range items {
		fields := strings.Split(item, ":")
		if in.Columns == 2 && len(fields) != 2 {
			return nil, refuseInputs("must be pairs such as 5:2.1 10:2.6", in.Name)
		} else if in.Columns < 2 {
			fields = []string{item}
		}
		for _, field := range fields {
			number, problem := in.number(field)
			if problem != "" {
				return nil, refuseInputs(problem, in.Name)
			}
			numbers = append(numbers, number)
		}
	}
	return numbers, nil
}

var (
	decimalNumber = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)
	spacedColon   = regexp.MustCompile(`\s*:\s*`)
	pairComma     = regexp.MustCompile(`,(\d+:)`)
)

func (in Input) number(text string) (number float64, problem string) {
	text = strings.NewReplacer(",", ".", "−", "-").Replace(text)
	if !decimalNumber.MatchString(text) {
		return 0, "must be a number"
	}
	number, _ = strconv.ParseFloat(text, 64) // out of range, it is infinite, and refused below
	switch most := cmp.Or(in.Max, greatestInput); {
	case number < 0:
		return 0, "must not be negative"
	case number == 0 && in.Positive:
		return 0, "must be more than 0"
	case number > most:
		return 0, fmt.Sprintf("must be at most %.0f", most)
	case in.Whole && number != math.Trunc(number):
		return 0, "must be a whole number"
	}
	return math.Abs(number), "" // not -0
}

// splitInputList takes a comma as a decimal one unless it can only be meant to part two entries.
func splitInputList(text string, columns int) []string {
	parts := func(r rune) bool { return r == ';' || unicode.IsSpace(r) }
	if columns == 2 {
		text = pairComma.ReplaceAllString(spacedColon.ReplaceAllString(text, ":"), " $1")
	} else if !strings.ContainsFunc(text, parts) {
		text = strings.ReplaceAll(text, ",", " ")
	}
	if items := strings.FieldsFunc(strings.ReplaceAll(text, ", ", " "), parts); len(items) > 0 {
		return items
	}
	return []string{""}
}

// The inputs that several topics share.

func trainsInput() Input {
	return Input{Name: "trains", Symbol: "N", Label: "Trains a day", Example: "36", Positive: true}
}

func wagonsInput() Input {
	return Input{Name: "wagons", Symbol: "m", Label: "Wagons in a train", Example: "50", Positive: true}
}

func trainWagonsInput() Input {
	return Input{Name: "train-wagons", Symbol: "m", Label: "Wagons in a train formed here", Example: "57", Positive: true}
}

func flowInput(example string) Input {
	return Input{Name: "flow", Symbol: "n", Label: "Wagons a day for the destination", Example: example, Positive: true}
}

func variationInput(name, symbol, label, usual string) Input {
	return Input{Name: name, Symbol: symbol, Label: label, Default: usual, Max: 10}
}

func arrivalVariationInput(usual string) Input {
	return variationInput("arrival-variation", "v_in", "Variation of the intervals between trains", usual)
}

func minutesInput(name, symbol, label, example string) Input {
	return Input{Name: name, Symbol: symbol, Label: label, Unit: "min", Example: example}
}

func hoursInput(name, symbol, label, example string) Input {
	return Input{Name: name, Symbol: symbol, Label: label, Unit: "h", Example: example}
}

func countInput(name, symbol, label, example string) Input {
	return Input{Name: name, Symbol: symbol, Label: label, Example: example, Positive: true, Whole: true}
}
