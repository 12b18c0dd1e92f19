//go:build cgo

package ocr

import (
	"cmp"
	"math"
	"slices"

	"github.com/wagongate/wagongate/ocr/internal/geom"
	"github.com/wagongate/wagongate/ocr/internal/marks"
)

const (
	// stackHeight is how far, in heights, a stacked number reaches above its lowest row.
	stackHeight = 4.5
	rowWidth    = 4 // heights: two digits and enough lettering to know them by
)

// headsRow reports whether a piece begins a row in the stack above tail.
func headsRow(tail, piece geom.Line) bool {
	left, _, down := tail.Offset(piece)
	return left > -1.5 && left < 2 && down < -0.4 && down > -stackHeight && piece.Height > 0.4*tail.Height && piece.Height < 1.6*tail.Height
}

// flushAbove reports whether a piece stands directly above tail and begins where it does.
func flushAbove(tail, piece geom.Line) bool {
	left, _, down := tail.Offset(piece)
	return math.Abs(left) < 0.6 && down < -0.4 && down > -2 && piece.Height > 0.7*tail.Height
}

// rowsAbove returns the rows that hold the first four digits of a stacked number, from the lowest up.
func (s *survey) rowsAbove(tail geom.Line) ([]geom.Line, error) {
	pieces, err := s.closeUp(tail.Extended(2, 0.5), -stackHeight-0.75, 0.75)
	if err != nil {
		return nil, err
	}
	var rows []geom.Line
	digits := 0
	for i, row := range rowStarts(tail, pieces) {
		seen, err := s.spell(row)
		if err != nil {
			return nil, err
		}
		// The nearest row is the country's even if this look failed; a row of lettering alone may come next.
		start := marks.RowStart(seen.text)
		if digits += len(start.Characters); i == 0 || !start.Empty() {
			rows = append(rows, row)
		}
		if digits >= 4 || len(rows) == 2 {
			break
		}
	}
	if digits == 0 {
		return nil, nil
	}
	return rows, nil
}

// rowStarts returns the beginning of each row above tail, from the lowest up.
func rowStarts(tail geom.Line, pieces []geom.Line) []geom.Line {
	slices.SortStableFunc(pieces, func(a, b geom.Line) int { return cmp.Compare(a.X-a.Width/2, b.X-b.Width/2) })
	var rows []geom.Line
	for _, piece := range pieces {
		if !headsRow(tail, piece) || slices.ContainsFunc(rows, func(row geom.Line) bool {
			_, _, down := row.Offset(piece)
			return math.Abs(down) < 0.4
		}) {
			continue
		}
		piece.Angle = tail.Angle // a short piece's own is unreliable
		rows = append(rows, piece.Between(-piece.Width/2, -piece.Width/2+rowWidth*piece.Height))
	}
	slices.SortStableFunc(rows, func(a, b geom.Line) int { return cmp.Compare(b.Y, a.Y) })
	return rows
}
