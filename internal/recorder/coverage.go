package recorder

import (
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/instant"
)

// Coverage says for how much of a span any of the shelves has video, and for how much
// none has. Time that is still to be recorded counts as neither.
func Coverage(shelves []*Shelf, span Span) (recorded, missing time.Duration) {
	var known time.Time
	var segments []Span
	for _, shelf := range shelves {
		known = instant.Later(known, shelf.Known())
		segments = append(segments, shelf.Within(span)...)
	}
	slices.SortFunc(segments, byStart)
	at, end := span.Start, instant.Earlier(span.End, known)
	for _, segment := range append(segments, Span{end, end}) {
		if gap := instant.Earlier(segment.Start, end).Sub(at); gap > seam {
			missing += gap
		}
		at = instant.Later(at, segment.End)
	}
	return max(0, end.Sub(span.Start)-missing), missing
}
