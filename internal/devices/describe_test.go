package devices

import (
	"bytes"
	"image/jpeg"
	"math"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/devices/simulator"
	"github.com/wagongate/wagongate/rail"
)

func read(number rail.Number) rail.Reading {
	return rail.Reading{Status: rail.Read, Number: number, Confidence: 0.9}
}

func TestTagsAgainstThePaint(t *testing.T) {
	doubtful := rail.Reading{Status: rail.Doubtful, Number: "5831?946"}
	cases := []struct {
		tag     rail.Number
		paint   rail.Reading
		verdict rail.TagVerdict
		number  rail.Number
	}{
		{"12254413", read("12254413"), rail.TagAgrees, "12254413"},
		{"218124712173", rail.Reading{Status: rail.Unread}, rail.TagSettled, "218124712173"},
		{"", read("335249561341"), rail.TagMissing, "335249561341"},
		{"58315946", doubtful, rail.TagSettled, "58315946"},
		{"67815944", read("518008430010"), rail.TagDiffers, "518008430010"},
	}
	var vehicles []simulator.Vehicle
	for _, c := range cases {
		vehicles = append(vehicles, simulator.Vehicle{Tag: c.tag})
	}
	for name, site := range map[string]struct {
		settings config.Devices
		passed   motion
	}{
		"at the cameras":     {config.Devices{RFID: &config.Device{}}, steady(22, 2)},
		"before the cameras": {config.Devices{RFID: &config.Device{Offset: 20}, Wheels: wheels(-5)}, steady(22, 2)},
		"through a reversal": {config.Devices{RFID: &config.Device{Offset: -12}, Wheels: wheels(0)}, rollingBack},
	} {
		t.Run(name, func(t *testing.T) {
			s := newSite(t, site.settings)
			sightings := s.play(rail.Left, vehicles, site.passed)
			s.runUntil(sightings[4].LastAt.Add(8 * time.Second))
			for i, c := range cases {
				sightings[i].Reading = c.paint
				got := s.measures(&sightings[i], rail.Left)
				if got.Tag != c.tag || got.TagVerdict != c.verdict || sightings[i].Number != c.number || sightings[i].Status != rail.Read {
					t.Errorf("vehicle %d: %+v with %+v", i+1, sightings[i].Reading, got)
				}
			}
		})
	}
}

func TestATagBesideACouplingSettlesNeitherVehicle(t *testing.T) {
	s := newSite(t, config.Devices{RFID: &config.Device{}})
	s.runUntil(second(2.98))
	before := heardBy(s.devices[0])
	s.rig.Devices[rfidName].Send([]byte("58315946\n\x00\n"))
	s.await("the tag", func() bool { return heardBy(s.devices[0]) > before && s.Health()[0].Garbage == 1 })
	s.runUntil(second(5))
	blank := rail.Sighting{FirstAt: second(2), LastAt: second(3), Reading: rail.Reading{Status: rail.Unread}}
	painted := rail.Sighting{FirstAt: second(3), LastAt: second(4), Reading: read("58315946")}
	if a, b := s.measures(&blank, rail.Left), s.measures(&painted, rail.Left); a.TagVerdict != rail.TagMissing || b.TagVerdict != rail.TagAgrees {
		t.Errorf("got %+v and %+v", a, b)
	}
}

func TestTwoTagsOnOneVehicleAreReported(t *testing.T) {
	for _, paint := range []rail.Reading{read("58315946"), {Status: rail.Doubtful, Number: "58315946"}} {
		status := paint.Status
		if tag, verdict := merge(&paint, []rail.Number{"58315946", "67815944"}); tag != "67815944" || verdict != rail.TagDiffers || paint.Status != status {
			t.Errorf("got %s, %s and %+v", tag, verdict, paint)
		}
	}
}

func TestGrossWeights(t *testing.T) {
	vehicles := []simulator.Vehicle{{GrossKg: 92400}, {Axles: 8, GrossKg: 168000}, {GrossKg: 23600}, {Length: 19.62, GrossKg: 61200}, {GrossKg: 88000}}
	for name, c := range map[string]struct {
		settings config.Devices
		vehicles []simulator.Vehicle
	}{
		"whole or by ends": {config.Devices{Wheels: wheels(0), Scale: &config.Scale{Device: config.Device{Offset: 15}, Length: 13.5}}, vehicles},
		"a short platform": {config.Devices{Wheels: wheels(3), Scale: &config.Scale{Device: config.Device{Offset: -6}, Length: 6.5}}, vehicles},
		"no wheel sensor":  {config.Devices{Scale: &config.Scale{Length: 13.5}}, []simulator.Vehicle{vehicles[0], vehicles[2], vehicles[4]}},
	} {
		t.Run(name, func(t *testing.T) {
			s := newSite(t, c.settings)
			sightings := s.play(rail.Right, c.vehicles, steady(3, 6))
			s.runUntil(sightings[len(sightings)-1].LastAt.Add(8 * time.Second))
			for i, v := range c.vehicles {
				if got := s.measures(&sightings[i], rail.Right); got.GrossKg != v.GrossKg {
					t.Errorf("vehicle %d weighs %d, want %d", i+1, got.GrossKg, v.GrossKg)
				}
			}
		})
	}
}

