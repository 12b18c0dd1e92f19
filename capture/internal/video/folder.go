package video

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/ocr"
)

var (
	pictureName = regexp.MustCompile(`(?i)^[^.].*\.(jpe?g|png|webp|bmp)$`)
	number      = regexp.MustCompile(`\d+`)
)

// folder reads pictures in the order of their names, with 9 before 10.
type folder struct {
	dir      string
	names    []string
	next     int
	size     image.Point
	last     image.Image
	skipped  int
	firstBad error
}

func openFolder(dir string) (Source, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	f, order := &folder{dir: dir}, map[string]string{}
	for _, entry := range entries {
		if name := entry.Name(); !entry.IsDir() && pictureName.MatchString(name) {
			f.names = append(f.names, name)
			order[name] = number.ReplaceAllStringFunc(name, func(digits string) string { return fmt.Sprintf("%024s", digits) })
		}
	}
	if len(f.names) == 0 {
		return nil, errors.New("the folder holds no JPEG, PNG, WebP or BMP frames")
	}
	slices.SortStableFunc(f.names, func(a, b string) int { return strings.Compare(order[a], order[b]) })
	return f, nil
}

// Next repeats the frame before a bad one, so that the later frames keep their numbers.
func (f *folder) Next() (Frame, error) {
	for f.next < len(f.names) {
		picture, err := f.load(filepath.Join(f.dir, f.names[f.next]))
		if f.next++; err == nil {
			f.last = picture
		} else if f.skipped++; f.firstBad == nil {
			f.firstBad = err
		}
		if f.last != nil {
			return Frame{YCbCr: convert(f.last), Free: func() {}}, nil
		}
	}
	if f.last == nil {
		return Frame{}, f.firstBad
	}
	return Frame{}, io.EOF
}

func (f *folder) load(path string) (image.Image, error) {
	picture, err := ocr.Load(path)
	if err != nil {
		return nil, err
	}
	size := picture.Bounds().Size()
	if err := checkSize(size); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if f.last != nil && size != f.size {
		return nil, fmt.Errorf("%s: %d x %d pixels, unlike the frames before it", path, size.X, size.Y)
	}
	f.size = size
	return picture, nil
}

func convert(picture image.Image) *image.YCbCr {
	if from, ok := picture.(*image.YCbCr); ok && from.SubsampleRatio == image.YCbCrSubsampleRatio420 {
		return from
	}
	frame := image.NewYCbCr(image.Rectangle{Max: picture.Bounds().Size()}, image.YCbCrSubsampleRatio420)
	row := image.NewRGBA(image.Rect(0, 0, frame.Rect.Dx(), 1))
	for y := range frame.Rect.Dy() {
		draw.Draw(row, row.Rect, picture, picture.Bounds().Min.Add(image.Pt(0, y)), draw.Src)
		for x := range frame.Rect.Dx() {
			chroma := frame.COffset(x, y)
			frame.Y[y*frame.YStride+x], frame.Cb[chroma], frame.Cr[chroma] = color.RGBToYCbCr(row.Pix[4*x], row.Pix[4*x+1], row.Pix[4*x+2])
		}
	}
	return frame
}

func (f *folder) Info() Info { return Info{Rate: usualRate, Frames: len(f.names)} }

func (f *folder) Warnings() []string {
	if f.skipped == 0 {
		return nil
	}
	return []string{fmt.Sprintf("%v; frames skipped in all: %d", f.firstBad, f.skipped)}
}

func (*folder) Ahead(int) (Frame, int) { return Frame{}, 0 }
func (*folder) Skip()                  {}
func (*folder) Close()                 {}
