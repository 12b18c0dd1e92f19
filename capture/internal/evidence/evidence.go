// Package evidence merges what was read in many frames, and by several cameras, into one verdict a vehicle.
package evidence

import (
	"time"

	"github.com/wagongate/wagongate/rail"
)

// Passage is a train as one camera saw it.
type Passage struct {
	Direction rail.Direction
	Vehicles  []Vehicle // in the order of passing
	Panorama  []byte
	ReadAt    time.Time
}

// Vehicle is the stretch between two couplings.
type Vehicle struct {
	FirstFrame, LastFrame int
	FirstAt, LastAt       time.Time
	Partial               bool
	Length                float64 // in the camera's own pixels
	Views                 []rail.View
	Containers            []string
	// upTo counts, for each camera of a live track, its vehicles up to the end of this one.
	// It is nil if some camera saw no coupling there.
	upTo []int
}

// Mark is a number found in one frame. Distances are in the panorama's pixels.
type Mark struct {
	rail.Reading
	Place      float64
	Width      float64
	OffCentre  float64 // how far from the picture's centre, where Place is exact
	Crop       []byte
	Containers []string
}

func (v Vehicle) reading() rail.Reading {
	readings := make([]rail.Reading, len(v.Views))
	for i, view := range v.Views {
		readings[i] = view.Reading
	}
	return Combine(readings)
}
