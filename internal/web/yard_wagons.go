package web

import (
	"context"
	"html/template"
	"net/http"
	"strconv"

	"github.com/wagongate/wagongate/internal/reports"
	"github.com/wagongate/wagongate/internal/words"
)

const wagonsPerPage = 100

func init() {
	register(func(s *Server) {
		s.page("/yard/wagons", signedIn, s.wagonsOnHandPage)
		operation(s, "GET /api/v1/yard/wagons", signedIn, "The wagons at the station, those here longest first", s.getWagonsOnHand)
		s.paperDownload("GET /api/v1/yard/wagons/report", signedIn, "The wagons at the station, as pdf, xlsx, csv or json", s.sendWagonsOnHand, "lang")
		s.addFuncs(func(lang words.Language) template.FuncMap {
			return template.FuncMap{"administrationName": func(code string) string { return reports.AdministrationName(lang, code) }}
		})
	})
}

type wagonsOnHandInput struct {
	Offset int `query:"offset" minimum:"0" doc:"How many to skip"`
	Limit  int `query:"limit" minimum:"1" maximum:"1000" default:"100"`
}

func (s *Server) getWagonsOnHand(ctx context.Context, in *wagonsOnHandInput) (reports.OnHand, error) {
	lines, _, err := s.station.WagonsOnHand(ctx, in.Offset, in.Limit)
	if err != nil {
		return reports.OnHand{}, err
	}
	return s.makerIn(languageOf(ctx)).OnHand(ctx, lines)
}

type wagonsOnHandView struct {
	reports.OnHand
	// First and Last count wagons from 1. Previous and Next are pages, or 0.
	First, Last, Previous, Next int
}

func (s *Server) wagonsOnHandPage(r *http.Request) (page, error) {
	asked, _ := strconv.ParseInt(r.URL.Query().Get("page"), 10, 24) // what is no number is the first page
	number := max(1, int(asked))
	offset := (number - 1) * wagonsPerPage
	here, err := s.getWagonsOnHand(r.Context(), &wagonsOnHandInput{offset, wagonsPerPage})
	if last := max(1, (here.Total+wagonsPerPage-1)/wagonsPerPage); err == nil && number > last {
		return page{Redirect: "/yard/wagons?page=" + strconv.Itoa(last)}, nil
	}
	view := wagonsOnHandView{OnHand: here, First: offset + 1, Last: offset + len(here.Wagons), Previous: number - 1}
	if view.Last < here.Total {
		view.Next = number + 1
	}
	return page{Template: "yard-wagons", Title: languageOf(r.Context()).T("Wagons on hand"), Live: true, Data: view}, err
}

func (s *Server) sendWagonsOnHand(w http.ResponseWriter, r *http.Request) error {
	if err := paperFormat(r).Check(); err != nil {
		return err
	}
	here, err := s.getWagonsOnHand(r.Context(), &wagonsOnHandInput{Limit: reports.MaxOnHandListed})
	if err != nil {
		return err
	}
	return sendPaper(w, r, s.reportMaker(r).OnHandReport(here), "wagons-on-hand-"+here.At.Format("20060102T1504"))
}
