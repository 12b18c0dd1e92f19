package postgres

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jmoiron/sqlx"
)

// Dump has pg_dump write the schema to a file, just as a transaction of Read sees it.
func (s *Schema) Dump(ctx context.Context, tx *sqlx.Tx, path string) error {
	var snapshot string
	if err := tx.GetContext(ctx, &snapshot, `SELECT pg_export_snapshot()`); err != nil {
		return err
	}
	return s.run(ctx, "pg_dump", "--format=custom", "--snapshot="+snapshot, "--schema="+pgx.Identifier{s.name}.Sanitize(), "--file="+path)
}

// CheckEmpty refuses a schema that has any table.
func (s *Schema) CheckEmpty(ctx context.Context) error {
	var used bool
	err := s.readers.GetContext(ctx, &used, `SELECT EXISTS (SELECT 1 FROM pg_tables WHERE schemaname = $1)`, s.name)
	if used {
		err = errors.New("it holds a record already, and nothing is overwritten")
	}
	return s.named(err)
}

// Load has pg_restore fill an empty schema from what Dump wrote, wholly or not at all.
func (s *Schema) Load(ctx context.Context, path string) error {
	if err := s.write(ctx, s.writer, s.createSchema); err != nil {
		return s.named(err)
	}
	return s.run(ctx, "pg_restore", "--single-transaction", "--no-owner", "--no-privileges", "--schema="+s.name, path)
}

// run keeps the password off the command line, which every user of the machine can read.
func (s *Schema) run(ctx context.Context, program string, args ...string) error {
	args = append([]string{"--no-password", "--dbname=" + withoutPassword(s.config.ConnString())}, args...)
	command := exec.CommandContext(ctx, program, args...)
	command.Env = append(os.Environ(), "PGPASSWORD="+s.config.Password)
	output, err := command.CombinedOutput()
	if errors.Is(err, exec.ErrNotFound) {
		return fmt.Errorf("%s is not on the PATH; install PostgreSQL's client programs, of the server's version or newer", program)
	} else if err != nil {
		return fmt.Errorf("%s: %w: %s", program, err, bytes.TrimSpace(output))
	}
	return nil
}

// withoutPassword takes an address that has passed Check, in which the last @ ends the user.
func withoutPassword(address string) string {
	scheme, rest, _ := strings.Cut(address, "://")
	if at := strings.LastIndex(rest, "@"); at >= 0 {
		user, _, _ := strings.Cut(rest[:at], ":")
		rest = user + rest[at:]
	}
	rest, query, _ := strings.Cut(rest, "?")
	options := slices.DeleteFunc(strings.Split(query, "&"), func(option string) bool { return strings.HasPrefix(option, "password=") })
	return strings.TrimSuffix(scheme+"://"+rest+"?"+strings.Join(options, "&"), "?")
}
