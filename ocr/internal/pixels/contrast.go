//go:build cgo

package pixels

import (
	"image"

	"gocv.io/x/gocv"
)

// Ink redraws a line of text in place as dark grey on white, at full contrast.
func Ink(picture *image.RGBA) {
	var histogram [256]int
	sum := 0
	for i := 0; i < len(picture.Pix); i += 4 {
		grey := (77*int(picture.Pix[i]) + 150*int(picture.Pix[i+1]) + 29*int(picture.Pix[i+2])) >> 8
		picture.Pix[i] = uint8(grey)
		histogram[grey]++
		sum += grey
	}
	count := len(picture.Pix) / 4
	dark, light := rank(&histogram, count/50), rank(&histogram, count-count/50)
	// Text is the minority, so it pulls the mean away from the median.
	lightText := sum > count*rank(&histogram, count/2)
	for i := 0; i < len(picture.Pix); i += 4 {
		level := min(max((int(picture.Pix[i])-dark)*255/max(light-dark, 16), 0), 255)
		if lightText {
			level = 255 - level
		}
		picture.Pix[i], picture.Pix[i+1], picture.Pix[i+2] = uint8(level), uint8(level), uint8(level)
	}
}

func rank(histogram *[256]int, below int) int {
	for level, count := range histogram {
		if below -= count; below <= 0 {
			return level
		}
	}
	return 255
}

// Soften blurs picture, which closes the bridges of stencilled digits and the cracks of old paint.
func Soften(picture *image.RGBA, radius float64) *image.RGBA {
	return transform(picture, picture.Rect.Size(), func(from gocv.Mat, to *gocv.Mat) {
		gocv.GaussianBlur(from, to, image.Point{}, radius, radius, gocv.BorderReplicate)
	})
}

// Brighten stretches a dull picture, in place, toward the full range of levels.
func Brighten(picture *image.RGBA) {
	const mostGain = 3
	var histogram [256]int
	count := 0
	for i := 1; i < len(picture.Pix); i += 4 * 7 {
		histogram[picture.Pix[i]]++
		count++
	}
	dark, light := rank(&histogram, count/100+1), rank(&histogram, count-count/200)
	span := max(light-dark, 255/mostGain)
	if span > 200 {
		return
	}
	var levels [256]uint8
	for level := range levels {
		levels[level] = uint8(min(max(128+(level-(dark+light)/2)*220/span, 0), 255))
	}
	for i := 0; i < len(picture.Pix); i += 4 {
		pixel := picture.Pix[i : i+3]
		pixel[0], pixel[1], pixel[2] = levels[pixel[0]], levels[pixel[1]], levels[pixel[2]]
	}
}
