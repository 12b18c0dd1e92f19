package words

import (
	"regexp"
	"strconv"
	"strings"
)

// maxSentence bounds the work spent on text that came from outside.
const maxSentence = 2000

// Sentence translates English that has been filled in already, such as an error or a stored note,
// by finding the format that made it. What it cannot find stays in English.
// Never give it text that a user wrote.
func (l Language) Sentence(english string) string {
	if l != Ukrainian || len(english) > maxSentence {
		return english
	}
	return ukrainian().sentence(english)
}

func (c catalogue) sentence(english string) string {
	if translated, found := c.texts[english]; found {
		return translated
	}
	for _, p := range c.patterns {
		if values := p.english.FindStringSubmatch(english); values != nil {
			return p.fill(values[1:], c.sentence)
		}
	}
	for _, joint := range []string{"; ", ": "} {
		if before, after, found := strings.Cut(english, joint); found {
			return c.sentence(before) + joint + c.sentence(after)
		}
	}
	return english
}

var verb = regexp.MustCompile(`%(?:\[(\d+)\])?[-+#0]*\d*(?:\.\d+)?([a-zA-Z%])`)

// pattern recognises what one format prints.
type pattern struct {
	english     *regexp.Regexp
	translation string
	// nested marks the values that are sentences themselves: those of %w and %v.
	nested []bool
	// fixed counts the characters that are not values.
	fixed int
}

func newPattern(format, translation string) (pattern, bool) {
	p := pattern{translation: translation}
	fixed := verb.Split(format, -1)
	expression := regexp.QuoteMeta(fixed[0])
	for i, match := range verb.FindAllStringSubmatch(format, -1) {
		expression += valueExpression(match[2]) + regexp.QuoteMeta(fixed[i+1])
		if match[2] != "%" {
			p.nested = append(p.nested, match[2] == "w" || match[2] == "v")
		}
	}
	p.fixed = len(strings.Join(fixed, ""))
	if len(p.nested) == 0 || strings.Contains(format, "|") {
		return p, false
	}
	p.english = regexp.MustCompile("^" + expression + "$")
	return p, true
}

func valueExpression(verb string) string {
	switch verb {
	case "%":
		return "%"
	case "d", "f", "g":
		return `([-+]?[\d.]+)`
	case "q":
		return `("(?:[^"\\]|\\.)*")`
	case "s":
		// Stops at a joint, so that a short format does not swallow the clauses around it.
		return `((?:[^:;]|[:;]\S)*?)`
	}
	return `(.*?)`
}

func (p pattern) fill(values []string, translate func(string) string) string {
	next := 0
	return verb.ReplaceAllStringFunc(p.translation, func(text string) string {
		match := verb.FindStringSubmatch(text)
		if match[2] == "%" {
			return "%"
		}
		if index, err := strconv.Atoi(match[1]); err == nil {
			next = index - 1
		}
		i := next
		next++
		switch {
		case i >= len(values):
			return text
		case p.nested[i]:
			return translate(values[i])
		}
		return values[i]
	})
}
