package web

import (
	"context"
	"errors"
	"net/http"
	"slices"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/rail"
)

func init() {
	register(func(s *Server) {
		s.page("/yard/departures/{id}", signedIn, s.departurePage)
		s.paperDownload("GET /api/v1/yard/departures/{id}/natural-list", signedIn,
			"A departure list as pdf, xlsx, csv or json, or as a message", s.sendDepartureList, "lang")
	})
}

type departureData struct {
	station.Departure
	Rows []departureRow
	// Findings are the exit check's.
	Findings []review.Finding
	// Composer is set while the list is being made again.
	Composer *composer
}

// departureRow is a wagon as it was listed. Now is nil if a correction has taken it off the books.
type departureRow struct {
	rail.ListedWagon
	Now *stock.Line
}

func (s *Server) departurePage(r *http.Request) (page, error) {
	ctx := r.Context()
	departure, err := s.station.Departure(ctx, r.PathValue("id"))
	if err != nil {
		return page{}, err
	}
	data := departureData{Departure: departure}
	for i, listed := range departure.List.Wagons {
		row := departureRow{ListedWagon: listed}
		if j := slices.IndexFunc(departure.Lines, func(line stock.Line) bool { return line.ID == departure.Wagons[i] }); j >= 0 {
			row.Now = &departure.Lines[j]
		}
		data.Rows = append(data.Rows, row)
	}
	if departure.Exit != nil {
		var file station.TrainFile
		file, err = s.station.TrainFile(ctx, departure.Exit.ID)
		data.Findings = file.Review.Findings
	} else if r.URL.Query().Has("again") && departure.State == "formed" && userOf(ctx).Can(access.Operator) {
		data.Composer, err = s.recomposer(ctx, departure)
	}
	return page{Template: "yard-departure", Title: languageOf(ctx).T("Departure list of train %s", departure.Train), Data: data, Live: true}, err
}

// recomposer offers the track on which most of the train now stands, then the track that it was
// formed on, then any of its wagons that stand elsewhere.
func (s *Server) recomposer(ctx context.Context, departure station.Departure) (*composer, error) {
	overview, yardErr := s.station.Yard(ctx)
	waiting, err := s.station.Departures(ctx, 0)
	standing, home := map[string]int{}, departure.Track
	for _, line := range departure.Lines {
		if standing[line.Track]++; standing[line.Track] > standing[home] {
			home = line.Track
		}
	}
	var atHome, formedOn, elsewhere []trackRow
	for _, track := range overview.Tracks {
		switch {
		case track.Name == home:
			atHome = trackRows(track, waiting)
		case track.Name == departure.Track:
			formedOn = trackRows(track, waiting)
		case standing[track.Name] > 0:
			elsewhere = append(elsewhere, slices.DeleteFunc(trackRows(track, waiting), func(row trackRow) bool { return row.DepartureID != departure.ID })...)
		}
	}
	return newComposer(languageOf(ctx), slices.Concat(atHome, formedOn, elsewhere), departure.Formed), errors.Join(yardErr, err)
}

func (s *Server) sendDepartureList(w http.ResponseWriter, r *http.Request) error {
	departure, err := s.station.Departure(r.Context(), r.PathValue("id"))
	if err != nil {
		return err
	}
	maker := s.reportMaker(r)
	name := maker.DepartureFileName(departure)
	if paperFormat(r) != "message" {
		return sendPaper(w, r, maker.DepartureList(departure), name)
	}
	message, err := maker.DepartureMessage(departure)
	if err == nil {
		sendAttachment(w, name+".txt", "text/plain; charset=utf-8", message)
	}
	return err
}
