package record

import (
	"context"
	"crypto/rand"
	"errors"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/clustertest"
	"github.com/wagongate/wagongate/internal/ledger"
	"github.com/wagongate/wagongate/internal/storage/postgres"
)

func TestMain(m *testing.M) { os.Exit(clustertest.Once(m.Run)) }

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got %v, want an error with %q", err, text)
	}
}

func newPlace(t *testing.T) Place {
	return Place{Folder: t.TempDir(), Station: "main", URL: clustertest.NewDatabase(t)}
}

func open(t *testing.T, place Place) *DB {
	t.Helper()
	db, err := place.Open(t.Context())
	must(t, err)
	t.Cleanup(func() { must(t, db.Close()) })
	return db
}

func texts(t *testing.T, db *DB, query string) (found []string) {
	t.Helper()
	must(t, db.View(t.Context(), func(tx *Tx) error { return tx.all(&found, query) }))
	slices.Sort(found)
	return found
}

func TestBothDatabasesHaveTheSameSchema(t *testing.T) {
	lite, server := open(t, Place{Folder: t.TempDir()}), open(t, newPlace(t))
	const ours = ` m.type = 'table' AND m.name NOT IN ('goose_db_version', 'sqlite_sequence') `
	for _, queries := range [][2]string{
		{`SELECT m.name || '.' || c.name || ' ' || replace(c.type, 'INTEGER', 'BIGINT') || iif(c."notnull" OR c.pk, ' required', '')
		  FROM sqlite_master m, pragma_table_info(m.name) c WHERE` + ours,
			`SELECT table_name || '.' || column_name || ' ' || CASE data_type WHEN 'bytea' THEN 'BLOB' WHEN 'double precision' THEN 'REAL'
			     ELSE upper(data_type) END || CASE is_nullable WHEN 'NO' THEN ' required' ELSE '' END
			 FROM information_schema.columns WHERE table_schema = current_schema AND table_name <> 'goose_db_version'
			 AND (data_type <> 'text' OR collation_name = 'C')`},
		{`SELECT name FROM sqlite_master WHERE type IN ('index', 'trigger') AND sql IS NOT NULL`,
			`SELECT indexname FROM pg_indexes WHERE schemaname = current_schema AND indexname NOT IN (SELECT conname FROM pg_constraint)
			 UNION ALL SELECT tgname FROM pg_trigger WHERE NOT tgisinternal`},
		{`SELECT m.name || ' to ' || k."table" FROM sqlite_master m, pragma_foreign_key_list(m.name) k WHERE k.seq = 0 AND` + ours,
			`SELECT conrelid::regclass || ' to ' || confrelid::regclass FROM pg_constraint WHERE contype = 'f' AND condeferrable`},
	} {
		if want, got := texts(t, lite, queries[0]), texts(t, server, queries[1]); len(want) == 0 || !slices.Equal(got, want) {
			t.Errorf("SQLite:     %q\nPostgreSQL: %q", want, got)
		}
	}
}

func TestProcessesMayMigrateAndThenWriteAtOnce(t *testing.T) {
	const processes, writes = 4, 10
	place := newPlace(t)
	key, err := ledger.NewKey()
	must(t, err)
	var running sync.WaitGroup
	for range processes {
		running.Go(func() {
			db, err := place.Open(t.Context())
			if err != nil {
				t.Error(err)
				return
			}
			for range writes {
				err = errors.Join(err, db.Transact(t.Context(), func(tx *Tx) error {
					return errors.Join(tx.Log("main", key, ledger.Entry{}, nil), tx.AddAnnouncement("id", "subject", nil))
				}))
			}
			if err := errors.Join(err, db.Close()); err != nil {
				t.Error(err)
			}
		})
	}
	running.Wait()
	last, err := Read(t.Context(), open(t, place), func(tx *Tx) (ledger.Link, error) { return tx.LastLink("main") })
	if err != nil || last.Sequence != processes*writes || !key.Public().Signed(last) {
		t.Errorf("the log ends at %d: %v", last.Sequence, err)
	}
	for _, statement := range []string{"UPDATE wagongate_main.ledger SET subject = ''", "DELETE FROM wagongate_main.ledger", "TRUNCATE wagongate_main.ledger"} {
		wantError(t, clustertest.Exec(place.URL, statement), "append-only")
	}
}

