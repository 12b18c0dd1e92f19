//go:build cgo

package ocr

import (
	"cmp"
	"slices"

	"github.com/wagongate/wagongate/ocr/internal/geom"
)

// Proportions, in heights, of a line that could hold eight digits at some angle of view.
const (
	narrowestLine = 1.0
	widestLine    = 11
)

// possibleNumbers returns at most limit of the detected lines and their unions,
// the tallest first, since the number is usually the largest lettering on a wagon.
func possibleNumbers(pieces []geom.Line, limit int) []geom.Line {
	lines := slices.DeleteFunc(append(geom.Joined(pieces), pieces...), func(line geom.Line) bool {
		return line.Width < narrowestLine*line.Height || line.Width > widestLine*line.Height
	})
	// A stubby line is rarely a whole number, however tall.
	size := func(line geom.Line) float64 { return min(line.Height, line.Width/2.5) }
	slices.SortStableFunc(lines, func(a, b geom.Line) int { return cmp.Compare(size(b), size(a)) })
	return lines[:min(len(lines), limit)]
}
