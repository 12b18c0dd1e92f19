//go:build cgo

package ocr

import (
	"cmp"
	"image"
	"slices"

	"github.com/wagongate/wagongate/ocr/internal/digits"
	"github.com/wagongate/wagongate/ocr/internal/geom"
)

const (
	sitesRefitted = 2
	worthRefit    = 0.05
)

// nudges each move one property of a line by a step of the given sign.
var nudges = []func(line geom.Line, sign float64) geom.Line{
	func(l geom.Line, sign float64) geom.Line { l.Height *= 1 + 0.18*sign; return l },
	func(l geom.Line, sign float64) geom.Line { l.X, l.Y = l.At(0, 0.08*sign*l.Height); return l },
	func(l geom.Line, sign float64) geom.Line { l.Angle += 0.2 * sign * l.Height / l.Width; return l },
	func(l geom.Line, sign float64) geom.Line { return moveEnd(l, -1, sign) },
	func(l geom.Line, sign float64) geom.Line { return moveEnd(l, 1, sign) },
}

func moveEnd(line geom.Line, end, sign float64) geom.Line {
	step := sign * line.Width / 22
	line.X, line.Y = line.At(end*step/2, 0)
	line.Width += step
	return line
}

// doubtful returns the few unsettled sites that most deserve more work.
func (s *survey) doubtful() []*site {
	sites := slices.DeleteFunc(slices.Clone(s.sites), func(at *site) bool {
		return at.promise < worthRefit || at.tally.OtherMark() || at.read() || s.overruled(at)
	})
	slices.SortStableFunc(sites, func(a, b *site) int { return cmp.Compare(b.promise, a.promise) })
	return sites[:min(len(sites), sitesRefitted)]
}

// refitDoubtful gives a second chance to the sites that a better fit might settle.
func (s *survey) refitDoubtful() error {
	for _, at := range s.doubtful() {
		if s.done() {
			break
		}
		if err := s.reader.refit(s.picture, at); err != nil {
			return err
		}
	}
	return nil
}

// refit moves a site's line to where the recogniser is surest and looks again from there.
// It seeks clear digits, not a valid number, so that the check digit remains a test.
func (r *Reader) refit(picture image.Image, at *site) error {
	clarity := func(line geom.Line) (float64, error) {
		var tally digits.Tally
		_, err := r.look(sight{picture, line}, view{height: 1, width: 192, sheared: true, blur: 1.2}, &tally)
		return tally.Clarity(), err
	}
	best, err := clarity(at.line)
	if err != nil {
		return err
	}
	for _, nudge := range nudges {
		for _, sign := range []float64{1, -1} {
			moved := false
			for range 2 {
				line := nudge(at.line, sign)
				found, err := clarity(line)
				if err != nil {
					return err
				}
				if found < 1.05*best {
					break
				}
				at.line, best, moved = line, found, true
			}
			if moved {
				break
			}
		}
	}
	found, err := r.examine(sight{picture, at.line}, nil)
	at.tally.Merge(&found.tally)
	return err
}
