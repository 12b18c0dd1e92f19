package web

import (
	"errors"
	"html/template"
	"math"
	"net/http"
	"net/url"
	"slices"

	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/words"
)

const (
	yardPath = "/yard"
	// departuresOnPage is besides those that have not left, which are all shown.
	departuresOnPage = 8
)

func init() {
	register(func(s *Server) {
		s.nav(100, words.Key("Yard"), yardPath)
		s.page(yardPath, signedIn, s.yardPage)
		s.addFuncs(func(lang words.Language) template.FuncMap {
			return template.FuncMap{
				"trackPath":   trackPath,
				"composePath": composePath,
				"trackLength": func(length float64) string { return shortDecimal(lang, math.Round(length*100)/100) },
				"trackTonnes": func(tonnes float64) string { return shortDecimal(lang, math.Ceil(tonnes)) },
			}
		})
	})
}

func trackPath(name string) string { return "/yard/tracks/" + url.PathEscape(name) }

// composePath is where a track's departure list for a destination is made.
func composePath(track, destination string) string {
	return trackPath(track) + "?for=" + url.QueryEscape(destination)
}

type yardOverview struct {
	stock.Overview
	Needs      []yardNeed
	Strips     []trackStrip
	Groups     []localGroup
	Departures []station.Departure
	Standing   int
}

type localGroup struct {
	stock.Delivery
	Turn      int
	PerWagon  float64
	Delivered stock.Move
}

func (s *Server) yardPage(r *http.Request) (page, error) {
	ctx, lang := r.Context(), languageOf(r.Context())
	overview, yardErr := s.station.Yard(ctx)
	departures, err := s.station.Departures(ctx, departuresOnPage)
	waiting := func(d station.Departure) bool { return d.State == "formed" || d.State == "checking" }
	gone := slices.DeleteFunc(slices.Clone(departures), waiting)
	departures = append(slices.DeleteFunc(departures, func(d station.Departure) bool { return !waiting(d) }), gone...)
	data := yardOverview{Overview: overview, Departures: departures, Strips: trackStrips(overview.Tracks)}
	data.Needs = yardNeeds(lang, overview, departures, s.station.Now())
	for _, track := range overview.Tracks {
		data.Standing += track.Size.Wagons
	}
	for i, group := range overview.Deliveries {
		move := stock.Move{Wagons: group.IDs[:min(len(group.IDs), stock.MaxWagons)], From: group.Track, Track: group.Point}
		data.Groups = append(data.Groups, localGroup{group, i + 1, math.Round(10*group.Minutes/float64(group.Wagons)) / 10, move})
	}
	return page{Template: "yard", Title: lang.T("Yard"), Data: data, Live: true}, errors.Join(yardErr, err)
}
