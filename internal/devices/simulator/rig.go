// Package simulator plays trains on track devices that speak their real protocols on loopback ports.
package simulator

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/rail"
)

const (
	// resolution is how finely the edges of beams and wheel sensors are timed.
	resolution = 250 * time.Microsecond
	// longestCatchUp bounds the work after a jump of the clock.
	longestCatchUp = 10 * time.Second
	tick           = 2 * time.Millisecond
)

// Rig is the simulated devices of one track.
type Rig struct {
	// Settings are those given, with the addresses at which the devices listen.
	Settings config.Devices
	// Devices are named by their keys in the settings.
	Devices map[string]*Device

	mu    sync.Mutex
	train *Train
	at    time.Time
}

// Listen starts each device in the settings: at its address if that is on a network, else on a free loopback port.
// They say nothing until Run or Advance is called.
func Listen(settings config.Devices) (*Rig, error) {
	r := &Rig{Settings: clone(settings), train: Moving(rail.Right, nil, func(time.Time) float64 { return 0 })}
	r.Devices = newDevices(r.Settings)
	for _, name := range slices.Sorted(maps.Keys(r.Devices)) {
		if err := r.Devices[name].listen(); err != nil {
			return nil, errors.Join(err, r.Close())
		}
	}
	return r, nil
}

func clone(d config.Devices) config.Devices {
	return config.Devices{Beam: copyOf(d.Beam), Wheels: copyOf(d.Wheels), RFID: copyOf(d.RFID), Scale: copyOf(d.Scale), Thermal: copyOf(d.Thermal)}
}

func copyOf[T any](original *T) *T {
	if original == nil {
		return nil
	}
	return new(*original)
}

// Play puts a train on the track in place of the one before. Call it before the train reaches any device.
func (r *Rig) Play(train *Train) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.train = train
}

// Run keeps the devices up with a clock until ctx ends.
func (r *Rig) Run(ctx context.Context, now func() time.Time) {
	for ctx.Err() == nil {
		r.Advance(now())
		time.Sleep(tick)
	}
}

// Advance has the devices say all that they would have said by some time.
func (r *Rig) Advance(to time.Time) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if to.Sub(r.at) > longestCatchUp {
		r.at = to.Add(-resolution)
	}
	for to.Sub(r.at) >= resolution {
		r.at = r.at.Add(resolution)
		for _, d := range r.Devices {
			d.step(r.train, r.at)
		}
	}
}

// Close stops every device and waits until that is done.
func (r *Rig) Close() error {
	var err error
	for _, d := range r.Devices {
		err = errors.Join(err, d.Close())
	}
	return err
}
