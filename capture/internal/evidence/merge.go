package evidence

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wagongate/wagongate/rail"
)

// merged is a passage with the evidence of the cameras so far.
type merged struct {
	Passage
	panoramas [][]byte
}

// Merge joins the passages of several cameras, whose videos have the given names. It warns
// of a passage that fits none of the first camera's, and lists it after them.
func Merge(cameras [][]Passage, names []string) (passages []rail.Passage, warnings []string) {
	var all []*merged
	for camera, seen := range cameras {
		earlier, next := len(all), 0
		for i, passage := range seen {
			match, vehicles := bestMatch(all[next:earlier], passage, len(seen) == earlier, i-next)
			var into *merged
			if match < 0 {
				into = &merged{passage, make([][]byte, len(cameras))}
				all = append(all, into)
				if camera > 0 {
					warnings = append(warnings, fmt.Sprintf("%s: its passage %d fits no train in %s, and is listed apart with its own frame numbers", names[camera], i+1, names[0]))
				}
			} else {
				into, next = all[next+match], next+match+1
				into.Vehicles = vehicles
			}
			into.panoramas[camera] = passage.Panorama
			if passage.ReadAt.After(into.ReadAt) {
				into.ReadAt = passage.ReadAt
			}
		}
		if camera > 0 && len(seen) == 0 && earlier > 0 {
			warnings = append(warnings, names[camera]+": no train was found in it")
		}
	}
	passages = []rail.Passage{}
	for _, m := range all {
		passages = append(passages, m.published())
	}
	return passages, warnings
}

// bestMatch finds the passage that is the same train, or -1. When the cameras saw equally many
// trains, the one in turn is taken unless its numbers say otherwise.
func bestMatch(candidates []*merged, passage Passage, sameCount bool, inTurn int) (match int, vehicles []Vehicle) {
	match = -1
	best := 0.0
	for i, candidate := range candidates {
		found, score := mergeSides(candidate.Vehicles, passage.Vehicles, false)
		shared, apart := sharedNumbers(candidate.Vehicles, passage.Vehicles)
		if sameCount && i == inTurn && shared == 0 && apart < 2 {
			score = max(score, 0.1)
		} else if shared == 0 {
			continue
		}
		if score = max(score, float64(shared)); score > best {
			match, vehicles, best = i, found, score
		}
	}
	return match, vehicles
}

// sharedNumbers counts the numbers that both cameras read, and the fewer of those that only one did.
func sharedNumbers(ours, theirs []Vehicle) (shared, apart int) {
	read := func(vehicles []Vehicle) map[rail.Number]bool {
		numbers := map[rail.Number]bool{}
		for _, v := range vehicles {
			if reading := v.reading(); reading.Status == rail.Read {
				numbers[reading.Number] = true
			}
		}
		return numbers
	}
	a, b := read(ours), read(theirs)
	for number := range a {
		if b[number] {
			shared++
		}
	}
	return shared, min(len(a), len(b)) - shared
}

func (m *merged) published() rail.Passage {
	passage := rail.Passage{
		Direction: m.Direction, Panoramas: m.panoramas, ReadAt: m.ReadAt,
		FirstWagonAt: m.Vehicles[0].FirstAt, LastWagonAt: m.Vehicles[len(m.Vehicles)-1].LastAt,
	}
	for i, v := range m.Vehicles {
		passage.Vehicles = append(passage.Vehicles, v.sighting(i+1))
	}
	return passage
}

func (v Vehicle) sighting(position int) rail.Sighting {
	slices.SortStableFunc(v.Views, func(a, b rail.View) int { return cmp.Compare(a.Camera, b.Camera) })
	return rail.Sighting{
		Position: position, Reading: v.reading(), FirstFrame: v.FirstFrame, LastFrame: v.LastFrame, Partial: v.Partial,
		FirstAt: v.FirstAt, LastAt: v.LastAt, Containers: v.Containers, Views: v.Views,
	}
}
