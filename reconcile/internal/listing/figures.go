package listing

import (
	"math"
	"strings"
	"unicode"

	"github.com/wagongate/wagongate/internal/table"
	"github.com/wagongate/wagongate/internal/text"
)

const (
	metresInUnit = 14
	// mostUnits is longer than any wagon. A greater length with no unit is in metres.
	mostUnits = 5
	mostCount = 9999
)

// tonnes reads a mass of at most limit, to the kilogram.
func tonnes(v Value, limit float64) (float64, bool) {
	figure := strings.TrimRightFunc(v.Text, func(r rune) bool { return unicode.IsLetter(r) || r == '.' })
	if suffix := v.Text[len(figure):]; strings.Trim(suffix, ".") != "" {
		if v.Unit = table.UnitNamed(suffix); v.Unit != table.Tonnes && v.Unit != table.Kilograms {
			return 0, false
		}
	}
	read := table.Decimal
	if v.Unit == table.Kilograms {
		read = table.Large
	}
	value, err := read(figure)
	mass := value.InexactFloat64()
	if v.Unit == table.Kilograms || v.Unit != table.Tonnes && mass > limit {
		mass /= 1000
	}
	return round(mass, 1000), err == nil && 0 <= mass && mass <= limit
}

func round(figure, parts float64) float64 { return math.Round(figure*parts) / parts }

func (d *Draft) mass(r Record, key string, limit float64) float64 {
	mass, ok := tonnes(r.Values[key], limit)
	if ok {
		return mass
	}
	d.warnUnread(r, key)
	return 0
}

func (d *Draft) figure(r Record, key string) float64 {
	value, err := table.Decimal(r.Text(key))
	if figure := value.InexactFloat64(); err == nil && 0 <= figure && figure <= mostCount {
		return figure
	}
	d.warnUnread(r, key)
	return 0
}

func (d *Draft) count(r Record, key string) int {
	figure := d.figure(r, key)
	if figure != math.Trunc(figure) {
		d.warnUnread(r, key)
		return 0
	}
	return int(figure)
}

// length is a wagon's, in conventional units.
func (d *Draft) length(r Record) float64 {
	length := d.figure(r, Length)
	if r.Values[Length].Unit == table.Metres || length > mostUnits && length < metresInUnit*mostUnits {
		length /= metresInUnit
	}
	if length > mostUnits {
		d.warnUnread(r, Length)
		return 0
	}
	return round(length, 100)
}

func (d *Draft) warnUnread(r Record, key string) {
	if written := r.Text(key); written != "" {
		d.Warn(r.Line, "%s cannot be read as a mass, a length or a count, and is left out", text.Quote(written))
	}
}
