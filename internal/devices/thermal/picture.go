package thermal

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"math"
	"slices"
)

// JPEG returns the picture for a person, its contrast stretched, with ticks at the level if there is one.
func JPEG(picture *image.Gray16, level *Level) ([]byte, error) {
	width := picture.Rect.Dx()
	// Row means set the range, so that one hot bearing does not darken all the rest.
	rows := rowMeans(picture, 0, width)
	low, high := slices.Min(rows), slices.Max(rows)
	margin := (high-low)/5 + 8
	out := image.NewRGBA(picture.Rect)
	for y := range rows {
		for x := range width {
			shade := (float64(picture.Gray16At(x, y).Y) - low + margin) / (high - low + 2*margin)
			grey := uint8(255 * min(1, max(0, shade)))
			out.SetRGBA(x, y, color.RGBA{grey, grey, grey, 255})
		}
	}
	if level != nil {
		tick(out, level.Top, width/16, color.RGBA{0, 200, 255, 255})
		tick(out, level.Bottom, width/16, color.RGBA{0, 200, 255, 255})
		tick(out, level.Row, width/5, color.RGBA{255, 40, 0, 255})
	}
	var encoded bytes.Buffer
	err := jpeg.Encode(&encoded, out, &jpeg.Options{Quality: 80})
	return encoded.Bytes(), err
}

// tick marks a row at both edges and leaves the middle to be judged by eye.
func tick(out *image.RGBA, row, length int, colour color.Color) {
	for _, left := range []int{0, out.Rect.Dx() - length} {
		draw.Draw(out, image.Rect(left, row-1, left+length, row+1), image.NewUniform(colour), image.Point{}, draw.Src)
	}
}

// Outline is the mean of each row of a picture's middle, for telling whether the scene has changed.
type Outline []float64

// OutlineOf returns a picture's outline.
func OutlineOf(picture *image.Gray16) Outline {
	return rowMeans(picture, picture.Rect.Dx()/4, picture.Rect.Dx()*3/4)
}

// Resembles reports whether no row differs by more than noise would make it.
func (o Outline) Resembles(other Outline) bool {
	tolerance := clearness * math.Max(usual(steps(o, 1)), 0.5)
	return slices.EqualFunc(o, other, func(a, b float64) bool { return math.Abs(a-b) <= tolerance })
}
