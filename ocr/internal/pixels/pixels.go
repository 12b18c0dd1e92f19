//go:build cgo

// Package pixels cuts, scales and straightens pictures with OpenCV. Every rectangle
// is clipped here first, because a C++ exception would abort the process.
package pixels

import (
	"image"
	"image/color"
	"image/draw"
	"runtime"

	"gocv.io/x/gocv"
)

// backdrop shows through transparent pictures; both dark and light digits stand out on it.
var backdrop = image.NewUniform(color.Gray{Y: 128})

// Cut copies the part of picture inside area, which must not be empty, to an opaque image at the origin.
func Cut(picture image.Image, area image.Rectangle) *image.RGBA {
	cut := image.NewRGBA(image.Rectangle{Max: area.Size()})
	switch picture.(type) {
	case *image.YCbCr, *image.Gray:
		draw.Draw(cut, cut.Rect, picture, area.Min, draw.Src)
	default:
		draw.Draw(cut, cut.Rect, backdrop, image.Point{}, draw.Src)
		draw.Draw(cut, cut.Rect, picture, area.Min, draw.Over)
	}
	return cut
}

// Resize scales an image made by Cut to size, which must not be empty.
func Resize(picture *image.RGBA, size image.Point) *image.RGBA {
	if size == picture.Rect.Size() {
		return picture
	}
	method := gocv.InterpolationLinear
	if 3*size.Y < 2*picture.Rect.Dy() {
		method = gocv.InterpolationArea
	}
	return transform(picture, size, func(from gocv.Mat, to *gocv.Mat) { gocv.Resize(from, to, size, 0, 0, method) })
}

// Fit returns a copy of any picture, scaled to size.
func Fit(picture image.Image, size image.Point) *image.RGBA {
	bounds := picture.Bounds()
	if whole, ok := picture.(*image.RGBA); ok && bounds.Min == (image.Point{}) && whole.Stride == 4*bounds.Dx() && size != bounds.Size() {
		return Resize(whole, size)
	}
	frame, ok := picture.(*image.YCbCr)
	if ok && frame.SubsampleRatio == image.YCbCrSubsampleRatio420 && 5*size.X <= 3*bounds.Dx() && 5*size.Y <= 3*bounds.Dy() {
		return Resize(halved(frame), size)
	}
	return Resize(Cut(picture, bounds), size)
}

// halved converts a video frame at the size in which it holds its colour, for a quarter of the work.
func halved(frame *image.YCbCr) *image.RGBA {
	half := image.NewRGBA(image.Rectangle{Max: frame.Rect.Size().Div(2)})
	for y := range half.Rect.Dy() {
		left, top := frame.Rect.Min.X, frame.Rect.Min.Y+2*y
		upper, lower := frame.Y[frame.YOffset(left, top):], frame.Y[frame.YOffset(left, top+1):]
		cb, cr, row := frame.Cb[frame.COffset(left, top):], frame.Cr[frame.COffset(left, top):], half.Pix[y*half.Stride:]
		for x := range half.Rect.Dx() {
			grey := (int(upper[2*x]) + int(upper[2*x+1]) + int(lower[2*x]) + int(lower[2*x+1]) + 2) / 4
			red, green, blue := color.YCbCrToRGB(uint8(grey), cb[x], cr[x])
			*(*[4]uint8)(row[4*x:]) = [4]uint8{red, green, blue, 0xff}
		}
	}
	return half
}

// transform lets OpenCV fill a new image of the given size, in Go's memory, from picture.
func transform(picture *image.RGBA, size image.Point, fill func(from gocv.Mat, to *gocv.Mat)) *image.RGBA {
	result := image.NewRGBA(image.Rectangle{Max: size})
	from, to := wrap(picture), wrap(result)
	defer from.Close()
	defer to.Close()
	fill(from, &to)
	runtime.KeepAlive(picture)
	return result
}

func wrap(picture *image.RGBA) gocv.Mat {
	return wrapPixels(picture.Rect.Size(), gocv.MatTypeCV8UC4, picture.Pix)
}

func wrapPixels(size image.Point, kind gocv.MatType, pixels []byte) gocv.Mat {
	mat, err := gocv.NewMatFromBytes(size.Y, size.X, kind, pixels)
	if err != nil {
		panic("pixels: an empty image got past clipping")
	}
	return mat
}
