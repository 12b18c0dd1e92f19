//go:build cgo

package ocr

import (
	"errors"
	"image"
	"slices"

	"github.com/wagongate/wagongate/ocr/internal/geom"
	"github.com/wagongate/wagongate/ocr/internal/marks"
	"github.com/wagongate/wagongate/ocr/internal/pixels"
	"github.com/wagongate/wagongate/ocr/internal/spell"
)

const (
	columnsPerSearch = 3
	narrowestColumn  = 6 // pixels
	// The least that the detector must have found of a column, in widths; more on video, where time is short.
	shortestColumn       = 2.5
	shortestMovingColumn = 4
	// columnReach is the length, in widths, within which a whole code lies: the detector often finds only a part.
	columnReach = 17
	codeLength  = 11
)

// columnWidths vary, from look to look, how much is cut out as a share of the column found.
var columnWidths = []float64{1, 0.8, 1.2, 0.9, 0.7, 1.1}

// readColumns reads the container codes that run from top to bottom. The recogniser
// is not asked unless the pixels show a code's worth of characters one above another.
func (s *survey) readColumns(pieces []geom.Line) error {
	shortest := shortestColumn
	if len(s.shots) > 0 {
		shortest = shortestMovingColumn
	}
	columns := slices.DeleteFunc(geom.Columns(pieces, shortest), func(column geom.Line) bool {
		return column.Width < narrowestColumn || column.Height > 2*columnReach*column.Width
	})
	for _, column := range columns[:min(len(columns), columnsPerSearch)] {
		if err := errors.Join(s.readColumn(column, true), s.readColumn(column, false)); err != nil {
			return err
		}
	}
	return nil
}

// readColumn takes the characters to be lighter than the wall, or darker.
func (s *survey) readColumn(column geom.Line, light bool) error {
	text, extent, err := s.reader.spellColumn(sight{s.picture, column}, light, 0)
	if err != nil || marks.Serial(text).Empty() {
		return err
	}
	at := s.containerAt(extent)
	if at == nil {
		return nil
	}
	places := s.places(extent)
	if len(places) == 0 {
		return nil
	}
	at.attempts++
	at.box = extent.Bounds()
	for look := 1; !at.AddWhole(text) && look < len(columnWidths) && err == nil; look++ {
		text, _, err = s.reader.spellColumn(places[look%len(places)].sight(column), light, look)
	}
	return err
}

// spellColumn returns the text in and beyond a column, and the extent of its characters.
func (r *Reader) spellColumn(s sight, light bool, look int) (spell.Text, geom.Line, error) {
	cut := s.line
	cut.Height = max(2*columnReach*cut.Width-cut.Height, cut.Height+2*cut.Width)
	cut.Width *= columnWidths[look]
	scale := pixels.ColumnWidth / cut.Width
	upright := pixels.Straighten(s.picture, cut, image.Pt(pixels.ColumnWidth, int(scale*cut.Height)), false)
	if upright == nil {
		return spell.Text{}, cut, nil
	}
	row, stood := pixels.Unstack(upright, light, codeLength)
	if row == nil {
		return spell.Text{}, cut, nil
	}
	seen, _, err := r.glance(sight{row, whole(row.Rect)}, pollViews[look])
	top, bottom := float64(stood.Min.Y)/scale-cut.Height/2, float64(stood.Max.Y)/scale-cut.Height/2
	return seen.text, cut.Transposed().Between(top, bottom).Transposed(), err
}

// whole returns the line that fills a picture at the origin.
func whole(bounds image.Rectangle) geom.Line {
	width, height := float64(bounds.Dx()), float64(bounds.Dy())
	return geom.Line{X: width / 2, Y: height / 2, Width: width, Height: height}
}
