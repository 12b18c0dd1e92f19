package station

import (
	"testing"

	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/yardtest"
)

func TestACutThatWasTakenBackFollowsANewPlan(t *testing.T) {
	r := newYard(t)
	list := yardtest.Train(1, "EE")
	id := r.arrive(list)
	r.hump(id)
	r.must(r.MoveWagons(r.ctx, stock.Move{Wagons: named(yardtest.Numbers(list)...)}, "shunter"))
	plan := yardtest.Plan()
	plan.Destinations[0].Track = "4"
	_, err := r.SetFormationPlan(r.ctx, plan, 1, "engineer")
	r.must(err)
	if track := r.sheet(id).Cuts[0].Track; track != "4" {
		t.Errorf("the cut is for track %q", track)
	}
}
