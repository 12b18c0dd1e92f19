package web

import (
	"net/http"

	"github.com/wagongate/wagongate/internal/words"
)

func init() {
	register(func(s *Server) {
		s.nav(610, words.Key("Shunting"), "/shunting")
		s.page("/shunting", shunters, shuntingPage)
		s.page("/shunting/{id}", shunters, s.shuntingSheetPage)
		operation(s, "GET /api/v1/shunting", shunters, "The tracks and the sorting sheets, in brief for a phone", s.getShunting)
	})
}

// shuntingPage is the same at every address, so that one copy on the phone opens any sheet.
func shuntingPage(r *http.Request) (page, error) {
	needed, err := phoneFiles("shunting")
	return page{Template: "shunting", Title: languageOf(r.Context()).T("Shunting"), Data: needed}, err
}

func (s *Server) shuntingSheetPage(r *http.Request) (page, error) {
	if _, err := s.station.SortingSheet(r.Context(), r.PathValue("id")); err != nil {
		return page{}, err
	}
	return shuntingPage(r)
}
