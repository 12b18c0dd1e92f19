package search_test

import (
	"database/sql"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/pressly/goose/v3"

	"github.com/wagongate/wagongate/internal/clustertest"
	"github.com/wagongate/wagongate/internal/search"
	"github.com/wagongate/wagongate/internal/station"
)

func TestWhatAnEarlierReleaseStoredIsFound(t *testing.T) {
	clustertest.OnlyOnSQLite(t)
	folder := t.TempDir()
	db, err := sql.Open("sqlite", filepath.Join(folder, "station.db"))
	must(t, err)
	migrations, err := goose.NewProvider(goose.DialectSQLite3, db, os.DirFS("../storage/record/migrations"))
	must(t, err)
	_, err = migrations.UpTo(t.Context(), 4)
	must(t, err)
	_, err = db.Exec(`
		INSERT INTO trains (id, ordinal, station, post, track, movement, vehicle_count, received_at, passed_at)
		VALUES ('unreviewed', 1, 'main', 'west', '', '', 1, 1000, 1000), ('reviewed', 2, 'main', 'west', '', '', 1, 2000, 2000);
		INSERT INTO sightings VALUES ('unreviewed', 1, '52345675', '{"position": 1, "status": "read", "number": "52345675"}');
		INSERT INTO reviews VALUES ('reviewed', 'main', 7, 'done', '', '', 1, 0, 0, 2000, 2000, '',
			'{"vehicles": [{"key": "1", "number": "52345675", "basis": "person"}]}');
		INSERT INTO lists VALUES ('list', 'main', '', 3000, 'inbox', '', NULL, '{"wagons": [{"position": 1, "number": "52345675"}]}')`)
	must(t, err)
	must(t, db.Close())

	running, err := station.StartLocal(t.Context(), folder, station.Options{})
	must(t, err)
	defer func() { must(t, running.Close()) }()
	results, err := search.New(running.Record(), running.Name(), time.UTC).Find(t.Context(), search.Request{Text: "5234 5675"})
	must(t, err)
	got := ""
	for _, hit := range results.Hits {
		got += string(hit.Basis) + " "
	}
	if got != "expected person read " {
		t.Errorf("found %q", got)
	}
}
