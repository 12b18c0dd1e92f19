package sqlite

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

// release returns a schema with this many migrations.
func release(migrations int) fstest.MapFS {
	schema := fstest.MapFS{}
	for i := 1; i <= migrations; i++ {
		schema[fmt.Sprintf("migrations/%d_table.sql", i)] = &fstest.MapFile{
			Data: fmt.Appendf(nil, "-- +goose Up\nCREATE TABLE t%d (x INTEGER);\n", i),
		}
	}
	return schema
}

func runOn(t *testing.T, path string, migrations int, query string) (answer string) {
	t.Helper()
	db, err := OpenWriter(t.Context(), path, release(migrations))
	if err == nil {
		err = errors.Join(db.GetContext(t.Context(), &answer, query), db.Close())
	}
	if err != nil {
		t.Fatal(err)
	}
	return answer
}

func TestCommitsAreDurable(t *testing.T) {
	const query = `SELECT journal_mode || synchronous || foreign_keys FROM pragma_journal_mode, pragma_synchronous, pragma_foreign_keys`
	if got := runOn(t, filepath.Join(t.TempDir(), "a b#c.db"), 1, query); got != "wal21" {
		t.Errorf("got %s, want WAL, FULL (2) and foreign keys (1)", got)
	}
}

func TestAnOlderDatabaseIsUpgradedOnlyByAWriter(t *testing.T) {
	path := filepath.Join(t.TempDir(), "test.db")
	runOn(t, path, 1, `INSERT INTO t1 VALUES (7) RETURNING x`)
	if _, err := OpenReader(t.Context(), path, release(2)); !errors.Is(err, errOlder) {
		t.Errorf("reader: %v", err)
	}
	if got := runOn(t, path, 2, `SELECT t1.x FROM t1 LEFT JOIN t2`); got != "7" {
		t.Errorf("got %s after the upgrade", got)
	}
}

func TestWhatIsNotOursIsRefusedUntouched(t *testing.T) {
	newer, garbage := filepath.Join(t.TempDir(), "newer.db"), filepath.Join(t.TempDir(), "garbage.db")
	runOn(t, newer, 2, `SELECT 1`)
	if err := os.WriteFile(garbage, bytes.Repeat([]byte("garbage "), 1000), 0o600); err != nil {
		t.Fatal(err)
	}
	for path, cause := range map[string]string{newer: "newer release", garbage: "not a database"} {
		before, _ := os.ReadFile(path)
		if _, err := OpenWriter(t.Context(), path, release(1)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %s", err, cause)
		}
		if after, _ := os.ReadFile(path); len(before) == 0 || !bytes.Equal(before, after) {
			t.Errorf("%s was changed", path)
		}
	}
}
