package outbox

import (
	"context"
	"encoding/json"
	"fmt"

	"github.com/jmoiron/sqlx"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/storage/sqlite"
)

// Notes are what a live post must remember across restarts, by key. A nil value forgets its key.
type Notes map[string]any

// Add stores events and notes together or not at all, so that a crash never leaves one without the other.
func (o *Outbox) Add(ctx context.Context, events []bus.Event, notes Notes) error {
	return sqlite.Transact(ctx, o.db, func(tx *sqlx.Tx) error {
		for key, value := range notes {
			if err := setNote(ctx, tx, key, value); err != nil {
				return err
			}
		}
		return addAll(ctx, tx, events)
	})
}

func setNote(ctx context.Context, tx *sqlx.Tx, key string, value any) error {
	if value == nil {
		_, err := tx.ExecContext(ctx, `DELETE FROM notes WHERE key = ?`, key)
		return err
	}
	document, err := json.Marshal(value)
	if err == nil {
		_, err = tx.ExecContext(ctx, `REPLACE INTO notes (key, document) VALUES (?, ?)`, key, string(document))
	}
	return err
}

// ReadNotes returns the notes whose keys start with prefix.
func ReadNotes[T any](ctx context.Context, o *Outbox, prefix string) (map[string]T, error) {
	var rows []struct{ Key, Document string }
	// Keys are ASCII, so DEL sorts after whatever follows the prefix.
	err := o.db.SelectContext(ctx, &rows, `SELECT key, document FROM notes WHERE key >= ? AND key < ?`, prefix, prefix+"\x7f")
	notes := map[string]T{}
	for _, row := range rows {
		var value T
		if err := json.Unmarshal([]byte(row.Document), &value); err != nil {
			return nil, fmt.Errorf("the outbox's note %s: %w", row.Key, err)
		}
		notes[row.Key] = value
	}
	return notes, err
}
