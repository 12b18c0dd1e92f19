package sim

import (
	"slices"
	"testing"

	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

func readLists(t *testing.T, scene *Scene) []rail.NaturalList {
	t.Helper()
	lists, err := reconcile.ReadLists(scene.List)
	if err != nil || len(lists) != len(scene.trains) {
		t.Fatalf("%d lists, %v", len(lists), err)
	}
	return lists
}

// perfectReading is what two faultless cameras make of a train.
func perfectReading(truth Truth, train int) (seen []rail.Sighting) {
	for i, v := range truth.Videos[A].Passages[train].Vehicles {
		reading := rail.Reading{Status: rail.Read, Number: v.Number, Confidence: 1}
		if v.Visible == "????????" && truth.Videos[B].Passages[train].Vehicles[i].Visible == v.Visible {
			reading = rail.Reading{Status: rail.Unread}
		}
		seen = append(seen, rail.Sighting{Position: v.Position, Reading: reading})
	}
	return seen
}

func TestListsReadWithoutWarnings(t *testing.T) {
	for _, options := range []Options{{Wagons: 1}, {Wagons: 70, Trains: 8}, {Wagons: maxWagons, Kinds: []Kind{Container}}} {
		for _, list := range readLists(t, newScene(t, options)) {
			if len(list.Warnings) > 0 || len(list.Wagons) != options.Wagons {
				t.Errorf("%d wagons of %d, warnings %q", len(list.Wagons), options.Wagons, list.Warnings)
			}
		}
	}
}

func TestComparisonFindsExactlyWhatWasPlanted(t *testing.T) {
	for seed := range uint64(300) {
		options := Options{Seed: seed, Trains: 2, Block: seed%3 == 0, Plant: Differences[:seed%8]}
		options.Wagons = wagonsNeeded(options.Plant) + int(seed%5)*4
		scene := newScene(t, options)
		for i, list := range readLists(t, scene) {
			var found []Discrepancy
			for _, d := range reconcile.Compare(list, perfectReading(scene.Truth, i)).Discrepancies {
				found = append(found, Discrepancy{Difference(d.Kind), d.Number, d.Seen})
			}
			if planted := scene.Truth.Videos[A].Passages[i].Discrepancies; len(planted) != len(options.Plant) || !slices.Equal(found, planted) {
				t.Errorf("seed %d: found %v, planted %v", seed, found, planted)
			}
		}
	}
}
