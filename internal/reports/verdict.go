package reports

import (
	"slices"

	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/rail"
)

// verdict is how a camera did on a wagon. Where it saw the wagon in parts, the greatest stands.
type verdict int

const (
	missed verdict = iota
	unread
	doubtful
	right
	wrong
)

// together stands for the reading that a post made of all its cameras.
const together = 0

// judge holds a camera's own readings of a wagon against the wagon's final number.
func judge(wagon review.Vehicle, camera int, vehicles []review.Vehicle, seen []rail.Sighting) (found verdict, read rail.Number) {
	for _, source := range wagon.Sources {
		reading, counted := readingOf(seen, source, camera)
		this := unread
		switch {
		case !counted:
			continue
		case reading.Status == rail.Doubtful:
			this = doubtful
		case reading.Status != rail.Read:
		case reading.Number == wagon.Number:
			this = right
		// Of two wagons that were taken for one, the camera may have read the other.
		case !slices.ContainsFunc(vehicles, func(v review.Vehicle) bool { return v.Number == reading.Number && slices.Contains(v.Sources, source) }):
			this = wrong
		}
		if this > found {
			found, read = this, reading.Number
		}
	}
	return found, read
}

func readingOf(seen []rail.Sighting, position, camera int) (_ rail.Reading, counted bool) {
	if position < 1 || position > len(seen) {
		return rail.Reading{}, false
	}
	if camera == together {
		return seen[position-1].Reading, true
	}
	for _, view := range seen[position-1].Views {
		if view.Camera == camera {
			return view.Reading, true
		}
	}
	return rail.Reading{}, false
}

// camerasOf returns those that counted any of a train's vehicles, and together.
func camerasOf(seen []rail.Sighting) []int {
	cameras := []int{together}
	for _, sighting := range seen {
		for _, view := range sighting.Views {
			if !slices.Contains(cameras, view.Camera) {
				cameras = append(cameras, view.Camera)
			}
		}
	}
	return cameras
}
