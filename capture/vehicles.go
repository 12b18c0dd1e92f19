package capture

import (
	"errors"
	"image"
	"slices"
	"time"

	"github.com/wagongate/wagongate/capture/internal/evidence"
	"github.com/wagongate/wagongate/rail"
)

// passed returns the vehicles that have gone far enough by, since the last call, to be final.
func (r *recording) passed() ([]evidence.Vehicle, error) {
	travel := r.forward() * r.front()
	if !r.convincing() || travel < firstSearch*r.height() || travel < r.searched+searchEvery*r.height() {
		return nil, nil
	}
	r.searched = travel
	return r.divide(r.last.index, false)
}

// finish returns the vehicles that are left. There are none if what moved was no train.
func (r *recording) finish(lastFrame int) (passage evidence.Passage, err error) {
	if !r.convincing() || !r.travelled() {
		return passage, nil
	}
	r.keys.flush()
	r.recordAhead(1)
	if passage.Vehicles, err = r.divide(lastFrame, true); err != nil || r.settled == nil {
		return passage, err
	}
	passage.Direction, passage.ReadAt = r.track.direction(), time.Now().UTC()
	passage.Panorama, err = r.picture(r.head, r.settled.place)
	return passage, err
}

func (r *recording) divide(lastFrame int, final bool) (vehicles []evidence.Vehicle, err error) {
	if err = r.survey.Flush(); r.gallery != nil {
		err = errors.Join(err, r.gallery.Flush())
	}
	if err != nil {
		return nil, err
	}
	ends, err := r.newEnds(lastFrame, final)
	if err != nil || len(ends) < 2 {
		return nil, err
	}
	marks, err := r.marksBetween(ends)
	if err != nil {
		return nil, err
	}
	if r.settled == nil {
		r.head = ends[0].place
		r.track.fixDirection()
	}
	r.settled = &ends[len(ends)-1]
	// A mark within sight of the last end may yet claim a twin that perspective put beyond it.
	r.keys.forget(r.settled.place-r.forward()*r.view, r.forward())
	from, to := r.track.span()
	for i, mark := range marks {
		front, rear := ends[i], ends[i+1]
		// What never reached the centre of the picture has not passed.
		if float64(max(front.place, rear.place)) <= from || float64(min(front.place, rear.place)) >= to {
			continue
		}
		vehicle := r.timed(front, rear, lastFrame)
		view := rail.View{Camera: r.setup.camera, Reading: mark.Reading, Crop: mark.Crop}
		if view.Picture, err = r.picture(front.place, rear.place); err != nil {
			return nil, err
		}
		vehicle.Views, vehicle.Containers = []rail.View{view}, mark.Containers
		vehicles = append(vehicles, vehicle)
	}
	return vehicles, nil
}

// marksBetween returns what was read on each vehicle, in the order of passing.
func (r *recording) marksBetween(ends []end) ([]evidence.Mark, error) {
	found, err := r.keys.wait()
	if err != nil {
		return nil, err
	}
	places := make([]int, len(ends))
	for i, e := range ends {
		places[i] = e.place
	}
	slices.Sort(places)
	marks := evidence.Assign(found, places)
	if r.forward() < 0 {
		slices.Reverse(marks)
		for _, mark := range marks {
			slices.Reverse(mark.Containers)
		}
	}
	return marks, nil
}

// timed says when the vehicle between two ends passed.
func (r *recording) timed(front, rear end, lastFrame int) evidence.Vehicle {
	first, entered := r.track.crossing(float64(front.place))
	last, cleared := r.track.crossing(float64(rear.place))
	if !entered && first.frame-r.setup.firstFrame <= settlingFrames {
		first.frame = r.setup.firstFrame
	}
	if !cleared && lastFrame-last.frame <= settlingFrames {
		last.frame = lastFrame
	}
	if !front.sensed.IsZero() {
		first.at = front.sensed
	}
	if !rear.sensed.IsZero() {
		last.at = rear.sensed
	}
	return evidence.Vehicle{
		FirstFrame: first.frame, LastFrame: last.frame, FirstAt: first.at, LastAt: last.at,
		Partial: !entered || !cleared, Length: float64(r.forward() * (rear.place - front.place)),
	}
}

// picture shows the train between two places, with a little of what is around; nil if pictures are not wanted.
func (r *recording) picture(from, to int) ([]byte, error) {
	if r.gallery == nil {
		return nil, nil
	}
	top, bottom := r.band.Rows()
	return r.gallery.JPEG(image.Rect(from, top, to, bottom).Inset(-(bottom - top) / 6))
}
