//go:build cgo

package pixels

import (
	"image"
	"image/color"
	"math"

	"gocv.io/x/gocv"

	"github.com/wagongate/wagongate/ocr/internal/geom"
)

// Straighten maps line onto an upright image of the given size, or returns nil if the line
// is outside the picture. With sheared, the picture's verticals stay vertical, which suits
// a wall seen obliquely; without, the line is only rotated, which suits a tilted camera.
func Straighten(picture image.Image, line geom.Line, size image.Point, sheared bool) *image.RGBA {
	sin, cos := math.Sincos(line.Angle)
	alongX, alongY := cos*line.Width, sin*line.Width
	downX, downY := -sin*line.Height, cos*line.Height
	if sheared {
		downX, downY = 0, line.Height/cos
	}
	area := line.Bounds().Inset(-2 - int(math.Abs(sin)*line.Height)).Intersect(picture.Bounds())
	if area.Empty() {
		return nil
	}
	// Warping samples single points, so large text is averaged down first.
	shrink := math.Min(1, 1.4*float64(size.Y)/line.Height)
	source := Resize(Cut(picture, area), image.Pt(max(1, int(shrink*float64(area.Dx()))), max(1, int(shrink*float64(area.Dy())))))
	scaleX, scaleY := float64(source.Rect.Dx())/float64(area.Dx()), float64(source.Rect.Dy())/float64(area.Dy())

	toSource := gocv.NewMatWithSize(2, 3, gocv.MatTypeCV64F)
	defer toSource.Close()
	setRow := func(row int, scale, centre, along, down float64) {
		perColumn, perRow := scale*along/float64(size.X), scale*down/float64(size.Y)
		toSource.SetDoubleAt(row, 0, perColumn)
		toSource.SetDoubleAt(row, 1, perRow)
		toSource.SetDoubleAt(row, 2, scale*(centre-(along+down)/2)+(perColumn+perRow-1)/2)
	}
	setRow(0, scaleX, line.X-float64(area.Min.X), alongX, downX)
	setRow(1, scaleY, line.Y-float64(area.Min.Y), alongY, downY)

	const inverseMap = 16 // cv::WARP_INVERSE_MAP, which gocv does not name
	return transform(source, size, func(from gocv.Mat, to *gocv.Mat) {
		gocv.WarpAffineWithParams(from, to, toSource, size, gocv.InterpolationCubic|inverseMap, gocv.BorderReplicate, color.RGBA{})
	})
}
