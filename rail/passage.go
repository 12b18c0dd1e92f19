package rail

import "time"

// Direction is the way that a train moved across the first camera's picture.
type Direction string

// The two directions.
const (
	Left  Direction = "left"
	Right Direction = "right"
)

// Passage is one train going past a post.
type Passage struct {
	Direction Direction `json:"direction"`
	// Vehicles in the order in which they passed, locomotives included.
	Vehicles []Sighting `json:"vehicles"`
	// Panoramas holds a JPEG of the whole train for each camera; nil where there is none.
	Panoramas [][]byte `json:"-"`

	// FirstWagonAt and LastWagonAt are when the frames that show the train's two
	// ends reached the post; ReadAt is when its last number was settled. All are UTC.
	FirstWagonAt time.Time `json:"first_wagon_at,omitzero"`
	LastWagonAt  time.Time `json:"last_wagon_at,omitzero"`
	ReadAt       time.Time `json:"read_at,omitzero"`
}

// Sighting is one vehicle in a passage, with the evidence of all cameras merged.
type Sighting struct {
	// Position counts from 1 in the order of passing.
	Position int `json:"position"`
	Reading
	// FirstFrame and LastFrame, from 0 in the first camera's video, are when the
	// vehicle's two couplings crossed the centre column of the picture.
	FirstFrame int `json:"first_frame"`
	LastFrame  int `json:"last_frame"`
	// Partial marks a vehicle cut by the start or the end of the video.
	Partial bool `json:"partial"`
	// FirstAt and LastAt, in UTC, are when those couplings crossed it.
	FirstAt time.Time `json:"first_at,omitzero"`
	LastAt  time.Time `json:"last_at,omitzero"`
	// Containers are the ISO 6346 codes read on the vehicle's load, in the order of passing.
	Containers []string `json:"containers,omitempty"`
	// Measures is what the track devices found; nil where there are none.
	Measures *Measures `json:"measures,omitempty"`
	// Views has an entry for each camera that counted this vehicle.
	Views []View `json:"views,omitempty"`
}

// View is one camera's evidence about a vehicle.
type View struct {
	// Camera counts from 1, in the order in which the cameras were given.
	Camera int `json:"camera"`
	Reading
	// Picture is a JPEG of the whole vehicle.
	Picture []byte `json:"-"`
	// Crop is a JPEG of the number; nil when none was found.
	Crop []byte `json:"-"`
}
