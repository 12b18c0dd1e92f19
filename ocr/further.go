//go:build cgo

package ocr

import (
	"cmp"
	"slices"

	"github.com/wagongate/wagongate/ocr/internal/geom"
	"github.com/wagongate/wagongate/rail"
)

const (
	linesPerSweep = 6
	// Proportions, in heights, from six narrow digits to a UIC number with all its lettering.
	shortestSwept = 2.2
	longestSwept  = 30
)

// sweep glances at the tallest long pieces that the search for a wagon number passed over.
func (s *survey) sweep(pieces []geom.Line) error {
	lines := slices.DeleteFunc(slices.Clone(pieces), func(piece geom.Line) bool {
		return piece.Width < shortestSwept*piece.Height || piece.Width > longestSwept*piece.Height ||
			slices.ContainsFunc(s.glimpses, func(seen glimpse) bool { return seen.line.SameText(piece) && seen.line.Width > 0.8*piece.Width })
	})
	slices.SortStableFunc(lines, func(a, b geom.Line) int { return cmp.Compare(b.Height, a.Height) })
	for _, line := range lines[:min(len(lines), linesPerSweep)] {
		seen, err := s.spell(line)
		if err != nil {
			return err
		}
		s.glimpses = append(s.glimpses, seen)
	}
	return nil
}

// followUp reads the UIC numbers and container codes at which the latest glimpses hint.
// A picture without such hints costs no further look.
func (s *survey) followUp(pieces []geom.Line) error {
	for _, seen := range s.glimpses[s.followed:] {
		if err := s.readUIC(seen, pieces); err != nil {
			return err
		}
		if err := s.readContainer(seen, pieces); err != nil {
			return err
		}
	}
	s.followed = len(s.glimpses)
	return s.readColumns(pieces)
}

// overruled reports whether a site's digits have proved to be part of a longer mark, or on a container.
func (s *survey) overruled(at *site) bool {
	return slices.ContainsFunc(s.uics, func(uic *uicSite) bool { return uic.Reading().Status != rail.Unread && uic.line.SameText(at.line) }) ||
		slices.ContainsFunc(s.containers, func(load *containerSite) bool { return load.covers(at) })
}

// readOwners adds the owner code to each eight-digit number that is read.
func (s *survey) readOwners(pieces []geom.Line) error {
	for _, at := range s.sites {
		if at.read() && !s.overruled(at) {
			if err := s.readOwner(at, pieces); err != nil {
				return err
			}
		}
	}
	return nil
}

// numbers returns a mark for every number of either length, certain or doubtful.
func (s *survey) numbers() []Mark {
	var found []Mark
	for _, at := range s.sites {
		if !s.overruled(at) {
			found = append(found, at.mark())
		}
	}
	for _, at := range s.uics {
		found = append(found, at.mark())
	}
	return slices.DeleteFunc(found, func(mark Mark) bool { return mark.Status == rail.Unread })
}
