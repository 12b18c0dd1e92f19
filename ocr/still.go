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
	// searchesForSmallMarks are enough for a container's code, and for the wagon number under one.
	searchesForSmallMarks = 2
	maxEnlargement        = 2
	longestSide           = 4096 // bounds the work on a very thin picture
)

func (s search) scale(size image.Point) float64 {
	scale := float64(s.side) / math.Sqrt(float64(size.X)*float64(size.Y))
	return min(scale, maxEnlargement, longestSide/(s.stretch*float64(max(size.X, size.Y))))
}

// Read returns the wagon number in a still picture; of several, the most prominent.
// With it come the container codes, from left to right; Tesseract alone reads eight-digit numbers only.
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
	pieces, err := found.searchInTurn()
	if err == nil && !found.done() && !found.onlyContainers() {
		err = found.lastResorts()
	}
	if err == nil {
		err = found.readOwners(pieces)
	}
	if err != nil {
		return Mark{}, err
	}
	mark := found.foremost()
	for _, load := range found.containerMarks() {
		mark.Containers = append(mark.Containers, load.Containers...)
	}
	return mark, nil
}

// searchInTurn returns the pieces that its last search found.
func (s *survey) searchInTurn() (pieces []geom.Line, err error) {
	bounds := s.picture.Bounds()
	done := map[image.Point]bool{}
	for i, next := range searches {
		if s.done() || i >= searchesForSmallMarks && s.onlyContainers() {
			break
		}
		size := paddle.SearchSize(bounds.Size(), next.scale(bounds.Size()), next.stretch)
		if done[size] {
			continue
		}
		done[size] = true
		reduced := pixels.Fit(s.picture, size)
		pixels.Brighten(reduced)
		if pieces, err = s.reader.detector.Detect(reduced, bounds); err != nil {
			return nil, err
		}
		err = s.visit(possibleNumbers(pieces, linesPerSearch))
		if err == nil && i < searchesForSmallMarks {
			err = s.sweep(pieces)
		}
		if err = errors.Join(err, s.followUp(pieces)); err != nil {
			return nil, err
		}
	}
	return pieces, nil
}

// onlyContainers reports whether a container's code is certain and nothing looks like a wagon number.
func (s *survey) onlyContainers() bool { return len(s.containerMarks()) > 0 && len(s.numbers()) == 0 }

// lastResorts tries what is left when no search has given a certain number.
func (s *survey) lastResorts() error {
	// A picture cut close round the number leaves the detector no surroundings to go by.
	if all := whole(s.picture.Bounds()); all.Width > 1.5*all.Height {
		if err := errors.Join(s.visit(possibleNumbers([]geom.Line{all}, 1)), s.followUp(nil)); err != nil {
			return err
		}
	}
	if err := s.refitDoubtful(); err != nil {
		return err
	}
	// Tesseract adds to the evidence at a doubtful site.
	if best := s.best(); s.reader.engine == Both && best.mark().Status == rail.Doubtful {
		return s.reader.lookWithTesseract(s.picture, best.line, &best.tally)
	}
	return nil
}

// foremost returns a number that is read, or else the likeliest, or else an unread mark.
func (s *survey) foremost() Mark {
	best := s.best().mark()
	for _, at := range s.uics {
		mark := at.mark()
		if best.Status != rail.Read && (at.read() || mark.Status == rail.Doubtful && mark.Confidence >= best.Confidence) {
			best = mark
		}
	}
	return best
}
