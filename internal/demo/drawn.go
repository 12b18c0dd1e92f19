package demo

import (
	"context"
	"strings"

	"github.com/wagongate/wagongate/internal/sim"
	"github.com/wagongate/wagongate/rail"
)

// drawn makes up what a reader would have reported, from the truth and the stills of both sides, if it has any.
func (t *train) drawn(stills [2]sim.Stills) rail.Passage {
	passage := rail.Passage{Direction: t.truth(sim.A).Direction, Panoramas: [][]byte{stills[sim.A].Panorama, stills[sim.B].Panorama}}
	for i, truth := range t.truth(sim.A).Vehicles {
		seen := rail.Sighting{Position: truth.Position, FirstFrame: truth.FirstFrame, LastFrame: truth.LastFrame, Reading: rail.Reading{Status: rail.Unread}}
		for side, still := range stills {
			view := rail.View{Camera: side + 1, Reading: t.reading(t.truth(sim.Side(side)).Vehicles[i])}
			if !t.undrawn {
				view.Picture = still.Vehicles[i]
			}
			if !t.undrawn && view.Status != rail.Unread {
				view.Crop = still.Numbers[i]
			}
			if view.Confidence > seen.Confidence {
				seen.Reading = view.Reading
			}
			seen.Views = append(seen.Views, view)
		}
		for _, box := range boxesOf(t.vehicles[i]) {
			seen.Containers = append(seen.Containers, box.Code)
		}
		passage.Vehicles = append(passage.Vehicles, t.measured(seen))
	}
	return passage
}

// pass sends the whole train at once.
func (t *train) pass(ctx context.Context, stills [2]sim.Stills) error {
	passage, batch := t.drawn(stills), t.batch()
	for _, vehicle := range passage.Vehicles {
		batch.AddVehicle(vehicle)
	}
	batch.AddPassage(t.closing(passage), passage.Panoramas)
	t.films.addUnfilmed(t)
	return t.publish(ctx, batch)
}

func (t *train) passUndrawn(ctx context.Context) error { return t.pass(ctx, [2]sim.Stills{}) }

// reading is less often sure by night, and never of a number with mud on it.
func (t *train) reading(v sim.Vehicle) rail.Reading {
	reading := rail.Reading{Status: rail.Read, Number: v.Visible, Confidence: t.readings.Between(0.96, 0.999)}
	switch hidden := strings.Count(string(v.Visible), "?"); {
	case hidden == rail.NumberLength:
		return rail.Reading{Status: rail.Unread}
	case hidden > 0:
		return rail.Reading{Status: rail.Doubtful, Number: v.Visible, Confidence: t.readings.Between(0.2, 0.4)}
	case t.night && v.Kind != sim.Locomotive && t.readings.Chance(0.1):
		reading.Status, reading.Confidence = rail.Doubtful, t.readings.Between(0.5, 0.7)
	}
	reading.Candidates = []rail.Candidate{{Number: v.Number, Probability: reading.Confidence}}
	return reading
}
