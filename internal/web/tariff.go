package web

import (
	"cmp"
	"context"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/storage/record"
)

func init() {
	register(func(s *Server) {
		clerks := only(access.Clerk)
		s.page("/tariffs", office, s.tariffsPage)
		s.page("/tariffs/{id}", office, s.tariffPage("tariff-view", false))
		s.page("/tariffs/{id}/edit", clerks, s.tariffPage("tariff-edit", false))
		s.page("/tariffs/{id}/copy", clerks, s.tariffPage("tariff-edit", true))
		operation(s, "GET /api/v1/tariffs", office, "The tariffs, the latest first; the example while the station has none", s.getTariffs)
		operation(s, "POST /api/v1/tariffs", clerks, "Add or replace a tariff, from JSON, CSV or XLSX", s.addTariff, upload(customs.MaxFileSize))
		operation(s, "DELETE /api/v1/tariffs/{id}", clerks, "Remove a tariff", s.removeTariff)
		s.download("GET /api/v1/tariffs/{id}/table", office, "A tariff as csv or xlsx, which can be edited and sent back", paper.XLSX.ContentType(), s.sendTariff, "format")
	})
}

type storedTariff struct {
	ID     string         `json:"id" doc:"Its first day, or example"`
	Tariff customs.Tariff `json:"tariff"`
	// InForce marks the one by which charges are worked out today.
	InForce bool `json:"in_force"`
}

// Shipped reports that it came with the program, and so cannot be changed.
func (t storedTariff) Shipped() bool { return t.ID != t.Tariff.ValidFrom }

type tariffsAnswer struct {
	Tariffs []storedTariff `json:"tariffs"`
}

func (s *Server) getTariffs(ctx context.Context, _ *none) (answer tariffsAnswer, err error) {
	rows, err := s.station.Tariffs(ctx)
	slices.SortFunc(rows, func(a, b record.Row[customs.Tariff]) int { return strings.Compare(b.ID, a.ID) })
	hasReal := slices.ContainsFunc(rows, func(row record.Row[customs.Tariff]) bool { return !row.Value.Example })
	today, found := s.station.Now().In(s.zone).Format(time.DateOnly), false
	for _, row := range rows {
		t := row.Value
		inForce := !found && t.Example != hasReal && t.ValidFrom <= today && (t.ValidUntil == "" || today <= t.ValidUntil)
		answer.Tariffs, found = append(answer.Tariffs, storedTariff{row.ID, t, inForce}), found || inForce
	}
	return answer, err
}

// HasInForce is false on a day when no charges can be worked out.
func (a tariffsAnswer) HasInForce() bool {
	return slices.ContainsFunc(a.Tariffs, func(t storedTariff) bool { return t.InForce })
}

func (s *Server) tariff(ctx context.Context, id string) (storedTariff, error) {
	all, err := s.getTariffs(ctx, nil)
	if i := slices.IndexFunc(all.Tariffs, func(t storedTariff) bool { return t.ID == id }); i >= 0 {
		return all.Tariffs[i], err
	}
	return storedTariff{}, cmp.Or(err, record.ErrNotFound)
}

func (s *Server) tariffsPage(r *http.Request) (page, error) {
	tariffs, err := s.getTariffs(r.Context(), nil)
	return page{Template: "tariff-list", Title: languageOf(r.Context()).T("Tariffs"), Section: "/waybills", Data: tariffs, Live: true}, err
}

func (s *Server) tariffPage(template string, asCopy bool) func(*http.Request) (page, error) {
	return func(r *http.Request) (page, error) {
		stored, err := s.tariff(r.Context(), r.PathValue("id"))
		sheet := tariffSheet{storedTariff: stored, Copy: asCopy || stored.Shipped(), Tables: tariffTables(stored.Tariff), Rates: tariffRatesOf(stored.Tariff)}
		return page{Template: template, Title: stored.Tariff.Name, Section: "/waybills", Data: sheet}, err
	}
}

type addTariffInput struct {
	Replace   string `query:"replace" doc:"The ID of a tariff that this one takes the place of"`
	Overwrite bool   `query:"overwrite" doc:"Also replace any tariff with the same first day, instead of refusing"`
	RawBody   []byte
}

func (s *Server) addTariff(ctx context.Context, in *addTariffInput) (storedTariff, error) {
	tariff, err := customs.ReadTariff(in.RawBody)
	if err != nil {
		return storedTariff{}, fault.New(fault.Invalid, "%w", err)
	}
	if other, err := s.tariff(ctx, tariff.ValidFrom); err == nil && other.ID != in.Replace && !in.Overwrite {
		return storedTariff{}, fault.New(fault.Conflict, "the tariff %q already begins on %s", other.Tariff.Name, other.ID)
	}
	id, err := s.station.SetTariff(ctx, tariff, userOf(ctx).Login)
	if old, missing := s.tariff(ctx, in.Replace); err == nil && missing == nil && old.ID != id {
		err = s.station.RemoveTariff(ctx, old.ID, userOf(ctx).Login)
	}
	if err != nil {
		return storedTariff{}, err
	}
	return s.tariff(ctx, id)
}

type tariffInput struct {
	ID string `path:"id"`
}

func (s *Server) removeTariff(ctx context.Context, in *tariffInput) (none, error) {
	stored, err := s.tariff(ctx, in.ID)
	if err != nil {
		return none{}, err
	} else if stored.Shipped() {
		return none{}, fault.New(fault.Conflict, "the example goes by itself once the station has a tariff of its own")
	}
	return none{}, s.station.RemoveTariff(ctx, in.ID, userOf(ctx).Login)
}

func (s *Server) sendTariff(w http.ResponseWriter, r *http.Request) error {
	stored, err := s.tariff(r.Context(), r.PathValue("id"))
	if err != nil {
		return err
	}
	if format := paperFormat(r); format != paper.CSV && format != paper.XLSX {
		return fault.New(fault.Invalid, "a tariff's format is csv or xlsx")
	}
	return sendPaper(w, r, tariffDocument(stored.Tariff, languageOf(r.Context())), "tariff-"+stored.ID)
}
