// Package asoup reads the natural lists among ASOUP messages.
package asoup

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile/internal/listing"
)

const (
	maxFields = 24
	// maxKindsNamed bounds the error for a file that holds only other messages.
	maxKindsNamed = 5
)

var listCodes = []string{"02", "902", "904"}

// Read returns the natural lists in content, which comes from text.Decode.
func Read(content string) ([]rail.NaturalList, error) {
	var lists []rail.NaturalList
	var others []string
	for m := range messages(content) {
		code := m.code()
		if !slices.Contains(listCodes, code) {
			if len(others) < maxKindsNamed && len(code) <= 4 && text.Digits(code) && !slices.Contains(others, code) {
				others = append(others, code)
			}
			continue
		}
		reader := listReader{list: rail.NaturalList{Message: code}}
		if err := reader.read(m); err != nil {
			return nil, listing.At(reader.line, err)
		}
		lists = append(lists, reader.list)
	}
	switch {
	case len(lists) > 0:
		return lists, nil
	case len(others) > 0:
		return nil, fmt.Errorf("no natural list (message 02, 902 or 904), only message %s", strings.Join(others, ", "))
	}
	return nil, errors.New(`no natural list: expected a message that opens with "(:02", "(:902" or "(:904"`)
}

// listReader builds one list and remembers the line that it has reached.
type listReader struct {
	list rail.NaturalList
	line int
	// misnumbered is set once a position is out of step, as all later ones will be.
	misnumbered bool
}

func (r *listReader) read(m message) error {
	var service phrase
	for p := range m.body.phrases() {
		r.line = p.line
		readPhrase := r.readWagon
		if service.fields == nil {
			service, readPhrase = p, r.readService
		}
		if err := readPhrase(p); err != nil {
			return err
		}
	}
	if len(r.list.Wagons) == 0 {
		return listing.ErrNoWagons
	}
	if err := r.checkEnd(m); err != nil {
		return err
	}
	r.line = service.line
	r.checkTotals()
	return nil
}

// checkEnd makes sure that no wagon is lost unnoticed at the end of the message.
func (r *listReader) checkEnd(m message) error {
	for p := range m.after.phrases() {
		if beginsWagon(p.fields) {
			r.line = p.line
			return errors.New(`a wagon stands after the ":)" that closes the list`)
		}
	}
	switch {
	case m.closed:
	case breaksOff(m.body):
		return errors.New("the list is cut off in the middle of this line")
	case r.totalsProveWhole():
		r.warnAlways(`the list has no closing ":)", but its totals agree`)
	default:
		r.list.Truncated = true
		r.warnAlways(`the list is truncated: it stops at wagon %d with no closing ":)", so the train may be longer`,
			len(r.list.Wagons))
	}
	return nil
}

// breaksOff reports whether the last line is unfinished, so that its last field may be too.
func breaksOff(body stretch) bool {
	if strings.HasSuffix(strings.TrimRight(body.text, " "), "\n") {
		return false
	}
	var previous, last phrase
	for p := range body.phrases() {
		previous, last = last, p
	}
	return len(last.fields) < min(len(previous.fields), noteField)
}

// warn reports an oddity that could recur on every line.
func (r *listReader) warn(format string, args ...any) {
	if len(r.list.Warnings) < listing.MaxWarnings {
		r.warnAlways(format, args...)
	}
}

func (r *listReader) warnAlways(format string, args ...any) {
	r.list.Warnings = append(r.list.Warnings, fmt.Sprintf("line %d: ", r.line)+fmt.Sprintf(format, args...))
}
