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
	// Perspective is what has been undone.
	Perspective Perspective
	Grey        []uint8
	// detail is Grey less its local mean, so that changing light does not count.
	detail  []int8
	asTaken *Sketch // nil if it is this one
}

// NewSketch reduces a frame.
func NewSketch(frame *image.YCbCr) *Sketch {
	size, step := frame.Rect.Size(), 1
	for float64(size.X*size.Y) > sketchArea*(float64(step)+0.5)*(float64(step)+0.5) {
		step++
	}
	s := &Sketch{Width: size.X / step, Height: size.Y / step, Step: step}
	s.Grey = make([]uint8, s.Width*s.Height)
	for y := range s.Height {
		reduceRow(frame.Y[y*step*frame.YStride:], frame.YStride, step, s.Row(y))
	}
	s.findDetail()
	return s
}

func (s *Sketch) findDetail() {
	s.detail = make([]int8, len(s.Grey))
	sums := make([]uint16, s.Width)
	for y := range s.Height {
		// Blending rows forgives noise, and a train that moves a little up or down.
		above, row, below := s.Row(max(y-1, 0)), s.Row(y), s.Row(min(y+1, s.Height-1))
		for x := range row {
			sums[x] = uint16(above[x]) + uint16(row[x]) + uint16(below[x])
		}
		keepDetail(sums, s.detail[y*s.Width:][:s.Width])
	}
}

// Row returns one row of Grey.
func (s *Sketch) Row(y int) []uint8 { return s.Grey[y*s.Width:][:s.Width] }

// reduceRow averages each square of step pixels, going by two of its rows and at most eight of
// its columns. It adds them within machine words, as it runs on every frame of an idle camera too.
func reduceRow(pixels []byte, stride, step int, reduced []uint8) {
	const evenBytes, sumOfLanes = 0x00ff00ff00ff00ff, 0x0001000100010001
	columns := min(step, 8)
	wanted, share := uint64(1)<<(8*columns)-1, uint64(1<<16/(2*columns))
	upper, lower := pixels[step/4*stride:][:stride], pixels[step*3/4*stride:][:stride]
	for x := range reduced {
		// The last words are read from further left, to stay inside the row.
		at := min(x*step, stride-8)
		excess := uint(x*step-at) * 8 & 63
		a, b := binary.LittleEndian.Uint64(upper[at:])>>excess&wanted, binary.LittleEndian.Uint64(lower[at:])>>excess&wanted
		total := (a&evenBytes + a>>8&evenBytes + b&evenBytes + b>>8&evenBytes) * sumOfLanes >> 48
		reduced[x] = uint8((total*share + 1<<15) >> 16)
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
