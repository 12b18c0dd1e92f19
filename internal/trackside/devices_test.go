//go:build cgo

package trackside

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/devices/simulator"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

func TestBinaryCarriesAxlesAndTagsToTheStation(t *testing.T) {
	t.Parallel()
	rig := must(simulator.Listen(config.Devices{Wheels: &config.Wheels{Spacing: 0.15}, RFID: &config.Device{}}))(t)
	t.Cleanup(func() { _ = rig.Close() })
	go rig.Run(t.Context(), time.Now)
	c := newCabinetWith(t, fmt.Sprintf("  devices:\n    wheels: {address: %q, spacing_m: 0.15}\n    rfid: {address: %q}\n",
		rig.Settings.Wheels.Address, rig.Settings.RFID.Address), "slow", "a")

	const untagged, secondsAFrame, metresAFrame = 5, time.Second / 25, 30 / 3.6 / 25
	start := time.Now()
	vehicles := make([]simulator.Vehicle, len(c.truth))
	for i, v := range c.truth {
		vehicles[i] = simulator.Vehicle{
			FirstAt: start.Add(time.Duration(v.FirstFrame) * secondsAFrame), LastAt: start.Add(time.Duration(v.LastFrame) * secondsAFrame),
			Length: float64(v.LastFrame-v.FirstFrame) * metresAFrame, Tag: v.Number,
		}
	}
	vehicles[untagged].Tag = ""
	rig.Play(simulator.Timed(rail.Left, vehicles))
	c.play()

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
