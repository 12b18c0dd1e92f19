package main

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/wagongate/wagongate/internal/sim"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

const (
	// heldOutSeed starts the seeds that are never used for tuning.
	heldOutSeed  = 900_000
	wagonsATrain = 42
)

// condition is a row of the report.
type condition struct{ light, sides, stage string }

type report struct {
	rows map[condition]*tally
	// By number of sides: vehicles too many or too few, and planted differences not reported as such.
	miscounted, overlooked map[string]int
	planted                int
}

func measureAccuracy(ctx context.Context, seed uint64, trains int, scratch string) error {
	r := report{rows: map[condition]*tally{}, miscounted: map[string]int{}, overlooked: map[string]int{}}
	for i := range trains {
		if err := r.addTrain(ctx, trainOptions(seed, i), scratch); err != nil {
			return fmt.Errorf("train %d: %w", i+1, err)
		}
	}
	fmt.Printf("\nSimulated video, not field accuracy: %d trains of %d wagons, seeds from %d\n\n", trains, wagonsATrain, seed)
	fmt.Println("| Light | Cameras | Stage | Right | To a person | Wrongly accepted |\n|---|---|---|--:|--:|--:|")
	for _, light := range []string{"Day", "Night"} {
		for _, sides := range []string{"One side", "Two sides"} {
			for _, stage := range []string{"Before the list", "After the list"} {
				if t := r.rows[condition{light, sides, stage}]; t != nil {
					fmt.Printf("| %s | %s | %s | %d (%.1f%%) | %d | %d |\n", light, sides, stage,
						t.right, 100*float64(t.right)/float64(t.right+t.toPerson+t.wrong), t.toPerson, t.wrong)
				}
			}
		}
	}
	fmt.Printf("\nVehicles miscounted: %v\nOf %d planted differences, not reported as their kind: %v\n", r.miscounted, r.planted, r.overlooked)
	return nil
}

// trainOptions goes through the conditions in turn, each by day and by night.
func trainOptions(seed uint64, i int) sim.Options {
	turn := i / 2
	return sim.Options{
		Seed: seed + uint64(i), Wagons: wagonsATrain, Night: i%2 == 1, Block: turn%4 == 3,
		Weather:   []sim.Weather{sim.Clear, sim.Rain, sim.Clear, sim.Clear, sim.Snow}[turn%5],
		Speed:     []float64{60, 80, 45}[turn%3],
		Motion:    []sim.Motion{sim.Steady, sim.Varying, sim.Steady, sim.Steady, sim.Stop, sim.Steady, sim.Rollback}[turn%7],
		Direction: []rail.Direction{rail.Left, rail.Right}[turn%2],
		Plant:     []sim.Difference{sim.Missing, sim.Extra, sim.Different, sim.Misplaced},
	}
}

func (r *report) addTrain(ctx context.Context, options sim.Options, dir string) error {
	scene, err := sim.New(options)
	if err != nil {
		return err
	}
	if err := scene.Write(ctx, dir); err != nil {
		return err
	}
	lists, err := reconcile.ReadLists(scene.List)
	if err != nil {
		return err
	}
	truth := scene.Truth.Videos[sim.A].Passages[0]
	r.planted += len(truth.Discrepancies)
	light := map[bool]string{false: "Day", true: "Night"}[options.Night]
	fmt.Printf("seed %d: %s, %s, %.0f km/h, %s\n", options.Seed, light, options.Weather, options.Speed, options.Motion)
	args := []string{"scan"}
	for side, sides := range []string{"One side", "Two sides"} {
		args = append(args, filepath.Join(dir, sim.Side(side).FileName()))
		seen, err := scanVehicles(ctx, args)
		if err != nil {
			return err
		}
		compared := reconcile.Compare(lists[0], seen)
		r.miscounted[sides] += max(len(seen)-len(truth.Vehicles), len(truth.Vehicles)-len(seen))
		r.overlooked[sides] += overlooked(truth.Discrepancies, compared.Discrepancies)
		r.judge(condition{light, sides, "Before the list"}, truth.Vehicles, seen, func(i int) (rail.Number, bool) {
			return seen[i].Number, seen[i].Status == rail.Read
		})
		r.judge(condition{light, sides, "After the list"}, truth.Vehicles, seen, func(i int) (rail.Number, bool) {
			return compared.Vehicles[i].Number, compared.Vehicles[i].Basis != reconcile.BasisUnread
		})
	}
	return nil
}

func scanVehicles(ctx context.Context, args []string) (seen []rail.Sighting, err error) {
	var result struct{ Passages []rail.Passage }
	err = runForJSON(ctx, &result, args...)
	for _, passage := range result.Passages {
		seen = append(seen, passage.Vehicles...)
	}
	return seen, err
}

func overlooked(planted []sim.Discrepancy, reported []reconcile.Discrepancy) (count int) {
	for _, p := range planted {
		if !slices.ContainsFunc(reported, func(d reconcile.Discrepancy) bool { return string(d.Kind) == string(p.Kind) && d.Number == p.Number }) {
			count++
		}
	}
	return count
}
