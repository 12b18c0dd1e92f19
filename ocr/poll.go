//go:build cgo

package ocr

import (
	"github.com/wagongate/wagongate/ocr/internal/geom"
	"github.com/wagongate/wagongate/ocr/internal/spell"
)

// pollViews suit a line that is cut close round its characters.
var pollViews = []view{
	{margin: 0.15, height: 1, sheared: true},
	{margin: 0.3, height: 0.8, stretch: 1.25, sheared: true, ink: true},
	{margin: 0.05, height: 1.1, stretch: 1.4},
	{margin: 0.4, height: 0.9, stretch: 1.15, sheared: true, blur: 1.2},
	{margin: 0.1, height: 0.72, stretch: 1.1, sheared: true},
	{margin: 0.2, height: 0.95, stretch: 1.6, ink: true, blur: 1},
}

// poll spells a line in one view after another, taking turns among the places, until count has had enough.
func (r *Reader) poll(places []place, line geom.Line, views []view, count func(spell.Text) (enough bool)) error {
	for i, v := range views {
		seen, _, err := r.glance(places[i%len(places)].sight(line), v)
		if err != nil || count(seen.text) {
			return err
		}
	}
	return nil
}

// spell takes one look at a line in the searched picture.
func (s *survey) spell(line geom.Line) (glimpse, error) {
	seen, _, err := s.reader.glance(sight{s.picture, line}, pollViews[0])
	return seen, err
}

// places returns the pictures in which a line can be read; none if it stands still while the train moves.
func (s *survey) places(line geom.Line) []place {
	further := follow(sight{s.picture, line}, s.shots)
	if len(s.shots) > 0 && (len(further) == 0 || atEdge(line, s.picture.Bounds())) {
		return nil
	}
	return append([]place{{picture: s.picture}}, further...)
}

// around returns the line on which a part of the glimpse's text stands. The part has two characters or more.
func (g glimpse) around(part spell.Text) geom.Line {
	step := g.cut.Width / float64(g.steps)
	first, last := float64(part.Steps[0])+0.5, float64(part.Steps[len(part.Steps)-1])+0.5
	half := 0.7 * (last - first) / float64(len(part.Steps)-1)
	return g.cut.Between((first-half)*step-g.cut.Width/2, (last+half)*step-g.cut.Width/2)
}
