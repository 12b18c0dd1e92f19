package trackside

import (
	"slices"
	"testing"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/rail"
)

func TestAReplayThatComesOutDifferentlyRepeatsNothing(t *testing.T) {
	r, first, second := newRig(t), traintest.Wagons(1, 3), traintest.Wagons(2, 6)
	r.start()
	r.record(0, 40)
	r.pass(5, first)
	r.see(20, second[:4])

	r.start()
	r.pass(5.2, first)
	// This time the first vehicle is missed, and the rest are seen a little earlier.
	r.pass(20.7, second[1:])
	for _, train := range r.wantTrains(first, second) {
		// The camera is on side B, so its left is side A's right.
		if train.Interrupted || train.Movement != bus.Departure || len(train.Pictures) != 2*len(train.Vehicles)+1 {
			t.Errorf("%d pictures with %+v", len(train.Pictures), train.Summary)
		}
	}
}

func TestAPassageCarriesOnAcrossAGapAndIsMarked(t *testing.T) {
	r, wagons := newRig(t), traintest.Wagons(1, 6)
	r.start()
	r.record(0, 8)
	r.see(5, wagons[:3])

	r.start()
	r.record(30, 40)
	r.settle(29)
	r.pass(30, wagons[2:])
	train := r.wantTrains(wagons)[0]
	want := record.Offset{Position: 4, From: 28, To: 29}
	if !train.Interrupted || len(train.Clips) != 1 || train.Clips[0].Offsets[3] != want {
		t.Errorf("interrupted: %v, clips: %+v", train.Interrupted, train.Clips)
	}
}

func TestATrainCutOffByALongOutageIsClosedBeforeTheNext(t *testing.T) {
	for _, settledFirst := range []bool{true, false} {
		t.Run("", func(t *testing.T) {
			r, first, second := newRig(t), traintest.Wagons(1, 3), traintest.Wagons(2, 2)
			r.start()
			r.record(0, 8)
			r.see(5, first)

			r.start()
			r.record(600, 610)
			if settledFirst {
				r.settle(601)
				r.wantTrains(first)
			}
			r.pass(603, second)
			if trains := r.wantTrains(first, second); !trains[0].Interrupted || trains[1].Interrupted {
				t.Errorf("interrupted: %v and %v", trains[0].Interrupted, trains[1].Interrupted)
			}
		})
	}
}

func TestAMalformedReadingDoesNotStopTheTrack(t *testing.T) {
	r := newRig(t)
	r.start()
	r.pass(5, []rail.Number{"318049550123", "no number"})
	if pictures := r.wantTrains([]rail.Number{"318049550123", ""})[0].Pictures; !slices.ContainsFunc(pictures, func(p record.Picture) bool { return p.Position == 2 }) {
		t.Errorf("pictures: %+v", pictures)
	}
}
