package trackside

import (
	"context"
	"sync"
	"time"

	"github.com/wagongate/wagongate/internal/post"
	"github.com/wagongate/wagongate/internal/storage/outbox"
)

const (
	clockNote = "clock"
	// saveEvery bounds how far the clock gets beyond its note.
	saveEvery = 5 * time.Second
	// maxSlew is how much faster or slower than real time the clock runs to meet the system's.
	maxSlew = 0.001
	// maxSkew from the system's clock is put up with; more raises an alarm.
	maxSkew = 5 * time.Second
	// stepPatience keeps a glitch from being followed, since there is no way back.
	stepPatience = time.Minute
)

// clock is the post's own. It follows the system's, but never goes back and never jumps during a train.
type clock struct {
	post   *post.Post
	system func() time.Time
	// lastSaved and lastInStep belong to tend. Like mark, they are monotonic.
	lastSaved, lastInStep time.Time
	// reached is a time that the last run is known to have come to.
	reached time.Time

	mutex sync.Mutex
	// It showed reading at mark, and has gained slew seconds a second since.
	reading, mark time.Time
	slew          float64
}

type savedClock struct {
	At time.Time `json:"at"`
	// Ahead of the system's clock.
	Ahead time.Duration `json:"ahead_ns"`
}

// resume returns the nearest time to the system's that the last run cannot have passed.
func (s savedClock) resume(system time.Time) time.Time {
	beyond, continued := s.At.Add(2*saveEvery), system.Add(max(0, s.Ahead))
	switch {
	case system.After(beyond):
		return system
	case continued.Before(s.At) || continued.After(beyond):
		return beyond
	}
	return continued
}

// openClock starts no earlier than floor.
func openClock(ctx context.Context, p *post.Post, system func() time.Time, floor time.Time) (*clock, error) {
	saved, err := post.Recall[savedClock](ctx, p, clockNote)
	c := &clock{post: p, system: system, reached: saved[clockNote].At, mark: time.Now(), lastInStep: time.Now()}
	// UTC drops the monotonic reading, which would hide the system clock's jumps.
	if c.reading = saved[clockNote].resume(system().UTC()); c.reading.Before(floor) {
		c.reading = floor
	}
	return c, err
}

// carryOn sets a clock that is not yet in use to the last run's, unless that has been stepped since.
func (c *clock) carryOn(running time.Time) {
	if running.After(c.reached) {
		c.steer(running.Sub(c.now()), 0)
	}
}

func (c *clock) now() time.Time {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return c.at(time.Now())
}

func (c *clock) at(monotonic time.Time) time.Time {
	elapsed := monotonic.Sub(c.mark)
	return c.reading.Add(elapsed + time.Duration(float64(elapsed)*c.slew))
}

// behind returns how far the system's clock is ahead of this one.
func (c *clock) behind() time.Duration { return c.system().UTC().Sub(c.now()) }

// tend steers the clock towards the system's, by a step only if the post is idle, and saves it.
func (c *clock) tend(ctx context.Context, idle bool) error {
	behind, step := c.behind(), time.Duration(0)
	if behind <= maxSkew {
		c.lastInStep = time.Now()
	} else if idle && time.Since(c.lastInStep) > stepPatience {
		step, behind = behind, 0
	}
	c.steer(step, min(max(behind.Seconds()/10, -maxSlew), maxSlew))
	if step == 0 && time.Since(c.lastSaved) < saveEvery {
		return nil
	}
	c.lastSaved = time.Now()
	return c.post.Publish(ctx, nil, outbox.Notes{clockNote: savedClock{At: c.now(), Ahead: -behind}})
}

func (c *clock) steer(step time.Duration, slew float64) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	mark := time.Now()
	c.reading, c.mark, c.slew = c.at(mark).Add(step), mark, slew
}
