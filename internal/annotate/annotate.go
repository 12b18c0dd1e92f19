// Package annotate draws what the reader saw on a copy of the picture.
package annotate

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"strings"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"github.com/wagongate/wagongate/ocr"
	"github.com/wagongate/wagongate/rail"
)

var colours = map[rail.Status]color.RGBA{
	rail.Read:     {R: 0x30, G: 0xe0, B: 0x60, A: 0xff},
	rail.Doubtful: {R: 0xff, G: 0xc0, B: 0x20, A: 0xff},
	rail.Unread:   {R: 0xff, G: 0x70, B: 0x70, A: 0xff},
}

// Mark returns picture with the mark's box and verdict drawn on it.
func Mark(picture image.Image, mark ocr.Mark) (image.Image, error) {
	canvas := image.NewRGBA(picture.Bounds())
	draw.Draw(canvas, canvas.Rect, picture, canvas.Rect.Min, draw.Src)
	textSize := max(12, max(canvas.Rect.Dx(), canvas.Rect.Dy())/45)
	ink := image.NewUniform(colours[mark.Status])
	if mark.Status == rail.Unread && len(mark.Containers) > 0 {
		ink.C = colours[rail.Read]
	}

	caption := describe(mark)
	if !mark.Box.Empty() {
		outline(canvas, mark.Box, max(2, textSize/8), ink)
	}
	typeface, err := opentype.Parse(gobold.TTF)
	if err != nil {
		return nil, err
	}
	face, err := opentype.NewFace(typeface, &opentype.FaceOptions{Size: float64(textSize), DPI: 72})
	if err != nil {
		return nil, err
	}
	size := image.Pt(font.MeasureString(face, caption).Ceil()+textSize/2, textSize*3/2)
	corner := captionCorner(mark.Box.Inset(-textSize/4), size, canvas.Rect)
	draw.Draw(canvas, image.Rectangle{corner, corner.Add(size)}, image.Black, image.Point{}, draw.Src)
	pen := font.Drawer{Dst: canvas, Src: ink, Face: face, Dot: fixed.P(corner.X+textSize/4, corner.Y+textSize*9/8)}
	pen.DrawString(caption)
	return canvas, face.Close()
}

func describe(mark ocr.Mark) string {
	var words []string
	if mark.Status != rail.Unread {
		words = append(words, string(mark.Number))
		if mark.Owner != "" {
			words = append(words, "["+mark.Owner+"]")
		}
		words = append(words, fmt.Sprintf("%s %.0f%%", mark.Status, 100*mark.Confidence))
	}
	return cmp.Or(strings.Join(append(words, mark.Containers...), " "), string(mark.Status))
}

func outline(canvas draw.Image, inner image.Rectangle, thickness int, ink image.Image) {
	outer := inner.Inset(-thickness)
	for _, side := range []image.Rectangle{
		image.Rect(outer.Min.X, outer.Min.Y, outer.Max.X, inner.Min.Y),
		image.Rect(outer.Min.X, inner.Max.Y, outer.Max.X, outer.Max.Y),
		image.Rect(outer.Min.X, outer.Min.Y, inner.Min.X, outer.Max.Y),
		image.Rect(inner.Max.X, outer.Min.Y, outer.Max.X, outer.Max.Y),
	} {
		draw.Draw(canvas, side, ink, image.Point{}, draw.Src)
	}
}

// captionCorner puts the caption above the box, or below it when there is no room.
func captionCorner(box image.Rectangle, size image.Point, within image.Rectangle) image.Point {
	corner := image.Pt(min(box.Min.X, within.Max.X-size.X), box.Min.Y-size.Y)
	if corner.Y < within.Min.Y {
		corner.Y = min(box.Max.Y, within.Max.Y-size.Y)
	}
	return image.Pt(max(corner.X, within.Min.X), max(corner.Y, within.Min.Y))
}
