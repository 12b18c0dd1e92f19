package devices

import (
	"log/slog"
	"math"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/devices/simulator"
	"github.com/wagongate/wagongate/rail"
)

var mixed = []simulator.Vehicle{{Axles: 6}, {Length: 12.02, Overhang: 1.19}, {Axles: 8}, {Length: 19.62}, {}}

// rollingBack comes to a stand, rolls back about 20 m, and goes on.
func rollingBack(at time.Time) float64 {
	t := at.Sub(second(4)).Seconds()
	return 1.2*t + 22*math.Sin(min(t, 20*math.Pi)/8)
}

func TestCouplingsAtSpeed(t *testing.T) {
	for name, c := range map[string]struct {
		settings  config.Devices
		tolerance float64
	}{
		"beam":               {config.Devices{Beam: &config.Beam{Invert: true}}, 0.6},
		"wheels to a side":   {config.Devices{Wheels: wheels(-8)}, 0.6},
		"beam beside wheels": {config.Devices{Beam: &config.Beam{Device: config.Device{Offset: 3}}, Wheels: wheels(6)}, 0.5},
	} {
		for _, direction := range []rail.Direction{rail.Left, rail.Right} {
			t.Run(name+" "+string(direction), func(t *testing.T) {
				s := newSite(t, c.settings)
				sightings := s.play(direction, mixed, steady(80/3.6, 2))
				s.runUntil(second(8))
				s.expectCouplings(second(1), second(7), sightings, steady(80/3.6, 2), c.tolerance)
				s.expectCouplings(second(1), sightings[2].LastAt.Add(200*time.Millisecond), sightings[:3], steady(80/3.6, 2), c.tolerance)
			})
		}
	}
}

func TestCouplingsThroughAReversal(t *testing.T) {
	s := newSite(t, config.Devices{Beam: &config.Beam{}, Wheels: wheels(2)})
	sightings := s.play(rail.Left, mixed, rollingBack)
	s.runUntil(second(65))
	s.expectCouplings(second(1), second(64), sightings, rollingBack, 0.5)
	for i := range sightings {
		if got := s.measures(&sightings[i], rail.Left); got.Axles != max(4, mixed[i].Axles) || got.Direction != rail.Left {
			t.Errorf("vehicle %d: %+v", i+1, got)
		}
	}
}

func TestALoneBeamDoesNotVouchForAReversal(t *testing.T) {
	s := newSite(t, config.Devices{Beam: &config.Beam{}})
	s.play(rail.Left, mixed, rollingBack)
	s.runUntil(second(65))
	if ends, ok := s.Couplings(second(1), second(64)); ok {
		t.Errorf("got %d ends", len(ends))
	}
}

func TestTheBeamTakesOverWhenAxlesFitNoVehicle(t *testing.T) {
	s := newSite(t, config.Devices{Beam: &config.Beam{}, Wheels: wheels(0)})
	sightings := s.play(rail.Right, []simulator.Vehicle{{}, {Length: 24, Overhang: 8}, {}}, steady(10, 2))
	s.runUntil(second(9))
	s.expectCouplings(second(1), second(8), sightings, steady(10, 2), 0.6)
}

func TestWheelsOnModbusInputs(t *testing.T) {
	sensor := wheels(0)
	sensor.Protocol, sensor.Input, sensor.Unit = config.ProtocolModbus, 6, 17
	s := newSite(t, config.Devices{Wheels: sensor})
	sightings := s.play(rail.Left, mixed[:3], steady(2.5, 2))
	s.runUntil(second(24))
	s.expectCouplings(second(1), second(23), sightings, steady(2.5, 2), 0.6)
}

func TestNoCouplingsWithoutATrainOrAcrossAnOutage(t *testing.T) {
	s := newSite(t, config.Devices{Wheels: wheels(0)})
	sightings := s.play(rail.Right, mixed, steady(10, 3))
	s.runUntil(second(6.5))
	s.rig.Devices[wheelsName].HangUp()
	s.awaitConnection()
	s.runUntil(second(13))
	for _, window := range [][2]float64{{1, 2.5}, {1, 12}, {-5, 6}, {8, 60}} {
		if ends, ok := s.Couplings(second(window[0]), second(window[1])); ok {
			t.Errorf("%v: got %d ends", window, len(ends))
		}
	}
	s.expectCouplings(second(1), second(6), sightings[:2], steady(10, 3), 0.6)
}

func TestNoDevices(t *testing.T) {
	set, err := Open(t.Context(), config.Devices{}, "", time.Now, slog.New(slog.DiscardHandler))
	if err != nil {
		t.Fatal(err)
	}
	vehicle := rail.Sighting{FirstAt: second(1), LastAt: second(2)}
	set.Describe(&vehicle, rail.Left)
	if _, ok := set.Couplings(second(0), second(3)); ok || vehicle.Measures != nil || len(set.Health()) > 0 || set.Close() != nil {
		t.Error("an empty set did something")
	}
}

func TestUptimeTakesOutJitter(t *testing.T) {
	var clock uptimeClock
	for _, line := range []struct{ arrived, uptime, want float64 }{
		{10.020, 5, 10.020}, {11.001, 6, 11.001}, // a quicker line corrects the first
		{12.300, 6.005, 11.006}, {12.300, 6.010, 11.011}, // held up, then sent together
		{13, 0.1, 13},   // the device restarted
		{100, 1.1, 100}, // our clock leapt
	} {
		got := clock.stamp(second(line.arrived), second(line.uptime).Sub(start))
		if got.Sub(second(line.want)).Abs() > 100*time.Microsecond {
			t.Errorf("%+v is stamped %v", line, got.Sub(start))
		}
	}
}
