package edifact

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/wagongate/wagongate/customs/internal/field"
	"github.com/wagongate/wagongate/internal/text"
)

const (
	maxSegments = 200_000
	maxParts    = 100 // in one segment
)

// Segment is a tag and its data.
type Segment struct {
	// Tag is in Latin capitals, whatever look-alikes it was written with.
	Tag string
	// Number counts the file's segments from 1, and Line is where this one begins.
	Number, Line int
	elements     [][]string
}

// Element returns the components of a data element. The first after the tag is 1.
func (s Segment) Element(element int) []string {
	if element >= len(s.elements) {
		return nil
	}
	return s.elements[element]
}

// Value returns one component without the spaces around it, or nothing. Both count from 1.
func (s Segment) Value(element, component int) string {
	components := s.Element(element)
	if component > len(components) {
		return ""
	}
	return strings.TrimSpace(components[component-1])
}

// Code is Value for a qualifier, which is read in Latin capitals.
func (s Segment) Code(element, component int) string { return field.Latin(s.Value(element, component)) }

// Placed puts the segment's place before err.
func (s Segment) Placed(err error) error {
	if s.Tag == "" {
		return fmt.Errorf("line %d, segment %d: %w", s.Line, s.Number, err)
	}
	return fmt.Errorf("line %d, segment %d (%s): %w", s.Line, s.Number, s.Tag, err)
}

type separators struct{ component, element, release, segment rune }

// advice reads the UNA that may stand at the start of content, and returns what follows it.
func advice(content []rune) (separators, []rune, error) {
	const length = 9
	if len(content) < length || field.Latin(string(content[:3])) != "UNA" {
		return separators{':', '+', '?', '\''}, content, nil
	}
	s := separators{component: content[3], element: content[4], release: content[6], segment: content[8]}
	if s.release == ' ' {
		s.release = -1
	}
	if distinct := map[rune]bool{s.component: true, s.element: true, s.release: true, s.segment: true}; len(distinct) < 4 {
		return s, nil, errors.New("UNA gives one sign two meanings")
	}
	return s, content[length:], nil
}

var tagForm = regexp.MustCompile(`^[A-Z][A-Z\d]{2}$`)

type scanner struct {
	separators
	line     int
	segments []Segment

	current    Segment
	components []string
	value      strings.Builder
	parts      int
	released   bool
}

func split(content string) ([]Segment, error) {
	trimmed := strings.TrimLeft(content, " \n")
	signs, rest, err := advice([]rune(trimmed))
	if err != nil {
		return nil, err
	}
	s := scanner{separators: signs, line: 1 + strings.Count(content[:len(content)-len(trimmed)], "\n")}
	for _, r := range rest {
		if err := s.take(r); err != nil {
			return nil, s.current.Placed(err)
		}
		if r == '\n' {
			s.line++
		}
	}
	if s.current.Number != 0 {
		return nil, s.current.Placed(errors.New("the file ends in the middle of a segment"))
	}
	return s.segments, nil
}

func (s *scanner) take(r rune) error {
	if s.current.Number == 0 {
		if r == ' ' || r == '\n' {
			return nil
		}
		s.current = Segment{Number: len(s.segments) + 1, Line: s.line}
	}
	switch {
	case r == '\n' && r != s.segment: // some links wrap lines anywhere
	case s.released:
		s.released = false
		s.value.WriteRune(r)
	case r == s.release:
		s.released = true
	case r == s.component, r == s.element, r == s.segment:
		return s.endPart(r)
	default:
		s.value.WriteRune(r)
	}
	return nil
}

func (s *scanner) endPart(sign rune) error {
	if s.parts++; s.parts > maxParts {
		return fmt.Errorf("the segment has more than %d parts", maxParts)
	}
	s.components = append(s.components, s.value.String())
	s.value.Reset()
	if sign != s.component {
		s.current.elements, s.components = append(s.current.elements, s.components), nil
	}
	if sign != s.segment {
		return nil
	}
	tag := s.current.Code(0, 1)
	if !tagForm.MatchString(tag) {
		return fmt.Errorf("%s is not a segment's tag", text.Quote(s.current.Value(0, 1)))
	}
	if len(s.segments) == maxSegments {
		return fmt.Errorf("the file has more than %d segments", maxSegments)
	}
	s.current.Tag = tag
	s.segments, s.current, s.parts = append(s.segments, s.current), Segment{}, 0
	return nil
}
