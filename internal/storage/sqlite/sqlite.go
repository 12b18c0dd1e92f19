// Package sqlite opens a SQLite database so that a commit survives a power cut.
package sqlite

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/jmoiron/sqlx"
	"github.com/pressly/goose/v3"
	_ "modernc.org/sqlite" // registers the driver
)

// Pragmas go in the DSN, because a statement would reach only one pooled connection.
const (
	reading = "mode=ro&_pragma=busy_timeout(10000)"
	writing = "_txlock=immediate&_pragma=busy_timeout(10000)&_pragma=journal_mode(WAL)" +
		"&_pragma=synchronous(FULL)&_pragma=foreign_keys(1)" +
		// 8 MB of cache and 32 MB of log: pages that change again and again are read, and copied back, less often.
		"&_pragma=cache_size(-8000)&_pragma=wal_autocheckpoint(8000)"
)

// OpenWriter creates or upgrades the database at an absolute path and returns its
// one writing connection. The schema is the files in the folder "migrations".
func OpenWriter(ctx context.Context, path string, schema fs.FS) (*sqlx.DB, error) {
	// Look without writing first, so that a newer release's database is left untouched.
	if err := CheckNotNewer(ctx, path, schema); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	return open(path, writing, 1, schema, func(_ *sqlx.DB, migrations *goose.Provider) error {
		_, err := migrations.Up(ctx)
		return err
	})
}

// CheckNotNewer fails, without writing, unless the file is a database of this release or an older one.
func CheckNotNewer(ctx context.Context, path string, schema fs.FS) error {
	reader, err := OpenReader(ctx, path, schema)
	if err == nil {
		return reader.Close()
	} else if errors.Is(err, errOlder) {
		return nil
	}
	return err
}

// OpenReader opens a database of this release for reading, beside any writer.
func OpenReader(ctx context.Context, path string, schema fs.FS) (*sqlx.DB, error) {
	if _, err := os.Stat(path); err != nil {
		return nil, err
	}
	return open(path, reading, 4, schema, func(db *sqlx.DB, migrations *goose.Provider) error {
		sources := migrations.ListSources()
		return checkVersion(ctx, db, sources[len(sources)-1].Version)
	})
}

func open(path, options string, connections int, schema fs.FS, prepare func(*sqlx.DB, *goose.Provider) error) (*sqlx.DB, error) {
	files, err := fs.Sub(schema, "migrations")
	if err != nil {
		return nil, err
	}
	// As a URI, so that ? and # in a folder's name are not taken for options.
	uri := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"), RawQuery: options}
	db, err := sqlx.Open("sqlite", uri.String())
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	db.SetMaxOpenConns(connections)
	migrations, err := goose.NewProvider(goose.DialectSQLite3, db.DB, files, goose.WithDisableGlobalRegistry(true))
	if err == nil {
		err = prepare(db, migrations)
	}
	if err != nil {
		_ = db.Close()
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return db, nil
}

var errOlder = errors.New("made by an older release of wagongate; start this release's station or post on it once")

// checkVersion reads goose's table itself, because goose would create a missing one.
func checkVersion(ctx context.Context, db *sqlx.DB, known int64) error {
	var tables, version int64
	err := db.GetContext(ctx, &tables, `SELECT count(*) FROM sqlite_master WHERE name = 'goose_db_version'`)
	if err == nil && tables > 0 {
		err = db.GetContext(ctx, &version, `SELECT coalesce(max(version_id), 0) FROM goose_db_version`)
	}
	switch {
	case err != nil:
		return err
	case version > known:
		return fmt.Errorf("made by a newer release of wagongate (format %d; this release knows %d)", version, known)
	case version < known:
		return errOlder
	}
	return nil
}

// Transact commits what work does, unless it fails or panics.
func Transact(ctx context.Context, db *sqlx.DB, work func(*sqlx.Tx) error) error {
	tx, err := db.BeginTxx(ctx, nil)
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }()
	if err := work(tx); err != nil {
		return err
	}
	return tx.Commit()
}
