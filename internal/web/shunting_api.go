package web

import (
	"context"
	"time"

	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/yard"
)

type shuntingInput struct {
	Train string `query:"train" maxLength:"64" doc:"The ID of a train whose sheet is wanted even if it is not waiting to be sorted"`
}

// shuntingAnswer gives each wagon once, in Wagons, and elsewhere only its ID.
type shuntingAnswer struct {
	Now        time.Time                        `json:"now"`
	Trains     []shuntingTrain                  `json:"trains"`
	Tracks     []shuntingTrack                  `json:"tracks"`
	Deliveries []stock.Delivery                 `json:"deliveries"`
	Wagons     map[string]shuntingWagon         `json:"wagons" doc:"By ID"`
	Warnings   map[yard.Warning]shuntingWarning `json:"warnings" doc:"Those that the wagons have"`
}

type shuntingTrain struct {
	ID        string        `json:"id"`
	Train     string        `json:"train"`
	Index     string        `json:"index"`
	At        time.Time     `json:"at"`
	FromTail  bool          `json:"from_tail,omitempty"`
	Through   bool          `json:"through,omitempty"`
	Uncleared bool          `json:"uncleared,omitempty"`
	Cuts      []shuntingCut `json:"cuts"`
}

type shuntingCut struct {
	Number       int            `json:"number"`
	Track        string         `json:"track" doc:"Empty if the technical office must choose"`
	Destinations []string       `json:"destinations"`
	Warnings     []yard.Warning `json:"warnings"`
	IDs          []string       `json:"ids"`
}

type shuntingTrack struct {
	yard.Track
	FreightPoint bool     `json:"freight_point,omitempty"`
	Destinations []string `json:"destinations"`
	IDs          []string `json:"ids" doc:"From the departure end"`
}

type shuntingWagon struct {
	Number   rail.Number    `json:"number"`
	Length   float64        `json:"length"`
	Tonnes   float64        `json:"gross_t"`
	Bound    string         `json:"bound,omitempty"`
	Warnings []yard.Warning `json:"warnings,omitempty"`
	Track    string         `json:"track,omitempty" doc:"Left out while it stands in its train"`
	Moves    int            `json:"moves,omitempty" doc:"How often it has been put on a track"`
	CutAt    time.Time      `json:"cut_at,omitzero"`
	Gone     bool           `json:"gone,omitempty"`
}

type shuntingWarning struct {
	Text  string `json:"text"`
	Grave bool   `json:"grave"`
}

func (s *Server) getShunting(ctx context.Context, in *shuntingInput) (shuntingAnswer, error) {
	work, err := s.station.Shunting(ctx, in.Train)
	lang := languageOf(ctx)
	answer := shuntingAnswer{
		Now: s.station.Now(), Trains: []shuntingTrain{}, Tracks: []shuntingTrack{}, Deliveries: work.Deliveries,
		Wagons: map[string]shuntingWagon{}, Warnings: map[yard.Warning]shuntingWarning{},
	}
	for _, view := range work.Tracks {
		track := shuntingTrack{Track: view.Track, FreightPoint: view.FreightPoint, Destinations: []string{}, IDs: answer.add(view.Lines, lang)}
		for _, gathering := range view.Gatherings {
			track.Destinations = append(track.Destinations, gathering.Destination.Name)
		}
		answer.Tracks = append(answer.Tracks, track)
	}
	for _, sheet := range work.Sheets {
		p := sheet.Passage
		train := shuntingTrain{p.ID, p.Train, p.Index, p.At, p.FromTail, p.Through, sheet.Uncleared, []shuntingCut{}}
		for _, cut := range sheet.Cuts {
			train.Cuts = append(train.Cuts, shuntingCut{cut.Number, cut.Track, cut.Destinations, cut.Warnings, answer.add(cut.Lines, lang)})
		}
		answer.Trains = append(answer.Trains, train)
	}
	return answer, err
}

// add returns the IDs of the wagons.
func (a *shuntingAnswer) add(lines []stock.Line, lang words.Language) []string {
	ids := make([]string, len(lines))
	for i, line := range lines {
		wagon := shuntingWagon{
			Number: line.Number, Length: line.Size.Length, Tonnes: line.Size.Tonnes, Bound: line.Bound, Warnings: line.Warnings,
			Track: line.Track, Moves: len(line.Steps), Gone: !line.LeftAt.IsZero(),
		}
		if len(line.Steps) > 0 {
			wagon.CutAt = line.Steps[0].At
		}
		for _, warning := range line.Warnings {
			a.Warnings[warning] = shuntingWarning{lang.T(stock.WarningText(warning)), grave(warning)}
		}
		ids[i], a.Wagons[line.ID] = line.ID, wagon
	}
	return ids
}
