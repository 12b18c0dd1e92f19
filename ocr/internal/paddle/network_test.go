//go:build cgo

package paddle

import (
	"image"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	ort "github.com/yalue/onnxruntime_go"
	"golang.org/x/image/font"
	"golang.org/x/image/font/basicfont"
	"golang.org/x/image/math/fixed"

	"github.com/wagongate/wagongate/internal/datadir"
	"github.com/wagongate/wagongate/ocr/internal/pixels"
)

var networks = []struct {
	name, file, output string
	size               image.Point
	shape              ort.Shape
}{
	{"detector", "ch_PP-OCRv4_det_infer.onnx", "sigmoid_0.tmp_0", image.Pt(864, 352), ort.NewShape(1, 1, 352, 864)},
	{"recogniser", "ch_PP-OCRv4_rec_infer.onnx", "softmax_11.tmp_0", image.Pt(192, 48), ort.NewShape(1, 24, 6625)},
}

func lettering(size image.Point) *image.RGBA {
	small := pixels.Cut(image.NewGray(image.Rect(0, 0, 64, 16)), image.Rect(0, 0, 64, 16))
	pen := font.Drawer{Dst: small, Src: image.White, Face: basicfont.Face7x13, Dot: fixed.P(4, 12)}
	pen.DrawString("58315946")
	return pixels.Resize(small, size)
}

// openBoth returns a network as published and as streamlined.
func openBoth(tb testing.TB, file, output string) [2]*network {
	dir := os.Getenv("WAGONGATE_MODELS")
	if home, err := datadir.Default(); dir == "" && err == nil {
		dir = filepath.Join(home, "models")
	}
	model, err := os.ReadFile(filepath.Join(dir, file))
	if err != nil {
		tb.Fatalf("run `make setup` first: %v", err)
	}
	if err := LoadRuntime(filepath.Join(dir, "libonnxruntime.so.1")); err != nil {
		tb.Fatal(err)
	}
	published, err := newNetwork(model, output, 1)
	if err != nil {
		tb.Fatal(err)
	}
	streamlined, err := openNetwork(filepath.Join(dir, file), output, 1)
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { _, _ = published.Close(), streamlined.Close() })
	return [2]*network{published, streamlined}
}

func TestStreamliningKeepsTheAnswers(t *testing.T) {
	for _, test := range networks {
		var answers [2][]float32
		for i, n := range openBoth(t, test.file, test.output) {
			if err := n.run(lettering(test.size), test.shape, func(output []float32) { answers[i] = slices.Clone(output) }); err != nil {
				t.Fatal(err)
			}
		}
		if slices.Max(answers[0]) < 0.5 {
			t.Fatalf("the %s sees nothing in the test picture", test.name)
		}
		for i, want := range answers[0] {
			if got := answers[1][i]; math.Abs(float64(got-want)) > 0.005 {
				t.Fatalf("%s: value %d is %v, was %v", test.name, i, got, want)
			}
		}
	}
}

func BenchmarkNetworks(b *testing.B) {
	for _, test := range networks {
		for i, n := range openBoth(b, test.file, test.output) {
			b.Run(test.name+"/"+[]string{"published", "streamlined"}[i], func(b *testing.B) {
				picture := lettering(test.size)
				for b.Loop() {
					if err := n.run(picture, test.shape, func([]float32) {}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
