package demo

import (
	"cmp"
	"context"
	"math"

	"github.com/wagongate/wagongate/internal/border"
)

// timetable gathers a train's events, at minutes after it passes.
type timetable struct {
	*train
	events []event
}

func (tt *timetable) add(after float64, do func(context.Context) error) {
	tt.events = append(tt.events, event{tt.at.Add(minutes(after)), do})
}

// work has a desk take a step a little after from, spend about so many minutes on it, and returns when it ends.
func (tt *timetable) work(verb border.Verb, from, minutes float64) float64 {
	start := from + tt.dice.Between(0.4, 1.4)
	end := start + minutes*tt.dice.Between(0.75, 1.2)
	tt.workBetween(verb, start, end)
	return end
}

func (tt *timetable) workBetween(verb border.Verb, start, end float64) {
	tt.add(start, func(ctx context.Context) error { return tt.take(ctx, verb) })
	tt.add(end, func(ctx context.Context) error { return tt.finish(ctx, verb) })
}

// routine is all that people do about a train, from its papers to its charges.
func (t *train) routine() []event {
	tt := &timetable{train: t}
	if t.listID == "" && t.route != inland {
		tt.add(-55, t.sendPapers)
	}
	if t.route == home && !t.undrawn {
		tt.add(-25, t.walk)
	} else if t.crosses() {
		tt.add(-50, t.openCase)
		tt.work("notify", -45, 2)
		tt.declare(-42)
	}
	return append(tt.events, t.clearance()...)
}

// clearance is the part of the routine that follows the passage.
func (t *train) clearance() []event {
	tt := &timetable{train: t}
	reviewed := cmp.Or(t.reviewed, t.dice.Between(1.2, 2.8))
	tt.add(reviewed-t.dice.Between(0.1, 0.4), func(ctx context.Context) error { return t.review(ctx, 1) })
	tt.add(reviewed, func(ctx context.Context) error { return t.review(ctx, math.MaxInt) })
	if t.goesThrough() {
		tt.add(reviewed+0.5, t.markThrough)
	}
	if t.route == inland {
		tt.add(reviewed+1, t.handToYard)
	}
	if !t.crosses() {
		return tt.events
	}
	// A wagon that the list had wrong reopens its consignment's declaration.
	declared := tt.declare(reviewed)
	if t.corrected > 0 {
		tt.add(t.corrected, t.correct)
		declared = max(tt.declare(t.corrected), tt.work("issue_lists", t.corrected, 2))
	}
	handed := tt.work("hand_over", tt.work("issue_lists", reviewed, 1.5), 2)
	inspected := cmp.Or(t.inspected, t.dice.Between(52, 68))
	tt.workBetween("finish_inspection", handed+t.dice.Between(1, 5), inspected)
	tt.work("accept_wagons", handed+2, 22)
	tt.add(inspected-1, t.waive)
	ready := max(inspected, declared, t.answered)
	if t.held > 0 {
		tt.add(handed+12, t.hold)
		if t.setAside {
			tt.add(handed+35, t.setSuspectAside)
		}
		tt.add(t.held, t.endHold)
		ready = max(ready, tt.work("issue_lists", t.held, 2))
	}
	deciding := 22.0
	if t.route == exports {
		deciding = 9
	}
	decided := tt.work("release", ready, deciding)
	released := tt.work("release_train", decided, 3)
	tt.work("charge", released, 7)
	if t.route != exports {
		tt.add(released+1, t.handToYard)
	}
	return tt.events
}

func (tt *timetable) declare(from float64) float64 {
	end := tt.work("declare", from, 9)
	if tt.route == transit {
		end = max(end+3, tt.answered)
		tt.add(end-0.5, tt.hearCustoms)
		tt.add(end, tt.hearCustoms)
	}
	return end
}
