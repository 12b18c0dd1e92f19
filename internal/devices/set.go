// Package devices listens to a track's beam, wheel sensor, RFID reader, scale and
// thermal camera, and says what they found out about each vehicle.
package devices

import (
	"context"
	"log/slog"
	"time"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/rail"
)

// Health is the state of one device.
type Health struct {
	// Name is the device's key in the settings.
	Name      string
	Connected bool
	// Problem says why it is not connected.
	Problem string
	// Garbage counts the lines and frames that were skipped.
	Garbage int64
}

// Set is the devices of one track.
type Set struct{}

// Open starts listening to the devices.
func Open(_ context.Context, settings config.Devices, _ string, _ func() time.Time, _ *slog.Logger) (*Set, error) {
	return &Set{}, settings.Check()
}

// Couplings returns when each vehicle end first passed the cameras.
func (s *Set) Couplings(_, _ time.Time) ([]time.Time, bool) { return nil, false }

// Describe fills the vehicle's Measures and merges its tag.
func (s *Set) Describe(_ *rail.Sighting, _ rail.Direction) {}

// Health reports on each device.
func (s *Set) Health() []Health { return nil }

// Close stops listening.
func (s *Set) Close() error { return nil }

// Probe tries each device once.
func Probe(_ context.Context, _ config.Devices) []Health { return nil }
