package planning

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/yard"
)

// Round writes a number to so many significant digits, but with all those before the point, and no trailing zeros.
func Round(value float64, digits int) string {
	decimals := 0
	if value != 0 {
		decimals = min(max(digits-1-int(math.Floor(math.Log10(math.Abs(value)))), 0), digits+1)
	}
	text := Fixed(value, decimals)
	if decimals > 0 {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}

// Fixed rounds a half up, as people do, even where the nearest float64 is just under it.
func Fixed(value float64, decimals int) string {
	return strconv.FormatFloat(value*(1+1e-12), 'f', decimals, 64)
}

// Show writes a figure for a person, in English. It adds no unit.
func (a Answer) Show(figure yard.Figure) string {
	switch value := figure.Value.(type) {
	case float64:
		return Round(value, 3)
	case string:
		return elementTitles[value]
	case bool:
		if value {
			return words.Key("yes")
		}
		return words.Key("no")
	}
	if a.Overloaded && figure.Unit == "h" || figure.Name == "trains_waiting" {
		return words.Key("without limit")
	}
	return "—"
}

// Origin says where an input came from.
func (g Given) Origin(lang words.Language) string {
	switch g.Source {
	case Typed:
		return lang.T("as typed")
	case Derived:
		return lang.T("worked out here")
	case Record:
		if g.Sample == 0 {
			return lang.T("from the formation plan")
		}
		return lang.T("record, sample of %d", g.Sample)
	case Default:
		return lang.T("default value")
	case Example:
		return lang.T("example value")
	}
	return ""
}

// Fields is the answer as the command and the API give it: the figures by name, and the rest beside them.
func (q Question) Fields(a Answer) map[string]any {
	type input struct {
		Value  any    `json:"value"`
		Symbol string `json:"symbol"`
		Unit   string `json:"unit"`
		Source Source `json:"source"`
		Sample int    `json:"sample,omitempty"`
	}
	formulas, inputs := map[string]string{}, map[string]input{}
	fields := map[string]any{
		"topic": a.Topic, "overloaded": a.Overloaded, "formulas": formulas, "inputs": inputs,
		"notes": append(append([]string{}, a.Notes...), q.RecordNotes(words.English)...),
	}
	for _, figure := range a.Figures {
		fields[figure.Name], formulas[figure.Name] = figure.Value, figure.Formula
	}
	for _, given := range a.Inputs {
		value := []any{given.Numbers[0], given.Numbers, slices.Collect(slices.Chunk(given.Numbers, 2))}[given.Columns]
		inputs[given.Name] = input{value, given.Symbol, given.Unit, given.Source, given.Sample}
	}
	if a.Elements != nil {
		fields["elements"] = a.Elements
	}
	if a.Stages != nil {
		fields["stages"], fields["day"] = a.Stages, a.Day
	}
	if q.History != nil {
		fields["record"] = q.History
	}
	return fields
}
