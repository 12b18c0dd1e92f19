package testenv

import (
	"image"
	"image/color"
	"image/draw"
	"testing"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

// Wall returns a plain brown wagon's side.
func Wall(width, height int) *image.RGBA {
	wall := image.NewRGBA(image.Rect(0, 0, width, height))
	draw.Draw(wall, wall.Rect, image.NewUniform(color.RGBA{R: 110, G: 55, B: 40, A: 255}), image.Point{}, draw.Src)
	return wall
}

// Paint letters a wall in white, in type of the given size, from the left end of a baseline.
func Paint(tb testing.TB, wall *image.RGBA, text string, size float64, at image.Point) *image.RGBA {
	tb.Helper()
	typeface, err := opentype.Parse(gobold.TTF)
	if err != nil {
		tb.Fatal(err)
	}
	face, err := opentype.NewFace(typeface, &opentype.FaceOptions{Size: size, DPI: 72})
	if err != nil {
		tb.Fatal(err)
	}
	pen := font.Drawer{Dst: wall, Src: image.White, Face: face, Dot: fixed.P(at.X, at.Y)}
	pen.DrawString(text)
	return wall
}
