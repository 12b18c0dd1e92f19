package capture

import (
	"slices"
	"testing"

	"github.com/wagongate/wagongate/capture/internal/evidence"
)

func TestOnlyTheMarksBehindAPlaceAreForgotten(t *testing.T) {
	for forward, want := range map[int][]float64{1: {100, 300}, -1: {-200, 100}} {
		keys := keyFrames{marks: []evidence.Mark{{Place: -200}, {Place: 100}, {Place: 300}}}
		keys.forget(100, forward)
		if !slices.EqualFunc(keys.marks, want, func(mark evidence.Mark, place float64) bool { return mark.Place == place }) {
			t.Errorf("going %d: kept %+v, want %v", forward, keys.marks, want)
		}
	}
}
