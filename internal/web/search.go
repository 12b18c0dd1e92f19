package web

import (
	"context"
	"html/template"
	"net/http"
	"net/url"
	"slices"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/search"
	"github.com/wagongate/wagongate/internal/words"
)

func init() {
	register(func(s *Server) {
		s.nav(300, words.Key("Search"), "/search")
		s.page("/search", office, s.searchPage)
		operation(s, "GET /api/v1/search", office, "Find wagons, containers and trains", s.find)
		s.addFuncs(func(words.Language) template.FuncMap {
			return template.FuncMap{"searchLink": searchLink, "hitLink": hitLink, "hasHistory": search.HasHistory}
		})
	})
}

type searchInput struct {
	Text  string      `query:"q" doc:"A whole or partial wagon number or container, a train number, an index, or dates. Empty finds every train"`
	From  string      `query:"from" doc:"The first day, as 2026-12-31, in the station's zone"`
	To    string      `query:"to" doc:"The last day"`
	Kind  search.Kind `query:"kind" enum:"wagon,container,train" doc:"Leaves out the other meanings of q"`
	After string      `query:"after" doc:"The next of the page before"`
	Limit int         `query:"limit" minimum:"1" maximum:"200" default:"50"`
}

func (s *Server) finder() search.Finder {
	return search.New(s.station.Record(), s.station.Name(), s.zone)
}

func (s *Server) find(ctx context.Context, in *searchInput) (search.Results, error) {
	return s.finder().Find(ctx, search.Request(*in))
}

type searchView struct {
	Asked search.Request
	search.Results
	// Problem is what is wrong with the request. It is shown beside the form, so that nothing typed is lost.
	Problem string
}

// Blank reports that nothing has been asked yet.
func (v searchView) Blank() bool {
	return v.Problem == "" && len(v.Meanings) == 0 && v.From == "" && v.To == ""
}

// Kinds returns the kinds of thing that the text may mean.
func (v searchView) Kinds() (kinds []search.Kind) {
	for _, meaning := range v.Meanings {
		kinds = append(kinds, meaning.Kind)
	}
	return slices.Compact(kinds)
}

// OfWagons reports that some hit is more than a train.
func (v searchView) OfWagons() bool {
	return slices.ContainsFunc(v.Hits, func(hit search.Hit) bool { return hit.Kind != search.Train })
}

func (s *Server) searchPage(r *http.Request) (page, error) {
	query := r.URL.Query()
	shown := page{Template: "search-results", Title: languageOf(r.Context()).T("Search")}
	data := searchView{Asked: search.Request{
		Text: query.Get("q"), From: query.Get("from"), To: query.Get("to"), Kind: search.Kind(query.Get("kind")), After: query.Get("after"),
	}}
	var err error
	if data.Results, err = s.finder().Find(r.Context(), data.Asked); fault.CodeOf(err) == fault.Invalid {
		data.Problem, shown.Status, err = err.Error(), http.StatusUnprocessableEntity, nil
	}
	shown.Data = data
	return shown, err
}

// searchLink is the address of the same search for another kind, or from another page.
func searchLink(asked search.Request, kind search.Kind, after string) string {
	query := url.Values{}
	for name, value := range map[string]string{"q": asked.Text, "from": asked.From, "to": asked.To, "kind": string(kind), "after": after} {
		if value != "" {
			query.Set(name, value)
		}
	}
	return "/search?" + query.Encode()
}

// hitLink is the address of a hit's vehicle, train or list.
func hitLink(hit search.Hit) string {
	switch {
	case hit.Train == nil:
		return "/lists/" + hit.List.ID
	case hit.Vehicle == nil:
		return "/trains/" + hit.Train.ID
	}
	return "/trains/" + hit.Train.ID + "#vehicle-" + hit.Vehicle.Key
}
