package demo

import (
	"flag"
	"fmt"
	"io/fs"
	"net/http"
	"net/url"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/jmoiron/sqlx"

	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/storage/record"
)

var writeSample = flag.Bool("sample", false, "write a sample of this release's format to testdata/format")

func TestWriteASample(t *testing.T) {
	if !*writeSample {
		t.Skip("only with -sample")
	}
	whole := history
	defer func() { history = whole }()
	// A closed transit, and an import that waits with a hold.
	history = []plan{whole[2], whole[14]}
	data := t.TempDir()
	must(t, open(t, data).Close())

	db := openSQL(t, data)
	_, err := db.Exec(`CREATE TABLE sample_files (path TEXT, content BLOB); CREATE TABLE sample_answers (path TEXT, body TEXT)`)
	must(t, err)
	keepFiles(t, db, data)
	keepAnswers(t, db, data)
	_, err = db.Exec(`DELETE FROM credentials; DELETE FROM accounts WHERE login = 'sample-reader'`)
	must(t, err)
	must(t, os.WriteFile(fmt.Sprintf("%s/%03d.sql", samples, record.Format()), []byte(dump(t, db)), 0o600))
}

func keepFiles(t *testing.T, db *sqlx.DB, data string) {
	names := []string{station.PublicKeyFile, "keys/station.key"}
	for _, pattern := range []string{"lists/*/*", "waybills/*/*", "answers/*/*", "refused/*"} {
		found, err := fs.Glob(os.DirFS(data), pattern)
		must(t, err)
		names = append(names, found...)
	}
	for _, name := range names {
		content, err := fs.ReadFile(os.DirFS(data), name)
		must(t, err)
		_, err = db.Exec(`INSERT INTO sample_files VALUES (?, ?)`, name, content)
		must(t, err)
	}
}

func keepAnswers(t *testing.T, db *sqlx.DB, data string) {
	client := reader(t, serve(t, data))
	paths := column(t, db, `SELECT '/api/v1/trains/' || id FROM trains UNION SELECT '/api/v1/lists/' || id FROM lists`)
	for _, key := range column(t, db, `SELECT key FROM waybills`) {
		paths = append(paths, "/api/v1/waybills/"+url.PathEscape(key))
	}
	for _, path := range paths {
		_, err := db.Exec(`INSERT INTO sample_answers VALUES (?, ?)`, path, string(client.Get(path).Want(http.StatusOK).Body))
		must(t, err)
	}
}

func dump(t *testing.T, db *sqlx.DB) string {
	const own = ` FROM sqlite_master WHERE sql IS NOT NULL AND name NOT LIKE 'sqlite%'`
	statements := column(t, db, `SELECT sql`+own+` AND type = 'table' ORDER BY rowid`)
	for _, table := range column(t, db, `SELECT name`+own+` AND type = 'table' ORDER BY rowid`) {
		values := column(t, db, `SELECT 'quote("' || name || '")' FROM pragma_table_info('`+table+`')`)
		statements = append(statements, column(t, db, `SELECT 'INSERT INTO `+table+` VALUES (' || `+strings.Join(values, ` || ',' || `)+` || ')' FROM `+table)...)
	}
	statements = slices.Concat(statements, column(t, db, `SELECT sql`+own+` AND type <> 'table' ORDER BY rowid`))
	return "-- A simulated station, written by: go test ./internal/demo -run WriteASample -sample\n" + strings.Join(statements, ";\n") + ";\n"
}
