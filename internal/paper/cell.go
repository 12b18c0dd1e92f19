package paper

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/words"
)

// Kind says how a cell's value is to be taken.
type Kind string

// The kinds. A value that is not of its kind is taken as text.
const (
	KindText    Kind = "text"
	KindCode    Kind = "code"    // digits that are a name, so that leading zeros count
	KindInteger Kind = "integer" // as in -12
	KindDecimal Kind = "decimal" // as in 12.50, with as many places as are to be shown
	KindTime    Kind = "time"    // RFC 3339
)

// Cell is one value. The zero value is an empty cell.
type Cell struct {
	Kind  Kind   `json:"kind,omitempty" enum:"text,code,integer,decimal,time"`
	Value string `json:"value"`
	// Link is a path that a page makes of the value. No file has it.
	Link string `json:"-"`
}

// Text may hold line breaks, and is wrapped.
func Text(text string) Cell { return Cell{Kind: KindText, Value: text} }

// Code is for wagon numbers, station codes and the like.
func Code[S ~string](code S) Cell { return Cell{Kind: KindCode, Value: string(code)} }

// Int is a whole number.
func Int[N ~int | ~int64](n N) Cell {
	return Cell{Kind: KindInteger, Value: strconv.FormatInt(int64(n), 10)}
}

// Decimal rounds to a number of places. What is not a number gives an empty cell.
func Decimal(n float64, places int) Cell {
	if math.IsNaN(n) || math.IsInf(n, 0) {
		return Cell{}
	}
	return Exact(strconv.FormatFloat(n, 'f', places, 64))
}

// Exact is a decimal that is written out already, with a point, such as a sum of money.
func Exact(digits string) Cell { return Cell{Kind: KindDecimal, Value: digits} }

// Time is shown to the minute, in the zone that it is given in. The zero time gives an empty cell.
func Time(at time.Time) Cell {
	if at.IsZero() {
		return Cell{}
	}
	return Cell{Kind: KindTime, Value: at.Format(time.RFC3339)}
}

var figure = regexp.MustCompile(`^-?\d+(\.\d+)?$`)

// Numeric reports whether the cell holds a figure.
func (c Cell) Numeric() bool {
	return (c.Kind == KindInteger || c.Kind == KindDecimal) && figure.MatchString(c.Value)
}

func (c Cell) time() (time.Time, bool) {
	if c.Kind != KindTime {
		return time.Time{}, false
	}
	at, err := time.Parse(time.RFC3339, c.Value)
	return at, err == nil
}

// Show writes the value as readers of a language expect it.
func (c Cell) Show(lang words.Language) string {
	at, isTime := c.time()
	switch {
	case isTime && lang == words.Ukrainian:
		return at.Format("02.01.2006 15:04")
	case isTime:
		return at.Format("2006-01-02 15:04")
	case lang == words.Ukrainian && c.Numeric():
		return strings.Replace(c.Value, ".", ",", 1)
	}
	return c.Value
}
