package main

import (
	"fmt"

	"github.com/wagongate/wagongate/internal/sim"
	"github.com/wagongate/wagongate/rail"
)

type tally struct{ right, toPerson, wrong int }

func (t *tally) count(accepted, right bool) {
	switch {
	case !accepted:
		t.toPerson++
	case right:
		t.right++
	default:
		t.wrong++
	}
}

// judge counts each true wagon once. A sighting belongs to the vehicle that was passing in its
// middle frame, so a right number on the wrong vehicle is wrong. Locomotives count only when wrong.
func (r *report) judge(row condition, truth []sim.Vehicle, seen []rail.Sighting, verdict func(i int) (rail.Number, bool)) {
	if r.rows[row] == nil {
		r.rows[row] = &tally{}
	}
	for _, vehicle := range truth {
		accepted, right := false, true
		for i, sighting := range seen {
			middle := (sighting.FirstFrame + sighting.LastFrame) / 2
			if number, ok := verdict(i); ok && middle >= vehicle.FirstFrame && middle < vehicle.LastFrame {
				if accepted = true; number != vehicle.Number {
					right = false
					fmt.Printf("  %v: vehicle %d, %s, was accepted as %s\n", row, vehicle.Position, vehicle.Number, number)
				}
			}
		}
		if vehicle.Kind != sim.Locomotive || !right {
			r.rows[row].count(accepted, right)
		}
	}
}
