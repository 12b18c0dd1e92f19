package devices

import (
	"log/slog"
	"sync/atomic"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/devices/simulator"
	"github.com/wagongate/wagongate/rail"
)

var start = time.Date(2026, 3, 1, 12, 0, 0, 0, time.UTC)

func second(seconds float64) time.Time {
	return start.Add(time.Duration(seconds * float64(time.Second)))
}

// site is a Set listening to simulators. Its clock moves only when every reading so far has been heard.
type site struct {
	*Set
	t      *testing.T
	rig    *simulator.Rig
	folder string
	clock  atomic.Int64
}

func newSite(t *testing.T, settings config.Devices) *site {
	t.Helper()
	s := unopenedSite(t, settings)
	s.connect()
	s.awaitConnection()
	return s
}

func unopenedSite(t *testing.T, settings config.Devices) *site {
	t.Helper()
	t.Parallel()
	rig, err := simulator.Listen(settings)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = rig.Close() })
	s := &site{t: t, rig: rig, folder: t.TempDir()}
	s.clock.Store(start.UnixNano())
	return s
}

func (s *site) now() time.Time { return time.Unix(0, s.clock.Load()).UTC() }

func (s *site) connect() {
	s.t.Helper()
	set, err := Open(s.t.Context(), s.rig.Settings, s.folder, s.now, slog.New(slog.DiscardHandler))
	if err != nil {
		s.t.Fatal(err)
	}
	s.Set = set
	s.t.Cleanup(func() { _ = set.Close() })
}

// awaitConnection lets a little time pass, since a device is not connected until it has spoken.
func (s *site) awaitConnection() {
	s.t.Helper()
	for _, d := range s.devices {
		s.await(d.name+" to connect", func() bool { clients, _ := s.rig.Devices[d.name].Counts(); return clients > 0 })
	}
	s.runUntil(s.now().Add(600 * time.Millisecond))
	for _, d := range s.devices {
		s.await(d.name+" to speak", func() bool { return d.health().Connected })
	}
}

func (s *site) await(what string, done func() bool) {
	s.t.Helper()
	for deadline := time.Now().Add(15 * time.Second); !done(); time.Sleep(200 * time.Microsecond) {
		if time.Now().After(deadline) {
			s.t.Fatalf("still waiting for %s: %+v", what, s.Health())
		}
	}
}

func (s *site) runUntil(end time.Time) {
	s.t.Helper()
	for s.now().Before(end) {
		s.step(10 * time.Millisecond)
	}
}

func (s *site) step(by time.Duration) {
	s.t.Helper()
	said, heard := make([]int, len(s.devices)), make([]int64, len(s.devices))
	for i, d := range s.devices {
		_, said[i] = s.rig.Devices[d.name].Counts()
		heard[i] = heardBy(d)
	}
	s.clock.Add(int64(by))
	s.rig.Advance(s.now())
	for i, d := range s.devices {
		clients, total := s.rig.Devices[d.name].Counts()
		if clients == 0 || total == said[i] {
			continue
		}
		want := heard[i] + int64(total-said[i])
		if d.name == wheelsName && s.settings.Wheels.Modbus() {
			want = heardBy(d) + 2 // The first answer may have been on its way.
		}
		s.await(d.name+" to be heard", func() bool { return heardBy(d) >= want })
	}
}

func heardBy(d *device) int64 {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.heard
}

// motion says how many metres of a train have passed the cameras.
type motion func(time.Time) float64

// steady has the head pass the cameras at the given second.
func steady(speed, head float64) motion {
	return func(at time.Time) float64 { return speed * at.Sub(second(head)).Seconds() }
}

// play returns the sightings that cameras would make of a train, having read no number.
func (s *site) play(direction rail.Direction, vehicles []simulator.Vehicle, passed motion) []rail.Sighting {
	train := simulator.Moving(direction, vehicles, passed)
	s.rig.Play(train)
	var sightings []rail.Sighting
	at := start
	for i, end := range train.Ends() {
		before := at
		for passed(at) < end {
			at = at.Add(time.Millisecond)
		}
		if i > 0 {
			sightings = append(sightings, rail.Sighting{Position: i, FirstAt: before, LastAt: at, Reading: rail.Reading{Status: rail.Unread}})
		}
	}
	return sightings
}

// expectCouplings compares in metres, since a time means little when the train is standing.
func (s *site) expectCouplings(from, to time.Time, sightings []rail.Sighting, passed motion, tolerance float64) {
	s.t.Helper()
	got, ok := s.Couplings(from, to)
	if !ok || len(got) != len(sightings)+1 {
		s.t.Fatalf("got %d ends and %v, want %d", len(got), ok, len(sightings)+1)
	}
	for i, at := range got {
		want := sightings[0].FirstAt
		if i > 0 {
			want = sightings[i-1].LastAt
		}
		if miss := passed(at) - passed(want); max(miss, -miss) > tolerance || at.Sub(want).Abs() > 3*time.Second {
			s.t.Errorf("end %d is at %v, want %v: %.2f m out", i, at.Sub(start), want.Sub(start), miss)
		}
	}
}

func (s *site) measures(sighting *rail.Sighting, direction rail.Direction) rail.Measures {
	s.Describe(sighting, direction)
	if sighting.Measures == nil {
		return rail.Measures{}
	}
	return *sighting.Measures
}

func wheels(offset float64) *config.Wheels {
	return &config.Wheels{Device: config.Device{Offset: offset}, Spacing: 0.15}
}
