package record

import (
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/review"
)

// TrainLine is a train in a table of trains.
type TrainLine struct {
	ID   string `json:"id"`
	Post string `json:"post"`
	bus.Place
	State review.State `json:"state" enum:"passing,review,done"`
	// Train and Index are empty until a list or a person names the train.
	Train  string `json:"train"`
	Index  string `json:"index"`
	ListID string `json:"list_id,omitempty"`
	// Wagons counts, while the train is passing, the vehicles so far.
	Wagons   int       `json:"wagons"`
	Findings int       `json:"findings"`
	Open     int       `json:"open"`
	PassedAt time.Time `json:"passed_at"`
	DoneAt   time.Time `json:"done_at,omitzero"`
	ClosedBy string    `json:"closed_by,omitempty"`
}

const selectLines = `
	SELECT t.id, t.post, t.track, t.movement, coalesce(t.list_id, '') AS listid, t.passed_at AS passed,
	       coalesce(r.state, 'passing') AS state, coalesce(r.train_number, '') AS train, coalesce(r.train_index, '') AS "index",
	       coalesce(r.wagons, (SELECT count(*) FROM sightings WHERE train_id = t.id)) AS wagons,
	       coalesce(r.findings, 0) AS findings, coalesce(r.open, 0) AS open, r.done_at AS done,
	       coalesce(r.closed_by, '') AS closedby
	FROM trains t LEFT JOIN reviews r ON r.train_id = t.id `

// lines runs selectLines with the clauses that follow it, in which t is trains and r is reviews.
func (t *Tx) lines(clauses string, args ...any) ([]TrainLine, error) {
	var rows []struct {
		TrainLine
		Passed, Done moment
	}
	err := t.all(&rows, selectLines+clauses, args...)
	lines := make([]TrainLine, len(rows))
	for i, row := range rows {
		lines[i] = row.TrainLine
		lines[i].PassedAt, lines[i].DoneAt = row.Passed.Time, row.Done.Time
	}
	return lines, err
}

// TrainsIn returns a station's trains in one state, the latest first.
func (t *Tx) TrainsIn(station string, state review.State, limit int) ([]TrainLine, error) {
	if state == review.Passing {
		return t.lines(`WHERE t.station = ? AND t.received_at IS NULL ORDER BY t.ordinal DESC LIMIT ?`, station, limit)
	}
	return t.lines(`WHERE r.station = ? AND r.state = ? ORDER BY r.passed_at DESC LIMIT ?`, station, state, limit)
}

// CountInReview counts the trains that need a person.
func (t *Tx) CountInReview(station string) (count int, err error) {
	err = t.get(&count, `SELECT count(*) FROM reviews WHERE station = ? AND state = ?`, station, review.Needed)
	return count, err
}

// TrainLine returns one, or ErrNotFound.
func (t *Tx) TrainLine(id string) (TrainLine, error) { return first(t.lines(`WHERE t.id = ?`, id)) }
