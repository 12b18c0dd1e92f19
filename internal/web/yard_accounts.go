package web

import (
	"context"
	"net/http"
	"time"

	"github.com/wagongate/wagongate/internal/reports"
	"github.com/wagongate/wagongate/internal/words"
)

func init() {
	register(func(s *Server) {
		s.page("/yard/accounts", office, s.wagonAccountsPage)
		operation(s, "GET /api/v1/yard/accounts", office, "A period's wagon accounts, unrounded", s.getWagonAccounts)
	})
}

type periodInput struct {
	From  string `query:"from" doc:"A date such as 2026-03-02, or a time"`
	To    string `query:"to" doc:"A date, which counts in full, or a time. Left out, it is today"`
	Shift string `query:"shift" doc:"Any time within a shift, instead of from and to. With none of them, the present shift"`
}

func (s *Server) getWagonAccounts(ctx context.Context, in *periodInput) (reports.WagonAccounts, error) {
	maker := s.makerIn(languageOf(ctx))
	period, err := maker.ParsePeriod(in.From, in.To, in.Shift)
	if err != nil {
		return reports.WagonAccounts{}, err
	}
	return maker.WagonAccounts(ctx, period)
}

func (s *Server) wagonAccountsPage(r *http.Request) (page, error) {
	shown, err := s.periodPage(r, reports.Accounts)
	today := s.station.Now().In(s.zone)
	since := func(title string, days int) reportChoice {
		return reportChoice{Value: "/yard/accounts?from=" + today.AddDate(0, 0, 1-days).Format(time.DateOnly) + "&to=" + today.Format(time.DateOnly), Title: title}
	}
	shown.Template, shown.Title = "yard-accounts", languageOf(r.Context()).T("Wagon accounts")
	shown.Data = map[string]any{"Period": shown.Data, "Usual": []reportChoice{
		since(words.Key("The last 7 days"), 7), since(words.Key("This month"), today.Day()), since(words.Key("This year"), today.YearDay()),
	}}
	return shown, err
}
