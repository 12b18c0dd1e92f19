package doctor

import (
	"image"
	"image/draw"
	"math"
	"slices"
)

// lettering is how one number looks in the picture.
type lettering struct {
	height   float64 // of the digits, in pixels
	blur     float64 // the width of their upright edges, in hundredths of their height
	contrast float64 // between paint and wall, in grey levels
	glare    float64 // the share of the box that is pure white
}

func measureLettering(picture image.Image, box image.Rectangle) lettering {
	grey := image.NewGray(image.Rectangle{Max: box.Size()})
	draw.Draw(grey, grey.Rect, picture, box.Min, draw.Src)
	var levels, slopes []float64
	white := 0.0
	for i, level := range grey.Pix {
		if levels = append(levels, float64(level)); i%grey.Stride > 0 {
			slopes = append(slopes, math.Abs(float64(level)-float64(grey.Pix[i-1])))
		}
		if level >= 250 {
			white++
		}
	}
	// The box of a tilted number takes in other lettering, so its length bounds the height.
	l := lettering{height: min(digitHeight(grey), float64(box.Dx())/4.5), contrast: quantile(levels, 0.97) - quantile(levels, 0.03), glare: white / float64(len(levels))}
	l.blur = 100 * l.contrast / max(quantile(slopes, 0.97), 1) / max(l.height, 1)
	return l
}

// digitHeight counts the rows that upright strokes cross, in slices narrow enough for a tilt not to matter.
func digitHeight(grey *image.Gray) float64 {
	const parts = 6
	width := grey.Rect.Dx()
	var heights []float64
	for part := 1; part < parts-1; part++ {
		strokes := make([]float64, grey.Rect.Dy())
		for y := range strokes {
			for x := max(2, part*width/parts); x < (part+1)*width/parts; x++ {
				strokes[y] += math.Abs(float64(grey.GrayAt(x, y).Y) - float64(grey.GrayAt(x-2, y).Y))
			}
		}
		wall, paint := quantile(strokes, 0.05), quantile(strokes, 0.8)
		heights = append(heights, float64(len(slices.DeleteFunc(strokes, func(s float64) bool { return s <= wall+(paint-wall)/4 }))))
	}
	return quantile(heights, 0.5)
}

// quantile is 0 for no values.
func quantile(values []float64, share float64) float64 {
	if len(values) == 0 {
		return 0
	}
	return slices.Sorted(slices.Values(values))[int(share*float64(len(values)-1)+0.5)]
}
