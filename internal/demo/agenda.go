package demo

import (
	"context"
	"fmt"
	"slices"
	"sort"
	"time"
)

// event is something that happens at the station.
type event struct {
	at time.Time
	do func(context.Context) error
}

// agenda is the events to come, the earliest first. One event may add others.
type agenda []event

func (a *agenda) add(events ...event) {
	for _, e := range events {
		*a = slices.Insert(*a, sort.Search(len(*a), func(i int) bool { return (*a)[i].at.After(e.at) }), e)
	}
}

func (a *agenda) take() (next event) {
	next, *a = (*a)[0], (*a)[1:]
	return next
}

func minutes(count float64) time.Duration { return time.Duration(count * float64(time.Minute)) }

// soon is from low to high minutes ahead.
func (d *Demo) soon(low, high float64) time.Time {
	return d.now().Add(minutes(d.yard.dice.Between(low, high)))
}

func (d *Demo) inHistory() bool { return d.now().Before(d.yard.opening) }

// playUntil leaves undone whatever would come later.
func (d *Demo) playUntil(ctx context.Context, end time.Time) error {
	defer func() { d.agenda = nil; d.past.Store(nil) }()
	for len(d.agenda) > 0 && !d.agenda[0].at.After(end) {
		e := d.agenda.take()
		d.past.Store(&e.at)
		if err := e.do(ctx); err != nil {
			return fmt.Errorf("playing the history at %s: %w", e.at.Format(time.DateTime), err)
		}
	}
	return nil
}

// hurry does some events in the order given, and all that they lead to, without waiting for their times.
func (d *Demo) hurry(ctx context.Context, events ...event) (err error) {
	defer func() { d.agenda = nil }()
	for i := 0; err == nil && i < len(events); i++ {
		err = events[i].do(ctx)
	}
	for err == nil && len(d.agenda) > 0 {
		err = d.agenda.take().do(ctx)
	}
	return err
}
