package record

import (
	"database/sql"
	"errors"
	"time"

	"github.com/wagongate/wagongate/internal/review"
)

// Review is a train's, as last made.
type Review struct {
	// Version rises with every change, and is 0 while the train is passing.
	Version int `json:"version"`
	review.Review
	// DoneAt is when it last stopped needing a person.
	DoneAt time.Time `json:"done_at,omitzero"`
}

// Review returns one of version 0 for a train that has none yet.
func (t *Tx) Review(trainID string) (Review, error) {
	var row struct {
		Version  int
		Done     moment
		Document document[review.Review]
	}
	err := t.get(&row, `SELECT version, done_at AS done, document FROM reviews WHERE train_id = ?`, trainID)
	if errors.Is(err, sql.ErrNoRows) {
		return Review{}, nil
	}
	return Review{Version: row.Version, Review: row.Document.value, DoneAt: row.Done.Time}, err
}

// SetReview replaces a train's review.
func (t *Tx) SetReview(train Train, r Review) error {
	closedBy := ""
	if r.Closed != nil {
		closedBy = r.Closed.By
	}
	if err := t.exec(`DELETE FROM reviews WHERE train_id = ?`, train.ID); err != nil {
		return err
	}
	if err := t.indexTrain(train, r.Review); err != nil {
		return err
	}
	return t.exec(`
		INSERT INTO reviews (train_id, station, version, state, train_number, train_index, wagons, findings, open,
		                     passed_at, done_at, closed_by, document)
		VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
		train.ID, train.Station, r.Version, r.State, r.Train, r.Index, len(r.Wagons()), len(r.Findings), r.Open,
		moment{train.PassedAt}, moment{r.DoneAt}, closedBy, document[review.Review]{r.Review})
}

// Unreviewed returns whole trains that an earlier release stored.
func (t *Tx) Unreviewed(station string, limit int) ([]string, error) {
	var ids []string
	err := t.all(&ids, `
		SELECT id FROM search_backlog WHERE station = ? AND NOT is_list
		AND NOT EXISTS (SELECT 1 FROM reviews WHERE train_id = search_backlog.id) LIMIT ?`, station, limit)
	return ids, err
}
