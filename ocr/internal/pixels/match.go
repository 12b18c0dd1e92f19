//go:build cgo

package pixels

import (
	"image"
	"image/draw"

	"gocv.io/x/gocv"
)

// matchRows is about the height to which a patch is reduced before it is looked for.
const matchRows = 20

// Match looks for the patch of one picture within the window of another. It returns
// how far the patch has moved and the correlation there, which is 0 if it cannot fit.
func Match(from image.Image, patch image.Rectangle, to image.Image, window image.Rectangle) (dx, dy, likeness float64) {
	step := max(1, patch.Dy()/matchRows)
	patch, window = patch.Intersect(from.Bounds()), window.Intersect(to.Bounds())
	if patch.Dx() < 2*step || patch.Dy() < 2*step || window.Dx() < patch.Dx() || window.Dy() < patch.Dy() {
		return 0, 0, 0
	}
	wanted, searched := reduced(from, patch, step), reduced(to, window, step)
	defer wanted.Close()
	defer searched.Close()
	scores, noMask := gocv.NewMat(), gocv.NewMat()
	defer scores.Close()
	defer noMask.Close()
	gocv.MatchTemplate(searched, wanted, &scores, gocv.TmCcoeffNormed, noMask)
	_, best, _, at := gocv.MinMaxLoc(scores)
	moved := window.Min.Add(at.Mul(step)).Sub(patch.Min)
	return float64(moved.X), float64(moved.Y), float64(best)
}

// reduced returns an area in grey, with each square of step pixels averaged. The caller closes it.
func reduced(picture image.Image, area image.Rectangle, step int) gocv.Mat {
	size := area.Size().Div(step)
	area.Max = area.Min.Add(size.Mul(step))
	grey := image.NewGray(area)
	if frame, ok := picture.(*image.YCbCr); ok {
		for y := area.Min.Y; y < area.Max.Y; y++ {
			copy(grey.Pix[grey.PixOffset(area.Min.X, y):][:area.Dx()], frame.Y[frame.YOffset(area.Min.X, y):])
		}
	} else {
		draw.Draw(grey, area, picture, area.Min, draw.Src)
	}
	full, small := wrapPixels(area.Size(), gocv.MatTypeCV8U, grey.Pix), gocv.NewMat()
	defer full.Close()
	gocv.Resize(full, &small, size, 0, 0, gocv.InterpolationArea)
	return small
}
