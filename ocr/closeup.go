//go:build cgo

package ocr

import (
	"image"
	"slices"

	"github.com/wagongate/wagongate/ocr/internal/geom"
	"github.com/wagongate/wagongate/ocr/internal/paddle"
	"github.com/wagongate/wagongate/ocr/internal/pixels"
)

const (
	// closeUpHeight is a line's height, in pixels, at which the detector tells close rows apart.
	closeUpHeight = 40
	// closerHeight allows for a box that is twice as high as its digits.
	closerHeight   = 2 * closeUpHeight
	linesPerCloser = 2
)

// closeUp searches round a line at a scale to suit it, from top to bottom in heights below its centre.
func (s *survey) closeUp(line geom.Line, top, bottom float64) ([]geom.Line, error) {
	block := line
	block.X, block.Y = line.At(0, (top+bottom)/2*line.Height)
	block.Height *= bottom - top
	return s.searchWithin(block.Bounds(), closeUpHeight/line.Height)
}

func (s *survey) searchWithin(area image.Rectangle, scale float64) ([]geom.Line, error) {
	if area = area.Intersect(s.picture.Bounds()); area.Empty() {
		return nil, nil
	}
	scaled := pixels.Resize(pixels.Cut(s.picture, area), paddle.SearchSize(area.Size(), scale, 1))
	pixels.Brighten(scaled)
	return s.reader.detector.Detect(scaled, area)
}

// searchDoubtfulCloser draws the boxes of doubtful sites anew. A quick search of a whole train
// runs a number together with the lettering round it, and no nudge mends a box so far out.
func (s *survey) searchDoubtfulCloser() error {
	for _, at := range s.doubtful() {
		pieces, err := s.searchWithin(at.line.Bounds().Inset(-int(at.line.Height/2)), closerHeight/at.line.Height)
		if err != nil {
			return err
		}
		pieces = slices.DeleteFunc(pieces, func(piece geom.Line) bool { return !at.line.SameText(piece) })
		if err := s.visit(possibleNumbers(pieces, linesPerCloser)); err != nil {
			return err
		}
	}
	return s.followUp(nil)
}
