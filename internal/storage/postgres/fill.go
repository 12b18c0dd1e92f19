package postgres

import (
	"context"
	"errors"
	"fmt"
	"io/fs"

	"github.com/jackc/pgx/v5"
	"github.com/jmoiron/sqlx"
)

// Copied is how many rows a table was filled with.
type Copied struct {
	Table string `json:"table"`
	Rows  int64  `json:"rows"`
}

// Fill creates the schema with all the rows of a SQLite database of this release, wholly or not at all.
func (s *Schema) Fill(ctx context.Context, files fs.FS, source *sqlx.Tx) (copied []Copied, err error) {
	var tables []string
	if err := source.SelectContext(ctx, &tables, `
		SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%' AND name <> 'goose_db_version' ORDER BY name`); err != nil {
		return nil, err
	}
	conn, err := s.writer.Connx(ctx)
	if err != nil {
		return nil, err
	}
	defer func() { _ = conn.Close() }()
	err = s.write(ctx, conn, func(ctx context.Context, tx *sqlx.Tx) error {
		err := s.createAfresh(ctx, tx, files)
		for i := 0; err == nil && i < len(tables); i++ {
			var rows int64
			if rows, err = copyAndCount(ctx, source, conn, tx, tables[i]); err != nil {
				err = fmt.Errorf("copying %s: %w", tables[i], err)
			}
			copied = append(copied, Copied{tables[i], rows})
		}
		return err
	})
	return copied, s.named(err)
}

func (s *Schema) createAfresh(ctx context.Context, tx *sqlx.Tx, files fs.FS) error {
	version, _, err := s.version(ctx, tx, files)
	if version > 0 {
		return errors.New("it holds a record already, and nothing is overwritten")
	} else if err == nil {
		err = s.migrate(ctx, tx, files)
	}
	if err == nil {
		// Counting a large table in SQLite leaves this side waiting.
		_, err = tx.ExecContext(ctx, `SET CONSTRAINTS ALL DEFERRED; SET LOCAL idle_in_transaction_session_timeout = 0`)
	}
	return err
}

func copyAndCount(ctx context.Context, source *sqlx.Tx, conn *sqlx.Conn, target *sqlx.Tx, table string) (int64, error) {
	if err := copyRows(ctx, source, conn, table); err != nil {
		return 0, err
	}
	name := pgx.Identifier{table}.Sanitize()
	var want, got int64
	err := errors.Join(source.GetContext(ctx, &want, `SELECT count(*) FROM `+name), target.GetContext(ctx, &got, `SELECT count(*) FROM `+name))
	if err == nil && got != want {
		err = fmt.Errorf("%d rows arrived, of %d", got, want)
	} else if err == nil {
		_, err = target.ExecContext(ctx, `ANALYZE `+name)
	}
	return got, err
}

func copyRows(ctx context.Context, source *sqlx.Tx, target *sqlx.Conn, table string) error {
	rows, err := source.QueryxContext(ctx, `SELECT * FROM `+pgx.Identifier{table}.Sanitize())
	if err != nil {
		return err
	}
	defer func() { _ = rows.Close() }()
	columns, err := rows.ColumnTypes()
	if err != nil {
		return err
	}
	names := make([]string, len(columns))
	for i, column := range columns {
		names[i] = column.Name()
	}
	next := pgx.CopyFromFunc(func() ([]any, error) {
		if !rows.Next() {
			return nil, rows.Err()
		}
		values, err := rows.SliceScan()
		for i, value := range values {
			values[i] = asDeclared(value, columns[i].DatabaseTypeName())
		}
		return values, err
	})
	return target.Raw(func(conn any) error {
		_, err := conn.(connection).Conn.Conn().CopyFrom(ctx, pgx.Identifier{table}, names, next)
		return err
	})
}

// asDeclared gives a value its column's type, which SQLite does not insist on.
func asDeclared(value any, columnType string) any {
	if number, ok := value.(int64); ok && columnType == "BOOLEAN" {
		return number != 0
	}
	if bytes, ok := value.([]byte); ok && columnType == "TEXT" {
		return storable(string(bytes))
	} else if ok && bytes == nil {
		// SQLite's driver gives nil for an empty BLOB, which is not NULL.
		return []byte{}
	}
	return storable(value)
}
