package panorama

import (
	"encoding/binary"
	"image"
	"math"

	"github.com/wagongate/wagongate/capture/internal/motion"
)

// Survey is a small panorama, at the scale of the sketches, with what the search for couplings needs.
type Survey struct {
	*store
	rows int
}

// Column is one place of a Survey, top to bottom.
type Column struct {
	// X is the column of the sketch that it was taken from.
	X            int
	Grey, Cb, Cr []uint8
	// Changed is the difference from the frame before at the same pixel, and Unmatched the
	// difference from where the pixel would have been had it moved with the train.
	Changed, Unmatched []uint8
}

const (
	columnHeader = 2
	columnPlanes = 5
)

// NewSurvey takes the sketches' height.
func NewSurvey(rows int) (*Survey, error) {
	s, err := newStore(columnHeader + columnPlanes*rows)
	return &Survey{s, rows}, err
}

// Rows is the height of a column.
func (s *Survey) Rows() int { return s.rows }

func (s *Survey) split(record []byte) Column {
	plane := func(i int) []uint8 { return record[columnHeader+i*s.rows:][:s.rows] }
	return Column{int(binary.LittleEndian.Uint16(record)), plane(0), plane(1), plane(2), plane(3), plane(4)}
}

// Record adds whatever is new between the places from and to. The place centre stands at the frame's centre column.
func (s *Survey) Record(frame *image.YCbCr, move motion.Move, centre, from, to float64) {
	now, before := move.To, move.From
	inside := func(x int) int { return min(max(x, 0), now.Width-1) }
	whole, part := int(math.Floor(move.Shift)), int(256*(move.Shift-math.Floor(move.Shift)))
	s.extend(int(math.Round(from)), int(math.Round(to)), func(place int, record []byte) {
		x := inside(place - int(math.Round(centre)) + now.Width/2)
		binary.LittleEndian.PutUint16(record, uint16(x))
		column := s.split(record)
		for y := range s.rows {
			level, earlier := int(now.Row(y)[x]), before.Row(y)
			moved := (int(earlier[inside(x-whole)])*(256-part) + int(earlier[inside(x-whole-1)])*part + 128) >> 8
			sourceX, sourceY := now.Source(x, y)
			chroma := frame.COffset(inside(int(sourceX))*now.Step+now.Step/2, min(max(int(sourceY), 0), s.rows-1)*now.Step+now.Step/2)
			column.Grey[y], column.Cb[y], column.Cr[y] = uint8(level), frame.Cb[chroma], frame.Cr[chroma]
			column.Changed[y], column.Unmatched[y] = distance(level, int(earlier[x])), distance(level, moved)
		}
	})
}

func distance(a, b int) uint8 { return uint8(max(a-b, b-a)) }

// Window returns a view of the places from to to, good until more is recorded. It is not to be closed.
func (s *Survey) Window(from, to int) *Survey {
	window := *s.store
	window.from, window.to = max(from, s.from), min(to, s.to)
	return &Survey{&window, s.rows}
}

// Each visits the columns from left to right, counting from 0. A column is valid only during its visit.
func (s *Survey) Each(visit func(index int, column Column)) error {
	record := make([]byte, s.size)
	for place := s.from; place < s.to; place++ {
		if err := s.read(place, record); err != nil {
			return err
		}
		visit(place-s.from, s.split(record))
	}
	return nil
}
