// Package edifact splits a UN/EDIFACT interchange into messages and segments, and checks its envelopes.
package edifact

import (
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/wagongate/wagongate/internal/text"
)

// Message is what stands between UNH and UNT.
type Message struct {
	Header   Segment
	Segments []Segment
	// Sent is the interchange's time, by the sender's clock. It is zero when there is none.
	Sent     time.Time
	Warnings []string
}

// Type is the message's type, such as IFTMIN.
func (m Message) Type() string { return m.Header.Code(2, 1) }

// Read returns the messages of one or more interchanges, or of a file that has none around them.
func Read(data []byte) ([]Message, error) {
	content, err := decode(data)
	if err != nil {
		return nil, err
	}
	segments, err := split(content)
	if err != nil {
		return nil, err
	}
	var e envelopes
	for _, segment := range segments {
		if err := e.take(segment); err != nil {
			return nil, segment.Placed(err)
		}
	}
	if e.open != nil {
		return nil, e.open.Header.Placed(errors.New("the message is cut short before its UNT"))
	}
	if e.inInterchange && len(e.messages) > 0 {
		last := &e.messages[len(e.messages)-1]
		last.Warnings = append(last.Warnings, "the interchange has no UNZ, so later messages may be lost")
	}
	return e.messages, nil
}

type envelopes struct {
	messages []Message
	open     *Message

	inInterchange bool
	sent          time.Time
	// UNZ counts the groups if there are any, and otherwise the messages.
	groups, counted int
}

func (e *envelopes) take(s Segment) error {
	switch s.Tag {
	case "UNA", "UNB", "UNG", "UNH", "UNE", "UNZ":
		if e.open != nil {
			return errors.New("the message before this has no UNT")
		}
		return e.service(s)
	}
	if e.open == nil {
		return errors.New("the segment stands outside any message")
	}
	if s.Tag == "UNT" {
		return e.close(s)
	}
	e.open.Segments = append(e.open.Segments, s)
	return nil
}

func (e *envelopes) service(s Segment) error {
	switch s.Tag {
	case "UNB":
		e.inInterchange, e.groups, e.counted = true, 0, 0
		e.sent = Time(s.Value(4, 1) + s.Value(4, 2))
	case "UNG":
		e.groups++
	case "UNH":
		e.open = &Message{Header: s, Sent: e.sent}
		e.counted++
	case "UNZ":
		e.inInterchange = false
		if stated, err := strconv.Atoi(s.Value(1, 1)); err != nil || stated != e.counted && (e.groups == 0 || stated != e.groups) {
			return fmt.Errorf("the count of messages is %s, but there are %d", text.Quote(s.Value(1, 1)), e.counted)
		}
	}
	return nil
}

func (e *envelopes) close(trailer Segment) error {
	message := *e.open
	found := len(message.Segments) + 2
	if stated, err := strconv.Atoi(trailer.Value(1, 1)); err != nil || stated != found {
		return fmt.Errorf("the count of segments is %s, but there are %d", text.Quote(trailer.Value(1, 1)), found)
	}
	if opened := message.Header.Value(1, 1); trailer.Value(2, 1) != opened {
		return fmt.Errorf("it closes message %s, but message %s is open", text.Quote(trailer.Value(2, 1)), text.Quote(opened))
	}
	e.messages, e.open = append(e.messages, message), nil
	return nil
}

// Time reads a date, with or without its century and time of day. It is zero for anything else.
func Time(digits string) time.Time {
	layouts := map[int]string{6: "060102", 8: "20060102", 10: "0601021504", 12: "200601021504", 14: "20060102150405"}
	moment, _ := time.Parse(layouts[len(digits)], digits)
	if digits == "" {
		return time.Time{}
	}
	return moment
}
