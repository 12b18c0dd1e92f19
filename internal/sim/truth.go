package sim

import (
	"math"

	"github.com/wagongate/wagongate/rail"
)

// Truth is what a perfect reader would report.
type Truth struct {
	// Videos is indexed by Side.
	Videos [2]Video `json:"videos"`
}

// Video is the truth about one camera's clip.
type Video struct {
	File     string    `json:"file"`
	Frames   int       `json:"frames"`
	FPS      int       `json:"fps"`
	Passages []Passage `json:"passages"`
}

// Passage is one train in one video.
type Passage struct {
	Direction rail.Direction `json:"direction"`
	// Vehicles in the order of passing, locomotives included.
	Vehicles []Vehicle `json:"vehicles"`
	// Discrepancies are the planted ones, from the head; both videos carry the same.
	Discrepancies []Discrepancy `json:"discrepancies"`
}

// Vehicle is one vehicle in one video.
type Vehicle struct {
	// Position counts from 1.
	Position int         `json:"position"`
	Kind     Kind        `json:"kind"`
	Number   rail.Number `json:"number"`
	// Visible is Number with '?' for each digit under mud on this side.
	Visible rail.Number `json:"visible"`
	// Legible means that no digit is under mud on this side.
	Legible bool `json:"legible"`
	// FirstFrame and LastFrame, from 0, are the frames nearest to when its two
	// couplings first crossed the centre column.
	FirstFrame int `json:"first_frame"`
	LastFrame  int `json:"last_frame"`
	// Partial marks a vehicle cut by an end of the clip. Its number may never come into view.
	Partial bool `json:"partial"`
}

// Discrepancy is a planted difference between a train and its list.
type Discrepancy struct {
	Kind Difference `json:"kind"`
	// Number is the listed number; for Extra, the wagon's own.
	Number rail.Number `json:"number"`
	// Seen is the number on the wagon, for Different and Invalid.
	Seen rail.Number `json:"seen,omitempty"`
}

func (s *Scene) truth() Truth {
	var truth Truth
	for _, side := range []Side{A, B} {
		video := Video{File: side.FileName(), Frames: s.clips[side].frames, FPS: s.options.FPS, Passages: []Passage{}}
		for _, t := range s.trains {
			video.Passages = append(video.Passages, Passage{t.heading(side), s.sighted(t, side), t.planted})
		}
		truth.Videos[side] = video
	}
	return truth
}

// sighted returns the train's vehicles that are in the side's clip.
func (s *Scene) sighted(t *train, side Side) []Vehicle {
	clip := s.clips[side]
	crossing := func(position float64) int {
		return int(math.Round((t.run.reaches(position) - clip.start) * float64(s.options.FPS)))
	}
	var vehicles []Vehicle
	for _, v := range t.vehicles {
		if t.run.reaches(v.rear()) <= s.clips[A].start {
			continue
		}
		first, last := crossing(v.front), crossing(v.rear())
		vehicles = append(vehicles, Vehicle{
			Position: len(vehicles) + 1, Kind: v.Kind, Number: v.Number,
			Visible: v.visible[side], Legible: v.visible[side] == v.Number,
			FirstFrame: max(first, 0), LastFrame: min(last, clip.frames-1), Partial: first < 0 || last >= clip.frames,
		})
	}
	return vehicles
}
