package web

import (
	"net/http"
	"time"

	"github.com/wagongate/wagongate/internal/reports"
	"github.com/wagongate/wagongate/internal/words"
)

func init() {
	register(func(s *Server) {
		s.nav(700, words.Key("Reports"), "/reports")
		s.page("/reports", office, s.reportsPage)
		s.page("/trains/{id}/reports/{report}", office, s.trainReportPage)
		s.paperDownload("GET /api/v1/trains/{id}/reports/{report}", office,
			"A train's report: discrepancies or natural-list, as pdf, xlsx, csv or json; the list also as a message", s.sendTrainReport, "lang")
		s.paperDownload("GET /api/v1/reports/{report}", office,
			"A period's report: summary, times, clearance, accounts or accuracy, as pdf, xlsx, csv or json", s.sendPeriodReport, "from", "to", "shift", "lang")
		s.download("GET /api/v1/reports/pictures", office,
			"The pictures of vehicles whose number a person gave, with labels.csv", "application/zip", s.sendPictureSet, "from", "to", "shift")
	})
}

// reportMaker writes in the language that the query names, or else in the user's.
func (s *Server) reportMaker(r *http.Request) reports.Maker {
	lang := words.Language(r.URL.Query().Get("lang"))
	if lang != words.Ukrainian && lang != words.English {
		lang = languageOf(r.Context())
	}
	return s.makerIn(lang)
}

func (s *Server) makerIn(lang words.Language) reports.Maker {
	return reports.Maker{Record: s.station.Record(), Settings: s.settings, Zone: s.zone, Lang: lang, Now: s.station.Now()}
}

func askedPeriod(maker reports.Maker, r *http.Request) (reports.Period, error) {
	query := r.URL.Query()
	return maker.ParsePeriod(query.Get("from"), query.Get("to"), query.Get("shift"))
}

func (s *Server) sendTrainReport(w http.ResponseWriter, r *http.Request) error {
	maker, name := s.reportMaker(r), r.PathValue("report")
	file, err := s.station.TrainFile(r.Context(), r.PathValue("id"))
	if err != nil {
		return err
	}
	if name == reports.NaturalList && paperFormat(r) == "message" {
		message, err := maker.Message(file)
		if err == nil {
			sendAttachment(w, maker.FileName(name, file)+".txt", "text/plain; charset=utf-8", message)
		}
		return err
	}
	document, err := maker.OfTrain(name, file)
	if err != nil {
		return err
	}
	return sendPaper(w, r, document, maker.FileName(name, file))
}

func (s *Server) sendPeriodReport(w http.ResponseWriter, r *http.Request) error {
	maker, name := s.reportMaker(r), r.PathValue("report")
	period, err := askedPeriod(maker, r)
	if err == nil {
		err = paperFormat(r).Check()
	}
	if err != nil {
		return err
	}
	document, err := maker.OfPeriod(r.Context(), name, period)
	if err != nil {
		return err
	}
	return sendPaper(w, r, document, period.FileName(name))
}

func (s *Server) sendPictureSet(w http.ResponseWriter, r *http.Request) error {
	maker := s.reportMaker(r)
	period, err := askedPeriod(maker, r)
	if err != nil {
		return err
	}
	nameAttachment(w, period.FileName(pictureSetReport)+".zip", "application/zip")
	return maker.WritePictureSet(r.Context(), patientWriter{w}, period)
}

// patientWriter lets a download take any time, so long as it moves.
type patientWriter struct{ http.ResponseWriter }

func (w patientWriter) Write(data []byte) (int, error) {
	_ = http.NewResponseController(w.ResponseWriter).SetWriteDeadline(time.Now().Add(5 * time.Minute))
	return w.ResponseWriter.Write(data)
}
