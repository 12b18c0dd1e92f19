//go:build cgo

package ocr

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/wagongate/wagongate/ocr/internal/geom"
	"github.com/wagongate/wagongate/ocr/internal/marks"
)

const (
	// mostAttempts bounds the work at one place, and the chances that a misreading gets to pass its check.
	mostAttempts = 3
	// checkDigitRoom is how far, in heights, the framed check digit may reach beyond the serial.
	checkDigitRoom = 1.7
	prefixesTried  = 2
	// doorDepth is how far, in heights, a door's table of weights reaches below the code.
	doorDepth = 12
)

// containerSite is a place in a picture with the evidence for a container's code.
type containerSite struct {
	line     geom.Line // the serial, or the whole column
	box      image.Rectangle
	attempts int
	marks.Container
}

// covers reports whether a site's digits are this code's, or an uncertain guess at the weights below it.
func (at *containerSite) covers(number *site) bool {
	area := at.box
	if height := int(at.line.Height); at.line.Width > at.line.Height && !number.read() {
		area.Min.X, area.Max.X, area.Max.Y = area.Min.X-2*height, area.Max.X+2*height, area.Max.Y+doorDepth*height
	}
	return at.PrefixSettled() && area.Overlaps(centre(number.line))
}

// containerAt returns the site for a further attempt at a line, or nil if none is called for.
func (s *survey) containerAt(line geom.Line) *containerSite {
	i := slices.IndexFunc(s.containers, func(at *containerSite) bool { return at.line.Bounds().Overlaps(centre(line)) })
	if i < 0 {
		i, s.containers = len(s.containers), append(s.containers, &containerSite{line: line})
	}
	if at := s.containers[i]; at.Code() == "" && at.attempts < mostAttempts {
		return at
	}
	return nil
}

func centre(line geom.Line) image.Rectangle {
	return image.Rect(int(line.X), int(line.Y), int(line.X)+1, int(line.Y)+1)
}

// readContainer follows up a glimpse of what may be a serial number.
func (s *survey) readContainer(seen glimpse, pieces []geom.Line) error {
	digits := marks.Serial(seen.text)
	if digits.Empty() {
		return nil
	}
	serial := seen.around(digits)
	at := s.containerAt(serial)
	// On video there is no time to ask whether a part of a certain wagon number is a serial.
	if number := s.siteOf(serial); at == nil || len(s.shots) > 0 && number != nil && number.read() {
		return nil
	}
	prefix, err := s.findPrefix(seen, serial, pieces)
	if err != nil || prefix.Width == 0 {
		return err
	}
	places := s.places(serial)
	if len(places) == 0 {
		return nil
	}
	at.attempts++
	// Each attempt allows other room, since the door's edge often stands close after the frame.
	serial = serial.Extended(0, checkDigitRoom+[mostAttempts]float64{0, -0.5, 0.6}[at.attempts-1])
	at.box = prefix.Bounds().Union(serial.Bounds())
	if err := s.reader.poll(places, prefix, pollViews, at.AddPrefix); err != nil {
		return err
	}
	return s.reader.poll(places, serial, pollViews, at.AddSerial)
}

// findPrefix returns the line of the four letters that belong to a serial, or else a zero line.
func (s *survey) findPrefix(seen glimpse, serial geom.Line, pieces []geom.Line) (geom.Line, error) {
	if letters := marks.Prefix(seen.text); !letters.Empty() {
		return seen.around(letters), nil
	}
	lines := prefixPlaces(serial, pieces)
	if len(s.shots) == 0 {
		lines = append(lines, serial.Extended(4.5, 0))
	}
	for _, line := range lines {
		seen, err := s.spell(line)
		if err != nil {
			return geom.Line{}, err
		}
		if letters := marks.Prefix(seen.text); !letters.Empty() {
			return seen.around(letters), nil
		}
	}
	return geom.Line{}, nil
}

// prefixPlaces returns the nearest pieces of a prefix's shape before or above a serial.
func prefixPlaces(serial geom.Line, pieces []geom.Line) []geom.Line {
	near := slices.DeleteFunc(slices.Clone(pieces), func(piece geom.Line) bool {
		left, right, down := serial.Offset(piece)
		before := math.Abs(down) < 0.8 && right > -5 && right < 0.7
		above := down < -0.6 && down > -2.2 && left > -2 && left < serial.Width/serial.Height
		return !before && !above || !serial.LikeHeight(piece) || piece.Width < piece.Height || piece.Width > 5*piece.Height
	})
	distance := func(piece geom.Line) float64 { return math.Hypot(piece.X-serial.X, 3*(piece.Y-serial.Y)) }
	slices.SortStableFunc(near, func(a, b geom.Line) int { return cmp.Compare(distance(a), distance(b)) })
	return near[:min(len(near), prefixesTried)]
}

// containerMarks returns a mark for each different code that is certain, from left to right.
func (s *survey) containerMarks() []Mark {
	var found []Mark
	for _, at := range s.containers {
		code := at.Code()
		if code != "" && !slices.ContainsFunc(found, func(mark Mark) bool { return mark.Containers[0] == code }) {
			mark := (&site{}).mark()
			mark.Box, mark.Containers = at.box, []string{code}
			found = append(found, mark)
		}
	}
	slices.SortStableFunc(found, func(a, b Mark) int { return cmp.Compare(a.Box.Min.X, b.Box.Min.X) })
	return found
}
