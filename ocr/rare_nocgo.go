//go:build !cgo

package ocr

import "image"

func decodeRare([]byte) image.Image { return nil }
