// Package devices listens to a track's beam, wheel sensor, RFID reader, scale and
// thermal camera, and says what they found out about each vehicle.
package devices

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"path/filepath"
	"sync"
	"time"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/devices/journal"
)

// Health is the state of one device.
type Health struct {
	// Name is the device's key in the settings.
	Name string
	// Connected is set while the device gives readings and they are being kept.
	Connected bool
	// Problem says why it is not connected.
	Problem string
	// Garbage counts the lines and frames that were skipped.
	Garbage int64
}

// Set is the devices of one track. Its methods may be called from any goroutine.
type Set struct {
	settings config.Devices
	log      *slog.Logger
	devices  []*device
	stop     context.CancelFunc
	running  sync.WaitGroup
	passage  passage
}

// Open starts listening to the devices, until ctx ends or Close. It does not wait for them to answer.
// The folder is this track's alone, and now must be the clock that times its video.
func Open(ctx context.Context, settings config.Devices, journalDir string, now func() time.Time, log *slog.Logger) (*Set, error) {
	if err := settings.Check(); err != nil {
		return nil, err
	}
	s := &Set{settings: settings, log: log}
	for _, driver := range drivers(settings) {
		readings, err := journal.Open(filepath.Join(journalDir, driver.name))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", driver.name, err)
		}
		s.devices = append(s.devices, &device{driver: driver, journal: readings, now: now, log: log, problem: connecting})
	}
	ctx, s.stop = context.WithCancel(ctx)
	for _, d := range s.devices {
		s.running.Go(func() { d.run(ctx) })
	}
	return s, nil
}

// Health reports on each device.
func (s *Set) Health() []Health {
	var all []Health
	for _, d := range s.devices {
		all = append(all, d.health())
	}
	return all
}

// Close stops listening and waits until that is done.
func (s *Set) Close() error {
	s.stop()
	s.running.Wait()
	var err error
	for _, d := range s.devices {
		err = errors.Join(err, d.journal.Close())
	}
	return err
}

// readings returns what the named device said around a time, and false unless it is fitted and was heard throughout.
func (s *Set) readings(name string, from, to time.Time, margin time.Duration) ([]journal.Record, bool) {
	for _, d := range s.devices {
		if d.name == name {
			return d.readings(from, to, margin)
		}
	}
	return nil, false
}
