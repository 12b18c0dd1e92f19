package record

import (
	"time"

	"github.com/wagongate/wagongate/internal/bus"
)

// Clip is video of a train that its post keeps.
type Clip struct {
	bus.Clip
	// Offsets has an entry for each vehicle that passed within the clip.
	Offsets []Offset `json:"offsets"`
}

// Offset says how many seconds into a clip a vehicle's two couplings cross the centre of the picture.
type Offset struct {
	Position int     `json:"position"`
	From     float64 `json:"from_s"`
	To       float64 `json:"to_s"`
}

// Offsets places vehicles in a clip that runs from start to end.
func Offsets(vehicles []Vehicle, start, end time.Time) []Offset {
	seconds := func(at time.Time) float64 { return float64(max(0, at.Sub(start).Milliseconds())) / 1000 }
	offsets := []Offset{}
	for _, vehicle := range vehicles {
		if vehicle.LastAt.After(start) && vehicle.FirstAt.Before(end) {
			offsets = append(offsets, Offset{vehicle.Position, seconds(vehicle.FirstAt), seconds(vehicle.LastAt)})
		}
	}
	return offsets
}

func withOffsets(kept []bus.Clip, vehicles []Vehicle) []Clip {
	clips := make([]Clip, len(kept))
	for i, clip := range kept {
		clips[i] = Clip{clip, Offsets(vehicles, clip.Start, clip.End)}
	}
	return clips
}
