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
	"time"

	"github.com/jmoiron/sqlx"

	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/storage/record"
)

var writeSample = flag.Bool("sample", false, "write a sample of this release's format to testdata/format")

func TestWriteASample(t *testing.T) {
	if !*writeSample {
		t.Skip("only with -sample")
	}
	whole, wholeInland := history, inlandHistory
	defer func() { history, inlandHistory = whole, wholeInland }()
	// A closed transit that went through, a train formed here, and an import that waits with a held wagon set aside.
	history = []plan{whole[2], {ago: 26 * hour, route: home, wagons: 4}, whole[10]}
	history[0].wagons, history[2].wagons = 4, 4
	inlandHistory = []plan{{ago: 33 * hour, wagons: 12, stray: true, marked: true}, {ago: 9 * hour, wagons: 3, returning: true}, {ago: -hour, wagons: 2}}
	data := t.TempDir()
	d := open(t, data)
	workByHand(t, d)
	must(t, d.Close())

	db := openSQL(t, data)
	_, err := db.Exec(`CREATE TABLE sample_files (path TEXT, content BLOB); CREATE TABLE sample_answers (path TEXT, body TEXT)`)
	must(t, err)
	keepFiles(t, db, data)
	keepAnswers(t, db, data)
	_, err = db.Exec(`DELETE FROM credentials; DELETE FROM accounts WHERE login = 'sample-reader'`)
	must(t, err)
	must(t, os.WriteFile(fmt.Sprintf("%s/%03d.sql", samples, record.Format()), []byte(dump(t, db)), 0o600))
}

// workByHand does what the simulated staff never do.
func workByHand(t *testing.T, d *Demo) {
	ctx, found := t.Context(), customstest.Numbers(1, 2)
	for _, number := range found[:2] {
		find := stock.Find{Number: string(number), Track: "6", Reason: "Stood here on the first day", Particulars: stock.Particulars{Destination: new("37350")}}
		must(t, d.Station.AddFoundWagon(ctx, find, operator))
	}
	must(t, d.Station.MoveWagons(ctx, stock.Move{RequestID: "delivery", Wagons: []string{string(found[0])}, Track: "Goods yard"}, shunter))
	must(t, d.Station.WriteOffWagons(ctx, stock.WriteOff{Wagons: []string{string(found[1])}, Reason: "Entered in error"}, operator))

	order := stock.Order{Track: "2", Composition: stock.Composition{Train: "3002"}}
	withdrawn, err := d.Station.MakeDeparture(ctx, order, operator)
	must(t, err)
	must(t, d.Station.WithdrawDeparture(ctx, withdrawn, "No locomotive", operator))
	waiting, err := d.Station.MakeDeparture(ctx, order, operator)
	must(t, err)
	departure, err := d.Station.Departure(ctx, waiting)
	must(t, err)
	must(t, d.Station.RemakeDeparture(ctx, waiting, 1, stock.Composition{Train: "3004", Wagons: departure.Wagons[:1]}, operator))

	overview, err := d.Station.Yard(ctx)
	must(t, err)
	must(t, d.Station.ExpectList(ctx, overview.Approaching[0].ListID, time.Now().Add(hour), operator))
	unarrived, err := d.newTrain(plan{route: onward, undrawn: true, wagons: 1}, time.Now())
	must(t, err)
	must(t, d.hurry(ctx, event{do: unarrived.justPassed}))
	if flags := flagsSince(t, d, time.Now().Add(-historySpan)); len(slices.Compact(flags)) != 4 {
		t.Fatalf("flags %v", flags)
	}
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
	paths := column(t, db, `
		SELECT '/api/v1/trains/' || id FROM trains UNION SELECT '/api/v1/lists/' || id FROM lists
		UNION SELECT '/api/v1/yard/trains/' || train_id FROM yard_passages WHERE movement = 'arrival'
		UNION SELECT '/api/v1/yard/departures/' || id FROM yard_departures UNION VALUES ('/api/v1/yard/plan')`)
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
