//go:build cgo

package pixels

import (
	"image"
	"image/draw"

	"gocv.io/x/gocv"
)

// matchRows is about the height to which a patch is reduced before it is looked for.
const matchRows = 20

// Found is where a patch turned up.
type Found struct {
	DX, DY   float64 // how far its centre has moved
	Size     float64 // how much higher it has become
	Likeness float64 // the correlation; 0 if it cannot fit
}

// Match looks for the patch of one picture within the window of another, at each of the given
// sizes. What comes nearer along a wall grows wider by the square of what it grows higher.
func Match(from image.Image, patch image.Rectangle, to image.Image, window image.Rectangle, sizes ...float64) (best Found) {
	step := max(1, patch.Dy()/matchRows)
	patch, window = patch.Intersect(from.Bounds()), window.Intersect(to.Bounds())
	if min(patch.Dx(), patch.Dy(), window.Dx(), window.Dy()) < 2*step {
		return best
	}
	original, searched := reduced(from, patch, step), reduced(to, window, step)
	defer original.Close()
	defer searched.Close()
	wanted, scores, noMask := gocv.NewMat(), gocv.NewMat(), gocv.NewMat()
	defer wanted.Close()
	defer scores.Close()
	defer noMask.Close()
	for _, size := range sizes {
		was := image.Pt(original.Cols(), original.Rows())
		grown := image.Pt(int(float64(was.X)*size*size+0.5), int(float64(was.Y)*size+0.5))
		if min(grown.X, grown.Y) < 2 || grown.X > searched.Cols() || grown.Y > searched.Rows() {
			continue
		}
		gocv.Resize(original, &wanted, grown, 0, 0, gocv.InterpolationLinear)
		gocv.MatchTemplate(searched, wanted, &scores, gocv.TmCcoeffNormed, noMask)
		if _, likeness, _, at := gocv.MinMaxLoc(scores); float64(likeness) > best.Likeness {
			moved := window.Min.Sub(patch.Min).Add(at.Mul(2).Add(grown).Sub(was).Mul(step).Div(2))
			best = Found{float64(moved.X), float64(moved.Y), size, float64(likeness)}
		}
	}
	return best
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
