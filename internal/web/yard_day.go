package web

import (
	"context"
	"net/http"
	"time"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/reports"
)

func init() {
	register(func(s *Server) {
		s.page("/yard/day", office, s.dayPage)
		operation(s, "GET /api/v1/yard/day", office, "The chart of what was recorded on a day", s.getDay)
		s.paperDownload("GET /api/v1/yard/day/report", office, "A day's chart and its figures, as pdf, xlsx, csv or json", s.sendDayReport, "date", "lang")
	})
}

type dayInput struct {
	Date string `query:"date" doc:"As in 2026-03-02, in the station's zone. Left out, it is today"`
}

func (s *Server) getDay(ctx context.Context, in *dayInput) (reports.Day, error) {
	maker := s.makerIn(languageOf(ctx))
	day, err := maker.ParseDay(in.Date)
	if err != nil {
		return reports.Day{}, err
	}
	return maker.Day(ctx, day)
}

type dayView struct {
	reports.Day
	// Next is empty from today on.
	Date, Previous, Next, Today string
	Problem                     string
	MaxWagons                   int
}

func (s *Server) dayPage(r *http.Request) (page, error) {
	lang, now := languageOf(r.Context()), s.station.Now().In(s.zone)
	view := dayView{Today: now.Format(time.DateOnly), MaxWagons: reports.MaxDayWagons}
	shown := page{Template: "yard-day", Title: lang.T("Day chart"), Data: &view}
	day, err := s.getDay(r.Context(), &dayInput{r.URL.Query().Get("date")})
	if fault.CodeOf(err) == fault.Invalid {
		view.Date, view.Problem, shown.Status = view.Today, lang.Sentence(err.Error()), http.StatusUnprocessableEntity
		return shown, nil
	}
	view.Day, view.Date, view.Previous = day, day.From.Format(time.DateOnly), day.From.Add(-time.Second).Format(time.DateOnly)
	if !day.To.After(now) {
		view.Next = day.To.Format(time.DateOnly)
	}
	shown.Live = !day.Now.IsZero()
	return shown, err
}

func (s *Server) sendDayReport(w http.ResponseWriter, r *http.Request) error {
	if err := paperFormat(r).Check(); err != nil {
		return err
	}
	day, err := s.getDay(r.Context(), &dayInput{r.URL.Query().Get("date")})
	if err != nil {
		return err
	}
	return sendPaper(w, r, s.reportMaker(r).DayReport(day), "day-"+day.From.Format("20060102"))
}
