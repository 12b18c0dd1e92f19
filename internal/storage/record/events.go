package record

import (
	"cmp"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/rail"
)

// Arrival is how much of a train has come in.
type Arrival struct {
	Station, Post string
	// Received is set once MarkReceived has been called.
	Received bool
	// Whole reports that the passage event and every vehicle that it counts are in.
	Whole     bool
	LastWagon time.Time
}

// BeginTrain creates a train unless it exists.
func (t *Tx) BeginTrain(id, station, post string, place bus.Place, now time.Time) error {
	return t.exec(`
		INSERT INTO trains (id, ordinal, station, post, track, movement, passed_at)
		VALUES (?, (SELECT coalesce(max(ordinal), 0) + 1 FROM trains), ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING`,
		id, station, post, place.Track, place.Movement, moment{now})
}

// Arrival returns how much of a train has come in.
func (t *Tx) Arrival(id string) (Arrival, error) {
	var row struct {
		Arrival
		Last moment
	}
	err := t.get(&row, `
		SELECT station, post, last_wagon_at AS last, received_at IS NOT NULL AS received,
		       vehicle_count IS NOT NULL AND vehicle_count =
		           (SELECT count(*) FROM sightings WHERE train_id = trains.id AND position <= vehicle_count) AS whole
		FROM trains WHERE id = ?`, id)
	row.LastWagon = row.Last.Time
	return row.Arrival, err
}

// AddEvent notes an event as applied, and reports false if it was so before.
func (t *Tx) AddEvent(event bus.Event) (added bool, err error) {
	result, err := t.result(`INSERT INTO events (id, train_id, outbox, sequence) VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING`,
		event.ID, event.PassageID, event.Outbox, event.Sequence)
	if err != nil {
		return false, err
	}
	rows, err := result.RowsAffected()
	return rows > 0, err
}

// AddSighting stores one vehicle of a train.
func (t *Tx) AddSighting(trainID string, sighting rail.Sighting) error {
	if sighting.Candidates == nil {
		sighting.Candidates = []rail.Candidate{}
	}
	t.forget(trainID)
	return t.exec(`INSERT INTO sightings (train_id, position, number, document) VALUES (?, ?, ?, ?)`,
		trainID, sighting.Position, sighting.Number, document[rail.Sighting]{sighting})
}

// SetPassage stores what a passage event says.
func (t *Tx) SetPassage(trainID string, passage bus.Passage) error {
	t.forget(trainID)
	return t.exec(`
		UPDATE trains SET direction = ?, vehicle_count = ?, first_wagon_at = ?, last_wagon_at = ?, read_at = ?,
		                  interrupted = ?, clips = ?
		WHERE id = ?`,
		passage.Direction, passage.Vehicles,
		moment{passage.FirstWagonAt}, moment{passage.LastWagonAt}, moment{passage.ReadAt},
		passage.Interrupted, document[[]bus.Clip]{passage.Clips}, trainID)
}

// MarkReceived ends a train's arrival.
func (t *Tx) MarkReceived(trainID string, receivedAt, passedAt time.Time) error {
	return cmp.Or(
		t.exec(`UPDATE trains SET received_at = ?, passed_at = ? WHERE id = ?`, moment{receivedAt}, moment{passedAt}, trainID),
		t.exec(`UPDATE sightings SET seen_at = ? WHERE train_id = ?`, moment{passedAt}, trainID))
}
