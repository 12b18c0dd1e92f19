package evidence

import (
	"slices"
	"time"

	"github.com/wagongate/wagongate/rail"
)

// settle turns pairings into one list of vehicles, timed by our camera.
func settle(ours, theirs side, pairings []pairing) []Vehicle {
	ourUnit, theirUnit := ours.unit, theirs.unit
	var settled []Vehicle
	for _, p := range pairings {
		first := len(settled)
		switch {
		case len(p.theirs) == 0:
			settled = append(settled, p.ours...)
		case len(p.ours) == 0:
			settled = append(settled, unseenByUs(p.theirs[0], ourUnit/theirUnit, settled, ours))
		case len(p.ours) > 1 && reallySeveral(p.ours, p.theirs[0], ourUnit):
			settled = append(settled, share(p.ours, p.theirs[0])...)
		case len(p.theirs) > 1 && reallySeveral(p.theirs, p.ours[0], theirUnit):
			settled = append(settled, share(retimed(p.theirs, p.ours[0]), p.ours[0])...)
		default:
			whole := joined(p.ours)
			other := joined(p.theirs)
			whole.Views, whole.Containers = append(whole.Views, other.Views...), union(whole.Containers, other.Containers)
			if ours.timed && whole.Partial && !other.Partial {
				whole.Partial, whole.FirstAt, whole.LastAt, whole.Length = false, other.FirstAt, other.LastAt, other.Length
			}
			settled = append(settled, whole)
		}
		for i := first; i < len(settled); i++ {
			settled[i].upTo = nil
		}
		settled[len(settled)-1].upTo = p.upTo()
	}
	return settled
}

// upTo is that of the vehicle which ends the pairing.
func (p pairing) upTo() (counts []int) {
	if len(p.ours) > 0 && p.ours[len(p.ours)-1].upTo == nil {
		return nil
	}
	for _, v := range slices.Concat(p.ours, p.theirs) {
		if counts == nil {
			counts = slices.Clone(v.upTo)
		}
		for camera, count := range v.upTo {
			counts[camera] = max(counts[camera], count)
		}
	}
	return counts
}

// reallySeveral decides between a camera that saw pieces and one that saw them as a whole.
// Different numbers prove several; failing that, a real vehicle is not much shorter than the train's usual.
func reallySeveral(pieces []Vehicle, whole Vehicle, usual float64) bool {
	numbers, shortest, reads := map[rail.Number]bool{}, usual, 0
	for _, piece := range pieces {
		if reading := piece.reading(); reading.Status == rail.Read {
			numbers[reading.Number] = true
			reads++
		}
		if !piece.Partial {
			shortest = min(shortest, piece.Length)
		}
	}
	if reads == len(pieces) && len(numbers) == 1 {
		return false
	}
	if reading := whole.reading(); reading.Status == rail.Read {
		numbers[reading.Number] = true
	}
	return len(numbers) > 1 || shortest > 0.76*usual
}

// share gives the view of a camera that missed a coupling to the piece whose number it shows. If it shows
// another, it goes to the only piece with none; where that is not clear it is left out.
func share(pieces []Vehicle, whole Vehicle) []Vehicle {
	pieces = slices.Clone(pieces)
	reading := whole.reading()
	owner := slices.IndexFunc(pieces, func(v Vehicle) bool { return numberLikeness(v.reading(), reading) > 0 })
	var open []int
	for i, piece := range pieces {
		if piece.reading().Status != rail.Read {
			open = append(open, i)
		}
	}
	if owner < 0 && len(open) == 1 && reading.Status == rail.Read {
		owner = open[0]
	}
	// Two numbers in one view dispute each other, and would cast doubt on a piece that has none.
	if owner >= 0 && reading.Status == rail.Read {
		pieces[owner].Views = slices.Concat(pieces[owner].Views, whole.Views)
	}
	return pieces
}

// joined makes one vehicle of the pieces into which a camera split it.
func joined(pieces []Vehicle) Vehicle {
	whole, last := pieces[0], pieces[len(pieces)-1]
	whole.LastFrame, whole.LastAt, whole.Partial = last.LastFrame, last.LastAt, whole.Partial || last.Partial
	whole.Views = slices.Clone(whole.Views)
	for _, piece := range pieces[1:] {
		whole.Length, whole.Containers = whole.Length+piece.Length, union(whole.Containers, piece.Containers)
		for _, view := range piece.Views {
			i := slices.IndexFunc(whole.Views, func(v rail.View) bool { return v.Camera == view.Camera })
			if i < 0 {
				whole.Views = append(whole.Views, view)
				continue
			}
			reading := Combine([]rail.Reading{whole.Views[i].Reading, view.Reading})
			if view.Number == reading.Number && view.Crop != nil {
				whole.Views[i] = view
			}
			whole.Views[i].Reading = reading
		}
	}
	return whole
}

// retimed spreads another camera's vehicles over the frames in which ours saw them as one.
func retimed(pieces []Vehicle, whole Vehicle) []Vehicle {
	pieces = slices.Clone(pieces)
	total, passed := joined(pieces).Length, 0.0
	frameAt := func(length float64) int {
		return whole.FirstFrame + int(float64(whole.LastFrame-whole.FirstFrame)*length/total+0.5)
	}
	timeAt := func(length float64) time.Time {
		return whole.FirstAt.Add(time.Duration(float64(whole.LastAt.Sub(whole.FirstAt)) * length / total))
	}
	for i := range pieces {
		pieces[i].FirstFrame, pieces[i].FirstAt = frameAt(passed), timeAt(passed)
		passed += pieces[i].Length
		pieces[i].LastAt = timeAt(passed)
		pieces[i].LastFrame, pieces[i].Length = frameAt(passed), pieces[i].Length*whole.Length/total
	}
	return pieces
}

// unseenByUs places a vehicle that our video lacks at the moment between its neighbours.
func unseenByUs(v Vehicle, scale float64, before []Vehicle, ours side) Vehicle {
	if ours.timed {
		return v
	}
	frame, at := ours.vehicles[0].FirstFrame, ours.vehicles[0].FirstAt
	if len(before) > 0 {
		frame, at = before[len(before)-1].LastFrame, before[len(before)-1].LastAt
	}
	v.FirstFrame, v.LastFrame, v.FirstAt, v.LastAt, v.Length = frame, frame, at, at, v.Length*scale
	return v
}
