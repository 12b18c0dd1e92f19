package web

import (
	"errors"
	"net/http"
	"slices"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/yard"
)

func init() {
	register(func(s *Server) { s.page("/yard/tracks/{name}", signedIn, s.trackPage) })
}

type trackData struct {
	trackStrip
	Rows []trackRow
	// Others are the places that wagons can be moved to, and Formable the names of the trains that the plan forms.
	Others   []stock.TrackView
	Formable []string
	// Composer is set while a departure list is being made.
	Composer *composer
}

func (s *Server) trackPage(r *http.Request) (page, error) {
	ctx, lang, name := r.Context(), languageOf(r.Context()), r.PathValue("name")
	overview, yardErr := s.station.Yard(ctx)
	waiting, err := s.station.Departures(ctx, 0)
	if err := errors.Join(yardErr, err); err != nil {
		return page{}, err
	}
	i := slices.IndexFunc(overview.Tracks, func(t stock.TrackView) bool { return t.Name == name })
	if i < 0 {
		return page{}, fault.New(fault.NotFound, "the plan has no track %q", name)
	}
	track := overview.Tracks[i]
	data := trackData{trackStrip: newTrackStrip(track, max(track.Capacity, track.Size.Length, 1)), Others: slices.Delete(slices.Clone(overview.Tracks), i, i+1)}
	data.Rows = trackRows(track, waiting)
	// The track's own come first, since one name can gather on two tracks.
	formable := formableTrains(slices.Concat([]stock.TrackView{track}, data.Others))
	for _, g := range formable {
		data.Formable = append(data.Formable, g.Destination.Name)
	}
	if asked := r.URL.Query().Get("for"); asked != "" && userOf(ctx).Can(access.Operator) {
		j := slices.Index(data.Formable, asked)
		if j < 0 {
			return page{}, fault.New(fault.NotFound, "the plan forms no train for %q", asked)
		}
		data.Composer = newComposer(lang, data.Rows, stock.Formed{Destination: asked, Norm: formable[j].Destination.Norm, Wagons: formable[j].Proposed})
	}
	title := lang.T("Track %s", name)
	if track.FreightPoint {
		title = name
	}
	return page{Template: "yard-track", Title: title, Data: data, Live: true}, nil
}

// formableTrains returns the first gathering of each name that is not local.
func formableTrains(tracks []stock.TrackView) (trains []stock.Gathering) {
	for _, track := range tracks {
		for _, g := range track.Gatherings {
			named := func(other stock.Gathering) bool { return other.Destination.Name == g.Destination.Name }
			if g.Destination.Kind != yard.Local && !slices.ContainsFunc(trains, named) {
				trains = append(trains, g)
			}
		}
	}
	return trains
}
