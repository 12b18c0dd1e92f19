package web

import (
	"math"
	"slices"

	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/yard"
)

// trackStrip is a track drawn to scale, in conventional units from its departure end.
type trackStrip struct {
	stock.TrackView
	Scale  float64
	Wagons []stripWagon
	Trains []gatheringTrain
}

type stripWagon struct {
	Number, Class string
	From, Length  float64
}

// gatheringTrain is a destination's accumulation as the pages word it.
type gatheringTrain struct {
	stock.Gathering
	Local bool
	// Awaits means that it is complete only with wagons that cannot leave yet.
	Awaits bool
	// Coming are the trains that wagons not yet on the track will complete.
	Coming []yard.Completion
}

// trackStrips draws every track to one scale, and leaves out the freight points that are empty.
func trackStrips(tracks []stock.TrackView) (strips []trackStrip) {
	scale := 1.0
	for _, track := range tracks {
		scale = max(scale, track.Capacity, track.Size.Length)
	}
	for _, track := range tracks {
		if !track.FreightPoint || len(track.Lines) > 0 {
			strips = append(strips, newTrackStrip(track, scale))
		}
	}
	return strips
}

func newTrackStrip(track stock.TrackView, scale float64) trackStrip {
	const coupling = 0.14 // the share of a wagon's length that is left blank
	strip, from := trackStrip{TrackView: track, Scale: scale}, 0.0
	round := func(length float64) float64 { return math.Round(length*100) / 100 }
	for _, line := range track.Lines {
		strip.Wagons = append(strip.Wagons, stripWagon{string(line.Number), stripClass(track, line), round(from), round(line.Size.Length * (1 - coupling))})
		from += line.Size.Length
	}
	for _, g := range track.Gatherings {
		coming := slices.DeleteFunc(slices.Clone(g.Forecast), func(c yard.Completion) bool { return c.Source == "" })
		strip.Trains = append(strip.Trains, gatheringTrain{g, g.Destination.Kind == yard.Local, awaitsWagons(track, g), coming})
	}
	return strip
}

func stripClass(track stock.TrackView, line stock.Line) string {
	switch {
	case line.Obstacle != "":
		return "blocked"
	case line.DepartureID != "":
		return "listed"
	case slices.Contains(track.Strays, line.ID):
		return "stray"
	case line.LoadTonnes == 0:
		return "unladen"
	}
	return "laden"
}
