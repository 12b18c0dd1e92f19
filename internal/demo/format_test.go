package demo

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/jmoiron/sqlx"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/audit"
	"github.com/wagongate/wagongate/internal/ledger"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/web/webtest"
)

// samples has a station of each release, as SQL. Besides the record's tables, one has
// sample_files, with its originals and throwaway key, and sample_answers, with what its API said.
const samples = "../../testdata/format"

func openSQL(t *testing.T, data string) *sqlx.DB {
	db, err := sqlx.Open("sqlite", filepath.Join(data, "station.db"))
	must(t, err)
	t.Cleanup(func() { must(t, db.Close()) })
	return db
}

func column(t *testing.T, db *sqlx.DB, query string) (values []string) {
	t.Helper()
	must(t, db.Select(&values, query))
	return values
}

func serve(t *testing.T, data string) *webtest.Desk {
	return webtest.Start(t, func(setup *webtest.Setup) { setup.Settings.Data, setup.Settings.Database.URL = data, "" })
}

// reader signs in as a user whom the sample does not have.
func reader(t *testing.T, desk *webtest.Desk) *webtest.Client {
	user, err := desk.Server.Accounts().Add(t.Context(), access.User{Login: "sample-reader", Name: "Reader", Roles: []access.Role{access.Admin}}, webtest.Password)
	must(t, err)
	token, err := desk.Server.Accounts().AddToken(t.Context(), user.Login, "test")
	must(t, err)
	client := desk.Anonymous()
	client.Header.Set("Authorization", "Bearer "+token.Secret)
	return client
}

func TestEachEarlierFormatOpensWhole(t *testing.T) {
	paths, _ := filepath.Glob(samples + "/*.sql")
	if len(paths) == 0 {
		t.Fatal("no sample in", samples)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			data := t.TempDir()
			db, key := loadSample(t, path, data)
			books := readBooks(t, db)
			desk := serve(t, data)
			wantSameBooks(t, books, desk.Station)
			report, err := record.Read(t.Context(), desk.Station.Record(), func(tx *record.Tx) (audit.Report, error) { return audit.Run(tx, "main", key, "") })
			if err != nil || len(report.Breaks) > 0 || report.Documents == 0 {
				t.Errorf("verify: %+v, %v", report, err)
			}
			client := reader(t, desk)
			wantSameAnswers(t, db, client)
			for _, page := range column(t, db, `
				SELECT '/trains/' || id FROM trains UNION SELECT '/lists/' || id FROM lists UNION SELECT '/border/' || id FROM cases
				UNION SELECT '/border/' || case_id || '/documents/' || serial FROM documents
				UNION SELECT '/wagons/' || max(number) FROM listed_wagons UNION VALUES ('/board'), ('/border'), ('/lists'), ('/users'), ('/yard')`) {
				client.Get(page).Want(http.StatusOK)
			}
		})
	}
}

func loadSample(t *testing.T, path, data string) (*sqlx.DB, ledger.PublicKey) {
	script, err := os.ReadFile(path)
	must(t, err)
	db := openSQL(t, data)
	_, err = db.Exec("BEGIN;" + string(script) + "COMMIT;")
	must(t, err)
	var files []struct {
		Path    string
		Content []byte
	}
	must(t, db.Select(&files, `SELECT path, content FROM sample_files`))
	for _, file := range files {
		must(t, os.MkdirAll(filepath.Dir(filepath.Join(data, file.Path)), 0o750))
		must(t, os.WriteFile(filepath.Join(data, file.Path), file.Content, 0o600))
	}
	text, err := os.ReadFile(filepath.Join(data, station.PublicKeyFile))
	must(t, err)
	key, err := ledger.ParsePublicKey(text)
	must(t, err)
	return db, key
}

func wantSameAnswers(t *testing.T, db *sqlx.DB, client *webtest.Client) {
	var answers []struct{ Path, Body string }
	must(t, db.Select(&answers, `SELECT path, body FROM sample_answers`))
	if len(answers) == 0 {
		t.Error("the sample has no answers")
	}
	for _, answer := range answers {
		var then, now any
		must(t, json.Unmarshal([]byte(answer.Body), &then))
		client.Get(answer.Path).Want(http.StatusOK).Decode(&now)
		for _, loss := range lost(answer.Path, then, now) {
			t.Error(loss)
		}
	}
}

// lost names the values that were in an answer and are no longer. Fields may have been added.
func lost(path string, then, now any) (losses []string) {
	switch then := then.(type) {
	case map[string]any:
		fields, _ := now.(map[string]any)
		for name, value := range then {
			losses = append(losses, lost(path+"."+name, value, fields[name])...)
		}
	case []any:
		items, _ := now.([]any)
		items = slices.Concat(items, make([]any, len(then)))
		for i, value := range then {
			losses = append(losses, lost(fmt.Sprintf("%s[%d]", path, i), value, items[i])...)
		}
	default:
		if then != nil && then != now {
			return []string{fmt.Sprintf("%s was %v, and is %v", path, then, now)}
		}
	}
	return losses
}
