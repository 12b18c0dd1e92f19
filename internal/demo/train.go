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

// overweightKg is twice what the station lets pass by default.
const overweightKg = 4000

// gate is a track that the post watches.
type gate struct {
	track   string
	cameras [2]string
}

// Only the main gate has a scale.
var (
	mainGate  = gate{"main", [2]string{sim.A: "north", sim.B: "south"}}
	entryGate = gate{"entry", [2]string{sim.A: "entry-north", sim.B: "entry-south"}}
	exitGate  = gate{"exit", [2]string{sim.A: "exit-north", sim.B: "exit-south"}}
)

// train is a plan with its wagons.
type train struct {
	plan
	*Demo
	serial int
	// number is the train's in the timetable.
	number int
	// at is when its video starts, in the station's zone.
	at    time.Time
	night bool
	// The readings have dice of their own, so that the time of day changes nothing else.
	dice, readings dice.Dice
	scene          *sim.Scene
	// vehicles are those really in it, from the locomotive; listed are those on its list.
	vehicles, listed []stock.Vehicle
	// bookings say where an inland train's wagons go.
	bookings map[rail.Number]booking

	id, listID, caseID string
}

func (d *Demo) newTrain(p plan, at time.Time) (t *train, err error) {
	d.serial++
	t = &train{plan: p, Demo: d, serial: d.serial, number: 2001 + d.serial*74%1994, at: at.In(d.zone), dice: dice.New(uint64(d.serial), 0)}
	t.readings = dice.New(uint64(t.serial), 1)
	t.id = bus.NewID(postName, fmt.Sprint(t.serial), at.String())
	minutes, day := 60*t.at.Hour()+t.at.Minute(), d.Settings.Reports
	t.night = minutes < day.DayFrom.Minutes() || minutes >= day.NightFrom.Minutes()
	options := sim.Options{Seed: uint64(1000 + t.serial), Wagons: p.wagons, Plant: p.plant, Night: t.night, Clock: t.at, Speed: 50}
	options.Consist, options.Clean = p.consist, p.undrawn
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

func (t *train) formedHere() bool { return t.route == exports || t.route == home }

func (t *train) crosses() bool { return t.route == imports || t.route == exports || t.route == transit }

func (t *train) gate() gate {
	switch {
	case !t.undrawn:
		return mainGate
	case t.movement() == bus.Arrival:
		return entryGate
	}
	return exitGate
}

func (t *train) movement() bus.Movement {
	if t.formedHere() || t.route == onward {
		return bus.Departure
	}
	return bus.Arrival
}

func (t *train) truth(side sim.Side) sim.Passage { return t.scene.Truth.Videos[side].Passages[0] }

// frameTime is when the first camera took a frame.
func (t *train) frameTime(frame int) time.Time {
	return t.at.Add(time.Duration(frame) * time.Second / time.Duration(t.scene.Truth.Videos[sim.A].FPS)).UTC()
}

// passedAt is when its video ends.
func (t *train) passedAt() time.Time { return t.frameTime(t.scene.Truth.Videos[sim.A].Frames) }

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
	if v := t.vehicleAt(seen); v.Kind != sim.Locomotive && t.gate() == mainGate {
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
	return bus.Batch{PassageID: t.id, Place: bus.Place{Track: t.gate().track, Movement: t.movement()}}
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
