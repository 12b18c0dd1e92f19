package demo

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/sim"
	"github.com/wagongate/wagongate/internal/sim/dice"
	"github.com/wagongate/wagongate/internal/sim/stock"
	"github.com/wagongate/wagongate/rail"
)

const (
	track = "1"
	// overweightKg is twice what the station lets pass by default.
	overweightKg = 4000
)

var cameras = [2]string{sim.A: "north", sim.B: "south"}

// train is a plan with its wagons.
type train struct {
	plan
	*Demo
	serial int
	// at is when its video starts, in the station's zone.
	at    time.Time
	night bool
	dice  dice.Dice
	scene *sim.Scene
	// vehicles are those really in it, from the locomotive; listed are those on its list.
	vehicles, listed []stock.Vehicle

	id, listID, caseID string
}

func (d *Demo) newTrain(p plan, at time.Time) (t *train, err error) {
	d.serial++
	t = &train{plan: p, Demo: d, serial: d.serial, at: at.In(d.zone), dice: dice.New(uint64(d.serial), 0)}
	t.id = bus.NewID(postName, fmt.Sprint(t.serial), at.String())
	minutes, day := 60*t.at.Hour()+t.at.Minute(), d.Settings.Reports
	t.night = minutes < day.DayFrom.Minutes() || minutes >= day.NightFrom.Minutes()
	options := sim.Options{Seed: uint64(1000 + t.serial), Wagons: p.wagons, Plant: p.plant, Night: t.night, Clock: t.at, Speed: 50}
	if p.block != "" {
		options.Block, options.Kinds = true, []sim.Kind{p.block}
	}
	if t.movement() == bus.Departure {
		options.Direction = rail.Right
	}
	if t.scene, err = sim.New(options); err != nil {
		return nil, err
	}
	t.vehicles, t.listed = t.scene.Consist()
	return t, nil
}

// number is the train's in the timetable.
func (t *train) number() int { return 2001 + t.serial*74%1998 }

func (t *train) movement() bus.Movement {
	if t.route == exports || t.route == home {
		return bus.Departure
	}
	return bus.Arrival
}

func (t *train) truth(side sim.Side) sim.Passage { return t.scene.Truth.Videos[side].Passages[0] }

// frameTime is when the first camera took a frame.
func (t *train) frameTime(frame int) time.Time {
	return t.at.Add(time.Duration(frame) * time.Second / time.Duration(t.scene.Truth.Videos[sim.A].FPS)).UTC()
}

// suspect is the wagon that is overweight or held: the last loaded one with nothing planted on it.
func (t *train) suspect() stock.Vehicle {
	for _, v := range slices.Backward(t.vehicles) {
		planted := func(d sim.Discrepancy) bool { return d.Number == v.Number || d.Seen == v.Number }
		if v.Load > 0 && !slices.ContainsFunc(t.truth(sim.A).Discrepancies, planted) {
			return v
		}
	}
	return t.vehicles[1]
}

// weigh is the scale, which is off by up to 100 kg.
func (t *train) weigh(v stock.Vehicle) int {
	kg := 100*v.Tare + 1000*v.Load + 20*(t.dice.IntN(11)-5)
	if t.heavy && v.Number == t.suspect().Number {
		kg += overweightKg
	}
	return kg
}

// measured gives a vehicle what a live post adds to a reading: the time of day and the scale's weight.
func (t *train) measured(seen rail.Sighting) rail.Sighting {
	seen.FirstAt, seen.LastAt = t.frameTime(seen.FirstFrame), t.frameTime(seen.LastFrame)
	if v := t.vehicleAt(seen); v.Kind != sim.Locomotive {
		seen.Measures = &rail.Measures{GrossKg: t.weigh(v)}
	}
	return seen
}

// vehicleAt goes by the frames, so that it holds even if the reader has miscounted.
func (t *train) vehicleAt(seen rail.Sighting) stock.Vehicle {
	for i, v := range t.truth(sim.A).Vehicles {
		if (seen.FirstFrame+seen.LastFrame)/2 < v.LastFrame {
			return t.vehicles[i]
		}
	}
	return t.vehicles[len(t.vehicles)-1]
}

func (t *train) batch() bus.Batch {
	return bus.Batch{PassageID: t.id, Place: bus.Place{Track: track, Movement: t.movement()}}
}

// closing is the event that ends a passage whose vehicles have been measured.
func (t *train) closing(passage rail.Passage) bus.Passage {
	last := passage.Vehicles[len(passage.Vehicles)-1].LastAt
	return bus.Passage{
		Direction: passage.Direction, Vehicles: len(passage.Vehicles), Clips: []bus.Clip{t.clip(sim.A), t.clip(sim.B)},
		FirstWagonAt: passage.Vehicles[0].FirstAt, LastWagonAt: last, ReadAt: last,
	}
}

// publish returns once the station has stored the batch.
func (d *Demo) publish(ctx context.Context, batch bus.Batch) error {
	events, err := batch.Events()
	if err == nil {
		err = d.post.Publish(ctx, events, nil)
	}
	if err != nil {
		return err
	}
	return d.post.Flush(ctx)
}
