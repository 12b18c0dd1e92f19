// Package panorama builds a train's side view from a strip of each frame.
// Places along the train are counted in pixels, rightwards, from the first frame's centre.
package panorama

import (
	"bufio"
	"errors"
	"fmt"
	"os"
)

// store keeps columns on disk, so that memory does not grow with the train. It grows
// from place 0 in both directions, as a train may roll back past where it began.
type store struct {
	size     int // bytes in a column
	from, to int // the places held
	sides    [2]side
}

type side struct {
	file   *os.File
	writer *bufio.Writer
}

func newStore(size int) (*store, error) {
	s := &store{size: size}
	for i := range s.sides {
		file, err := os.CreateTemp("", "wagongate-panorama-")
		if err != nil {
			s.Close()
			return nil, fmt.Errorf("making room for the panorama: %w", err)
		}
		// Without a name, the file goes with the process, however that ends.
		_ = os.Remove(file.Name())
		s.sides[i] = side{file, bufio.NewWriterSize(file, 1<<16)}
	}
	return s, nil
}

// extend grows the store to hold the places from to to, taking new columns from fill.
// A failed write is remembered by the writer and reported by Flush.
func (s *store) extend(from, to int, fill func(place int, column []byte)) {
	column := make([]byte, s.size)
	for ; s.to < to; s.to++ {
		fill(s.to, column)
		_, _ = s.sides[0].writer.Write(column)
	}
	for ; s.from > from; s.from-- {
		fill(s.from-1, column)
		_, _ = s.sides[1].writer.Write(column)
	}
}

// Flush makes all that is recorded readable.
func (s *store) Flush() error {
	if err := errors.Join(s.sides[0].writer.Flush(), s.sides[1].writer.Flush()); err != nil {
		return fmt.Errorf("saving the panorama: %w", err)
	}
	return nil
}

// Span returns the first place held and the one after the last.
func (s *store) Span() (from, to int) { return s.from, s.to }

func (s *store) read(place int, column []byte) error {
	file, index := s.sides[0].file, place
	if place < 0 {
		file, index = s.sides[1].file, -1-place
	}
	_, err := file.ReadAt(column, int64(index)*int64(s.size))
	return err
}

// Close frees the disk space.
func (s *store) Close() {
	for _, side := range s.sides {
		if side.file != nil {
			_ = side.file.Close()
		}
	}
}
