package devices

import (
	"bytes"
	"context"
	"log/slog"
	"sync"
	"time"

	"github.com/wagongate/wagongate/internal/devices/journal"
)

const (
	connecting = "connecting"

	firstRetry = 100 * time.Millisecond
	lastRetry  = 3 * time.Second
	// heartbeatGrace is how long after its last word a connected device is still vouched for.
	heartbeatGrace = 1500 * time.Millisecond
)

// device keeps one driver connected and journals what it hears.
type device struct {
	driver
	journal *journal.Journal
	now     func() time.Time
	log     *slog.Logger

	mu sync.Mutex
	// problem is empty while readings are being kept, as they have been from since on.
	problem string
	since   time.Time
	last    journal.Record
	uptime  uptimeClock
	heard   int64
	garbage int64
}

func (d *device) run(ctx context.Context) {
	for wait := firstRetry; ; wait = min(2*wait, lastRetry) {
		began := time.Now()
		err := d.listen(ctx, d)
		if ctx.Err() != nil {
			d.lost("stopped", slog.LevelDebug)
			return
		}
		d.lost(err.Error(), slog.LevelWarn)
		if time.Since(began) > 2*lastRetry {
			wait = firstRetry
		}
		sleep(ctx, wait)
	}
}

func (d *device) lost(problem string, level slog.Level) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.uptime = uptimeClock{}
	d.fail(problem, level)
}

// fail logs once for each outage, however the reason varies from try to try.
func (d *device) fail(problem string, level slog.Level) {
	if d.problem == "" || d.problem == connecting {
		d.log.Log(context.Background(), level, "track device is down", "device", d.name, "problem", problem)
	}
	d.problem = problem
}

func (d *device) take(r reading) {
	at := d.now()
	d.mu.Lock()
	defer d.mu.Unlock()
	d.heard++
	if r.timed {
		at = d.uptime.stamp(at, r.uptime)
	}
	record := journal.Record{At: at, First: d.problem != "", Value: r.value}
	if at.Before(d.last.At) {
		record.At = d.last.At
	}
	if !record.First && bytes.Equal(record.Value, d.last.Value) && record.At.Sub(d.last.At) < d.repeat {
		return
	}
	if err := d.journal.Append(record); err != nil {
		d.fail("its readings cannot be kept: "+err.Error(), slog.LevelWarn)
		return
	}
	if d.last = record; record.First {
		d.problem, d.since = "", record.At
		d.log.Info("track device is up", "device", d.name)
	}
}

func (d *device) skip() {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.garbage++
}

func (d *device) health() Health {
	d.mu.Lock()
	defer d.mu.Unlock()
	return Health{Name: d.name, Connected: d.problem == "", Problem: d.problem, Garbage: d.garbage}
}

// readings returns the unbroken run of records that covers from and to, as far as margin beyond them.
func (d *device) readings(from, to time.Time, margin time.Duration) ([]journal.Record, bool) {
	live := d.listeningThrough(from, to)
	records, err := d.journal.Read(from.Add(-margin), to.Add(margin))
	if err != nil {
		d.log.Warn("track device's readings cannot be read", "device", d.name, "error", err)
		return nil, false
	}
	for i := 0; i < len(records); i++ {
		if !records[i].First {
			continue
		}
		if records[i].At.After(from) {
			records, live = records[:i], false
		} else {
			records, i = records[i:], 0
		}
	}
	if len(records) == 0 {
		return nil, live
	}
	return records, live || !records[0].At.After(from) && !records[len(records)-1].At.Before(to)
}

func (d *device) listeningThrough(from, to time.Time) bool {
	now := d.now()
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.problem == "" && !d.since.After(from) && !to.After(now) && (d.quiet || to.Sub(d.last.At) <= heartbeatGrace)
}

func sleep(ctx context.Context, duration time.Duration) {
	select {
	case <-ctx.Done():
	case <-time.After(duration):
	}
}
