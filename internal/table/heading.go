package table

import (
	"regexp"
	"strings"
	"unicode"
)

// Unit is the unit that a column's heading names.
type Unit string

// The units. A heading that names none has "".
const (
	Tonnes    Unit = "t"
	Kilograms Unit = "kg"
	Metres    Unit = "m"
	Pieces    Unit = "pcs"
)

// maxHeading is longer than any heading, in bytes.
const maxHeading = 200

// alike gives one letter for those that look the same, or that stand in for each other
// where a keyboard or a code page lacks one.
var alike = strings.NewReplacer(
	"а", "a", "в", "b", "с", "c", "е", "e", "н", "h", "к", "k", "м", "m", "о", "o", "р", "p", "т", "t", "х", "x", "у", "y",
	"і", "i", "ї", "i", "и", "i", "ы", "i", "й", "i", "є", "e", "ё", "e", "э", "e", "ґ", "г", "ъ", "ь",
	"ą", "a", "ć", "c", "ę", "e", "ł", "l", "ń", "n", "ó", "o", "ś", "s", "ź", "z", "ż", "z",
	"№", "#", "º", "", "'", "", "’", "", "ʼ", "")

var (
	units = unitsByName()
	// fillers lead up to a unit, as in "mass in kg".
	fillers = map[string]bool{"in": true, "w": true, "b": true, "y": true}
	remark  = regexp.MustCompile(`\(.*\)|\[.*\]`)
)

func unitsByName() map[string]Unit {
	byName := map[string]Unit{}
	for unit, names := range map[Unit]string{
		Tonnes:    "t тн тон тонн тонни тонах тоннах ton tons tonne tonnes tony tonach",
		Kilograms: "kg kgs кг кілограмах килограммах kilograms kilogramach",
		Metres:    "m метрах metres meters metrach",
		Pieces:    "шт од pcs szt",
	} {
		for _, name := range words(names) {
			byName[name] = unit
		}
	}
	return byName
}

// Plain returns s in lower case, with look-alike letters made one. It is for comparing, not for showing.
func Plain(s string) string { return alike.Replace(strings.ToLower(s)) }

// UnitNamed returns the unit that a word such as "т" or "kg." stands for, or "".
func UnitNamed(word string) Unit { return units[strings.Join(words(word), "")] }

// Fold returns what is left of a heading or a label without its case, punctuation, gaps and unit,
// and with look-alike letters made one. It is for comparing, not for showing.
func Fold(heading string) string {
	folded, _ := splitUnit(heading)
	return folded
}

func splitUnit(heading string) (string, Unit) {
	if len(heading) > maxHeading {
		return "", ""
	}
	parts := words(heading)
	var unit Unit
	if last := len(parts) - 1; last > 0 && units[parts[last]] != "" {
		unit, parts = units[parts[last]], parts[:last]
		if last > 1 && fillers[parts[last-1]] {
			parts = parts[:last-1]
		}
	}
	return strings.Join(parts, ""), unit
}

func words(heading string) []string {
	parts := strings.FieldsFunc(strings.ReplaceAll(Plain(heading), "#", " # "), func(r rune) bool {
		return r != '#' && !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
	for i, part := range parts {
		if part == "n" || part == "no" || part == "nr" {
			parts[i] = "#"
		}
	}
	return parts
}
