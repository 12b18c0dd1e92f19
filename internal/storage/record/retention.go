package record

import (
	"cmp"
	"time"

	"github.com/wagongate/wagongate/internal/review"
)

// Aged is a train that still has its pictures, with when it was received.
type Aged struct {
	ID string
	At time.Time
}

// OldestSettled returns trains received before a moment whose review is done and that no active case has.
// A case is active for as long as it holds a wagon.
func (t *Tx) OldestSettled(station string, before time.Time, limit int) ([]Aged, error) {
	var rows []struct {
		ID       string
		Received moment
	}
	err := t.all(&rows, `
		SELECT id, received_at AS received FROM trains
		WHERE pictures_removed_at IS NULL AND received_at < ? AND station || '' = ?
		AND (SELECT state FROM reviews WHERE train_id = trains.id) = ?
		AND NOT EXISTS (SELECT 1 FROM cases WHERE train_id = trains.id AND active)
		ORDER BY received_at LIMIT ?`, moment{before}, station, review.Done, limit)
	trains := make([]Aged, len(rows))
	for i, row := range rows {
		trains[i] = Aged{row.ID, row.Received.Time}
	}
	return trains, err
}

// GiveUpPictures makes the record name none of a train's files, and puts the train among the Removals.
func (t *Tx) GiveUpPictures(trainID string, now time.Time) error {
	t.forget(trainID)
	return cmp.Or(
		t.exec(`UPDATE trains SET pictures_removed_at = ? WHERE id = ?`, moment{now}, trainID),
		t.exec(`DELETE FROM evidence WHERE train_id = ?`, trainID),
		t.exec(`DELETE FROM pieces WHERE train_id = ?`, trainID),
		t.exec(`INSERT INTO removals (train_id) VALUES (?)`, trainID))
}

// Removals returns the trains whose files are still to be removed.
func (t *Tx) Removals() (trainIDs []string, err error) {
	err = t.all(&trainIDs, `SELECT train_id FROM removals`)
	return trainIDs, err
}

// EndRemoval notes that a train's files are gone.
func (t *Tx) EndRemoval(trainID string) error {
	return t.exec(`DELETE FROM removals WHERE train_id = ?`, trainID)
}

// PhotosInUse returns the digests of the photos of trains that are passing or in review, and of active cases.
func (t *Tx) PhotosInUse(station string) (map[string]bool, error) {
	entries, err := documents[review.Entry](t, `
		WITH RECURSIVE unsettled (id) AS (
			SELECT id FROM trains WHERE station = ? AND received_at IS NULL
			UNION SELECT train_id FROM reviews WHERE station = ? AND state = ?
			UNION SELECT train_id FROM cases WHERE station = ? AND active = ?
		), versions (id) AS (
			SELECT list_id FROM trains WHERE id IN (SELECT id FROM unsettled)
			UNION SELECT list_id FROM cases WHERE station = ? AND active = ?
			UNION SELECT lists.id FROM lists JOIN versions ON superseded_by = versions.id)
		SELECT document FROM entries WHERE train_id IN (SELECT id FROM unsettled) OR list_id IN (SELECT id FROM versions)`,
		station, station, review.Needed, station, true, station, true)
	inUse := map[string]bool{}
	for _, entry := range entries {
		inUse[entry.Photo] = true
	}
	return inUse, err
}
