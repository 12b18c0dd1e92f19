//go:build cgo

package ocr

import (
	"image"
	"math"
	"strings"

	"github.com/wagongate/wagongate/ocr/internal/digits"
	"github.com/wagongate/wagongate/ocr/internal/geom"
	"github.com/wagongate/wagongate/ocr/internal/paddle"
	"github.com/wagongate/wagongate/ocr/internal/pixels"
	"github.com/wagongate/wagongate/ocr/internal/spell"
	"github.com/wagongate/wagongate/rail"
)

// view is one way to cut a line out for the recogniser, whose errors differ from view to view.
type view struct {
	margin  float64 // added at each end, in line heights
	beyond  float64 // added at the right end alone
	height  float64 // as a share of the line's
	width   int     // columns given to the line itself; 0 keeps its proportions
	stretch float64 // widens a line that would keep its proportions; 0 does not
	sheared bool
	ink     bool
	blur    float64 // radius, in columns
}

// views begins with the cheapest. The wide one shows whether the digits go on beyond the line.
var views = []view{
	{margin: 0.05, height: 1, sheared: true},
	{margin: 0.9, height: 1, width: 168, sheared: true},
	{margin: 0, height: 0.9, width: 208, sheared: true, ink: true, blur: 1.8},
	{margin: 0.1, height: 1.15, width: 176},
	{margin: -0.08, height: 0.85, width: 248, sheared: true, blur: 1.8},
	{margin: 0.3, height: 1.05, width: 192, sheared: true, ink: true},
	{margin: 0, height: 1.25, width: 224, sheared: true, blur: 1.2},
}

// sight is a line in one picture.
type sight struct {
	picture image.Image
	line    geom.Line
}

// glimpse is the outcome of one look.
type glimpse struct {
	best  digits.Text
	text  spell.Text
	line  geom.Line
	cut   geom.Line // what the recogniser was shown
	steps int
}

// look adds one view of a line to tally.
func (r *Reader) look(s sight, v view, tally *digits.Tally) (glimpse, error) {
	seen, steps, err := r.glance(s, v)
	if len(steps) == 0 || err != nil {
		return glimpse{}, err
	}
	texts := digits.Search(steps)
	tally.Add(texts, atEdge(s.line, s.picture.Bounds()))
	seen.best = texts[0]
	return seen, nil
}

// glance shows one view of a line to the recogniser.
func (r *Reader) glance(s sight, v view) (glimpse, []digits.Step, error) {
	cut := s.line.Extended(v.margin, v.margin+v.beyond)
	columns := float64(v.width)
	if v.width == 0 {
		// Digits seen at a sharp angle are too narrow to be told apart without stretching.
		columns = math.Max(paddle.LineHeight*s.line.Width/cut.Height, 112) * max(v.stretch, 1)
	}
	cut.Height *= v.height
	steps := int(min(columns*cut.Width/s.line.Width, max(400, 0.7*columns), 800) / paddle.StepWidth)
	straight := pixels.Straighten(s.picture, cut, image.Pt(steps*paddle.StepWidth, paddle.LineHeight), v.sheared)
	if straight == nil {
		return glimpse{}, nil, nil
	}
	if v.blur > 0 {
		straight = pixels.Soften(straight, v.blur)
	}
	if v.ink {
		pixels.Ink(straight)
	}
	answer, err := r.recogniser.Recognise(straight)
	return glimpse{text: answer.Text, line: s.line, cut: cut, steps: steps}, answer.Steps, err
}

// atEdge reports whether a further digit at either end of line would be outside bounds.
func atEdge(line geom.Line, bounds image.Rectangle) bool {
	box, digit := line.Bounds(), int(line.Height/4)
	return box.Min.X-digit < bounds.Min.X || box.Max.X+digit > bounds.Max.X
}

// trimmed returns line without the owner code or lettering that the glimpse found beside the number.
func (g glimpse) trimmed(line geom.Line) geom.Line {
	first, last, ok := digits.Span(g.best)
	if !ok {
		return line
	}
	step := g.cut.Width / float64(g.steps)
	width := float64(last-first) * step * 9 / 7 // half a digit and a margin at each end
	if width > 0.8*line.Width {
		return line
	}
	line.X, line.Y = g.cut.At(float64(first+last+1)/2*step-g.cut.Width/2, 0)
	line.Width = width
	return line
}

// completions returns the lines on which the rest of a number may stand, if the glimpse
// saw a clear part of one: the detector often misses the digits beyond a rib.
func (g glimpse) completions() []geom.Line {
	found := len(g.best.Symbols)
	if found < 3 || found >= rail.NumberLength || g.best.Probability < 0.3 || strings.Trim(g.best.Symbols, "0123456789") != "" {
		return nil
	}
	pitch := float64(g.best.Steps[found-1]-g.best.Steps[0]) / float64(found-1) * g.cut.Width / float64(g.steps)
	extra := (float64(rail.NumberLength-found) + 1.2) * pitch
	var lines []geom.Line
	for _, side := range []float64{-1, 1} {
		line := g.cut
		line.Angle /= 2 // a short line's tilt is unsure, and the error grows with the length
		line.X, line.Y = line.At(side*extra/2, 0)
		line.Width += extra
		lines = append(lines, line)
	}
	return lines
}
