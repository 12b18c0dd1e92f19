package evidence

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/wagongate/wagongate/rail"
)

// Assign gives each vehicle between two of the ends one mark: the verdict of all that lie on
// it, with the crop that shows the number best, and the containers from left to right.
func Assign(marks []Mark, ends []int) []Mark {
	marks = slices.Clone(marks)
	slices.SortFunc(marks, func(a, b Mark) int {
		return cmp.Or(cmp.Compare(a.OffCentre, b.OffCentre), cmp.Compare(a.Place, b.Place))
	})
	onVehicle := make([][]Mark, len(ends)-1)
	for i, mark := range marks {
		// Perspective misplaces a mark seen off centre, so it joins a better placed one of the same number.
		for _, better := range marks[:i] {
			if better.Number == mark.Number && slices.Equal(better.Containers, mark.Containers) && math.Abs(better.Place-mark.Place) < mark.Width+mark.OffCentre/2 {
				marks[i].Place = better.Place
				break
			}
		}
		if after := sort.SearchInts(ends, int(marks[i].Place)); after > 0 && after < len(ends) {
			onVehicle[after-1] = append(onVehicle[after-1], mark)
		}
	}
	assigned := make([]Mark, len(onVehicle))
	for i, found := range onVehicle {
		assigned[i] = summarise(found)
	}
	return assigned
}

func summarise(marks []Mark) Mark {
	readings := make([]rail.Reading, len(marks))
	for i, mark := range marks {
		readings[i] = mark.Reading
	}
	summary, best := Mark{Reading: Combine(readings)}, -1.0
	slices.SortStableFunc(marks, func(a, b Mark) int { return cmp.Compare(a.Place, b.Place) })
	for _, mark := range marks {
		summary.Containers = union(summary.Containers, mark.Containers)
		if merit := float64(agreement(mark.Number, summary.Number)) + mark.Confidence; merit > best && mark.Status != rail.Unread {
			summary.Crop, best = mark.Crop, merit
		}
	}
	return summary
}

func union(codes, more []string) []string {
	for _, code := range more {
		if !slices.Contains(codes, code) {
			codes = append(slices.Clip(codes), code)
		}
	}
	return codes
}
