package capture

import (
	"context"
	"slices"
	"testing"
	"time"

	"github.com/wagongate/wagongate/capture/internal/evidence"
	"github.com/wagongate/wagongate/rail"
)

// closedPassages is an Observer that keeps only those.
type closedPassages []rail.Passage

func (*closedPassages) Vehicle(context.Context, rail.Direction, rail.Sighting) error { return nil }
func (*closedPassages) Settled(context.Context, time.Time) error                     { return nil }
func (*closedPassages) Condition(context.Context, int, Condition) error              { return nil }

func (c *closedPassages) Passage(_ context.Context, passage rail.Passage) error {
	*c = append(*c, passage)
	return nil
}

func atSecond(second int) time.Time { return time.Unix(1_800_000_000+int64(second), 0) }

// cutAt returns the unread vehicles that a camera finds between couplings at the given seconds.
func cutAt(camera int, couplings ...int) (vehicles []evidence.Vehicle) {
	for i, rear := range couplings[1:] {
		vehicles = append(vehicles, evidence.Vehicle{
			FirstAt: atSecond(couplings[i]), LastAt: atSecond(rear), Length: float64(rear - couplings[i]),
			Views: []rail.View{{Camera: camera, Reading: rail.Reading{Status: rail.Unread}}},
		})
	}
	return vehicles
}

func TestAnUnderframeCameraCountsOnlyWhileNoBodyCameraCan(t *testing.T) {
	for name, test := range map[string]struct {
		body      bulletin
		direction rail.Direction
		views     []int
	}{
		"sound":   {bulletin{vehicles: cutAt(2, 2, 4, 6, 8), direction: rail.Left}, rail.Left, []int{2, 1, 2}},
		"no view": {bulletin{blind: true}, rail.Right, []int{1, 1, 1, 1, 1}},
	} {
		var passages closedPassages
		e := newEditor(Track{Cameras: []Camera{{Underframe: true}, {}}, Observer: &passages})
		for second := range 60 {
			// It cuts a wagon in two, adds one, has the direction wrong and, beside a sound camera, never comes to rest.
			under, body := bulletin{busy: !test.body.blind, horizon: atSecond(0)}, bulletin{blind: test.body.blind}
			if second == 12 {
				under.vehicles, under.direction, body = cutAt(1, 2, 4, 5, 6, 8, 10), rail.Right, test.body
			}
			for camera, news := range []bulletin{under, body} {
				if news.now = atSecond(second); !news.busy {
					news.horizon = news.now
				}
				if e.hear(t.Context(), camera, news) != nil || e.publish(t.Context()) != nil {
					t.Fatal("the observer never fails")
				}
			}
		}
		if len(passages) != 1 {
			t.Fatalf("%s: %d passages", name, len(passages))
		}
		var views []int
		for _, vehicle := range passages[0].Vehicles {
			views = append(views, len(vehicle.Views))
		}
		if !slices.Equal(views, test.views) || passages[0].Direction != test.direction {
			t.Errorf("%s: going %s, the vehicles have %v views", name, passages[0].Direction, views)
		}
	}
}
