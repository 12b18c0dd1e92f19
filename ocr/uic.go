//go:build cgo

package ocr

import (
	"image"
	"slices"

	"github.com/wagongate/wagongate/ocr/internal/geom"
	"github.com/wagongate/wagongate/ocr/internal/marks"
	"github.com/wagongate/wagongate/rail"
)

// Room, in heights, for what the detector missed at the ends of a line, and for the start of a number in one line.
const (
	endRoom   = 1.2
	startRoom = 10
)

// uicSite is a place in a picture with the evidence for a twelve-digit number.
type uicSite struct {
	line     geom.Line // the last eight digits, or all twelve
	box      image.Rectangle
	attempts int
	marks.UIC
}

func (at *uicSite) mark() Mark { return Mark{Reading: at.Reading(), Box: at.box} }

func (at *uicSite) read() bool { return at.Reading().Status == rail.Read }

// uicAt returns the site for a further attempt at a line, or nil if none is called for.
func (s *survey) uicAt(line geom.Line) *uicSite {
	i := slices.IndexFunc(s.uics, func(at *uicSite) bool { return at.line.SameText(line) })
	if i < 0 {
		i, s.uics = len(s.uics), append(s.uics, &uicSite{line: line})
	}
	if at := s.uics[i]; !at.read() && at.attempts < mostAttempts {
		return at
	}
	return nil
}

// mayEndUIC reports whether a glimpse, by itself or by what stands above it, suggests a UIC number.
func (s *survey) mayEndUIC(seen glimpse, pieces []geom.Line) bool {
	switch count := len(seen.text.Digits().Characters); {
	case marks.HintsAtUIC(seen.text):
		return true
	case count < rail.NumberLength-2:
		return false
	case count == rail.NumberLength && len(s.shots) == 0 && slices.ContainsFunc(pieces, func(piece geom.Line) bool { return flushAbove(seen.cut, piece) }):
		// A small dash is easily missed, and one last row in ten passes for a wagon number.
		return true
	}
	return slices.ContainsFunc(s.glimpses, func(other glimpse) bool { return marks.HeadsUIC(other.text) && headsRow(seen.cut, other.cut) })
}

// readUIC follows up a glimpse of what may be the end of a twelve-digit number.
func (s *survey) readUIC(seen glimpse, pieces []geom.Line) error {
	if !s.mayEndUIC(seen, pieces) {
		return nil
	}
	at := s.uicAt(seen.cut)
	if at == nil {
		return nil
	}
	places := s.places(seen.cut)
	if len(places) == 0 {
		return nil
	}
	at.attempts++
	wide, err := s.spell(seen.cut.Extended(endRoom, endRoom))
	if err != nil {
		return err
	}
	for _, g := range []glimpse{wide, seen} {
		if !marks.WholeUIC(g.text).Empty() {
			return s.readInOneLine(at, places, g)
		}
		if tail := marks.Tail(g.text); !tail.Empty() {
			return s.readFromTail(at, places, g.around(tail))
		}
	}
	return s.readFarLeft(at, places, wide.cut)
}

func (s *survey) readInOneLine(at *uicSite, places []place, seen glimpse) error {
	number := marks.WholeUIC(seen.text)
	if number.Empty() {
		return nil
	}
	at.line = seen.around(number)
	at.box = at.line.Bounds()
	return s.reader.poll(places, at.line, pollViews, at.AddWhole)
}

// readFarLeft looks for the start of a number in one line, which gaps and lettering part from its end.
func (s *survey) readFarLeft(at *uicSite, places []place, end geom.Line) error {
	seen, err := s.spell(end.Extended(startRoom, 0))
	if err != nil {
		return err
	}
	return s.readInOneLine(at, places, seen)
}

func (s *survey) readFromTail(at *uicSite, places []place, tail geom.Line) error {
	rows, err := s.rowsAbove(tail)
	if err != nil {
		return err
	}
	at.line, at.box = tail, tail.Bounds()
	if len(rows) == 0 {
		return s.readFarLeft(at, places, tail)
	}
	for i, row := range rows {
		count := at.AddCountry
		if i > 0 {
			count = at.AddKind
		}
		at.box = at.box.Union(row.Bounds())
		if err := s.reader.poll(places, row, pollViews, count); err != nil {
			return err
		}
	}
	return s.reader.poll(places, tail, pollViews, at.AddTail)
}
