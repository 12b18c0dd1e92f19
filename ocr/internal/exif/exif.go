// Package exif reads a picture's orientation tag and applies it.
package exif

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/draw"
)

const (
	orientationTag = 0x0112
	upright        = 1
)

var exifPrefix = []byte("Exif\x00\x00")

// Orientation returns the EXIF orientation, 1 to 8, of a JPEG, PNG or WebP file; 1 if it has none.
func Orientation(file []byte) int {
	var block []byte
	switch {
	case bytes.HasPrefix(file, []byte("\xff\xd8")):
		block = inJPEG(file[2:])
	case bytes.HasPrefix(file, []byte("\x89PNG\r\n\x1a\n")):
		block = inPNG(file[8:])
	case bytes.HasPrefix(file, []byte("RIFF")):
		block = inWebP(after(file, 12))
	}
	return inTIFF(bytes.TrimPrefix(block, exifPrefix))
}

func after(data []byte, offset uint64) []byte {
	return data[min(offset, uint64(len(data))):]
}

func inJPEG(segments []byte) []byte {
	const app1, startOfScan = 0xe1, 0xda
	for len(segments) >= 4 && segments[0] == 0xff && segments[1] != startOfScan {
		if segments[1] == app1 && bytes.HasPrefix(segments[4:], exifPrefix) {
			return segments[4:]
		}
		segments = after(segments, 2+uint64(binary.BigEndian.Uint16(segments[2:])))
	}
	return nil
}

func inPNG(chunks []byte) []byte {
	for ; len(chunks) >= 8; chunks = after(chunks, 12+uint64(binary.BigEndian.Uint32(chunks))) {
		if string(chunks[4:8]) == "eXIf" {
			return chunks[8:]
		}
	}
	return nil
}

func inWebP(chunks []byte) []byte {
	for len(chunks) >= 8 {
		if string(chunks[:4]) == "EXIF" {
			return chunks[8:]
		}
		size := uint64(binary.LittleEndian.Uint32(chunks[4:]))
		chunks = after(chunks, 8+size+size%2)
	}
	return nil
}

func inTIFF(block []byte) int {
	if len(block) < 8 {
		return upright
	}
	var order binary.ByteOrder = binary.BigEndian
	if block[0] == 'I' {
		order = binary.LittleEndian
	}
	directory := after(block, uint64(order.Uint32(block[4:])))
	if len(directory) < 2 {
		return upright
	}
	entries := directory[2:]
	for count := order.Uint16(directory); count > 0 && len(entries) >= 12; count, entries = count-1, entries[12:] {
		if value := order.Uint16(entries[8:]); order.Uint16(entries) == orientationTag && value >= 1 && value <= 8 {
			return int(value)
		}
	}
	return upright
}

// Upright returns picture as it is meant to be seen.
func Upright(picture image.Image, orientation int) image.Image {
	if orientation == upright {
		return picture
	}
	width, height := picture.Bounds().Dx(), picture.Bounds().Dy()
	transposed := orientation >= 5
	flipX := orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8
	flipY := orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7
	size := image.Rect(0, 0, width, height)
	if transposed {
		size = image.Rect(0, 0, height, width)
	}
	turned, row := image.NewRGBA(size), image.NewRGBA(image.Rect(0, 0, width, 1))
	for y := range height {
		draw.Draw(row, row.Rect, picture, picture.Bounds().Min.Add(image.Pt(0, y)), draw.Src)
		for x := range width {
			to := image.Pt(mirror(x, width, flipX), mirror(y, height, flipY))
			if transposed {
				to.X, to.Y = to.Y, to.X
			}
			copy(turned.Pix[turned.PixOffset(to.X, to.Y):], row.Pix[4*x:4*x+4])
		}
	}
	return turned
}

func mirror(at, size int, flip bool) int {
	if flip {
		return size - 1 - at
	}
	return at
}
