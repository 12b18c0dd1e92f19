package capture

import (
	"errors"
	"image"
	"slices"
	"time"

	"github.com/wagongate/wagongate/capture/internal/couplings"
	"github.com/wagongate/wagongate/capture/internal/evidence"
	"github.com/wagongate/wagongate/rail"
)

// settlingFrames is how long the tracker may take to be sure of motion, or to add up a slow step.
const settlingFrames = 12

// finish divides the recording into vehicles. There are none if what moved was no train.
func (r *recording) finish(camera, lastFrame int) (evidence.Passage, error) {
	if !r.convincing() || !r.travelled() {
		return evidence.Passage{}, nil
	}
	r.keys.flush()
	r.recordAhead(1)
	err := r.survey.Flush()
	if r.gallery != nil {
		err = errors.Join(err, r.gallery.Flush())
	}
	if err != nil {
		return evidence.Passage{}, err
	}
	top, bottom := r.band.Rows()
	from, to := r.track.span()
	running := [2]bool{r.track.fixes[0].frame <= settlingFrames, lastFrame-r.last.index <= settlingFrames}
	if r.track.direction() == rail.Right {
		slices.Reverse(running[:])
	}
	ends, err := couplings.Find(couplings.Train{
		Survey: r.survey, Top: top, Bottom: bottom, From: int(from), To: int(to), View: r.before.Width, Running: running,
	})
	if err != nil || len(ends) == 0 {
		return evidence.Passage{}, err
	}
	marks, err := r.keys.wait()
	if err != nil {
		return evidence.Passage{}, err
	}
	passage := evidence.Passage{Direction: r.track.direction()}
	for i, found := range evidence.Assign(marks, ends) {
		// What never reached the centre of the picture has not passed.
		if float64(ends[i+1]) <= from || float64(ends[i]) >= to {
			continue
		}
		vehicle := r.timed(ends[i], ends[i+1], lastFrame)
		view := rail.View{Camera: camera, Reading: found.Reading, Crop: found.Crop}
		if view.Picture, err = r.picture(ends[i], ends[i+1]); err != nil {
			return evidence.Passage{}, err
		}
		vehicle.Views = []rail.View{view}
		passage.Vehicles = append(passage.Vehicles, vehicle)
	}
	if passage.Direction == rail.Right {
		slices.Reverse(passage.Vehicles)
	}
	passage.ReadAt = time.Now().UTC()
	passage.Panorama, err = r.picture(ends[0], ends[len(ends)-1])
	return passage, err
}

// timed says when the vehicle between two places passed.
func (r *recording) timed(left, right, lastFrame int) evidence.Vehicle {
	front, rear := left, right
	if r.track.direction() == rail.Right {
		front, rear = right, left
	}
	first, entered := r.track.crossing(float64(front))
	last, cleared := r.track.crossing(float64(rear))
	if !entered && first.frame <= settlingFrames {
		first.frame = 0
	}
	if !cleared && lastFrame-last.frame <= settlingFrames {
		last.frame = lastFrame
	}
	return evidence.Vehicle{
		FirstFrame: first.frame, LastFrame: last.frame, FirstAt: first.at, LastAt: last.at,
		Partial: !entered || !cleared, Length: float64(right - left),
	}
}

// picture shows the train between two places, with a little of what is around; nil if pictures are not wanted.
func (r *recording) picture(left, right int) ([]byte, error) {
	if r.gallery == nil {
		return nil, nil
	}
	top, bottom := r.band.Rows()
	return r.gallery.JPEG(image.Rect(left, top, right, bottom).Inset(-(bottom - top) / 6))
}
