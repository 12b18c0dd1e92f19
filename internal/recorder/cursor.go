package recorder

import (
	"context"
	"time"
)

// seam is the most that may lie between two segments without being a gap: a few frames of a slow camera.
const seam = 500 * time.Millisecond

// Cursor reads a shelf from a moment onwards.
type Cursor struct {
	shelf *Shelf
	at    time.Time
	begun bool
}

// From returns a cursor that begins with the segment that holds the given time.
func (s *Shelf) From(at time.Time) *Cursor { return &Cursor{shelf: s, at: at} }

// Next waits for the next stretch of time. Its path is empty if the camera gave nothing then.
func (c *Cursor) Next(ctx context.Context) (span Span, path string, err error) {
	err = c.shelf.changed.Until(ctx, func() (bool, error) {
		span, path = c.peek()
		return span.End.After(c.at), nil
	})
	if err == nil {
		c.at, c.begun = span.End, true
	}
	return span, path, err
}

func (c *Cursor) peek() (Span, string) {
	c.shelf.mutex.Lock()
	defer c.shelf.mutex.Unlock()
	rest := c.shelf.endingAfter(c.at)
	switch {
	case len(rest) == 0:
		return Span{c.at, c.shelf.silentUntil}, ""
	case rest[0].Start.Sub(c.at) > seam:
		return Span{c.at, rest[0].Start}, ""
	case c.begun && rest[0].Start.Before(c.at):
		// It came after its time had been given out as silent, and time must not go back.
		return Span{c.at, rest[0].End}, ""
	}
	return rest[0], c.shelf.Path(rest[0])
}
