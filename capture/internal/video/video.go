// Package video reads frames from a video file, a folder of pictures or a live recording.
package video

import (
	"errors"
	"fmt"
	"image"
	"io/fs"
	"os"
	"time"
)

// maxPixels bounds a frame, and with it the memory that a scan takes.
const maxPixels = 4096 * 2304

const usualRate = 25

// Source yields 4:2:0 frames at the origin. Only a live source's change in size, and only after a Gap.
type Source interface {
	// Next returns the next frame, io.EOF, or a *Gap, after which there may be more.
	Next() (Frame, error)
	// Ahead shows the frame up to count frames on, and how far on it is, without consuming any.
	// It is good until the next call and is not to be freed. A source that cannot look ahead gives 0.
	Ahead(count int) (Frame, int)
	// Skip drops the frames that Ahead went through.
	Skip()
	Info() Info
	// Warnings says what was wrong with the input, once Next has returned io.EOF.
	Warnings() []string
	Close()
}

// Frame is a picture that must not be written to.
type Frame struct {
	*image.YCbCr
	// At is zero unless the source is live.
	At time.Time
	// Free gives the memory back. It is to be called once, from any goroutine.
	Free func()
}

// Gap is a stretch of a live recording without frames.
type Gap struct {
	Until time.Time
	// Cause is nil if the camera gave nothing, or why what it gave was of no use.
	Cause error
}

func (*Gap) Error() string { return "a gap in the recording" }

// Segment is a file of a live recording, or a gap if it has no path.
type Segment struct {
	Path       string
	Start, End time.Time
}

// Info describes a source.
type Info struct {
	Rate   float64 // frames a second
	Frames int     // 0 if unknown
	// Rotation is how far clockwise, in degrees, the frames must be turned to stand upright.
	Rotation float64
}

// Open opens a video file or a folder of frames. Its errors and warnings name the path.
func Open(path string) (Source, error) {
	source, err := open(path)
	if pathErr := (*fs.PathError)(nil); errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return source, nil
}

func open(path string) (Source, error) {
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
	return openFile(path)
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
