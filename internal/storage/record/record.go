// Package record is the station's database: trains, natural lists and their
// comparisons. It stores and finds; the rules are the station's.
package record

import (
	"context"
	"database/sql"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"

	"github.com/jmoiron/sqlx"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/storage/postgres"
	"github.com/wagongate/wagongate/internal/storage/sqlite"
)

//go:embed migrations
var schema embed.FS

const fileName = "station.db"

// ErrNotFound means that nothing has the ID asked for.
var ErrNotFound = fault.New(fault.NotFound, "not found")

// DB is one station's database: a SQLite file in its data folder, or a schema in PostgreSQL.
type DB struct {
	// Readers have connections of their own, so that a report never holds up a train.
	db, readers *sqlx.DB
	// postgres, if set, stands in for both.
	postgres *postgres.Schema
	folder   string
	kept     statements
}

// Open creates or upgrades the SQLite database in a folder, given by its absolute path. Place.Open also knows PostgreSQL.
func Open(ctx context.Context, folder string) (*DB, error) {
	if err := checkUnmarked(folder); err != nil {
		return nil, err
	}
	db, err := sqlite.OpenWriter(ctx, filepath.Join(folder, fileName), schema)
	if err != nil {
		return nil, err
	}
	readers, err := sqlite.OpenReader(ctx, filepath.Join(folder, fileName), schema)
	if err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return &DB{db: db, readers: readers, folder: folder}, nil
}

// OpenReadOnly works whether or not the station is running.
func OpenReadOnly(ctx context.Context, folder string) (*DB, error) {
	if err := checkUnmarked(folder); err != nil {
		return nil, err
	}
	db, err := sqlite.OpenReader(ctx, filepath.Join(folder, fileName), schema)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("no station has run in %s", folder)
	} else if err != nil {
		return nil, err
	}
	return &DB{db: db, readers: db, folder: folder}, nil
}

// Close waits for transactions under way.
func (d *DB) Close() error {
	if d.postgres != nil {
		return d.postgres.Close()
	}
	return errors.Join(d.readers.Close(), d.db.Close())
}

// Transact gives work one consistent view and commits its changes unless it fails.
// A station's transactions take turns, across all its processes.
func (d *DB) Transact(ctx context.Context, work func(*Tx) error) error {
	if d.postgres != nil {
		return d.postgres.Write(ctx, d.within(work))
	}
	d.kept.prepareWanted(ctx, d.db)
	return d.begin(ctx, d.db, func(tx *Tx) error {
		tx.kept = &d.kept
		return work(tx)
	})
}

// View is Transact for work that only reads. It neither waits for a writer nor delays one.
func (d *DB) View(ctx context.Context, work func(*Tx) error) error {
	if d.postgres != nil {
		return d.postgres.Read(ctx, d.within(work))
	}
	return d.begin(ctx, d.readers, work)
}

func (d *DB) begin(ctx context.Context, pool *sqlx.DB, work func(*Tx) error) error {
	return sqlite.Transact(ctx, pool, func(tx *sqlx.Tx) error { return d.within(work)(ctx, tx) })
}

func (d *DB) within(work func(*Tx) error) func(context.Context, *sqlx.Tx) error {
	return func(ctx context.Context, tx *sqlx.Tx) error {
		return work(&Tx{ctx: ctx, tx: tx, folder: d.folder, statements: map[string]*sqlx.Stmt{}})
	}
}

// Lead runs work, which must last until its context ends, in one of the station's processes at a time.
// It returns when ctx ends or the lead is lost.
func (d *DB) Lead(ctx context.Context, work func(context.Context)) error {
	if d.postgres != nil {
		return d.postgres.Lead(ctx, work)
	}
	work(ctx)
	return ctx.Err()
}

// Read returns what query finds in a View of its own.
func Read[T any](ctx context.Context, db *DB, query func(*Tx) (T, error)) (found T, err error) {
	err = db.View(ctx, func(tx *Tx) error {
		found, err = query(tx)
		return err
	})
	return found, err
}

// Tx is a transaction. It holds its context because it lives no longer than that.
type Tx struct {
	ctx    context.Context
	tx     *sqlx.Tx
	folder string

	statements map[string]*sqlx.Stmt
	kept       *statements
	// remembered saves reading a train again for each step from its arrival to its review.
	remembered map[string]trainParts
}

func (t *Tx) exec(query string, args ...any) error {
	_, err := t.result(query, args...)
	return err
}

func (t *Tx) result(query string, args ...any) (sql.Result, error) {
	if statement := t.prepared(query, true); statement != nil { //nolint:sqlclosecheck // the transaction closes it
		return statement.ExecContext(t.ctx, args...)
	}
	return t.tx.ExecContext(t.ctx, t.tx.Rebind(query), args...)
}

func (t *Tx) get(into any, query string, args ...any) error {
	if statement := t.prepared(query, true); statement != nil { //nolint:sqlclosecheck // the transaction closes it
		return statement.GetContext(t.ctx, into, args...)
	}
	return t.tx.GetContext(t.ctx, into, t.tx.Rebind(query), args...)
}

// all expands slices among args into lists of parameters.
func (t *Tx) all(into any, written string, args ...any) error {
	query, args, err := sqlx.In(written, args...)
	if err != nil {
		return err
	}
	if statement := t.prepared(query, query == written); statement != nil { //nolint:sqlclosecheck // the transaction closes it
		return statement.SelectContext(t.ctx, into, args...)
	}
	return t.tx.SelectContext(t.ctx, into, t.tx.Rebind(query), args...)
}

func (t *Tx) absolute(path string) string {
	if path == "" {
		return ""
	}
	return filepath.Join(t.folder, filepath.FromSlash(path))
}
