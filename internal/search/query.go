package search

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

const (
	maxQueryLength  = 100
	containerLength = 11
	ownerLetters    = 4
	// shortestRun is the fewest digits that are looked for inside wagon numbers without a wildcard.
	shortestRun = 3
)

var (
	indexForm     = regexp.MustCompile(`^([\d?]{4,6}|\*) ([\d?]{1,3}|\*) ([\d?]{4,6}|\*)$`)
	plainIndex    = regexp.MustCompile(`^\d{11}$`)
	digitsForm    = regexp.MustCompile(`^[\d?*]+$`)
	serialForm    = regexp.MustCompile(`^\d{6,7}$`)
	containerForm = regexp.MustCompile(`^[A-Z?*]{1,5}[\d?*]*$`)
	trainForm     = regexp.MustCompile(`^([A-Z]{0,3}\d{1,6}|\d{1,6}[A-Z]{1,2})$`)
	stars         = regexp.MustCompile(`\*+`)

	// lookAlikes are the Cyrillic capitals that pass for Latin ones.
	lookAlikes = strings.NewReplacer(
		"А", "A", "В", "B", "С", "C", "Е", "E", "Н", "H", "І", "I", "Ј", "J", "К", "K",
		"М", "M", "О", "O", "Р", "P", "Ѕ", "S", "Т", "T", "Х", "X", "У", "Y")
)

// patternsOf returns every way in which a text can be meant, and none for an empty one.
func patternsOf(typed string) ([]record.Code, error) {
	parts := strings.FieldsFunc(fold(typed), isGap)
	if len(parts) == 0 {
		return nil, nil
	}
	text := stars.ReplaceAllString(strings.Join(parts, ""), "*")
	patterns := []record.Code{wagonPattern(text), containerPattern(text), indexPattern(strings.Join(parts, " "))}
	if trainForm.MatchString(text) {
		patterns = append(patterns, record.TrainCode.Of(text))
	}
	if patterns = slices.DeleteFunc(patterns, func(p record.Code) bool { return p == "" }); len(patterns) == 0 {
		return nil, fault.New(fault.Invalid, "this is not a wagon number, container, train number, index or date")
	}
	return patterns, nil
}

func fold(typed string) string {
	return lookAlikes.Replace(strings.ToUpper(norm.NFKC.String(strings.ReplaceAll(typed, "№", " "))))
}

// isGap also takes in the invisible characters that come along when text is pasted.
func isGap(r rune) bool {
	return unicode.IsSpace(r) || unicode.In(r, unicode.Pd, unicode.Cf) || strings.ContainsRune(`+−.,/#"'`, r)
}

func wagonPattern(text string) record.Code {
	length := len(strings.ReplaceAll(text, "*", ""))
	switch {
	case !digitsForm.MatchString(text) || length > rail.UICNumberLength:
		return ""
	case strings.Contains(text, "*") || length == rail.NumberLength || length == rail.UICNumberLength:
		return record.WagonCode.Pattern(text)
	case length < shortestRun && !strings.Contains(text, "?"):
		return ""
	}
	return record.WagonCode.Pattern("*" + text + "*")
}

func containerPattern(text string) record.Code {
	if serialForm.MatchString(text) {
		return record.ContainerCode.Pattern("????" + text + "*")
	}
	if len(text) >= ownerLetters && !strings.Contains(text[:ownerLetters], "*") {
		// The fourth letter is never Y, which is what a Cyrillic У became, and no letter follows it.
		text = text[:ownerLetters-1] + strings.ReplaceAll(text[ownerLetters-1:ownerLetters], "Y", "U") +
			strings.ReplaceAll(text[ownerLetters:], "O", "0")
	}
	letters := len(text) - len(strings.TrimLeft(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ?"))
	switch {
	case !containerForm.MatchString(text) || digitsForm.MatchString(text) || len(strings.ReplaceAll(text, "*", "")) > containerLength:
		return ""
	case letters < ownerLetters && !strings.Contains(text, "*"):
		text = "*" + text + "*"
	case letters == 1 && text[0] == 'U':
		// Nearly every owner's code ends in U, so U*2956 is the way to ask for a container by its last digits.
		text = "*" + text
	case len(text) < containerLength && !strings.Contains(text, "*"):
		text += "*"
	}
	return record.ContainerCode.Pattern(text)
}

// indexPattern takes the parts with spaces between. Of a station's full code an index has four digits.
func indexPattern(spaced string) record.Code {
	if plainIndex.MatchString(spaced) {
		return record.IndexCode.Of(spaced)
	}
	parts := indexForm.FindStringSubmatch(spaced)
	if parts == nil {
		return ""
	}
	pattern := ""
	for i, width := range []int{4, 3, 4} {
		part := strings.ReplaceAll(parts[i+1], "*", strings.Repeat("?", width))
		pattern += strings.Repeat("0", max(0, width-len(part))) + part[:min(width, len(part))]
	}
	return record.IndexCode.Pattern(pattern)
}
