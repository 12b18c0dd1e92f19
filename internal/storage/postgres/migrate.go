package postgres

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"regexp"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jmoiron/sqlx"
	"github.com/pressly/goose/v3"
)

// What CheckVersion may find.
var (
	ErrAbsent = errors.New("it does not exist")
	errOlder  = errors.New("made by an older release of wagongate; start this release's station on it once")
)

type migration struct {
	version int64
	script  string
}

// readMigrations derives PostgreSQL's from SQLite's files in the folder "migrations".
func readMigrations(files fs.FS) ([]migration, error) {
	names, err := fs.Glob(files, "migrations/*.sql")
	migrations := make([]migration, len(names))
	for i, name := range names {
		version, versionErr := goose.NumericComponent(name)
		text, readErr := fs.ReadFile(files, name)
		migrations[i], err = migration{version, translate(string(text))}, errors.Join(err, versionErr, readErr)
	}
	return migrations, err
}

var (
	sqliteOnly = regexp.MustCompile(`(?s)-- SQLite only:.*?-- End of SQLite only\.`)
	foreignKey = regexp.MustCompile(`REFERENCES \w+ \([\w, ]+\)( ON (DELETE|UPDATE) (CASCADE|RESTRICT|SET NULL))*`)
	columnType = regexp.MustCompile(`\b(TEXT|INTEGER|REAL|BLOB)\b`)
	// Text is ordered by its bytes, as in SQLite, whatever the database's locale.
	columnTypes = map[string]string{"TEXT": `TEXT COLLATE "C"`, "INTEGER": "BIGINT", "REAL": "DOUBLE PRECISION", "BLOB": "BYTEA"}
)

func translate(script string) string {
	script, _, _ = strings.Cut(script, "-- +goose Down")
	script = sqliteOnly.ReplaceAllString(script, "")
	script = columnType.ReplaceAllStringFunc(script, func(name string) string { return columnTypes[name] })
	// So that Fill can copy tables in any order.
	script = foreignKey.ReplaceAllString(script, "$0 DEFERRABLE")
	return strings.ReplaceAll(script, "-- PostgreSQL: ", "")
}

// Migrate creates or upgrades the schema, wholly or not at all. Several processes may do so at once.
func (s *Schema) Migrate(ctx context.Context, files fs.FS) error {
	return s.named(s.write(ctx, s.writer, func(ctx context.Context, tx *sqlx.Tx) error { return s.migrate(ctx, tx, files) }))
}

func (s *Schema) migrate(ctx context.Context, tx *sqlx.Tx, files fs.FS) error {
	version, migrations, err := s.version(ctx, tx, files)
	if err == nil && version == 0 {
		err = s.create(ctx, tx)
	}
	for _, next := range migrations {
		if err != nil || next.version <= version {
			continue
		}
		script := fmt.Sprintf("%s\n;INSERT INTO goose_db_version (version_id) VALUES (%d)", next.script, next.version)
		if _, err = tx.ExecContext(ctx, script); err != nil {
			err = fmt.Errorf("migration %d: %w", next.version, err)
		}
	}
	return err
}

// createSchema asks for no right on the database if an administrator has made the schema.
func (s *Schema) createSchema(ctx context.Context, tx *sqlx.Tx) error {
	var exists bool
	err := tx.GetContext(ctx, &exists, `SELECT EXISTS (SELECT 1 FROM pg_namespace WHERE nspname = $1)`, s.name)
	if err == nil && !exists {
		_, err = tx.ExecContext(ctx, `CREATE SCHEMA `+pgx.Identifier{s.name}.Sanitize())
	}
	return err
}

func (s *Schema) create(ctx context.Context, tx *sqlx.Tx) error {
	err := s.createSchema(ctx, tx)
	if err == nil {
		_, err = tx.ExecContext(ctx, `CREATE TABLE goose_db_version (version_id BIGINT PRIMARY KEY)`)
	}
	return err
}

// CheckVersion reports why the schema is not this release's.
func (s *Schema) CheckVersion(ctx context.Context, files fs.FS) error {
	return s.named(s.Read(ctx, func(ctx context.Context, tx *sqlx.Tx) error {
		version, migrations, err := s.version(ctx, tx, files)
		switch {
		case err != nil:
			return err
		case version == 0:
			return ErrAbsent
		case version < migrations[len(migrations)-1].version:
			return errOlder
		}
		return nil
	}))
}

// version is 0 if nothing is there yet. A newer release's is an error.
func (s *Schema) version(ctx context.Context, tx *sqlx.Tx, files fs.FS) (version int64, migrations []migration, err error) {
	if migrations, err = readMigrations(files); err != nil {
		return 0, nil, err
	}
	var exists bool
	err = tx.GetContext(ctx, &exists, `SELECT EXISTS (SELECT 1 FROM pg_tables WHERE schemaname = $1 AND tablename = 'goose_db_version')`, s.name)
	if err == nil && exists {
		err = tx.GetContext(ctx, &version, `SELECT max(version_id) FROM `+pgx.Identifier{s.name, "goose_db_version"}.Sanitize())
	}
	if known := migrations[len(migrations)-1].version; version > known {
		err = fmt.Errorf("made by a newer release of wagongate (format %d; this release knows %d)", version, known)
	}
	return version, migrations, err
}

func (s *Schema) named(err error) error {
	if err != nil {
		return fmt.Errorf("the PostgreSQL schema %s: %w", s.name, err)
	}
	return nil
}
