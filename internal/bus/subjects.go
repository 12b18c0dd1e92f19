// Package bus is what posts and stations say to each other over NATS: the
// subjects, the messages, the connection and the embedded broker.
package bus

import (
	"errors"
	"regexp"
	"strings"
)

var namePattern = regexp.MustCompile(`^[a-z0-9][a-z0-9_-]{0,39}$`)

// CheckName reports why name cannot name a station or a post in a subject.
func CheckName(name string) error {
	if !namePattern.MatchString(name) {
		return errors.New("a name is 1 to 40 of a-z, 0-9, - and _, starting with a letter or digit")
	}
	return nil
}

// Subjects are those of the station with this name. Whatever a post sends or
// receives lies under a prefix of its own, so that permissions can fence it in.
type Subjects string

func (s Subjects) join(tokens ...string) string {
	return "wagongate." + string(s) + "." + strings.Join(tokens, ".")
}

// Event is where a post publishes its events of one kind.
func (s Subjects) Event(post string, kind Kind) string { return s.join("from", post, string(kind)) }

// AllEvents matches the events of every post.
func (s Subjects) AllEvents() string { return s.join("from", "*", "*") }

// Heartbeat is where a live post says that it is there. It is one token longer than AllEvents, so no stream keeps it.
func (s Subjects) Heartbeat(post string) string { return s.join("from", post, "live", "heartbeat") }

// Receipts is where the station tells a post what it has committed.
func (s Subjects) Receipts(post string) string { return s.join("to", post, "receipt") }

// Replies is the prefix under which the broker answers a post.
func (s Subjects) Replies(post string) string { return s.join("to", post, "reply") }

// Clips is where a post answers a ClipRequest.
func (s Subjects) Clips(post string) string { return s.join("to", post, "clip") }

// AddList takes a file of natural lists and answers with a ListReply.
func (s Subjects) AddList() string { return s.join("lists", "add") }

// Trains is where the station announces one kind of change to a train.
func (s Subjects) Trains(change Change) string { return s.join("trains", string(change)) }

// Desk is where the station announces the work of one of its desks.
func (s Subjects) Desk(name string) string { return s.join("desk", name) }

// Changed is where a station's processes tell each other that the record has changed.
func (s Subjects) Changed() string { return s.join("changed") }

// Sender returns the post and the kind in a subject that AllEvents matches, or the post in a heartbeat's.
func (s Subjects) Sender(subject string) (post string, kind Kind) {
	post, rest, _ := strings.Cut(strings.TrimPrefix(subject, s.join("from", "")), ".")
	return post, Kind(rest)
}
