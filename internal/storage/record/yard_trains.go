package record

import (
	"time"

	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/rail"
)

func (t *Tx) yardPassages(clauses string, args ...any) ([]stock.Passage, error) {
	return documents[stock.Passage](t, `SELECT document FROM yard_passages `+clauses, args...)
}

// SetYardPassage adds or replaces one.
func (t *Tx) SetYardPassage(station string, p stock.Passage) error {
	return t.exec(`
		INSERT INTO yard_passages (train_id, station, movement, at, document) VALUES (?, ?, ?, ?, ?)
		ON CONFLICT (train_id) DO UPDATE SET movement = excluded.movement, document = excluded.document`,
		p.ID, station, p.Movement, moment{p.At}, document[stock.Passage]{p})
}

// YardPassagesOf returns those of some trains that have been confirmed, the earliest first.
func (t *Tx) YardPassagesOf(station string, trainIDs ...string) ([]stock.Passage, error) {
	if len(trainIDs) == 0 {
		return nil, nil
	}
	return t.yardPassages(`WHERE train_id IN (?) AND station || '' = ? ORDER BY at + 0, train_id`, trainIDs, station)
}

// YardPassages returns the arrivals and departures from one moment until before another, the earliest first.
func (t *Tx) YardPassages(station string, from, to time.Time) ([]stock.Passage, error) {
	return t.yardPassages(`WHERE station = ? AND at >= ? AND at < ? AND movement <> ? ORDER BY at, train_id`, station, moment{from}, moment{to}, stock.Neither)
}

// Precedent is how a train came: by how much its list was ahead, and how long it then took to sort. Either may be 0.
type Precedent struct{ ListAhead, Sorting time.Duration }

// Precedents returns those of the latest arrivals.
func (t *Tx) Precedents(station string, limit int) ([]Precedent, error) {
	var rows []struct {
		Listed   moment
		Document document[stock.Passage]
	}
	err := t.all(&rows, `
		SELECT (SELECT lists.received_at FROM trains JOIN lists ON lists.id = list_id WHERE trains.id = train_id) AS listed, document
		FROM yard_passages WHERE station = ? AND movement = ? ORDER BY at DESC LIMIT ?`, station, stock.Arrival, limit)
	precedents := make([]Precedent, len(rows))
	for i, row := range rows {
		passage := row.Document.value
		if !row.Listed.IsZero() {
			precedents[i].ListAhead = max(passage.At.Sub(row.Listed.Time), 0)
		}
		if !passage.SortingEnded.IsZero() {
			precedents[i].Sorting = passage.SortingEnded.Sub(passage.At)
		}
	}
	return precedents, err
}

func (t *Tx) formed(clauses string, args ...any) ([]stock.Formed, error) {
	return documents[stock.Formed](t, `SELECT document FROM yard_departures `+clauses, args...)
}

// SetFormed adds or replaces a train formed here, whose list is stored already.
func (t *Tx) SetFormed(station string, f stock.Formed) error {
	err := t.exec(`
		INSERT INTO yard_departures (id, station, ordinal, list_id, waiting, document)
		VALUES (?, ?, (SELECT coalesce(max(ordinal), 0) + 1 FROM yard_departures WHERE station = ?), ?, 1, ?)
		ON CONFLICT (id) DO UPDATE SET list_id = excluded.list_id, document = excluded.document`,
		f.ID, station, station, f.ListID, document[stock.Formed]{f})
	if err != nil || f.Withdrawn == nil {
		return err
	}
	if err := t.exec(`UPDATE lists SET withdrawn = ? WHERE id = ?`, true, f.ListID); err != nil {
		return err
	}
	if err := t.SettleFormed(f.ListID); err != nil {
		return err
	}
	return t.indexList(f.ListID)
}

// SettleFormed notes whether the train that has a departure list, if any, is still waiting to leave.
func (t *Tx) SettleFormed(listID string) error {
	return t.exec(`
		UPDATE yard_departures SET waiting = CASE
		    WHEN (SELECT withdrawn FROM lists WHERE lists.id = yard_departures.list_id) THEN 0
		    WHEN EXISTS (SELECT 1 FROM trains JOIN yard_passages p ON p.train_id = trains.id
		                 WHERE trains.list_id = yard_departures.list_id AND p.movement = ?) THEN 0
		    ELSE 1 END
		WHERE list_id = ?`, stock.Departure, listID)
}

// Formed returns a train formed here, by its ID or that of its list in force, or ErrNotFound.
func (t *Tx) Formed(station, id string) (stock.Formed, error) {
	return first(t.formed(`WHERE (id = ? OR list_id = ?) AND station || '' = ?`, id, id, station))
}

// FormedWaiting returns those that have not left, the earliest first.
func (t *Tx) FormedWaiting(station string) ([]stock.Formed, error) {
	return t.formed(`WHERE station = ? AND waiting = 1 ORDER BY ordinal`, station)
}

// FormedLatest returns some, the latest first.
func (t *Tx) FormedLatest(station string, limit int) ([]stock.Formed, error) {
	return t.formed(`WHERE station = ? ORDER BY ordinal DESC LIMIT ?`, station, limit)
}

// UnderControl returns the wagons that are held, and the trains that are here but not released.
func (t *Tx) UnderControl(station string) (held []rail.Number, trainIDs []string, err error) {
	err = t.all(&held, `
		SELECT number FROM cases CROSS JOIN case_wagons WHERE station = ? AND active = ? AND case_id = cases.id AND held`, station, true)
	if err != nil {
		return nil, nil, err
	}
	err = t.all(&trainIDs, `SELECT train_id FROM cases WHERE station = ? AND active = ? AND released_at + 0 IS NULL AND train_id <> ''`, station, true)
	return held, trainIDs, err
}
