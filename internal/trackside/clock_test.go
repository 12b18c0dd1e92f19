package trackside

import (
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/rail"
)

func TestAClockJumpReordersNothing(t *testing.T) {
	r := newRig(t)
	r.start()
	var trains [][]rail.Number
	for i, jump := range []time.Duration{0, -time.Hour, -400 * 24 * time.Hour, 24 * time.Hour, 0} {
		before := r.clock.now()
		r.jump.Store(int64(jump))
		check(t, r.clock.tend(t.Context(), false))
		if i%2 == 0 {
			r.start()
		}
		if r.epoch = r.clock.now(); r.epoch.Before(before) {
			t.Fatalf("after a jump of %v the clock went from %v to %v", jump, before, r.epoch)
		}
		trains = append(trains, traintest.Wagons(i, 2))
		// Each is put later than the one before, whose seconds have not really gone by.
		r.pass(float64(10*i), trains[i])
		r.wantTrains(trains...)
	}
}

func TestTheClockFollowsALastingJumpForwardBetweenTrains(t *testing.T) {
	r := newRig(t)
	r.start()
	r.jump.Store(int64(time.Hour))
	wantBehind := func(idle, want bool) {
		t.Helper()
		check(t, r.clock.tend(t.Context(), idle))
		if got := r.clock.behind() > maxSkew; got != want {
			t.Fatalf("idle: %v, behind by %v", idle, r.clock.behind())
		}
	}
	wantBehind(true, true)
	r.clock.lastInStep = r.clock.lastInStep.Add(-stepPatience)
	wantBehind(false, true)
	wantBehind(true, false)

	r.jump.Store(0)
	r.start()
	if ahead := -r.clock.behind(); ahead < time.Hour-time.Minute {
		t.Errorf("a restart took the clock back; it is %v ahead", ahead)
	}
}
