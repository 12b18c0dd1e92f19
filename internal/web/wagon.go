package web

import (
	"context"
	"errors"
	"net/http"

	"github.com/wagongate/wagongate/internal/search"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/storage/record"
)

func init() {
	register(func(s *Server) {
		s.page("/wagons/{number}", office, s.wagonHistoryPage)
		operation(s, "GET /api/v1/wagons/{number}", office, "A wagon's passages, the newest first", s.wagonHistory)
	})
}

type wagonHistoryInput struct {
	Number string `path:"number" doc:"8 or 12 digits"`
	After  string `query:"after" doc:"The next of the page before"`
	Limit  int    `query:"limit" minimum:"1" maximum:"200" default:"20"`
}

func (s *Server) wagonHistory(ctx context.Context, in *wagonHistoryInput) (search.History, error) {
	return s.finder().History(ctx, in.Number, in.After, in.Limit)
}

type wagonHistoryData struct {
	search.History
	OnHand *stock.Line
}

// wagonOnHand returns nil for a wagon that is not at the station.
func (s *Server) wagonOnHand(ctx context.Context, number string) (*stock.Line, error) {
	line, err := s.station.WagonOnHand(ctx, number)
	if errors.Is(err, record.ErrNotFound) {
		return nil, nil
	}
	return &line, err
}

func (s *Server) wagonHistoryPage(r *http.Request) (page, error) {
	history, err := s.finder().History(r.Context(), r.PathValue("number"), r.URL.Query().Get("after"), 0)
	data := wagonHistoryData{History: history}
	if err == nil {
		data.OnHand, err = s.wagonOnHand(r.Context(), string(history.Number))
	}
	title := languageOf(r.Context()).T("Wagon %s", spacedNumber(history.Number))
	return page{Template: "search-wagon", Title: title, Section: "/search", Data: data}, err
}
