//go:build cgo

package paddle

import (
	"image"
	"math"

	ort "github.com/yalue/onnxruntime_go"
	"gocv.io/x/gocv"

	"github.com/wagongate/wagongate/ocr/internal/geom"
	"github.com/wagongate/wagongate/ocr/internal/pixels"
)

const (
	sideStep      = 32
	textThreshold = 0.15
	// The network marks only the core of a line; this much area over perimeter is added round it.
	growth = 1.5
)

// Detector finds lines of text.
type Detector struct{ *network }

// OpenDetector loads the detector's model.
func OpenDetector(path string, threads int) (Detector, error) {
	n, err := openNetwork(path, "sigmoid_0.tmp_0", threads)
	return Detector{n}, err
}

// Detect searches picture at the given scale, further widened by stretch, and returns
// lines in picture's own pixels.
func (d Detector) Detect(picture image.Image, scale, stretch float64) ([]geom.Line, error) {
	bounds := picture.Bounds()
	side := func(length float64) int { return sideStep * max(1, int(math.Round(length*scale/sideStep))) }
	size := image.Pt(side(stretch*float64(bounds.Dx())), side(float64(bounds.Dy())))
	mask := make([]byte, size.X*size.Y)
	err := d.run(pixels.Fit(picture, size), ort.NewShape(1, 1, int64(size.Y), int64(size.X)), func(text []float32) {
		for i, probability := range text {
			if probability > textThreshold {
				mask[i] = 255
			}
		}
	})
	if err != nil {
		return nil, err
	}
	mat, err := gocv.NewMatFromBytes(size.Y, size.X, gocv.MatTypeCV8U, mask)
	if err != nil {
		return nil, err
	}
	defer mat.Close()
	contours := gocv.FindContours(mat, gocv.RetrievalExternal, gocv.ChainApproxSimple)
	defer contours.Close()

	scaleX, scaleY := float64(bounds.Dx())/float64(size.X), float64(bounds.Dy())/float64(size.Y)
	var lines []geom.Line
	for i := range contours.Size() {
		line := geom.Enclose(contours.At(i).ToPoints())
		if math.Min(line.Width, line.Height) < 2.5 {
			continue
		}
		margin := growth * line.Width * line.Height / (line.Width + line.Height)
		line.Width, line.Height = line.Width+margin, line.Height+margin
		line = line.Scaled(scaleX, scaleY)
		line.X, line.Y = line.X+float64(bounds.Min.X), line.Y+float64(bounds.Min.Y)
		lines = append(lines, line)
	}
	return lines, nil
}
