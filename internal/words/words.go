// Package words puts the product's English into the reader's language. English text is its own key.
package words

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/feature/plural"
	"golang.org/x/text/language"
)

// Language is one that pages and reports come in. The zero value is English.
type Language string

// The languages.
const (
	English   Language = "en"
	Ukrainian Language = "uk"
)

// T translates a format and fills it in as fmt.Sprintf does.
func (l Language) T(format string, args ...any) string {
	if l == Ukrainian {
		if translated, found := ukrainian().texts[format]; found {
			format = translated
		}
	}
	if len(args) == 0 {
		return format
	}
	return fmt.Sprintf(format, args...)
}

// N words a count. forms is "%d wagon|%d wagons"; its translation has the forms for 1, 2 and 5.
func (l Language) N(forms string, count int) string {
	choices := strings.Split(l.T(forms), "|")
	choice := len(choices) - 1
	if len(choices) == 3 {
		form := plural.Cardinal.MatchPlural(language.Ukrainian, max(count, -count), 0, 0, 0, 0)
		if i := slices.Index([]plural.Form{plural.One, plural.Few}, form); i >= 0 {
			choice = i
		}
	} else if count == 1 {
		choice = 0
	}
	return fmt.Sprintf(choices[choice], count)
}

// Key marks text that is translated later than it is written, so that the catalogue's test finds it.
func Key(text string) string { return text }
