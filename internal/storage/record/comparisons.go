package record

import (
	"time"

	"github.com/wagongate/wagongate/reconcile"
)

// SetComparison ties a train to a list. Earlier comparisons stay, as history.
func (t *Tx) SetComparison(trainID, listID string, result reconcile.Result, at time.Time) error {
	if err := t.exec(`UPDATE trains SET revision = revision + 1, list_id = ? WHERE id = ?`, listID, trainID); err != nil {
		return err
	}
	return t.exec(`
		INSERT INTO comparisons (train_id, revision, list_id, reconciled_at, document)
		SELECT id, revision, list_id, ?, ? FROM trains WHERE id = ?`,
		moment{at}, document[reconcile.Result]{result}, trainID)
}

// WithdrawList leaves a train waiting for a list again.
func (t *Tx) WithdrawList(trainID string) error {
	return t.exec(`UPDATE trains SET revision = revision + 1, list_id = NULL WHERE id = ?`, trainID)
}
