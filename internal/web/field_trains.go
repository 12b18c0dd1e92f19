package web

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

func init() {
	register(func(s *Server) {
		operation(s, "GET /api/v1/field/trains", onTheTrack, "The trains and expected lists that can be walked or weighed", s.getFieldChoices)
		operation(s, "GET /api/v1/field/trains/{id}", onTheTrack, "A train's listed wagons and its entries from the track",
			func(ctx context.Context, in *fieldSheetInput) (fieldSheet, error) {
				return s.fieldSheet(ctx, record.Subject{TrainID: in.ID})
			})
		operation(s, "GET /api/v1/field/lists/{id}", onTheTrack, "The wagons of a list's newest version and its entries from the track",
			func(ctx context.Context, in *fieldSheetInput) (fieldSheet, error) {
				return s.fieldSheet(ctx, record.Subject{ListID: in.ID})
			})
	})
}

type fieldChoices struct {
	Now    time.Time     `json:"now"`
	Trains []fieldChoice `json:"trains" doc:"The latest first within each state"`
}

type fieldChoice struct {
	record.Subject
	State  string    `json:"state" enum:"review,expected,done"`
	Train  string    `json:"train"`
	Index  string    `json:"index"`
	Track  string    `json:"track,omitempty"`
	Wagons int       `json:"wagons"`
	At     time.Time `json:"at" doc:"When the train passed, or the expected list came"`
}

func (s *Server) getFieldChoices(ctx context.Context, _ *none) (fieldChoices, error) {
	board, err := s.station.Board(ctx)
	choices := fieldChoices{Now: s.station.Now().UTC()}
	slices.Reverse(board.Review)
	for _, line := range slices.Concat(board.Review, board.Done) {
		choices.Trains = append(choices.Trains, fieldChoice{
			Subject: record.Subject{TrainID: line.ID, ListID: line.ListID}, State: string(line.State),
			Train: line.Train, Index: line.Index, Track: line.Track, Wagons: line.Wagons, At: line.PassedAt,
		})
	}
	for _, line := range board.Expected {
		choices.Trains = append(choices.Trains, fieldChoice{
			Subject: record.Subject{ListID: line.ID}, State: "expected",
			Train: line.Train, Index: line.Index, Wagons: line.Wagons, At: line.ReceivedAt,
		})
	}
	return choices, err
}

type fieldSheetInput struct {
	ID string `path:"id"`
}

// fieldSheet is what a phone checks entries against. It has nothing of cargo, consignees or what the cameras read.
type fieldSheet struct {
	record.Subject
	Train       string         `json:"train"`
	Index       string         `json:"index"`
	Wagons      []fieldWagon   `json:"wagons" doc:"In the listed order; none while the train has no list"`
	ToleranceKg int            `json:"tolerance_kg"`
	Entries     []review.Entry `json:"entries" doc:"In the order of arrival, withdrawals included"`
}

type fieldWagon struct {
	Number  rail.Number `json:"number"`
	GrossKg int         `json:"gross_kg,omitempty" doc:"Load plus tare, if the list gives the tare"`
}

func (s *Server) fieldSheet(ctx context.Context, about record.Subject) (fieldSheet, error) {
	if about.TrainID != "" {
		file, err := s.station.TrainFile(ctx, about.TrainID)
		sheet := s.newFieldSheet(record.Subject{TrainID: about.TrainID, ListID: file.Train.ListID()}, file.List, file.Entries)
		sheet.Train, sheet.Index = file.Review.Train, file.Review.Index
		return sheet, err
	}
	return record.Read(ctx, s.station.Record(), func(tx *record.Tx) (fieldSheet, error) {
		stored, err := tx.NewestVersion(s.station.Name(), about.ListID)
		if err != nil {
			return fieldSheet{}, err
		}
		// A camera may have met the train since its walk began.
		now := record.Subject{TrainID: stored.TrainID, ListID: stored.ID}
		entries, err := tx.Entries(now)
		return s.newFieldSheet(now, &stored.List, entries), err
	})
}

func (s *Server) newFieldSheet(about record.Subject, list *rail.NaturalList, entries []review.Entry) fieldSheet {
	sheet := fieldSheet{Subject: about, ToleranceKg: s.settings.Office.WeightToleranceKg, Entries: entries}
	if list == nil {
		return sheet
	}
	sheet.Train, sheet.Index = list.Train, list.Index
	for _, listed := range list.Wagons {
		wagon := fieldWagon{Number: listed.Number}
		if listed.TareTonnes > 0 {
			wagon.GrossKg = int(math.Round((listed.LoadTonnes + listed.TareTonnes) * 1000))
		}
		sheet.Wagons = append(sheet.Wagons, wagon)
	}
	return sheet
}
