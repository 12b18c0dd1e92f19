package ocr

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/jpeg"
	_ "image/png" // registers the format
	"io"
	"io/fs"
	"os"
	"strings"

	"golang.org/x/image/bmp"
	_ "golang.org/x/image/webp" // registers the format

	"github.com/wagongate/wagongate/ocr/internal/exif"
)

const (
	maxPixels    = 100_000_000
	maxFileBytes = 4*maxPixels + 1<<20 // the largest picture, uncompressed
)

// Load reads a JPEG, PNG, WebP or BMP file and turns it upright as its EXIF data says.
// A picture over 100 megapixels is refused from its header. Errors name the file.
func Load(path string) (image.Image, error) {
	picture, err := load(path)
	if pathErr := (*fs.PathError)(nil); errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return picture, nil
}

func load(path string) (image.Image, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()

	var content bytes.Buffer
	source := io.TeeReader(io.LimitReader(file, maxFileBytes), &content)
	header, format, err := image.DecodeConfig(source)
	if errors.Is(err, bmp.ErrUnsupported) && content.Len() >= bmpSizeEnd {
		header, err = bmpSize(content.Bytes()), nil
	}
	switch {
	case err != nil && content.Len() == 0:
		return nil, whyNothing(file)
	case errors.Is(err, image.ErrFormat):
		return nil, errors.New("not a JPEG, PNG, WebP or BMP picture")
	case err != nil:
		return nil, describeDamage(format, err)
	case header.Width <= 0 || header.Height <= 0:
		return nil, errors.New("the picture has no pixels")
	case int64(header.Width)*int64(header.Height) > maxPixels:
		return nil, fmt.Errorf("%d x %d pixels is over the limit of %d megapixels", header.Width, header.Height, maxPixels/1_000_000)
	}
	if _, err := io.Copy(io.Discard, source); err != nil {
		return nil, err
	}
	picture, _, err := image.Decode(bytes.NewReader(content.Bytes()))
	if err != nil {
		picture = nil // a failed decoder may return a typed nil
	}
	if _, rare := errors.AsType[jpeg.UnsupportedError](err); rare || errors.Is(err, bmp.ErrUnsupported) {
		picture = decodeRare(content.Bytes())
	}
	if picture == nil {
		return nil, describeDamage(format, err)
	}
	return exif.Upright(picture, exif.Orientation(content.Bytes())), nil
}

const bmpSizeEnd = 26

func bmpSize(file []byte) image.Config {
	const oldHeader = 12
	if file[14] == oldHeader {
		return image.Config{Width: int(binary.LittleEndian.Uint16(file[18:])), Height: int(binary.LittleEndian.Uint16(file[20:]))}
	}
	// A negative height means that the rows run from the top.
	height := int(int32(binary.LittleEndian.Uint32(file[22:])))
	return image.Config{Width: int(int32(binary.LittleEndian.Uint32(file[18:]))), Height: max(height, -height)}
}

func whyNothing(file *os.File) error {
	if _, err := file.Read(make([]byte, 1)); err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	return errors.New("the file is empty")
}

func describeDamage(format string, err error) error {
	return fmt.Errorf("the %s is truncated or damaged (%w)", strings.ToUpper(format), err)
}
