// Package ocr finds wagon numbers and container codes in pictures and says how sure it is of them.
// The reader needs cgo; without it the package holds only its types and Load.
package ocr

import (
	"image"

	"github.com/wagongate/wagongate/rail"
)

// Engine chooses what reads the digits.
type Engine string

// The engines.
const (
	Neural    Engine = "neural"    // PP-OCRv4; the default
	Tesseract Engine = "tesseract" // Tesseract on the whole picture; needs no Models
	Both      Engine = "both"      // Neural, with Tesseract's opinion on doubtful numbers
)

// Models holds the paths of the files that the neural engine loads.
type Models struct {
	Runtime    string // ONNX Runtime's shared library; a process loads only the first that it is given
	Detector   string
	Recogniser string
	Keys       string // the recogniser's characters, one a line
}

// Options configure a Reader.
type Options struct {
	// Engine defaults to Neural.
	Engine Engine
	Models Models
	// Threads is how many cores one picture may use. The default, 1, does the most
	// work for the CPU spent when pictures are read side by side.
	Threads int
}

// Mark is a number, or what may be one, at its place in a picture.
type Mark struct {
	rail.Reading
	// Box encloses the number. It is empty when the status is unread.
	Box image.Rectangle
	// Containers are the ISO 6346 codes that are certain. In a mark from ReadMoving there is
	// at most one; Box then encloses it, and the status is unread.
	Containers []string
}

// Shot is a further picture of a moving subject.
type Shot struct {
	Image image.Image
	// Shift is about how far to the right, in pixels, the subject stands in Image
	// compared with the picture that is searched.
	Shift float64
}
