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
	ownersTried = 3
	// How far, in the number's heights, the code may stand below it and after it.
	ownerDepth = 5
	ownerReach = 3
)

// ownerViews begins with the cheapest. The wide one shows whether the digits belong to a weight.
var ownerViews = []view{
	{margin: 0.1, height: 1, width: 56, sheared: true},
	{margin: 0.1, beyond: 0.6, height: 0.9, width: 56, sheared: true},
	{margin: 0.05, height: 1.1, width: 72, ink: true},
}

// readOwner looks for the administration's code after or below a number that is read.
func (s *survey) readOwner(at *site, pieces []geom.Line) error {
	if err := s.tryOwners(at, s.ownerPlaces(at.line, pieces)); err != nil || at.owner != "" || len(s.shots) > 0 {
		return err
	}
	// The detector easily misses two digits, and a still picture leaves time to search again.
	pieces, err := s.closeUp(at.line.Extended(1, ownerReach+2), -1.5, ownerDepth+1)
	if err != nil {
		return err
	}
	return s.tryOwners(at, s.ownerPlaces(at.line, pieces))
}

func (s *survey) tryOwners(at *site, lines []geom.Line) error {
	for _, line := range lines {
		_, _, down := at.line.Offset(line)
		owner := marks.Owner{Beside: down < 0.6}
		// The place is tied to a number that has been seen to move, so one picture will do.
		if err := s.reader.poll([]place{{picture: s.picture}}, line, ownerViews, owner.Add); err != nil {
			return err
		}
		if at.owner = owner.Code(); at.owner != "" {
			break
		}
	}
	return nil
}

// ownerPlaces returns the end of the number's own line if that showed two more digits, and then the nearest pieces.
func (s *survey) ownerPlaces(number geom.Line, pieces []geom.Line) []geom.Line {
	lines := slices.DeleteFunc(slices.Clone(pieces), func(piece geom.Line) bool { return !mayBeOwner(number, piece) || s.ruledOutAsOwner(piece) })
	distance := func(piece geom.Line) float64 { return math.Hypot(piece.X-number.X, piece.Y-number.Y) }
	slices.SortStableFunc(lines, func(a, b geom.Line) int { return cmp.Compare(distance(a), distance(b)) })
	for i := range lines {
		lines[i].Angle = number.Angle // a short piece's own is unreliable
	}
	for _, seen := range s.glimpses {
		if code := marks.OwnerAfter(seen.text); !code.Empty() && seen.cut.SameText(number) {
			lines = slices.Insert(lines, 0, seen.around(code))
			break
		}
	}
	return lines[:min(len(lines), ownersTried)]
}

func mayBeOwner(number, piece geom.Line) bool {
	left, right, down := number.Offset(piece)
	end := number.Width / number.Height
	after := math.Abs(down) < 0.6 && left > end-0.5 && left < end+ownerReach
	below := down >= 0.6 && down < ownerDepth && left > -0.5 && right < end+1
	size, shape := piece.Height/number.Height, piece.Width/piece.Height
	return (after || below) && size > 0.4 && size < 1.4 && shape > 0.6 && shape < 2.3
}

// ruledOutAsOwner reports whether a look already taken at a piece showed something else.
func (s *survey) ruledOutAsOwner(piece geom.Line) bool {
	return slices.ContainsFunc(s.glimpses, func(seen glimpse) bool {
		return seen.line == piece && len(seen.text.Digits().Characters) < 2
	})
}
