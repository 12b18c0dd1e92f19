//go:build cgo

package trackside

import (
	"fmt"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/devices/simulator"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

const untagged = 5

// newCabinetWithDevices has simulators for the given devices, whose settings are the lines that describe returns.
func newCabinetWithDevices(t *testing.T, devices config.Devices, describe func(config.Devices) string) (*cabinet, *simulator.Rig) {
	t.Parallel()
	rig := must(simulator.Listen(devices))(t)
	t.Cleanup(func() { _ = rig.Close() })
	go rig.Run(t.Context(), time.Now)
	return newCabinetWith(t, "  devices:\n"+describe(rig.Settings), "slow", "a"), rig
}

func wheelsAndRFID(t *testing.T) (*cabinet, *simulator.Rig) {
	return newCabinetWithDevices(t, config.Devices{Wheels: &config.Wheels{Spacing: 0.15}, RFID: &config.Device{}}, func(d config.Devices) string {
		return fmt.Sprintf("    wheels: {address: %q, spacing_m: 0.15}\n    rfid: {address: %q}\n", d.Wheels.Address, d.RFID.Address)
	})
}

// playWith sends the slow train past the cameras and the devices. To these, every vehicle is a tank.
func (c *cabinet) playWith(rig *simulator.Rig) []simulator.Vehicle {
	const secondsAFrame, metresAFrame = time.Second / 25, 30 / 3.6 / 25
	start := time.Now()
	vehicles := make([]simulator.Vehicle, len(c.truth))
	for i, v := range c.truth {
		vehicles[i] = simulator.Vehicle{
			FirstAt: start.Add(time.Duration(v.FirstFrame) * secondsAFrame), LastAt: start.Add(time.Duration(v.LastFrame) * secondsAFrame),
			Length: float64(v.LastFrame-v.FirstFrame) * metresAFrame, Tag: v.Number, GrossKg: 40_000 + 3000*i, Tank: true, FillPercent: 60,
		}
	}
	vehicles[untagged].Tag = ""
	rig.Play(simulator.Timed(rail.Left, vehicles))
	c.play()
	return vehicles
}

func TestBinaryCarriesAxlesAndTagsToTheStation(t *testing.T) {
	c, rig := wheelsAndRFID(t)
	c.playWith(rig)
	train, tagged := c.wantEveryVehicle(), 0
	for i, v := range train.Vehicles {
		if v.Measures == nil || v.Measures.Axles != 4 {
			t.Fatalf("position %d has the measures %+v", i+1, v.Measures)
		}
		if v.Measures.Tag == c.truth[i].Number && v.Status == rail.Read && v.Number == v.Measures.Tag {
			tagged++
		}
	}
	// A tag is timed as it arrives, so on a stalled machine one may land on a neighbour.
	missing := slices.ContainsFunc(train.Vehicles, func(v record.Vehicle) bool { return v.Measures.TagVerdict == rail.TagMissing })
	if said, err := c.run("trains", train.ID); tagged < len(c.truth)-4 || !missing || err != nil || !strings.Contains(said, "missing") {
		t.Errorf("%d vehicles have their tag; %v:\n%s", tagged, err, said)
	}
}

func TestBinaryCarriesWeightsAndFillLevelsToTheStation(t *testing.T) {
	fitted := config.Devices{Beam: &config.Beam{}, Scale: &config.Scale{Length: 13.5}, Thermal: &config.Thermal{}}
	c, rig := newCabinetWithDevices(t, fitted, func(d config.Devices) string {
		return fmt.Sprintf("    beam: {address: %q}\n    scale: {address: %q, length_m: 13.5}\n    thermal: {address: %q}\n",
			d.Beam.Address, d.Scale.Address, d.Thermal.Address)
	})
	vehicles := c.playWith(rig)
	train, weighed, filled, beamed := c.wantEveryVehicle(), 0, 0, 0
	for i, v := range train.Vehicles {
		if v.LastAt.Sub(vehicles[i].LastAt).Abs() < 5*time.Millisecond {
			beamed++
		}
		if v.Measures == nil {
			continue
		}
		if v.Measures.GrossKg == vehicles[i].GrossKg {
			weighed++
		}
		pictured := slices.ContainsFunc(train.Pictures, func(p record.Picture) bool { return p.Position == i+1 && p.Shows == bus.ShowsFill })
		if pictured && v.Measures.FillPercent >= 55 && v.Measures.FillPercent <= 65 {
			filled++
		}
	}
	// Long wagons overhang the platform, few numbers may be a tank's, and a stalled machine delays readings.
	if weighed < 3 || filled < 2 || beamed < 3 {
		t.Errorf("%d weights, %d levels and %d ends by the beam are right", weighed, filled, beamed)
	}
}

func TestBinaryKilledWhileATrainPassesLosesNoVehicle(t *testing.T) {
	c, rig := wheelsAndRFID(t)
	c.playWith(rig)
	// A reader that lags on a busy machine must not put the kill off until the train has gone.
	latest := time.Now().Add(14 * time.Second)
	eventually(t, "the middle of the train", func() bool { return len(storedTrains(t, c.db)) > 0 || time.Now().After(latest) })
	_ = c.post.end(syscall.SIGKILL)
	killed := time.Now()
	c.waitRecorded(killed.Add(4 * time.Second))
	c.startPost()

	for i, v := range c.wantEveryVehicle().Vehicles {
		if v.Measures == nil {
			continue
		}
		// The devices went unheard, which is not the same as a wagon without a tag.
		if since := v.FirstAt.Sub(killed); since > time.Second && since < 3*time.Second || v.Measures.Axles != 4 && v.Measures.Axles != 0 {
			t.Errorf("position %d, %v after the kill, has the measures %+v", i+1, since, v.Measures)
		}
	}
}
