//go:build cgo

package ocr

import (
	"image"

	"gocv.io/x/gocv"
)

// decodeRare has OpenCV decode the variants that Go's decoders decline, such as 16-bit and run-length BMP.
func decodeRare(file []byte) image.Image {
	mat, err := gocv.IMDecode(file, gocv.IMReadColor|gocv.IMReadIgnoreOrientation)
	if err != nil {
		return nil
	}
	defer mat.Close()
	if mat.Empty() {
		return nil
	}
	picture, _ := mat.ToImage()
	return picture
}
