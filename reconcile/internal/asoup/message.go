package asoup

import (
	"iter"
	"regexp"
	"strings"
)

// Hand-typed messages put spaces inside the brackets.
var (
	opening = regexp.MustCompile(`\( *:`)
	closing = regexp.MustCompile(`: *\)`)
	// coded is an opening that no smiley in a table's note could be taken for.
	coded = regexp.MustCompile(`^\s*\( *:|\( *:\s*\d{1,4}\s+\S`)
)

// Is reports whether content holds a message of any kind.
func Is(content string) bool {
	return strings.Contains(content, "(") && coded.MatchString(content)
}

// stretch is a part of a file, with the number of the line on which it begins.
type stretch struct {
	line int
	text string
}

// phrase is one line that is not blank.
type phrase struct {
	line   int
	fields []string
}

// message is all from one "(:" to the next, or to the end of the file.
type message struct {
	body   stretch
	closed bool
	// after is what follows the closing bracket.
	after stretch
}

func messages(content string) iter.Seq[message] {
	return func(yield func(message) bool) {
		_, rest, found := cut(stretch{line: 1, text: content}, opening)
		for found {
			var whole stretch
			whole, rest, found = cut(rest, opening)
			var m message
			m.body, m.after, m.closed = cut(whole, closing)
			if !yield(m) {
				return
			}
		}
	}
}

func cut(s stretch, bracket *regexp.Regexp) (before, after stretch, found bool) {
	at := bracket.FindStringIndex(s.text)
	if at == nil {
		return s, stretch{}, false
	}
	before = stretch{s.line, s.text[:at[0]]}
	return before, stretch{s.line + strings.Count(before.text, "\n"), s.text[at[1]:]}, true
}

func (s stretch) phrases() iter.Seq[phrase] {
	return func(yield func(phrase) bool) {
		number := s.line
		for line := range strings.Lines(s.text) {
			// Some senders end every phrase with a colon.
			line = strings.TrimRight(line, ": \n")
			if line != "" && !yield(phrase{number, split(line)}) {
				return
			}
			number++
		}
	}
}

// split stops after more fields than any phrase has, so that a huge line costs nothing.
func split(line string) []string {
	var fields []string
	for field := range strings.FieldsSeq(line) {
		if fields = append(fields, field); len(fields) > maxFields {
			break
		}
	}
	return fields
}

// code returns the message's kind without the zeros that may pad it.
func (m message) code() string {
	for p := range m.body.phrases() {
		code := strings.TrimLeft(p.field(0), "0")
		if len(code) == 1 {
			return "0" + code
		}
		return code
	}
	return ""
}

// field is empty beyond the end of the phrase, since a sender may leave off the last fields.
func (p phrase) field(i int) string {
	if i >= len(p.fields) {
		return ""
	}
	return p.fields[i]
}
