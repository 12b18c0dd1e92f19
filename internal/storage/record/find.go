package record

import (
	"database/sql"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

const selectTrains = `
	SELECT t.id, t.station, t.post, t.direction, t.revision, t.passed_at AS passed,
	       t.track, t.movement, t.interrupted, t.clips,
	       t.first_wagon_at AS firstwagon, t.last_wagon_at AS lastwagon, t.read_at AS read,
	       t.received_at AS received, c.reconciled_at AS reconciled, c.document AS result,
	       coalesce(t.vehicle_count, (SELECT count(*) FROM sightings WHERE train_id = t.id)) AS vehicles,
	       coalesce(l.id, '') AS listid, coalesce(l.original, '') AS original,
	       l.received_at AS listreceived, l.document AS list
	FROM trains t
	LEFT JOIN lists l ON l.id = t.list_id
	LEFT JOIN comparisons c ON c.train_id = t.id AND c.revision = t.revision `

type trainRow struct {
	bus.Place
	Interrupted                         bool
	Clips                               document[[]bus.Clip]
	ID, Station, Post, ListID, Original string
	Direction                           rail.Direction
	Revision, Vehicles                  int
	Passed, FirstWagon, LastWagon, Read moment
	Received, Reconciled, ListReceived  moment
	Result                              document[reconcile.Result]
	List                                document[rail.NaturalList]
}

func (r trainRow) summary() Summary {
	summary := Summary{
		ID: r.ID, Station: r.Station, Post: r.Post, State: Arriving, Direction: r.Direction,
		Place: r.Place, Interrupted: r.Interrupted,
		VehicleCount: r.Vehicles, Revision: r.Revision, PassedAt: r.Passed.Time,
		Reversed:      r.Result.value.Reversed,
		Discrepancies: append([]reconcile.Discrepancy{}, r.Result.value.Discrepancies...),
		Times:         Times{r.FirstWagon.Time, r.LastWagon.Time, r.Read.Time, r.Received.Time, r.Reconciled.Time},
	}
	if list := r.List.value; r.ListID != "" {
		summary.State = Reconciled
		summary.List = new(summarise(r.ListID, list, r.ListReceived.Time))
	} else if !r.Received.IsZero() {
		summary.State = AwaitingList
	}
	return summary
}

// Latest returns the last trains to reach the station, the newest first.
func (t *Tx) Latest(limit int) ([]Summary, error) {
	var rows []trainRow
	err := t.all(&rows, selectTrains+`ORDER BY t.ordinal DESC LIMIT ?`, limit)
	summaries := make([]Summary, len(rows))
	for i, row := range rows {
		summaries[i] = row.summary()
	}
	return summaries, err
}

// Train returns one train in full, or ErrNotFound.
func (t *Tx) Train(id string) (Train, error) {
	var row trainRow
	if err := t.get(&row, selectTrains+`WHERE t.id = ?`, id); errors.Is(err, sql.ErrNoRows) {
		return Train{}, ErrNotFound
	} else if err != nil {
		return Train{}, err
	}
	train := Train{Summary: row.summary(), ListOriginal: t.absolute(row.Original)}
	parts, err := t.parts(id)
	train.Vehicles, train.Pictures = parts.vehicles(row.Result.value.Vehicles), slices.Clone(parts.pictures)
	train.Clips = withOffsets(row.Clips.value, train.Vehicles)
	return train, err
}

// TrainsStartingWith returns the IDs of up to two trains: enough to tell whether prefix names one.
func (t *Tx) TrainsStartingWith(prefix string) ([]string, error) {
	var ids []string
	// IDs are hexadecimal, so "g" sorts after whatever follows the prefix.
	err := t.all(&ids, `SELECT id FROM trains WHERE id >= ? AND id < ? LIMIT 2`, prefix, prefix+"g")
	return ids, err
}

// Search picks a station's trains or lists, within a time of a moment, that have any of some wagons.
type Search struct {
	Station string
	Numbers []rail.Number
	Around  time.Time
	Within  time.Duration
}

// search gives its query the station, and then the two ends of the time and the numbers as often as it asks.
// The queries compare an expression, not the column station, so that SQLite starts from the wagons.
func (t *Tx) search(into any, query string, s Search) error {
	if len(s.Numbers) == 0 {
		return nil
	}
	args := []any{s.Station}
	for range strings.Count(query, "IN (?)") {
		args = append(args, moment{s.Around.Add(-s.Within)}, moment{s.Around.Add(s.Within)}, s.Numbers)
	}
	return t.all(into, query, args...)
}

// FindTrains returns the IDs of received trains, by when they passed. Numbers that people gave count too.
func (t *Tx) FindTrains(s Search) ([]string, error) {
	var ids []string
	err := t.search(&ids, `
		SELECT id FROM trains WHERE station || '' = ? AND received_at IS NOT NULL AND id IN (
			SELECT train_id FROM sightings WHERE seen_at BETWEEN ? AND ? AND number IN (?)
			UNION SELECT train_id FROM edits
			WHERE (SELECT passed_at FROM trains WHERE id = train_id) BETWEEN ? AND ? AND number IN (?))`, s)
	return ids, err
}
