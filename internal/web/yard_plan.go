package web

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/reports"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/table"
	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/yard"
)

func init() {
	register(func(s *Server) {
		operators := only(access.Operator)
		s.page("/yard/plan", office, s.formationPage)
		s.page("/yard/plan/edit", operators, s.formationEditor)
		operation(s, "POST /api/v1/yard/plan/file", operators, "Replace the formation plan with that in a CSV, XLSX or JSON file",
			s.importFormationPlan, upload(table.MaxSize))
		s.paperDownload("GET /api/v1/yard/plan/file", office,
			"The formation plan as pdf, xlsx, csv or json; an example while there is none", s.sendFormationPlan, "lang")
	})
}

type formationFile struct {
	Preview bool `query:"preview" doc:"Only answer with what was read, under the version of the plan in force"`
	RawBody []byte
}

func (s *Server) importFormationPlan(ctx context.Context, in *formationFile) (stock.Plan, error) {
	read, err := yard.ReadPlan(in.RawBody)
	if err != nil {
		return stock.Plan{}, err
	}
	inForce, err := s.station.FormationPlan(ctx)
	read.Station, read.Administration = cmp.Or(read.Station, inForce.Station), cmp.Or(read.Administration, inForce.Administration)
	if err != nil || in.Preview {
		return stock.Plan{Version: inForce.Version, Plan: read}, err
	}
	return s.station.SetFormationPlan(ctx, read, inForce.Version, userOf(ctx).Login)
}

func (s *Server) sendFormationPlan(w http.ResponseWriter, r *http.Request) error {
	maker := s.reportMaker(r)
	plan, err := s.station.FormationPlan(r.Context())
	if err != nil {
		return err
	}
	name := fmt.Sprint("formation-plan-", plan.Version)
	if len(plan.Tracks) == 0 {
		plan.Plan, name = maker.ExamplePlan(), "formation-plan-example"
	}
	if paperFormat(r) != paper.JSON {
		return sendPaper(w, r, maker.FormationPlan(plan.Plan), name)
	}
	// The plan's own JSON, unlike its paper's, can be imported.
	file, err := json.MarshalIndent(plan.Plan, "", "  ")
	if err == nil {
		sendAttachment(w, name+".json", paper.JSON.ContentType(), file)
	}
	return err
}

type formationView struct {
	stock.Plan
	// Asked is the code that was looked up, and Found its destination. IsCode is false if it cannot be one.
	Asked  string
	IsCode bool
	Found  *yard.Destination
	maker  reports.Maker
}

// Codes are a destination's ranges, each as text.
func (formationView) Codes(d yard.Destination) []string {
	return strings.Fields(reports.RangesText(d.Ranges))
}

// Figure is blank for one that is not stated.
func (v formationView) Figure(figure float64) string {
	return reports.Stated(figure).Show(v.maker.Lang)
}

// Gathers names a track's destinations.
func (v formationView) Gathers(track yard.Track) string {
	var names []string
	for _, d := range v.Destinations {
		if d.Track == track.Name {
			names = append(names, d.Name)
		}
	}
	return strings.Join(slices.Compact(names), ", ")
}

func (s *Server) formationPage(r *http.Request) (page, error) {
	plan, err := s.station.FormationPlan(r.Context())
	view := formationView{Plan: plan, Asked: text.Line(r.URL.Query().Get("code")), maker: s.reportMaker(r)}
	code := strings.ReplaceAll(view.Asked, " ", "")
	view.IsCode, view.Found = yard.Plan{Station: code}.Check() == nil, plan.Route(code)
	return page{Template: "formation-view", Title: languageOf(r.Context()).T("Formation plan"), Live: true, Data: view}, err
}

// formationEditor is not live, so that nothing changes under the hands of someone typing.
func (s *Server) formationEditor(r *http.Request) (page, error) {
	plan, err := s.station.FormationPlan(r.Context())
	return page{Template: "formation-edit", Title: languageOf(r.Context()).T("Editing the formation plan"), Data: plan}, err
}
