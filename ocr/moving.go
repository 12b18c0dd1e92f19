//go:build cgo

package ocr

import (
	"errors"
	"image"
	"math"

	"github.com/wagongate/wagongate/ocr/internal/geom"
	"github.com/wagongate/wagongate/ocr/internal/paddle"
	"github.com/wagongate/wagongate/ocr/internal/pixels"
)

const (
	// movingRows is the height to which a train is scaled for the detector: some 75 pixels a metre.
	movingRows     = 288
	movingColumns  = 1280
	linesPerMoving = 8
	// leastLikeness is the correlation at which a line counts as found again.
	leastLikeness = 0.5
	// Below plainLikeness it is looked for at other sizes too, as an oblique camera shows it.
	plainLikeness = 0.7
)

// ReadMoving returns every number, certain or doubtful, and every certain container code,
// on a train that fills picture's height. It searches picture alone and reads in shots too,
// which must show the train at other places. Text that does not move with the train, or that
// touches the left or right edge, is left out. The engine must not be Tesseract.
func (r *Reader) ReadMoving(picture image.Image, shots []Shot) ([]Mark, error) {
	bounds := picture.Bounds()
	switch {
	case r.engine == Tesseract:
		return nil, errors.New("video is read with the neural engine only")
	case bounds.Empty() || len(shots) == 0:
		return nil, errors.New("reading a moving train takes at least two pictures")
	}
	scale := min(movingRows/float64(bounds.Dy()), movingColumns/float64(bounds.Dx()), 1.5)
	reduced := pixels.Fit(picture, paddle.SearchSize(bounds.Size(), scale, 1))
	pixels.Brighten(reduced)
	pieces, err := r.detector.Detect(reduced, bounds)
	if err != nil {
		return nil, err
	}
	found := survey{reader: r, picture: picture, shots: shots}
	err = errors.Join(found.visit(possibleNumbers(pieces, linesPerMoving)), found.followUp(pieces),
		found.searchDoubtfulCloser(), found.refitDoubtful(), found.readOwners(pieces))
	if err != nil {
		return nil, err
	}
	marks := append(found.numbers(), found.containerMarks()...)
	for i := range marks {
		marks[i].Box = marks[i].Box.Intersect(bounds)
	}
	return marks, nil
}

// place is a picture, and how far a line has moved in it.
type place struct {
	picture image.Image
	dx, dy  float64
	growth  float64 // in height, as a share
}

func (p place) sight(line geom.Line) sight {
	line.X, line.Y = line.X+p.dx, line.Y+p.dy
	line.Width, line.Height = line.Width*(1+p.growth)*(1+p.growth), line.Height*(1+p.growth)
	return sight{p.picture, line}
}

// follow finds a line again in the shots. It returns nothing for text that stays where it is.
func follow(from sight, shots []Shot) []place {
	patch := from.line.Bounds().Intersect(from.picture.Bounds())
	var places []place
	for _, shot := range shots {
		// Seen obliquely, the near end of the picture moves faster than its centre, and not level.
		slack := image.Pt(int(0.8*math.Abs(shot.Shift))+4, int(0.35*math.Abs(shot.Shift))+4)
		expected := patch.Add(image.Pt(int(shot.Shift), 0))
		if !expected.In(shot.Image.Bounds()) {
			continue
		}
		window := image.Rectangle{expected.Min.Sub(slack), expected.Max.Add(slack)}
		moved, stayed := pixels.Match(from.picture, patch, shot.Image, window, 1), pixels.Match(from.picture, patch, shot.Image, patch, 1)
		if max(moved.Likeness, stayed.Likeness) < plainLikeness {
			growth := shot.Shift / float64(shot.Image.Bounds().Dx()) / 3
			moved = pixels.Match(from.picture, patch, shot.Image, window, 1, 1+growth, 1-growth, 1+2*growth, 1-2*growth, 1+3*growth, 1-3*growth)
		}
		found := place{shot.Image, moved.DX, moved.DY, moved.Size - 1}
		if moved.Likeness > max(leastLikeness, stayed.Likeness) && !atEdge(found.sight(from.line).line, shot.Image.Bounds()) {
			places = append(places, found)
		}
	}
	return places
}
