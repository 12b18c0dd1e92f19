package record

import "time"

// Step is one stretch of a train's way from the camera to its discrepancy list.
type Step struct {
	Name string
	Took time.Duration
}

// Steps returns those whose two ends are both known. Delivery and the total
// span two clocks, and are negative if the post's is far enough ahead.
func (s Summary) Steps() []Step {
	var steps []Step
	add := func(name string, from, to time.Time) {
		if !from.IsZero() && !to.IsZero() {
			steps = append(steps, Step{name, to.Sub(from).Round(time.Microsecond)})
		}
	}
	times := s.Times
	add("passing", times.FirstWagon, times.LastWagon)
	add("reading", times.LastWagon, times.Read)
	add("delivery", times.Read, times.Received)
	ready := times.Received
	if s.List != nil && s.List.ReceivedAt.After(ready) {
		ready = s.List.ReceivedAt
		add("waiting_for_list", times.Received, ready)
	}
	add("reconciling", ready, times.Reconciled)
	add("total", times.LastWagon, times.Reconciled)
	return steps
}
