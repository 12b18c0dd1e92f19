// Package motion measures how far a train moves from frame to frame.
package motion

import (
	"encoding/binary"
	"image"
)

const (
	// sketchArea is about how many pixels a frame is reduced to.
	sketchArea = 320 * 180
	// detailRadius is the half-width of the mean that is taken off to leave the detail.
	detailRadius = 7
	// maxDetail keeps a lamp or a snowflake from outvoting a whole wagon.
	maxDetail = 31
)

// Sketch is a small grey copy of a frame.
type Sketch struct {
	Width, Height int
	// Step is how many of the frame's pixels make one of the sketch's, each way.
	Step int
	Grey []uint8
	// detail is Grey less its local mean, so that changing light does not count.
	detail []int8
}

// NewSketch reduces a frame.
func NewSketch(frame *image.YCbCr) *Sketch {
	size, step := frame.Rect.Size(), 1
	for float64(size.X*size.Y) > sketchArea*(float64(step)+0.5)*(float64(step)+0.5) {
		step++
	}
	s := &Sketch{Width: size.X / step, Height: size.Y / step, Step: step}
	s.Grey, s.detail = make([]uint8, s.Width*s.Height), make([]int8, s.Width*s.Height)
	sums := make([]uint16, size.X)
	for y := range s.Height {
		sumRows(frame.Y[y*step*frame.YStride:], frame.YStride, step, sums)
		row, share := s.Row(y), 1<<16/(step*step)
		for x := range row {
			total := 0
			for _, sum := range sums[x*step:][:step] {
				total += int(sum)
			}
			row[x] = uint8((total*share + 1<<15) >> 16)
		}
	}
	for y := range s.Height {
		// Seen obliquely a train moves a little up or down as well; blending rows forgives that, and noise.
		above, row, below := s.Row(max(y-1, 0)), s.Row(y), s.Row(min(y+1, s.Height-1))
		for x := range row {
			sums[x] = uint16(above[x]) + uint16(row[x]) + uint16(below[x])
		}
		keepDetail(sums[:s.Width], s.detail[y*s.Width:][:s.Width])
	}
	return s
}

// Row returns one row of Grey.
func (s *Sketch) Row(y int) []uint8 { return s.Grey[y*s.Width:][:s.Width] }

// sumRows adds rows together, eight pixels to a machine word, as it runs on every pixel of every frame.
func sumRows(pixels []byte, stride, rows int, sums []uint16) {
	const lowBytes = 0x00ff00ff00ff00ff
	x := 0
	for ; x+8 <= len(sums); x += 8 {
		var even, odd uint64
		for at := x; at < rows*stride; at += stride {
			word := binary.LittleEndian.Uint64(pixels[at:])
			even, odd = even+word&lowBytes, odd+word>>8&lowBytes
		}
		*(*[8]uint16)(sums[x:]) = [8]uint16{
			uint16(even), uint16(odd), uint16(even >> 16), uint16(odd >> 16),
			uint16(even >> 32), uint16(odd >> 32), uint16(even >> 48), uint16(odd >> 48),
		}
	}
	for ; x < len(sums); x++ {
		sums[x] = 0
		for row := range rows {
			sums[x] += uint16(pixels[row*stride+x])
		}
	}
}

// keepDetail takes the sum of three rows. It blends three columns too, or ribs finer than that
// would match better at a wrong whole shift than at the true, fractional one.
func keepDetail(row []uint16, detail []int8) {
	const span = 2*detailRadius + 1
	if len(row) < span {
		return
	}
	sum := 0
	for _, level := range row[:span-1] {
		sum += int(level)
	}
	for x := detailRadius; x < len(row)-detailRadius; x++ {
		sum += int(row[x+detailRadius])
		detail[x] = int8(min(max((span*int(row[x-1]+row[x]+row[x+1])-3*sum)/(9*span), -maxDetail), maxDetail))
		sum -= int(row[x-detailRadius])
	}
}
