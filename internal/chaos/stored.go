package chaos

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

// everything is a limit that no run reaches.
const everything = math.MaxInt32

// stored is a whole record, as facts.
type stored struct {
	tx    *record.Tx
	facts []fact
	// announced are the events that the record's versions call for.
	announced []fact
}

// readRecord does not keep the database open, which would spare a killed station a part of its recovery.
func readRecord[T any](ctx context.Context, place record.Place, read func(*record.Tx) (T, error)) (found T, err error) {
	db, err := place.OpenReadOnly(ctx)
	if err != nil {
		return found, err
	}
	found, err = record.Read(ctx, db, read)
	return found, errors.Join(err, db.Close())
}

func readStored(tx *record.Tx) (*stored, error) {
	s := &stored{tx: tx}
	return s, errors.Join(s.readTrains(), s.readLists(), s.readWaybills(), s.readRefusals())
}

func (s *stored) add(f fact) { s.facts = append(s.facts, f) }

func (s *stored) announce(subject, series string, last int) {
	for version := range last {
		s.announced = append(s.announced, eventFact(fmt.Sprint(subject, "/", series, "/", version+1)))
	}
}

// contents gives a missing file no bytes, so that it shows as a fact that differs.
func contents(path string) []byte {
	data, _ := os.ReadFile(path)
	return data
}

func (s *stored) readTrains() error {
	summaries, err := s.tx.Latest(everything)
	for _, summary := range summaries {
		train, trainErr := s.tx.Train(summary.ID)
		if trainErr != nil {
			return trainErr
		}
		s.addTrain(train)
		if train.State != record.Arriving {
			err = errors.Join(err, s.readReview(train.ID), s.readCases(train.Summary))
		}
	}
	return err
}

func (s *stored) addTrain(train record.Train) {
	for i, vehicle := range train.Sightings() {
		s.add(vehicleFact(train.ID, i+1, vehicle))
	}
	for _, picture := range train.Pictures {
		s.add(pictureFact(train.ID, picture.Position, picture.Shows, contents(picture.Path)))
	}
	if train.State != record.Arriving {
		s.add(passageFact(train.ID, train.Post, train.VehicleCount))
	}
	if train.List != nil {
		s.add(comparisonFact(train.ID, contents(train.ListOriginal), train.Reversed, train.Discrepancies))
	}
	s.announce(train.ID, "revision", train.Revision)
}

func (s *stored) readReview(trainID string) error {
	edits, editsErr := s.tx.Edits(trainID)
	for _, edit := range edits {
		s.add(editFact(trainID, edit.Sequence, edit.Change))
	}
	now, err := s.tx.Review(trainID)
	var wagons []rail.Number
	for _, vehicle := range now.Vehicles {
		wagons = append(wagons, vehicle.Number)
	}
	s.add(reviewFact(trainID, now.State, wagons))
	s.announce(trainID, "review", now.Version)
	return errors.Join(editsErr, err)
}

func (s *stored) readCases(train record.Summary) error {
	cases, err := s.tx.CasesOf(record.Subject{TrainID: train.ID, ListID: train.ListID()})
	for _, summary := range cases {
		s.add(caseFact(train.ID, summary.State))
		s.announce(summary.ID, "border", summary.Version)
		err = errors.Join(err, s.readDecisions(train.ID, summary))
	}
	return err
}

func (s *stored) readDecisions(trainID string, summary border.Summary) error {
	entries, err := s.tx.Logged(stationName, summary.ID)
	sequence := 0
	for _, entry := range entries {
		var news station.CaseNews
		if err = errors.Join(err, json.Unmarshal(entry.Detail, &news)); news.Action != nil {
			sequence++
			s.add(decisionFact(trainID, sequence, *news.Action))
		}
	}
	return err
}

func (s *stored) readLists() error {
	lines, err := s.tx.Lists(stationName, "", everything)
	for _, line := range lines {
		list, listErr := s.tx.List(stationName, line.ID)
		var wagons []rail.Number
		for _, wagon := range list.List.Wagons {
			wagons = append(wagons, wagon.Number)
		}
		s.add(listFact(contents(list.Original), wagons))
		err = errors.Join(err, listErr)
	}
	return err
}

func (s *stored) readWaybills() error {
	waybills, err := s.tx.Waybills(stationName, 0, everything)
	for _, waybill := range waybills {
		versions, versionsErr := s.tx.WaybillVersions(stationName, waybill.Key)
		for _, version := range versions {
			s.add(waybillFact(waybill.Key, version.Version, contents(version.Original)))
		}
		corrections, correctionsErr := s.tx.Corrections(stationName, waybill.Key)
		for i, together := range corrections {
			for _, correction := range together {
				s.add(correctionFact(waybill.Key, i+1, correction.Field, correction.Value))
			}
		}
		err = errors.Join(err, versionsErr, correctionsErr)
	}
	return err
}

func (s *stored) readRefusals() error {
	refusals, err := s.tx.Refusals(everything)
	for _, refusal := range refusals {
		s.add(refusalFact(refusal.Source, contents(refusal.Path)))
	}
	return err
}
