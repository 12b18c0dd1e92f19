//go:build cgo

package paddle

import (
	"image"
	"math"

	ort "github.com/yalue/onnxruntime_go"
	"gocv.io/x/gocv"

	"github.com/wagongate/wagongate/ocr/internal/geom"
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

// SearchSize returns the size that the detector takes for a picture scaled, and further widened by stretch.
func SearchSize(size image.Point, scale, stretch float64) image.Point {
	side := func(length float64) int { return sideStep * max(1, int(math.Round(length*scale/sideStep))) }
	return image.Pt(side(stretch*float64(size.X)), side(float64(size.Y)))
}

// Detect searches a picture of a SearchSize and returns lines within bounds, the area that it shows.
func (d Detector) Detect(picture *image.RGBA, bounds image.Rectangle) ([]geom.Line, error) {
	size := picture.Rect.Size()
	mask := make([]byte, size.X*size.Y)
	err := d.run(picture, ort.NewShape(1, 1, int64(size.Y), int64(size.X)), func(text []float32) {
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
