// Package postgres keeps a record in one schema of a PostgreSQL database, so that the queries
// written for SQLite mean the same there: one writer at a time, and a snapshot for each reader.
package postgres

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"hash/fnv"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jmoiron/sqlx"
)

const (
	maxReaders = 4
	// longestWrite frees a writer whose server has vanished without a word.
	longestWrite = 2 * time.Minute
	// longestPause frees the other writers from one that has frozen while it held the lock.
	longestPause = "60s"
)

// Schema is the tables of one record. Its connections see no others.
type Schema struct {
	name            string
	config          *pgx.ConnConfig
	writer, readers *sqlx.DB
}

// Connect reaches a database and changes nothing in it. The schema need not exist yet.
func Connect(ctx context.Context, address URL, name string) (*Schema, error) {
	config, err := parse(address, name)
	if err != nil {
		return nil, err
	}
	writing := config.Copy()
	writing.RuntimeParams["idle_in_transaction_session_timeout"] = longestPause
	s := &Schema{name: name, config: config, writer: pool(writing, 1), readers: pool(config, maxReaders)}
	var encoding string
	if err = s.readers.GetContext(ctx, &encoding, `SHOW server_encoding`); err != nil {
		err = fmt.Errorf("cannot reach PostgreSQL: %w", err)
	} else if encoding != "UTF8" {
		err = fmt.Errorf("the PostgreSQL database has the encoding %s; create it with ENCODING 'UTF8'", encoding)
	}
	if err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// Close waits for transactions under way.
func (s *Schema) Close() error { return errors.Join(s.readers.Close(), s.writer.Close()) }

// Write commits what work does, unless it fails or panics. No other process writes meanwhile.
func (s *Schema) Write(ctx context.Context, work func(context.Context, *sqlx.Tx) error) error {
	ctx, cancel := context.WithTimeout(ctx, longestWrite)
	defer cancel()
	return s.write(ctx, s.writer, work)
}

// write reads what is committed at each statement: a snapshot would date from before the wait for the lock.
func (s *Schema) write(ctx context.Context, db beginner, work func(context.Context, *sqlx.Tx) error) error {
	return transact(ctx, db, sql.TxOptions{Isolation: sql.LevelReadCommitted}, func(ctx context.Context, tx *sqlx.Tx) error {
		if _, err := tx.ExecContext(ctx, `SELECT pg_advisory_xact_lock($1)`, s.lock("write")); err != nil {
			return err
		}
		return work(ctx, tx)
	})
}

// Read gives work one snapshot. It neither waits for a writer nor delays one.
func (s *Schema) Read(ctx context.Context, work func(context.Context, *sqlx.Tx) error) error {
	return transact(ctx, s.readers, sql.TxOptions{Isolation: sql.LevelRepeatableRead, ReadOnly: true}, work)
}

// beginner is a pool or one of its connections.
type beginner interface {
	BeginTxx(context.Context, *sql.TxOptions) (*sqlx.Tx, error)
}

func transact(ctx context.Context, db beginner, options sql.TxOptions, work func(context.Context, *sqlx.Tx) error) error {
	tx, err := db.BeginTxx(ctx, &options)
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }()
	if err := work(ctx, tx); err != nil {
		return err
	}
	return tx.Commit()
}

// lock numbers one of the schema's advisory locks.
func (s *Schema) lock(purpose string) int64 {
	hash := fnv.New64a()
	_, _ = hash.Write([]byte(s.name + "/" + purpose))
	return int64(hash.Sum64())
}

// TooLong reports whether err is about a value too long for an index, which trying again cannot mend.
func TooLong(err error) bool {
	const programLimitExceeded = "54000"
	failure, ok := errors.AsType[*pgconn.PgError](err)
	// The code also covers the server's own troubles, such as running out of transaction IDs; those name no table.
	return ok && failure.Code == programLimitExceeded && (failure.TableName != "" || strings.HasPrefix(failure.Routine, "index_form_tuple"))
}
