//go:build cgo

package ocr

import (
	"image"
	"slices"

	"github.com/wagongate/wagongate/ocr/internal/digits"
	"github.com/wagongate/wagongate/ocr/internal/geom"
	"github.com/wagongate/wagongate/rail"
)

// maxCompletions bounds the guesses at where a split number goes on, for each list of lines.
const maxCompletions = 4

// survey gathers the evidence in one picture, place by place.
type survey struct {
	reader    *Reader
	picture   image.Image
	shots     []Shot
	firstOnly bool // stop at the first certain number
	sites     []*site

	glimpses   []glimpse // the first look at each line
	followed   int       // how many of them have been followed up
	uics       []*uicSite
	containers []*containerSite
}

// site is a place in a picture with the evidence of every line found there.
type site struct {
	line    geom.Line // the one that read best
	promise float64
	tally   digits.Tally
	owner   string
}

// visit examines lines in their order, and then the completions that they suggest.
func (s *survey) visit(lines []geom.Line) error {
	given := len(lines)
	for i := 0; i < min(len(lines), given+maxCompletions) && !s.done(); i++ {
		if at := s.siteOf(lines[i]); at != nil && at.read() {
			continue
		}
		// A moving number will be seen whole in another picture, and a part may pass for a whole.
		if len(s.shots) > 0 && atEdge(lines[i], s.picture.Bounds()) {
			continue
		}
		found, err := s.reader.examine(sight{s.picture, lines[i]}, s.shots)
		if err != nil {
			return err
		}
		s.record(found.line, &found.tally)
		s.glimpses = append(s.glimpses, found.first)
		if i < given {
			lines = append(lines, found.first.completions()...)
		}
	}
	return nil
}

func (s *survey) done() bool {
	return s.firstOnly && slices.ContainsFunc(s.numbers(), func(mark Mark) bool { return mark.Status == rail.Read })
}

func (s *survey) siteOf(line geom.Line) *site {
	if i := slices.IndexFunc(s.sites, func(at *site) bool { return at.line.SameText(line) }); i >= 0 {
		return s.sites[i]
	}
	return nil
}

// record adds a line's evidence to the site on which it lies.
func (s *survey) record(line geom.Line, tally *digits.Tally) {
	if tally.MostDigits() < 6 {
		return
	}
	at := s.siteOf(line)
	if at == nil {
		at = &site{line: line}
		s.sites = append(s.sites, at)
	}
	at.tally.Merge(tally)
	if promise := tally.Promise(); promise > at.promise {
		at.line, at.promise = line, promise
	}
}

// best returns a site that is read, or else the likeliest, or else an empty one.
func (s *survey) best() *site {
	best, merit := &site{}, -1.0
	for _, at := range s.sites {
		if s.overruled(at) {
			continue
		}
		reading := at.tally.Reading()
		if reading.Status == rail.Read {
			return at
		}
		if reading.Status == rail.Doubtful && reading.Confidence > merit {
			best, merit = at, reading.Confidence
		}
	}
	return best
}

func (at *site) read() bool { return at.tally.Reading().Status == rail.Read }

func (at *site) mark() Mark {
	mark := Mark{Reading: at.tally.Reading()}
	if mark.Status != rail.Unread {
		mark.Box, mark.Owner = at.line.Bounds(), at.owner
	}
	return mark
}
