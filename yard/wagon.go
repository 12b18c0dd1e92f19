package yard

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/rail"
)

// Wagon is a line of a natural list, with what else bears on handling it.
type Wagon struct {
	rail.ListedWagon
	// WeighedTonnes is the gross mass from a scale, or 0.
	WeighedTonnes float64 `json:"weighed_t,omitempty"`
	// Dangerous is set if a waybill says so. The list's cover mark counts by itself.
	Dangerous bool `json:"dangerous,omitempty"`
	// Held is set while customs or another service holds the wagon.
	Held bool `json:"held,omitempty"`
	// Assigned is a track that overrules the plan.
	Assigned string `json:"assigned,omitempty"`
}

// Measure is the size of some wagons.
type Measure struct {
	Wagons int `json:"wagons"`
	// Length is in conventional units of 14 m, and Tonnes is gross.
	Length float64 `json:"length"`
	Tonnes float64 `json:"gross_t"`
	// Estimated counts the wagons whose tare or length is only that usual for their number.
	Estimated int `json:"estimated"`
}

type build struct{ tare, length float64 }

var (
	// usualBuilds goes by the first digit of an 8-digit number.
	usualBuilds = map[byte]build{'2': {23, 1.06}, '4': {21, 1.05}, '6': {23.5, 1}, '7': {26, 0.86}, '8': {33.5, 1.58}}
	otherBuild  = build{24, 1.05}
)

// Total measures wagons.
func Total(wagons ...Wagon) (m Measure) {
	for _, w := range wagons {
		m = m.with(w)
	}
	return m
}

func (m Measure) with(w Wagon) Measure {
	usual := otherBuild
	if len(w.Number) == rail.NumberLength {
		usual = cmp.Or(usualBuilds[w.Number[0]], usual)
	}
	if w.Length == 0 || w.TareTonnes == 0 && w.WeighedTonnes == 0 {
		m.Estimated++
	}
	m.Wagons++
	// Rounded, so that wagons which just fill a norm are not found a hair over it.
	m.Length = math.Round((m.Length+cmp.Or(w.Length, usual.length))*1000) / 1000
	m.Tonnes = math.Round((m.Tonnes+cmp.Or(w.WeighedTonnes, w.LoadTonnes+cmp.Or(w.TareTonnes, usual.tare)))*1000) / 1000
	return m
}

// Warning is something that a shunter must know about a wagon.
type Warning string

// The warnings, the gravest first.
const (
	NoHump         Warning = "no_hump"
	DangerousGoods Warning = "dangerous"
	HeldByCustoms  Warning = "held"
	HumpWithCare   Warning = "hump_with_care"
	OutOfGauge     Warning = "out_of_gauge"
	PeopleAboard   Warning = "people"
	Livestock      Warning = "livestock"
	OtherMark      Warning = "other_mark" // a restriction whose meaning is not known
)

// Warnings reads the list's marks, and is never nil.
func (w Wagon) Warnings() []Warning { return warningsOf([]Wagon{w}) }

func warningsOf(wagons []Wagon) []Warning {
	warnings := []Warning{NoHump, DangerousGoods, HeldByCustoms, HumpWithCare, OutOfGauge, PeopleAboard, Livestock, OtherMark}
	return slices.DeleteFunc(warnings, func(warning Warning) bool {
		return !slices.ContainsFunc(wagons, func(w Wagon) bool { return w.has(warning) })
	})
}

func (w Wagon) has(warning Warning) bool {
	among := func(mark, marks string) bool { return len(mark) == 1 && strings.Contains(marks, mark) }
	switch warning {
	case NoHump:
		explosives, transporter := w.CoverMark == "3", len(w.Number) == rail.NumberLength && w.Number[:2] == "39"
		return w.GaugeMark == "7" || explosives || transporter
	case DangerousGoods:
		return w.Dangerous || among(w.CoverMark, "3456789")
	case HeldByCustoms:
		return w.Held
	case HumpWithCare:
		return w.GaugeMark == "9"
	case OutOfGauge:
		return w.GaugeMark == "3"
	case PeopleAboard:
		return among(w.CoverMark, "12")
	case Livestock:
		return w.GaugeMark == "1"
	}
	return w.GaugeMark != "" && !among(w.GaugeMark, "013579")
}
