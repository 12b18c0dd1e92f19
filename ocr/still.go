//go:build cgo

package ocr

import (
	"errors"
	"image"
	"math"

	"github.com/wagongate/wagongate/ocr/internal/geom"
	"github.com/wagongate/wagongate/ocr/internal/paddle"
	"github.com/wagongate/wagongate/ocr/internal/pixels"
	"github.com/wagongate/wagongate/rail"
)

// search is one pass of the detector over a picture.
type search struct {
	side    int     // of a square with as many pixels as the picture is scaled to
	stretch float64 // widening, for narrow digits and for walls seen at a sharp angle
}

// searches are made in turn until a number is certain.
var searches = []search{{512, 1}, {1024, 1}, {256, 1}, {560, 2.2}, {1000, 2.2}}

const (
	linesPerSearch = 12
	maxEnlargement = 2
	longestSide    = 4096 // bounds the work on a very thin picture
)

func (s search) scale(size image.Point) float64 {
	scale := float64(s.side) / math.Sqrt(float64(size.X)*float64(size.Y))
	return min(scale, maxEnlargement, longestSide/(s.stretch*float64(max(size.X, size.Y))))
}

// Read returns the wagon number in a still picture; of several, the most prominent.
// A picture without one gives the status Unread, not an error.
func (r *Reader) Read(picture image.Image) (Mark, error) {
	bounds := picture.Bounds()
	if bounds.Empty() {
		return Mark{}, errors.New("the picture has no pixels")
	}
	opaque := pixels.Cut(picture, bounds)
	read := r.readNeural
	if r.engine == Tesseract {
		read = r.readTesseract
	}
	mark, err := read(opaque)
	if mark.Status != rail.Unread {
		mark.Box = mark.Box.Add(bounds.Min).Intersect(bounds)
	}
	return mark, err
}

func (r *Reader) readNeural(picture *image.RGBA) (Mark, error) {
	found := survey{reader: r, picture: picture, firstOnly: true}
	done := map[image.Point]bool{}
	for _, s := range searches {
		size := paddle.SearchSize(picture.Rect.Size(), s.scale(picture.Rect.Size()), s.stretch)
		if done[size] {
			continue
		}
		done[size] = true
		reduced := pixels.Fit(picture, size)
		pixels.Brighten(reduced)
		pieces, err := r.detector.Detect(reduced, picture.Rect)
		if err != nil {
			return Mark{}, err
		}
		if err := found.visit(possibleNumbers(pieces, linesPerSearch)); err != nil || found.done() {
			return found.best().mark(), err
		}
	}
	// A picture cut close round the number leaves the detector no surroundings to go by.
	width, height := float64(picture.Rect.Dx()), float64(picture.Rect.Dy())
	if width > 1.5*height {
		if err := found.visit(possibleNumbers([]geom.Line{{X: width / 2, Y: height / 2, Width: width, Height: height}}, 1)); err != nil {
			return Mark{}, err
		}
	}
	if err := found.refitDoubtful(); err != nil {
		return Mark{}, err
	}
	best := found.best()
	if r.engine == Both && best.mark().Status == rail.Doubtful {
		return r.secondOpinion(picture, best)
	}
	return best.mark(), nil
}
