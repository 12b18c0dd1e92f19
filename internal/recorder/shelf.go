// Package recorder copies live cameras to disk in short segments, and hands those
// out again: in order to a reader, or joined into a clip.
package recorder

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sort"
	"sync"
	"time"

	"github.com/wagongate/wagongate/internal/instant"
	"github.com/wagongate/wagongate/internal/wake"
)

// segmentName holds a segment's two ends in microseconds since 1970, so the folder needs no index.
const segmentName = "%d-%d.mkv"

// Span is a stretch of time on the post's clock.
type Span struct {
	Start time.Time `json:"start_at"`
	End   time.Time `json:"end_at"`
}

// Widen adds a margin at both ends.
func (s Span) Widen(margin time.Duration) Span { return Span{s.Start.Add(-margin), s.End.Add(margin)} }

// Overlaps reports whether two spans share any time.
func (s Span) Overlaps(other Span) bool {
	return s.Start.Before(other.End) && other.Start.Before(s.End)
}

// Shelf is the folder of one camera's finished segments. It is safe for concurrent use.
type Shelf struct {
	folder string
	// changed is raised when a segment is added or silentUntil moves.
	changed wake.Signal

	mutex sync.Mutex
	// segments are in order and never overlap.
	segments []Span
	// silentUntil is a time before which no further segment is expected to start.
	silentUntil time.Time
}

// OpenShelf creates the folder if need be and finds the segments in it.
func OpenShelf(folder string) (*Shelf, error) {
	if err := os.MkdirAll(folder, 0o750); err != nil {
		return nil, err
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	s := &Shelf{folder: folder}
	for _, entry := range entries {
		var start, end int64
		if _, err := fmt.Sscanf(entry.Name(), segmentName, &start, &end); err == nil {
			s.segments = append(s.segments, Span{time.UnixMicro(start).UTC(), time.UnixMicro(end).UTC()})
		}
	}
	slices.SortFunc(s.segments, byStart)
	return s, nil
}

func byStart(a, b Span) int { return a.Start.Compare(b.Start) }

// Path returns the file of a segment.
func (s *Shelf) Path(segment Span) string {
	return filepath.Join(s.folder, fmt.Sprintf(segmentName, segment.Start.UnixMicro(), segment.End.UnixMicro()))
}

// Add moves a finished file on the same disk to the end of the shelf.
func (s *Shelf) Add(file string, segment Span) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	segment = Span{segment.Start.UTC().Truncate(time.Microsecond), segment.End.UTC().Truncate(time.Microsecond)}
	if n := len(s.segments); n > 0 {
		segment.Start = instant.Later(segment.Start, s.segments[n-1].End)
	}
	segment.End = instant.Later(segment.End, segment.Start.Add(time.Millisecond))
	if err := os.Rename(file, s.Path(segment)); err != nil {
		return err
	}
	s.segments = append(s.segments, segment)
	s.changed.Raise()
	return nil
}

// Remove deletes a segment.
func (s *Shelf) Remove(segment Span) error {
	if err := os.Remove(s.Path(segment)); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if i, found := slices.BinarySearchFunc(s.segments, segment, byStart); found {
		s.segments = slices.Delete(s.segments, i, i+1)
	}
	return nil
}

// Within returns the segments that overlap a span.
func (s *Shelf) Within(span Span) []Span {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	rest := s.endingAfter(span.Start)
	return slices.Clone(rest[:sort.Search(len(rest), func(i int) bool { return !rest[i].Start.Before(span.End) })])
}

// Oldest reports false for an empty shelf.
func (s *Shelf) Oldest() (Span, bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if len(s.segments) == 0 {
		return Span{}, false
	}
	return s.segments[0], true
}

// Known returns the time up to which the camera is either recorded or known to have given nothing.
func (s *Shelf) Known() time.Time {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if n := len(s.segments); n > 0 {
		return instant.Later(s.segments[n-1].End, s.silentUntil)
	}
	return s.silentUntil
}

func (s *Shelf) markSilent(until time.Time) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.silentUntil = instant.Later(s.silentUntil, until)
	s.changed.Raise()
}

func (s *Shelf) endingAfter(at time.Time) []Span {
	return s.segments[sort.Search(len(s.segments), func(i int) bool { return s.segments[i].End.After(at) }):]
}
