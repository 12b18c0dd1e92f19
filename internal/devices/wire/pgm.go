package wire

import (
	"bufio"
	"fmt"
	"image"
	"io"
	"math"
)

const (
	minPictureSide = 32
	maxPictureSide = 1280
	maxPGMHeader   = 512
)

// ReadPGM reads one binary PGM picture of 8 or 16 bits. Values are not rescaled.
func ReadPGM(r *bufio.Reader) (*image.Gray16, error) {
	magic, err := r.Peek(2)
	if err != nil {
		return nil, err
	}
	if string(magic) != "P5" {
		return nil, skipTo(r, func(b byte) bool { return b == 'P' })
	}
	_, _ = r.Discard(len(magic))
	header, err := readPGMHeader(r)
	if err != nil {
		return nil, err
	}
	width, height, white := header[0], header[1], header[2]
	if min(width, height) < minPictureSide || max(width, height) > maxPictureSide || white < 1 || white > math.MaxUint16 {
		return nil, ErrGarbage
	}
	picture := image.NewGray16(image.Rect(0, 0, width, height))
	if white > math.MaxUint8 {
		_, err = io.ReadFull(r, picture.Pix)
		return picture, err
	}
	_, err = io.ReadFull(r, picture.Pix[:width*height])
	for i := width*height - 1; i >= 0; i-- {
		picture.Pix[2*i], picture.Pix[2*i+1] = 0, picture.Pix[i]
	}
	return picture, err
}

// readPGMHeader reads the width, the height and the value of white, and the one space after them.
func readPGMHeader(r *bufio.Reader) ([]int, error) {
	var numbers []int
	var digits []byte
	comment := false
	for range maxPGMHeader {
		b, err := r.ReadByte()
		switch {
		case err != nil:
			return nil, err
		case comment || b == '#':
			comment = b != '\n'
		case b >= '0' && b <= '9':
			digits = append(digits, b)
		case b != ' ' && b != '\n' && b != '\r' && b != '\t':
			_ = r.UnreadByte() // It may begin the next picture.
			return nil, ErrGarbage
		case len(digits) > 0:
			number, ok := decimal(digits)
			if !ok {
				return nil, ErrGarbage
			}
			if numbers, digits = append(numbers, number), nil; len(numbers) == 3 {
				return numbers, nil
			}
		}
	}
	return nil, ErrGarbage
}

// PGM returns a whole picture as ReadPGM reads it.
func PGM(picture *image.Gray16) []byte {
	header := fmt.Appendf(nil, "P5\n%d %d\n%d\n", picture.Rect.Dx(), picture.Rect.Dy(), math.MaxUint16)
	return append(header, picture.Pix...)
}
