// Package video reads frames from a video file or a folder of pictures.
package video

import (
	"context"
	"errors"
	"fmt"
	"image"
	"io/fs"
	"os"
)

// maxPixels bounds a frame, and with it the memory that a scan takes.
const maxPixels = 4096 * 2304

// Source yields 4:2:0 frames of one size, at the origin.
type Source interface {
	// Next returns the next frame, or io.EOF. It may write into spare, which may be nil.
	Next(spare *image.YCbCr) (*image.YCbCr, error)
	Info() Info
	// Warnings says what was wrong with the input, once Next has returned io.EOF.
	Warnings() []string
	Close()
}

// Info describes a source.
type Info struct {
	Rate   float64 // frames a second
	Frames int     // 0 if unknown
}

// Open opens a video file or a folder of frames. Its errors and warnings name the path.
func Open(ctx context.Context, path string) (Source, error) {
	source, err := open(ctx, path)
	if pathErr := (*fs.PathError)(nil); errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return source, nil
}

func open(ctx context.Context, path string) (Source, error) {
	stat, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, err
	case stat.IsDir():
		return openFolder(path)
	case !stat.Mode().IsRegular():
		return nil, errors.New("not a file or a folder")
	case stat.Size() == 0:
		return nil, errors.New("the file is empty")
	}
	return openFile(ctx, path)
}

func checkSize(size image.Point) error {
	const smallest = 64
	switch {
	case size.X < smallest || size.Y < smallest:
		return fmt.Errorf("frames of %d x %d pixels are too small; the least is %d x %[3]d", size.X, size.Y, smallest)
	case size.X*size.Y > maxPixels:
		return fmt.Errorf("frames of %d x %d pixels are over the limit of 4096 x 2304", size.X, size.Y)
	}
	return nil
}

func frameOf(size image.Point, spare *image.YCbCr) *image.YCbCr {
	if spare != nil {
		return spare
	}
	return image.NewYCbCr(image.Rectangle{Max: size}, image.YCbCrSubsampleRatio420)
}
