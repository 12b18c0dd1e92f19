// Package capture turns trackside video into passages of vehicles with their numbers.
package capture

import (
	"image"

	"github.com/wagongate/wagongate/ocr"
	"github.com/wagongate/wagongate/rail"
)

// Reader reads the numbers on a moving train, from several goroutines at once. An *ocr.Reader is one.
type Reader interface {
	ReadMoving(picture image.Image, shots []ocr.Shot) ([]ocr.Mark, error)
}

// Options configure Scan.
type Options struct {
	// Reader may be nil, which counts the vehicles and leaves them unread.
	Reader Reader
	// Pictures keeps each vehicle's picture and number crop, and each passage's panorama.
	Pictures bool
	// RealTime takes frames no faster than they were filmed, as from a live camera.
	RealTime bool
	// Progress, if set, is told how many frames are done, and of how many; 0 if that is
	// not known. It is called from one goroutine at a time.
	Progress func(done, total int)
}

// Result is what Scan found.
type Result struct {
	Passages []rail.Passage `json:"passages"`
	// Warnings name input that could be used only in part, such as a truncated video.
	Warnings []string `json:"warnings"`
}
