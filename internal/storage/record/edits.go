package record

import "github.com/wagongate/wagongate/internal/review"

// AddEdit appends to a train's edits, and returns the digest of what it stored.
func (t *Tx) AddEdit(trainID string, edit review.Edit) (digest string, err error) {
	text, err := frozen(edit)
	if err != nil {
		return "", err
	}
	return digestOf(text), t.exec(`INSERT INTO edits (train_id, sequence, number, document) VALUES (?, ?, ?, ?)`,
		trainID, edit.Sequence, edit.Number, text)
}

// Edits returns all of a train's, undone ones too, in order.
func (t *Tx) Edits(trainID string) ([]review.Edit, error) {
	return documents[review.Edit](t, `SELECT document FROM edits WHERE train_id = ? ORDER BY sequence`, trainID)
}

// Subject is what an entry is about: a train, or else a list.
type Subject struct {
	TrainID string `json:"train_id,omitempty"`
	ListID  string `json:"list_id,omitempty"`
}

// AddEntry stores an entry, and reports false if its ID was stored before.
func (t *Tx) AddEntry(station string, about Subject, entry review.Entry) (added bool, err error) {
	var ids []string
	err = t.all(&ids, `
		INSERT INTO entries (station, id, ordinal, train_id, list_id, document)
		VALUES (?, ?, (SELECT coalesce(max(ordinal), 0) + 1 FROM entries), nullif(?, ''), nullif(?, ''), ?)
		ON CONFLICT DO NOTHING RETURNING id`,
		station, entry.ID, about.TrainID, about.ListID, document[review.Entry]{entry})
	return len(ids) > 0, err
}

// withVersions begins a query in which versions are a list and those that it replaced.
const withVersions = `
	WITH RECURSIVE versions (id) AS (
		SELECT id FROM lists WHERE id = ?
		UNION SELECT lists.id FROM lists JOIN versions ON superseded_by = versions.id)`

// Entries returns those about the train, the list or its older versions, in the order of arrival.
func (t *Tx) Entries(about Subject) ([]review.Entry, error) {
	return documents[review.Entry](t, withVersions+`
		SELECT document FROM entries WHERE train_id = ? OR list_id IN (SELECT id FROM versions) ORDER BY ordinal`,
		about.ListID, about.TrainID)
}
