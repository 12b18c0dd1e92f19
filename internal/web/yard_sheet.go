package web

import (
	"net/http"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/reports"
	"github.com/wagongate/wagongate/internal/stock"
)

func init() {
	register(func(s *Server) {
		s.page("/yard/trains/{id}", office, s.sortingPage)
		s.paperDownload("GET /api/v1/yard/trains/{id}/sheet", office.and(access.Field),
			"An arrived train's sorting sheet as pdf, xlsx, csv or json", s.sendSortingSheet, "lang")
	})
}

func (s *Server) sendSortingSheet(w http.ResponseWriter, r *http.Request) error {
	sheet, err := s.station.SortingSheet(r.Context(), r.PathValue("id"))
	if err != nil {
		return err
	}
	maker := s.reportMaker(r)
	return sendPaper(w, r, maker.SortingSheet(sheet), maker.SortingSheetName(sheet.Passage))
}

// sortingView has only the passage for a train that is no arrival, and only its ID for one that is not confirmed.
type sortingView struct {
	stock.Sheet
	Plan  stock.Plan
	Rows  []reports.CutLine
	Maker reports.Maker
}

func (s *Server) sortingPage(r *http.Request) (page, error) {
	ctx, view := r.Context(), &sortingView{Maker: s.reportMaker(r)}
	shown := page{Template: "sorting", Title: view.Maker.Lang.T("Sorting sheet"), Live: true, Data: view}
	var err error
	if view.Plan, err = s.station.FormationPlan(ctx); err != nil {
		return shown, err
	}
	if view.Sheet, err = s.station.SortingSheet(ctx, r.PathValue("id")); fault.CodeOf(err) == fault.Conflict {
		view.Passage, err = s.station.YardPassage(ctx, r.PathValue("id"))
	}
	if fault.CodeOf(err) == fault.Conflict {
		view.Passage.ID, err = r.PathValue("id"), nil
	}
	view.Rows = view.Maker.CutLines(view.Sheet)
	return shown, err
}

// Estimates are those of the whole train.
func (v *sortingView) Estimates() reports.Estimates { return reports.EstimatesOf(v.Cuts...) }

// Figure writes a mass or a length, marked if it is estimated.
func (v *sortingView) Figure(figure float64, places int, estimated bool) string {
	shown := paper.Decimal(figure, places).Show(v.Maker.Lang)
	if estimated {
		return "≈\u00a0" + shown
	}
	return shown
}

// Returnable are the IDs of a cut's wagons that went straight to a track, if none has gone further.
func (v *sortingView) Returnable(cut reports.CutLine) (ids []string) {
	for _, line := range cut.Lines {
		if len(line.Steps) > 1 || !line.LeftAt.IsZero() || line.DepartureID != "" {
			return nil
		} else if len(line.Steps) == 1 {
			ids = append(ids, line.ID)
		}
	}
	return ids
}

// waitingWagon is one that the dialog for choosing a track offers.
type waitingWagon struct {
	ID       string `json:"id"`
	Name     string `json:"name"`
	Code     string `json:"code"`
	Assigned bool   `json:"assigned"`
}

// Waiting are a cut's wagons that still stand in the train.
func (v *sortingView) Waiting(cut reports.CutLine) (wagons []waitingWagon) {
	for _, line := range cut.Lines {
		if line.Track == "" && line.LeftAt.IsZero() {
			wagons = append(wagons, waitingWagon{line.ID, spacedNumber(v.Maker.WagonName(line)), line.Destination, line.Assigned != ""})
		}
	}
	return wagons
}

// Overruled reports whether some of a cut's wagons have a track that the plan does not give them.
func (v *sortingView) Overruled(cut reports.CutLine) bool {
	for _, line := range cut.Lines {
		if planned := v.Plan.Route(line.Destination); cut.Track != "" && (planned == nil || planned.Track != cut.Track) {
			return true
		}
	}
	return false
}
