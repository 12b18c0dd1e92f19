package devices

import (
	"bytes"
	"encoding/binary"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/devices/simulator"
	"github.com/wagongate/wagongate/rail"
)

// eachProtocol runs a test on one device at a time, with a wagon standing at it, and gives the reading to expect.
func eachProtocol(t *testing.T, test func(s *site, device *config.Device, want []byte)) {
	t.Helper()
	try := func(name string, settings config.Devices, metres float64, want []byte) {
		t.Run(name, func(t *testing.T) {
			s := unopenedSite(t, settings)
			wagon := simulator.Vehicle{Tag: "218124712173", GrossKg: 92400, Tank: true, FillPercent: 50}
			s.rig.Play(simulator.Moving(rail.Right, []simulator.Vehicle{wagon}, func(time.Time) float64 { return metres }))
			test(s, onlyDevice(s.rig.Settings), want)
		})
	}
	for _, protocol := range []string{config.ProtocolLines, config.ProtocolModbus, config.ProtocolModbusRTU} {
		device := config.Device{Protocol: protocol, Unit: 9}
		try("beam "+protocol, config.Devices{Beam: &config.Beam{Device: device, Input: 3}}, 7, []byte{1})
	}
	try("wheels", config.Devices{Wheels: wheels(0)}, 1.85, []byte{0b10})
	try("rfid", config.Devices{RFID: &config.Device{}}, 7, []byte("218124712173"))
	try("thermal", config.Devices{Thermal: &config.Thermal{}}, 7, []byte{50, 0xff, 0xd8})
	for _, protocol := range []string{config.ProtocolToledo, config.ProtocolToledoChecksum, config.ProtocolTensoM, config.ProtocolModbus} {
		scale := &config.Scale{Device: config.Device{Protocol: protocol, Unit: 4, Baud: 19200}, Length: 13.5, KgPerUnit: 10}
		try("scale "+protocol, config.Devices{Scale: scale}, 7, binary.LittleEndian.AppendUint32(nil, 92400))
	}
}

func onlyDevice(settings config.Devices) *config.Device {
	switch {
	case settings.Beam != nil:
		return &settings.Beam.Device
	case settings.Wheels != nil:
		return &settings.Wheels.Device
	case settings.Scale != nil:
		return &settings.Scale.Device
	case settings.Thermal != nil:
		return &settings.Thermal.Device
	}
	return settings.RFID
}

// expectReading keeps the simulator going until the value is in the journal, no earlier than since.
func (s *site) expectReading(since time.Time, want []byte) {
	s.t.Helper()
	s.await("the reading", func() bool {
		s.clock.Add(int64(100 * time.Millisecond))
		s.rig.Advance(s.now())
		time.Sleep(10 * time.Millisecond)
		records, err := s.devices[0].journal.Read(since, s.now())
		for _, record := range records {
			if bytes.HasPrefix(record.Value, want) {
				return err == nil
			}
		}
		return false
	})
}

func TestEveryProtocolOverTCPAndAfterAHangUp(t *testing.T) {
	eachProtocol(t, func(s *site, _ *config.Device, want []byte) {
		s.connect()
		s.expectReading(start, want)
		s.rig.Devices[s.devices[0].name].HangUp()
		s.expectReading(s.now().Add(time.Millisecond), want)
		if health := s.Health()[0]; !health.Connected || health.Garbage > 0 {
			s.t.Errorf("%+v", health)
		}
	})
}

func TestGarbageIsCountedAndSkipped(t *testing.T) {
	eachProtocol(t, func(s *site, device *config.Device, want []byte) {
		s.connect()
		s.expectReading(start, want)
		garbage := []byte("\x01\x63" + strings.Repeat("#", 200) + "\n")
		if device.Protocol == config.ProtocolModbus {
			garbage = []byte{0, 0, 0, 0, 0, 0, 0} // a header with nothing after it
		}
		s.rig.Devices[s.devices[0].name].Send(garbage)
		s.await("the count", func() bool { return s.Health()[0].Garbage > 0 })
		if s.settings.Thermal == nil { // An unchanged picture is not kept again.
			s.expectReading(s.now().Add(time.Millisecond), want)
		}
	})
}

func TestADeviceThatComesLateIsFound(t *testing.T) {
	s := unopenedSite(t, config.Devices{Beam: &config.Beam{}})
	if err := s.rig.Close(); err != nil {
		t.Fatal(err)
	}
	s.connect()
	s.await("the refusal", func() bool { return s.Health()[0].Problem != connecting })
	if health := s.Health()[0]; health.Connected || health.Problem == "" {
		t.Errorf("%+v", health)
	}
	late, err := simulator.Listen(s.rig.Settings)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = late.Close() }()
	s.rig = late
	s.expectReading(start, []byte{0})
}

func TestReadingsThatCannotBeKeptAreAProblem(t *testing.T) {
	s := newSite(t, config.Devices{Beam: &config.Beam{}})
	if err := os.RemoveAll(s.folder); err != nil {
		t.Skip("this system does not remove an open file:", err)
	}
	s.step(time.Hour)
	if health := s.Health()[0]; health.Connected || !strings.Contains(health.Problem, "cannot be kept") {
		t.Errorf("%+v", health)
	}
}

func TestProbe(t *testing.T) {
	s := unopenedSite(t, config.Devices{Beam: &config.Beam{}, Wheels: wheels(0), RFID: &config.Device{}, Scale: &config.Scale{Length: 13.5}})
	if err := s.rig.Devices[rfidName].Close(); err != nil {
		t.Fatal(err)
	}
	go s.rig.Run(t.Context(), time.Now)
	mistaken := s.rig.Settings
	mistaken.Wheels = &config.Wheels{Device: mistaken.Beam.Device, Spacing: 0.15}
	got := Probe(t.Context(), mistaken)
	if len(got) != 4 || !got[0].Connected || got[2].Connected || got[2].Problem == "" || !got[3].Connected {
		t.Fatalf("%+v", got)
	}
	if wheels := got[1]; wheels.Connected || wheels.Garbage == 0 || wheels.Problem != errSilent.Error() {
		t.Errorf("a beam passes for a wheel sensor: %+v", wheels)
	}
}
