package record

import (
	"time"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/review"
)

// Tally is what waits at a station.
type Tally struct {
	InReview, Outgoing, Refusals int
	// OldestInReview is when the first train that still needs a person passed.
	OldestInReview time.Time
}

// Tally counts them.
func (t *Tx) Tally(station string) (Tally, error) {
	var row struct {
		Tally
		Oldest moment
	}
	err := t.get(&row, `
		SELECT count(*) AS inreview, min(passed_at) AS oldest, (SELECT count(*) FROM outgoing) AS outgoing,
		       (SELECT count(*) FROM refusals WHERE station = ?) AS refusals
		FROM reviews WHERE station = ? AND state = ?`, station, station, review.Needed)
	row.OldestInReview = row.Oldest.Time
	return row.Tally, err
}

// CasesReleased returns those released since a moment.
func (t *Tx) CasesReleased(station string, since time.Time) ([]border.Summary, error) {
	return t.summaries(`WHERE station = ? AND released_at >= ? AND arrived_at IS NOT NULL AND NOT cancelled`, station, moment{since})
}

// Ping fails if the record cannot be read.
func (t *Tx) Ping() error {
	var ids []string
	return t.all(&ids, `SELECT id FROM trains LIMIT 1`)
}
