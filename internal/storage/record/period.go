package record

import (
	"context"
	"iter"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/rail"
)

// PeriodQuery picks a station's whole trains that passed from one moment until before another.
type PeriodQuery struct {
	Station  string
	From, To time.Time
	// OnlyDone leaves out trains still in review, and OnlyRenumbered those in which nobody gave a number.
	OnlyDone, OnlyRenumbered bool
	// These ask for the parts that are slow to read.
	WithReview, WithSightings, WithPictures bool
}

// PeriodTrain is what reports need of a train.
type PeriodTrain struct {
	TrainLine
	Steps []Step
	Times Times
	Edits []review.Edit
	// Review, Sightings and Pictures are there if asked for. Sightings have only their positions and readings.
	Review    review.Review
	Sightings []rail.Sighting
	Pictures  []Picture
}

const periodBatch = 100

// TrainsOf yields trains in the order of passing. It holds a batch at a time, and no transaction
// while the caller works, so that a slow download does not keep the write-ahead log from being emptied.
func (d *DB) TrainsOf(ctx context.Context, q PeriodQuery) iter.Seq2[PeriodTrain, error] {
	return func(yield func(PeriodTrain, error) bool) {
		ids, err := Read(ctx, d, func(tx *Tx) (ids []string, err error) {
			condition, args := q.condition()
			err = tx.all(&ids, `SELECT r.train_id FROM reviews r WHERE `+condition+` ORDER BY r.passed_at, r.train_id`, args...)
			return ids, err
		})
		for batch := range slices.Chunk(ids, periodBatch) {
			var trains []PeriodTrain
			if err == nil {
				trains, err = Read(ctx, d, func(tx *Tx) ([]PeriodTrain, error) { return tx.periodTrains(batch, q) })
			}
			for _, train := range trains {
				if err == nil && !yield(train, nil) {
					return
				}
			}
		}
		if err != nil {
			yield(PeriodTrain{}, err)
		}
	}
}

func (q PeriodQuery) condition() (string, []any) {
	states := []review.State{review.Done, review.Needed}
	if q.OnlyDone {
		states = states[:1]
	}
	condition := `r.station = ? AND r.state IN (?) AND r.passed_at >= ? AND r.passed_at < ?`
	if q.OnlyRenumbered {
		condition += ` AND EXISTS (SELECT 1 FROM edits WHERE train_id = r.train_id AND number <> '')`
	}
	return condition, []any{q.Station, states, moment{q.From}, moment{q.To}}
}

// CountNumbersGiven counts the edits that gave a number, undone ones too.
func (t *Tx) CountNumbersGiven(q PeriodQuery) (int, error) {
	var counts []int
	condition, args := q.condition()
	err := t.all(&counts, `SELECT count(*) FROM reviews r JOIN edits e ON e.train_id = r.train_id WHERE e.number <> '' AND `+condition, args...)
	if err != nil {
		return 0, err
	}
	return counts[0], nil
}

func (t *Tx) periodTrains(ids []string, q PeriodQuery) ([]PeriodTrain, error) {
	lines, err := t.lines(`WHERE t.id IN (?) ORDER BY t.passed_at, t.id`, ids)
	if err != nil {
		return nil, err
	}
	trains, byID := make([]PeriodTrain, len(lines)), map[string]*PeriodTrain{}
	for i, line := range lines {
		trains[i].TrainLine, byID[line.ID] = line, &trains[i]
	}
	parts := []struct {
		wanted bool
		load   func([]string, map[string]*PeriodTrain) error
	}{
		{true, t.periodTimes}, {true, t.periodEdits},
		{q.WithReview, t.periodReviews}, {q.WithSightings, t.periodSightings}, {q.WithPictures, t.periodPictures},
	}
	for _, part := range parts {
		if part.wanted && err == nil {
			err = part.load(ids, byID)
		}
	}
	return trains, err
}
