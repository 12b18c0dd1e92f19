package web

import (
	"cmp"
	"net/http"
	"net/url"
	"time"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/reports"
	"github.com/wagongate/wagongate/internal/words"
)

const (
	pictureSetReport = "pictures"
	shiftsOffered    = 28
)

type reportChoice struct {
	Value, Title string
	Chosen       bool
}

type reportsView struct {
	Path, Report string
	Tabs, Shifts []reportChoice
	// ByDates is whether the period was given as dates, and From and To fill those fields.
	ByDates  bool
	From, To string
	Span     string
	Download string
	// Problem says what is wrong with the period.
	Problem      string
	Document     *paper.Document
	NumbersGiven int
}

func (s *Server) reportsPage(r *http.Request) (page, error) {
	return s.periodPage(r, cmp.Or(r.URL.Query().Get("report"), reports.Summary))
}

func (s *Server) periodPage(r *http.Request, report string) (page, error) {
	maker, asked := s.reportMaker(r), r.URL.Query()
	view := reportsView{Path: r.URL.Path, Report: report, From: asked.Get("from"), To: asked.Get("to")}
	view.ByDates = view.From+view.To != ""
	shown := page{Template: "report-period", Title: languageOf(r.Context()).T("Reports"), Data: &view}
	period, err := askedPeriod(maker, r)
	if err == nil && view.Report == pictureSetReport {
		view.NumbersGiven, err = maker.NumbersGiven(r.Context(), period)
	} else if err == nil {
		view.Document = new(paper.Document)
		*view.Document, err = maker.OfPeriod(r.Context(), view.Report, period)
	}
	if fault.CodeOf(err) == fault.Invalid {
		view.Problem, shown.Status, err = maker.Lang.Sentence(err.Error()), http.StatusUnprocessableEntity, nil
		period = maker.ShiftAt(maker.Now)
	}
	view.offer(maker, period)
	return shown, err
}

// offer fills the controls. Links name the shift shown, which stays the same when the next one begins.
func (v *reportsView) offer(maker reports.Maker, period reports.Period) {
	query := url.Values{"from": {v.From}, "to": {v.To}}
	if !v.ByDates {
		query = url.Values{"shift": {period.From.Format(time.RFC3339)}}
		v.From, v.To = period.From.Format(time.DateOnly), period.To.Add(-time.Second).Format(time.DateOnly)
	}
	v.Span, v.Download = maker.Span(period), apiRoot+"reports/"+url.PathEscape(v.Report)+"?"+query.Encode()
	for _, tab := range [][2]string{
		{reports.Summary, words.Key("Shift or period summary")}, {reports.Times, words.Key("Processing times")},
		{reports.Clearance, words.Key("Border clearance")}, {reports.Accounts, words.Key("Wagon accounts")},
		{reports.Accuracy, words.Key("The reader's accuracy")}, {pictureSetReport, words.Key("Labelled picture set")},
	} {
		query.Set("report", tab[0])
		v.Tabs = append(v.Tabs, reportChoice{"/reports?" + query.Encode(), tab[1], tab[0] == v.Report})
	}
	shifts := maker.LatestShifts(shiftsOffered)
	if !v.ByDates && period.From.Before(shifts[len(shifts)-1].From) {
		shifts = append(shifts, period)
	}
	for _, shift := range shifts {
		v.Shifts = append(v.Shifts, reportChoice{shift.From.Format(time.RFC3339), maker.Span(shift), !v.ByDates && shift.From.Equal(period.From)})
	}
}

func (s *Server) trainReportPage(r *http.Request) (page, error) {
	maker, name := s.reportMaker(r), r.PathValue("report")
	file, err := s.station.TrainFile(r.Context(), r.PathValue("id"))
	if err != nil {
		return page{}, err
	}
	document, err := maker.OfTrain(name, file)
	data := map[string]any{"Document": document, "Report": name, "ID": file.Train.ID, "NoMessage": ""}
	if _, refusal := maker.Message(file); refusal != nil {
		data["NoMessage"] = refusal.Error()
	}
	return page{Template: "report-train", Title: document.Title, Section: "/reports", Live: true, Data: data}, err
}
