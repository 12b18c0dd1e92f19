//go:build cgo

package ocr

import (
	"image"
	"strings"

	"github.com/wagongate/wagongate/ocr/internal/digits"
	"github.com/wagongate/wagongate/ocr/internal/geom"
	"github.com/wagongate/wagongate/ocr/internal/paddle"
	"github.com/wagongate/wagongate/ocr/internal/pixels"
	"github.com/wagongate/wagongate/ocr/internal/tess"
)

// tesseractSides are tried in turn, because Tesseract reads only a narrow range of text sizes well.
var tesseractSides = []int{1280, 640}

// readTesseract finds lines with Tesseract alone, and has it read each again, straightened.
func (r *Reader) readTesseract(picture *image.RGBA) (Mark, error) {
	var all survey
	for _, side := range tesseractSides {
		scale := float64(side) / float64(max(picture.Rect.Dx(), picture.Rect.Dy()))
		scaled := pixels.Resize(picture, image.Pt(max(1, int(scale*float64(picture.Rect.Dx()))), max(1, int(scale*float64(picture.Rect.Dy())))))
		lines, err := r.tesseract.Read(scaled, tess.Scattered)
		if err != nil {
			return Mark{}, err
		}
		for _, found := range lines {
			var tally digits.Tally
			if tally.Add(asTexts(found), false); tally.MostDigits() < 6 || found.Box.Empty() {
				continue
			}
			centre, size := found.Box.Min.Add(found.Box.Max), found.Box.Size()
			line := geom.Line{X: float64(centre.X) / 2 / scale, Y: float64(centre.Y) / 2 / scale, Width: float64(size.X) / scale, Height: 1.4 * float64(size.Y) / scale}
			if err := r.lookWithTesseract(picture, line, &tally); err != nil {
				return Mark{}, err
			}
			all.record(line, &tally)
		}
	}
	return all.best().mark(), nil
}

func (r *Reader) lookWithTesseract(picture image.Image, line geom.Line, tally *digits.Tally) error {
	line.Width += line.Height / 2
	for _, width := range []int{200, 280} {
		straight := pixels.Straighten(picture, line, image.Pt(width, paddle.LineHeight), true)
		if straight == nil {
			return nil
		}
		pixels.Ink(straight)
		lines, err := r.tesseract.Read(straight, tess.OneLine)
		if err != nil {
			return err
		}
		for _, found := range lines {
			tally.Add(asTexts(found), false)
		}
	}
	return nil
}

// asTexts presents Tesseract's single answer as the neural reader's are, evenly spaced.
func asTexts(line tess.Line) []digits.Text {
	text := digits.Text{Symbols: strings.ReplaceAll(line.Text, "-", "."), Probability: 0.6 + 0.4*line.Confidence}
	for i := range len(text.Symbols) {
		text.Steps = append(text.Steps, i)
	}
	return []digits.Text{text}
}
