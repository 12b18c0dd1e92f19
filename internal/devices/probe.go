package devices

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/wagongate/wagongate/internal/config"
)

// Probe connects to each device once and waits a few seconds for a valid reading. An RFID reader
// need only accept the connection.
func Probe(ctx context.Context, settings config.Devices) []Health {
	invalid := settings.Check()
	all := drivers(settings)
	found := make([]Health, len(all))
	var probes sync.WaitGroup
	for i, d := range all {
		if invalid != nil {
			found[i] = Health{Name: d.name, Problem: invalid.Error()}
			continue
		}
		probes.Go(func() { found[i] = probeOne(ctx, d) })
	}
	probes.Wait()
	return found
}

func probeOne(ctx context.Context, d driver) Health {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	p := &probe{stop: stop}
	err := d.listen(ctx, p)
	health := Health{Name: d.name, Connected: p.heard.Load(), Garbage: p.garbage.Load()}
	if !health.Connected {
		health.Problem = err.Error()
	}
	return health
}

// probe is a sink that has had enough at the first reading.
type probe struct {
	stop    context.CancelFunc
	heard   atomic.Bool
	garbage atomic.Int64
}

func (p *probe) take(reading) {
	p.heard.Store(true)
	p.stop()
}

func (p *probe) skip() { p.garbage.Add(1) }
