//go:build cgo

package ocr_test

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/ocr"
)

// cornerMarked is 64 by 32, black but for its top left corner.
func cornerMarked() *image.Gray {
	picture := image.NewGray(image.Rect(0, 0, 64, 32))
	for i := range 16 * 16 {
		picture.SetGray(i%16, i/16, color.Gray{Y: 255})
	}
	return picture
}

func save(t *testing.T, name string, content []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func encoded(t *testing.T) (asPNG, asJPEG []byte) {
	t.Helper()
	var p, j bytes.Buffer
	if png.Encode(&p, cornerMarked()) != nil || jpeg.Encode(&j, cornerMarked(), nil) != nil {
		t.Fatal("cannot encode")
	}
	return p.Bytes(), j.Bytes()
}

func converted(t *testing.T, name string, options ...string) string {
	t.Helper()
	source, _ := encoded(t)
	path := filepath.Join(t.TempDir(), name)
	arguments := slices.Concat([]string{"-v", "error", "-i", save(t, "in.png", source)}, options, []string{path})
	if output, err := exec.Command("ffmpeg", arguments...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	return path
}

func pngChunk(kind string, data []byte) []byte {
	chunk := append(binary.BigEndian.AppendUint32(nil, uint32(len(data))), append([]byte(kind), data...)...)
	return binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:]))
}

func wantBrightAt(t *testing.T, path string, size, at image.Point) {
	t.Helper()
	picture, err := ocr.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	if level, _, _, _ := picture.At(at.X, at.Y).RGBA(); picture.Bounds().Size() != size || level < 0xc000 {
		t.Errorf("%s: %v with level %#x at %v", path, picture.Bounds(), level, at)
	}
}

func TestLoadTakesEveryFormatHoweverSaved(t *testing.T) {
	for name, options := range map[string][]string{
		"lossy.webp": nil, "lossless.webp": {"-lossless", "1"},
		"true.bmp": {"-pix_fmt", "bgr24"}, "palette.bmp": {"-pix_fmt", "pal8"}, "alpha.bmp": {"-pix_fmt", "bgra"},
		"high.bmp": {"-pix_fmt", "rgb565le"}, "mono.bmp": {"-pix_fmt", "monob"},
		"deep.png": {"-pix_fmt", "rgba64be"}, "full.jpg": {"-pix_fmt", "yuvj444p"}, "half.jpg": {"-pix_fmt", "yuvj422p"},
		"misnamed.jpg": {"-c:v", "png"},
	} {
		wantBrightAt(t, converted(t, name, options...), image.Pt(64, 32), image.Pt(4, 4))
	}
}

func TestLoadHonoursEXIFOrientation(t *testing.T) {
	asPNG, asJPEG := encoded(t)
	asWebP, err := os.ReadFile(converted(t, "a.webp"))
	if err != nil {
		t.Fatal(err)
	}
	for i, corner := range []image.Point{{4, 4}, {60, 4}, {60, 28}, {4, 28}, {4, 4}, {28, 4}, {28, 60}, {4, 60}} {
		size := []image.Point{{64, 32}, {32, 64}}[i/4]
		tiff := append([]byte("II*\x00\x08\x00\x00\x00\x01\x00\x12\x01\x03\x00\x01\x00\x00\x00"), byte(i+1), 0, 0, 0, 0, 0, 0, 0)
		app1 := slices.Concat([]byte{0xff, 0xe1, 0, byte(8 + len(tiff))}, []byte("Exif\x00\x00"), tiff)
		wantBrightAt(t, save(t, "a.jpg", slices.Insert(slices.Clone(asJPEG), 2, app1...)), size, corner)
		wantBrightAt(t, save(t, "a.png", slices.Insert(slices.Clone(asPNG), 33, pngChunk("eXIf", tiff)...)), size, corner)
		wantBrightAt(t, save(t, "a.webp", slices.Concat(asWebP, []byte("EXIF"), []byte{byte(len(tiff)), 0, 0, 0}, tiff)), size, corner)
	}
}

func TestLoadNamesTheFileAndTheCause(t *testing.T) {
	asPNG, asJPEG := encoded(t)
	hugeHeader := pngChunk("IHDR", []byte{0, 0, 0x27, 0x11, 0, 0, 0x27, 0x10, 8, 0, 0, 0, 0})
	for path, cause := range map[string]string{
		save(t, "empty.jpg", nil):                                 "empty",
		save(t, "text.jpg", []byte("a natural list")):             "not a JPEG, PNG, WebP or BMP",
		save(t, "cut.jpg", asJPEG[:len(asJPEG)-30]):               "truncated",
		save(t, "cut.png", asPNG[:50]):                            "truncated",
		save(t, "huge.png", slices.Concat(asPNG[:8], hugeHeader)): "10001 x 10000 pixels is over the limit",
		filepath.Join(t.TempDir(), "absent.jpg"):                  "no such file",
		t.TempDir():                                               "is a directory",
	} {
		if _, err := ocr.Load(path); err == nil || !strings.HasPrefix(err.Error(), path+": ") || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want the path and %q", err, cause)
		}
	}
}