func TestAViewIsOneSnapshotAndStationsDoNotWaitForEachOther(t *testing.T) {
	place := newPlace(t)
	db, other := open(t, place), open(t, Place{Folder: t.TempDir(), Station: "other-1", URL: place.URL})
	begin := func(tx *Tx) error { return tx.BeginTrain("same", "any", "post", bus.Place{}, time.Now()) }
	must(t, db.View(t.Context(), func(view *Tx) error {
		before, beforeErr := view.Latest(9)
		must(t, db.Transact(t.Context(), func(tx *Tx) error { return errors.Join(begin(tx), other.Transact(t.Context(), begin)) }))
		after, afterErr := view.Latest(9)
		if len(before)+len(after) > 0 {
			t.Errorf("a view saw %+v, then %+v", before, after)
		}
		return errors.Join(beforeErr, afterErr)
	}))
	for _, db := range []*DB{db, other} {
		if got := texts(t, db, `SELECT id || ordinal FROM trains`); !slices.Equal(got, []string{"same1"}) {
			t.Errorf("trains: %q", got)
		}
	}
}

func TestANewerReleasesSchemaIsRefusedUntouched(t *testing.T) {
	place := newPlace(t)
	_, err := place.OpenReadOnly(t.Context())
	wantError(t, err, `no station named "main" has run`)
	open(t, place)
	must(t, clustertest.Exec(place.URL, `INSERT INTO wagongate_main.goose_db_version VALUES (9999)`))
	before := clustertest.Dump(t, place.URL)
	for _, try := range []func(context.Context) (*DB, error){place.Open, place.OpenReadOnly} {
		_, err := try(t.Context())
		wantError(t, err, "made by a newer release")
	}
	if clustertest.Dump(t, place.URL) != before {
		t.Error("the database was changed")
	}
}

func TestAFolderIsNotUsedWithAnotherRecord(t *testing.T) {
	place := newPlace(t)
	open(t, place)
	unmoved := t.TempDir()
	open(t, Place{Folder: unmoved})
	for want, wrong := range map[string]Place{
		"is in PostgreSQL":              {Folder: place.Folder, Station: "main"},
		`belongs to the station "main"`: {Folder: place.Folder, Station: "other", URL: place.URL},
		"move-to-postgres":              {Folder: unmoved, Station: "other", URL: place.URL},
	} {
		_, err := wrong.Open(t.Context())
		wantError(t, err, want)
	}
}

func TestARoleNeedsOnlyItsStationsSchema(t *testing.T) {
	place := newPlace(t)
	open(t, place)
	role := "role_" + strings.ToLower(rand.Text())
	must(t, clustertest.Exec(place.URL, `CREATE ROLE `+role+` LOGIN PASSWORD 'test'; CREATE SCHEMA wagongate_chop AUTHORIZATION `+role))
	_, server, _ := strings.Cut(string(place.URL), "@")
	place.URL = postgres.URL("postgres://" + role + ":test@" + server)
	open(t, Place{Folder: t.TempDir(), Station: "chop", URL: place.URL})
	_, err := place.OpenReadOnly(t.Context())
	wantError(t, err, "permission denied")
}

func TestNoErrorShowsThePassword(t *testing.T) {
	place := newPlace(t)
	_, server, _ := strings.Cut(string(place.URL), "@")
	for password, want := range map[string]string{
		"secret": "authentication failed", "secret%zz": "percent-encode", "1/secret": "percent-encode", "1?secret": "percent-encode",
	} {
		place.URL = postgres.URL("postgres://wagongate:" + password + "@" + server)
		_, err := place.Open(t.Context())
		if wantError(t, err, want); err != nil && strings.Contains(err.Error(), "secret") {
			t.Error(err)
		}
	}
}

func TestADeposedAnnouncerRemovesNothingNew(t *testing.T) {
	must(t, open(t, newPlace(t)).Transact(t.Context(), func(tx *Tx) error {
		published := Announcement{Ordinal: 1, ID: "old"}
		must(t, errors.Join(tx.AddAnnouncement("old", "", nil), tx.RemoveAnnouncements(published)))
		must(t, errors.Join(tx.AddAnnouncement("new", "", nil), tx.RemoveAnnouncements(published)))
		waiting, err := tx.NextAnnouncements()
		if len(waiting) != 1 || waiting[0].ID != "new" {
			t.Errorf("waiting: %+v", waiting)
		}
		return err
	}))
}
