// Package outbox keeps a post's events on disk until the station has them.
package outbox

import (
	"context"
	"embed"

	"github.com/jmoiron/sqlx"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/storage/sqlite"
)

//go:embed migrations
var schema embed.FS

// Outbox is a queue of events in the order of their sequence numbers.
type Outbox struct {
	db *sqlx.DB
}

// Entry is an event ready to publish.
type Entry struct {
	ID   string
	Kind bus.Kind
	Body []byte
}

// Open creates or opens the outbox in the file at path.
func Open(ctx context.Context, path string) (*Outbox, error) {
	db, err := sqlite.OpenWriter(ctx, path, schema)
	if err != nil {
		return nil, err
	}
	return &Outbox{db: db}, nil
}

// Close leaves waiting events for the next Open.
func (o *Outbox) Close() error { return o.db.Close() }

// AddPassage numbers and stores all the events of one passage, or none. It adds
// nothing while an earlier report of that passage is waiting, so that two never mix.
func (o *Outbox) AddPassage(ctx context.Context, passageID string, events []bus.Event) error {
	return sqlite.Transact(ctx, o.db, func(tx *sqlx.Tx) error {
		var waiting bool
		err := tx.GetContext(ctx, &waiting, `SELECT EXISTS (SELECT 1 FROM events WHERE passage_id = ?)`, passageID)
		if err != nil || waiting {
			return err
		}
		return addAll(ctx, tx, events)
	})
}

func addAll(ctx context.Context, tx *sqlx.Tx, events []bus.Event) error {
	for _, event := range events {
		if err := add(ctx, tx, event); err != nil {
			return err
		}
	}
	return nil
}

func add(ctx context.Context, tx *sqlx.Tx, event bus.Event) error {
	next := tx.QueryRowContext(ctx, `UPDATE outbox SET last_sequence = last_sequence + 1 RETURNING name, last_sequence`)
	if err := next.Scan(&event.Outbox, &event.Sequence); err != nil {
		return err
	}
	event.Number(event.Outbox, event.Sequence)
	body, err := event.Encode()
	if err != nil {
		return err
	}
	// Two identical pictures have the same pieces.
	_, err = tx.ExecContext(ctx, `
		INSERT INTO events (sequence, id, passage_id, kind, body) VALUES (?, ?, ?, ?, ?)
		ON CONFLICT (id) DO NOTHING`,
		event.Sequence, event.ID, event.PassageID, event.Kind, body)
	return err
}

// Window returns the waiting events to publish next.
func (o *Outbox) Window(ctx context.Context) ([]Entry, error) {
	var sizes []int
	if err := o.db.SelectContext(ctx, &sizes, `SELECT length(body) FROM events ORDER BY sequence LIMIT ?`, bus.WindowEvents); err != nil {
		return nil, err
	}
	count := 0
	for size := 0; count < len(sizes) && !bus.WindowFull(count, size); count++ {
		size += sizes[count]
	}
	var entries []Entry
	err := o.db.SelectContext(ctx, &entries, `SELECT id, kind, body FROM events ORDER BY sequence LIMIT ?`, count)
	return entries, err
}

// Waiting counts the events that the station has not yet committed.
func (o *Outbox) Waiting(ctx context.Context) (int, error) {
	var count int
	err := o.db.GetContext(ctx, &count, `SELECT count(*) FROM events`)
	return count, err
}

// Name returns what its events call the outbox.
func (o *Outbox) Name(ctx context.Context) (name string, err error) {
	err = o.db.GetContext(ctx, &name, `SELECT name FROM outbox`)
	return name, err
}

// Remove forgets events for which the station has given receipts.
func (o *Outbox) Remove(ctx context.Context, ids []string) error {
	if len(ids) == 0 {
		return nil
	}
	query, args, err := sqlx.In(`DELETE FROM events WHERE id IN (?)`, ids)
	if err == nil {
		_, err = o.db.ExecContext(ctx, query, args...)
	}
	return err
}
