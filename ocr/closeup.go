//go:build cgo

package ocr

import (
	"github.com/wagongate/wagongate/ocr/internal/geom"
	"github.com/wagongate/wagongate/ocr/internal/paddle"
	"github.com/wagongate/wagongate/ocr/internal/pixels"
)

// closeUpHeight is a line's height, in pixels, at which the detector tells close rows apart.
const closeUpHeight = 40

// closeUp searches round a line at a scale to suit it, from top to bottom in heights below its centre.
func (s *survey) closeUp(line geom.Line, top, bottom float64) ([]geom.Line, error) {
	block := line
	block.X, block.Y = line.At(0, (top+bottom)/2*line.Height)
	block.Height *= bottom - top
	area := block.Bounds().Intersect(s.picture.Bounds())
	if area.Empty() {
		return nil, nil
	}
	scaled := pixels.Resize(pixels.Cut(s.picture, area), paddle.SearchSize(area.Size(), closeUpHeight/line.Height, 1))
	pixels.Brighten(scaled)
	return s.reader.detector.Detect(scaled, area)
}
