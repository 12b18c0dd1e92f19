package recorder

import (
	"os"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/instant"
)

// since returns, as of one moment, the segments that end after a time and how far the silence reaches.
func (s *Shelf) since(after time.Time) (segments []Span, silentUntil time.Time) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	rest := s.endingAfter(after)
	return slices.Clone(rest[max(0, len(rest)-recentSegments):]), s.silentUntil
}

// learn takes in what another process has shelved, leaving out what is known or has been removed.
func (s *Shelf) learn(segments []Span, silentUntil time.Time) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for _, segment := range segments {
		if i, known := slices.BinarySearchFunc(s.segments, segment, byStart); !known {
			if _, err := os.Stat(s.Path(segment)); err == nil {
				s.segments = slices.Insert(s.segments, i, segment)
			}
		}
	}
	s.silentUntil = instant.Later(s.silentUntil, silentUntil)
	s.changed.Raise()
}

// keepOnlyLast forgets older segments, but leaves their files.
func (s *Shelf) keepOnlyLast(count int) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if len(s.segments) > 2*count {
		s.segments = slices.Clone(s.segments[len(s.segments)-count:])
	}
}
