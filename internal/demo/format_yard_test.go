package demo

import (
	"maps"
	"testing"
	"time"

	"github.com/jmoiron/sqlx"

	"github.com/wagongate/wagongate/internal/station"
)

// books is a count of a yard's wagons, and of those on each track.
type books struct {
	In, Flagged, OnHand int
	tracks              map[string]int
}

// readBooks counts a sample's rows before any migration. One from before the yard has none.
func readBooks(t *testing.T, db *sqlx.DB) books {
	b := books{tracks: map[string]int{}}
	if len(column(t, db, `SELECT name FROM sqlite_master WHERE name = 'yard_wagons'`)) == 0 {
		return b
	}
	must(t, db.Get(&b, `
		SELECT sum(leaving = 0 OR flagged_at IS NOT NULL) AS "in", count(flagged_at) AS flagged,
		    sum(leaving = 0 AND until = 9223372036854775807) AS onhand FROM yard_wagons`))
	for _, track := range column(t, db, `SELECT track FROM yard_wagons WHERE track <> ''`) {
		b.tracks[track]++
	}
	return b
}

func wantSameBooks(t *testing.T, then books, s *station.Station) {
	a, _, err := s.Accounts(t.Context(), time.Unix(0, 0), time.Now())
	must(t, err)
	overview, err := s.Yard(t.Context())
	must(t, err)
	tracks := map[string]int{}
	for _, track := range overview.Tracks {
		if len(track.Lines) > 0 {
			tracks[track.Name] = len(track.Lines)
		}
	}
	if a.Arrived+a.Appeared != then.In || a.Flagged != then.Flagged || a.Closing != then.OnHand || !maps.Equal(tracks, then.tracks) {
		t.Errorf("the yard had %+v, and has %v with %+v", then, tracks, a)
	}
}