func TestNoWeightOfAVehicleThatIsNeverAloneOnThePlatform(t *testing.T) {
	s := newSite(t, config.Devices{Wheels: wheels(0), Scale: &config.Scale{Length: 22}})
	sightings := s.play(rail.Right, []simulator.Vehicle{{GrossKg: 92400}, {GrossKg: 23600}, {GrossKg: 88000}}, steady(5, 4))
	s.runUntil(second(16))
	if got := s.measures(&sightings[1], rail.Right); got.GrossKg != 0 || got.Axles != 4 {
		t.Errorf("got %+v", got)
	}
}

func TestFillLevels(t *testing.T) {
	cases := []struct {
		vehicle simulator.Vehicle
		paint   rail.Reading
		want    rail.Fill
	}{
		{simulator.Vehicle{Tank: true, FillPercent: 85}, read("73412215"), rail.FillVisible},
		{simulator.Vehicle{Tank: true}, read("338078502111"), rail.FillNotVisible},
		{simulator.Vehicle{}, read("67815944"), ""},
		{simulator.Vehicle{Tank: true, FillPercent: 30}, read("58315946"), rail.FillVisible},
		{simulator.Vehicle{}, rail.Reading{Status: rail.Unread}, ""},
	}
	var vehicles []simulator.Vehicle
	for _, c := range cases {
		vehicles = append(vehicles, c.vehicle)
	}
	s := newSite(t, config.Devices{Wheels: wheels(0), Thermal: &config.Thermal{Device: config.Device{Offset: 9}}})
	sightings := s.play(rail.Right, vehicles, steady(15, 2))
	s.runUntil(second(9))
	for i, c := range cases {
		sightings[i].Reading = c.paint
		got := s.measures(&sightings[i], rail.Right)
		_, err := jpeg.Decode(bytes.NewReader(got.FillPicture))
		if got.Fill != c.want || math.Abs(float64(got.FillPercent-c.vehicle.FillPercent)) > 3 || (err == nil) != (c.want != "") {
			t.Errorf("vehicle %d: %q at %d%%; its picture: %v", i+1, got.Fill, got.FillPercent, err)
		}
	}
}

func TestAStopWithACouplingOverTheSensor(t *testing.T) {
	s := newSite(t, config.Devices{Wheels: wheels(0), RFID: &config.Device{Offset: -10}})
	halting := func(at time.Time) float64 {
		moving := steady(2, 6)(at)
		return min(moving, max(14, moving-40))
	}
	vehicles := []simulator.Vehicle{{Tag: "58315946"}, {Tag: "67815944"}}
	sightings := s.play(rail.Right, vehicles, halting)
	s.runUntil(second(43))
	if ends, ok := s.Couplings(second(1), second(42)); !ok || len(ends) != 3 {
		t.Errorf("got %d ends", len(ends))
	}
	for i, v := range vehicles {
		if got := s.measures(&sightings[i], rail.Right); got.Axles != 4 || got.Tag != v.Tag {
			t.Errorf("vehicle %d: %+v", i+1, got)
		}
	}
}

func TestSwappedChannelsGiveNoNeighboursTag(t *testing.T) {
	s := newSite(t, config.Devices{Wheels: wheels(0), RFID: &config.Device{Offset: 7}})
	sightings := s.play(rail.Right, []simulator.Vehicle{{Tag: "58315946"}, {Tag: "67815944"}}, steady(10, 2))
	s.runUntil(second(7))
	if got := s.measures(&sightings[0], rail.Left); got.TagVerdict != "" || got.Direction != rail.Right {
		t.Errorf("got %+v", got)
	}
}

func TestARestartMidTrainKeepsWhatWasHeard(t *testing.T) {
	s := newSite(t, config.Devices{Wheels: wheels(0), RFID: &config.Device{}})
	vehicles := []simulator.Vehicle{{Axles: 6, Tag: "12254413"}, {Tag: "67815944"}, {}, {}, {}, {Axles: 8, Tag: "58315946"}}
	sightings := s.play(rail.Right, vehicles, steady(10, 2))
	s.runUntil(second(5.6))
	if err := s.Close(); err != nil {
		t.Fatal(err)
	}
	for _, simulated := range s.rig.Devices {
		simulated.HangUp()
	}
	s.runUntil(second(6.5))
	s.connect()
	s.awaitConnection()
	s.runUntil(second(13))

	s.expectCouplings(second(1), second(5.2), sightings[:2], steady(10, 2), 0.6)
	for i, want := range map[int]rail.Measures{
		0: {Axles: 6, Tag: "12254413", TagVerdict: rail.TagSettled},
		3: {}, // It passed while nobody listened, so its tag is not called missing.
		5: {Axles: 8, Tag: "58315946", TagVerdict: rail.TagSettled},
	} {
		got := s.measures(&sightings[i], rail.Right)
		if got.Axles != want.Axles || got.Tag != want.Tag || got.TagVerdict != want.TagVerdict || want.Axles > 0 && math.Abs(got.SpeedKmh-36) > 0.7 {
			t.Errorf("vehicle %d: %+v", i+1, got)
		}
	}
}
