package station

import (
	"context"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

// TrainFile is everything that the technical office has on a train, from one moment.
type TrainFile struct {
	// Train is what the cameras saw, and its comparison before any person's work.
	Train record.Train
	// List is nil while the train has none.
	List *rail.NaturalList
	// Review of a passing train has the vehicles so far and no findings.
	Review  record.Review
	Edits   []review.Edit
	Entries []review.Entry
}

// TrainFile returns one of the station's trains, or record.ErrNotFound.
func (s *Station) TrainFile(ctx context.Context, id string) (TrainFile, error) {
	return record.Read(ctx, s.db, func(tx *record.Tx) (TrainFile, error) { return s.trainFile(tx, id) })
}

func (s *Station) trainFile(tx *record.Tx, id string) (file TrainFile, err error) {
	if file.Train, err = tx.Train(id); err != nil {
		return file, err
	}
	if file.Train.Station != s.name {
		return TrainFile{}, record.ErrNotFound
	}
	listID := file.Train.ListID()
	if listID != "" {
		stored, err := tx.List(s.name, listID)
		if err != nil {
			return file, err
		}
		file.List = &stored.List
	}
	if file.Edits, err = tx.Edits(id); err != nil {
		return file, err
	}
	if file.Entries, err = tx.Entries(record.Subject{TrainID: id, ListID: listID}); err != nil {
		return file, err
	}
	if file.Train.State == record.Arriving {
		file.Review.Review = review.Review{
			State: review.Passing, Findings: []review.Finding{},
			Vehicles: review.Case{Seen: file.Train.Sightings()}.Review().Vehicles,
		}
		return file, nil
	}
	file.Review, err = tx.Review(id)
	return file, err
}

func (f TrainFile) reviewCase(office config.Office) review.Case {
	return review.Case{
		Seen: f.Train.Sightings(), Interrupted: f.Train.Interrupted, List: f.List,
		Edits: f.Edits, Entries: f.Entries, ToleranceKg: office.WeightToleranceKg,
	}
}

func (c *change) trainAndEdits(id string) (record.Train, []review.Edit, error) {
	train, err := c.tx.Train(id)
	if err != nil {
		return train, nil, err
	}
	edits, err := c.tx.Edits(id)
	return train, edits, err
}
