package search_test

import (
	"database/sql"
	"encoding/json"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

const (
	benchStation  = "station"
	expectedLists = 30
	// recentTrains have their lists in full, as have container trains: those are all that are read.
	recentTrains = 500
)

// bulk fills the real schema in minutes, where the station's own commits would take a day.
type bulk struct {
	tb         testing.TB
	tx         *sql.Tx
	statements map[string]*sql.Stmt
}

func (t *traffic) store(tb testing.TB, folder string, mentions map[string][]int64) {
	created, err := record.Open(tb.Context(), folder)
	must(tb, err)
	must(tb, created.Close())
	db, err := sql.Open("sqlite", filepath.Join(folder, "station.db")+"?_pragma=journal_mode(OFF)&_pragma=synchronous(OFF)&_pragma=cache_size(-1000000)")
	must(tb, err)
	defer func() { must(tb, db.Close()) }()
	b := &bulk{tb: tb, statements: map[string]*sql.Stmt{}}
	b.tx, err = db.Begin()
	must(tb, err)

	var drop, create string
	must(tb, b.tx.QueryRow(`
		SELECT group_concat('DROP INDEX ' || name, ';'), group_concat(sql, ';') FROM sqlite_master
		WHERE type = 'index' AND sql IS NOT NULL`).Scan(&drop, &create))
	b.exec(drop)
	for n := range t.trains + expectedLists {
		trip := t.trip(n)
		b.addList(trip, n > t.trains-recentTrains || n%containersEvery == 1)
		id := trip.listID
		if n < t.trains {
			id = trip.id
			b.addTrain(n, trip)
		}
		b.exec(`INSERT INTO search_consists VALUES (?, ?, ?, ?, ?)`, benchStation, trip.at.UnixMicro(), id, trip.listID, strings.Join(trip.codes(), " "))
	}
	for _, code := range slices.Sorted(maps.Keys(mentions)) {
		b.exec(`INSERT INTO search_codes VALUES (?, ?)`, benchStation, code)
		b.exec(`INSERT INTO search_mentions SELECT ?, ?, value FROM json_each(?)`, benchStation, code, b.json(mentions[code]))
	}
	b.exec(create)
	must(tb, b.tx.Commit())
}

func (b *bulk) addList(trip trip, inFull bool) {
	numbers := make([]rail.Number, len(trip.list.Wagons))
	for i, wagon := range trip.list.Wagons {
		numbers[i] = wagon.Number
	}
	if !inFull {
		trip.list.Wagons = nil
	}
	b.exec(`INSERT INTO lists (id, station, train_index, received_at, source, original, document) VALUES (?, ?, ?, ?, 'inbox', '', ?)`,
		trip.listID, benchStation, trip.list.Index, trip.at.UnixMicro(), b.json(trip.list))
	b.exec(`INSERT INTO listed_wagons (list_id, position, number, listed_at)
		SELECT lists.id, key + 1, value, received_at FROM lists JOIN json_each(?2) WHERE lists.id = ?1`, trip.listID, b.json(numbers))
}

func (b *bulk) addTrain(n int, trip trip) {
	r, at := trip.review, trip.at.UnixMicro()
	numbers := make([]rail.Number, len(r.Vehicles))
	for i, vehicle := range r.Vehicles {
		numbers[i] = vehicle.Number
	}
	b.exec(`INSERT INTO trains (id, ordinal, station, post, track, movement, vehicle_count, received_at, passed_at, revision, list_id)
		VALUES (?, ?, ?, 'west', '1', 'arrival', ?, ?, ?, 1, ?)`, trip.id, n+1, benchStation, len(numbers), at, at, trip.listID)
	b.exec(`INSERT INTO sightings (train_id, position, number, document, seen_at)
		SELECT trains.id, key + 1, value, '{}', passed_at FROM trains JOIN json_each(?2) WHERE trains.id = ?1`, trip.id, b.json(numbers))
	b.exec(`INSERT INTO comparisons (train_id, revision, list_id, reconciled_at, document) VALUES (?, 1, ?, ?, '{}')`, trip.id, trip.listID, at)
	b.exec(`INSERT INTO reviews (train_id, station, version, state, train_number, train_index, wagons, findings, open, passed_at, closed_by, document)
		VALUES (?, ?, 1, ?, ?, ?, ?, ?, ?, ?, '', ?)`,
		trip.id, benchStation, string(r.State), r.Train, r.Index, wagonsInTrain, len(r.Findings), r.Open, at, b.json(r))
	if n%missingEvery == 3 {
		b.exec(`INSERT INTO edits (train_id, sequence, number, document) VALUES (?, 1, ?, '{}')`, trip.id, string(numbers[1]))
	}
	if n%shuttleEvery == 0 {
		b.exec(`INSERT INTO entries (station, id, ordinal, list_id, document) SELECT ?, ? || key, ? + key, ?, '{}' FROM json_each(?)`,
			benchStation, trip.id, n*len(numbers), trip.listID, b.json(numbers))
	}
}

func (b *bulk) exec(query string, args ...any) {
	var err error
	if b.statements[query] == nil {
		b.statements[query], err = b.tx.Prepare(query) //nolint:sqlclosecheck // closed with the transaction
		must(b.tb, err)
	}
	_, err = b.statements[query].Exec(args...)
	must(b.tb, err)
}

func (b *bulk) json(value any) string {
	text, err := json.Marshal(value)
	must(b.tb, err)
	return string(text)
}
