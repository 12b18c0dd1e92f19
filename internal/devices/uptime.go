package devices

import "time"

const (
	// maxDrift is how much slower than ours a device's clock may run: one part in this many.
	maxDrift = 2000
	maxDelay = 2 * silence
)

// uptimeClock turns a device's own counter into our time, which takes the network's
// jitter out of edges that are milliseconds apart. The line that came quickest sets it.
type uptimeClock struct {
	at     time.Time
	uptime time.Duration
}

func (c *uptimeClock) stamp(arrived time.Time, uptime time.Duration) time.Time {
	elapsed := uptime - c.uptime
	at := c.at.Add(elapsed + elapsed/maxDrift)
	if restarted := elapsed < 0; restarted || at.After(arrived) || arrived.Sub(at) > maxDelay {
		at = arrived
	}
	c.at, c.uptime = at, uptime
	return at
}
