package record

import (
	"cmp"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/rail"
)

// SetCase stores a case and returns the digest of what it stored.
func (t *Tx) SetCase(station string, v *border.View) (digest string, err error) {
	text, err := frozen(v.Case)
	if err != nil {
		return "", err
	}
	s := v.Summary()
	active := s.State != border.StateCancelled && (s.State != border.StateClosed || s.HeldWagons > 0)
	err = t.exec(`
		INSERT INTO cases (id, station, train_id, list_id, cancelled, crossed, active, opened_at, arrived_at, released_at, summary, document)
		VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
		ON CONFLICT (id) DO UPDATE SET train_id = excluded.train_id, list_id = excluded.list_id, cancelled = excluded.cancelled,
		    crossed = excluded.crossed, active = excluded.active, arrived_at = excluded.arrived_at,
		    released_at = excluded.released_at, summary = excluded.summary, document = excluded.document`,
		v.ID, station, s.TrainID, s.ListID, v.Cancelled != nil, v.Crossed(), active,
		moment{s.OpenedAt}, moment{s.ArrivedAt}, moment{s.ReleasedAt}, document[border.Summary]{s}, text)
	return digestOf(text), cmp.Or(err, t.setCaseWagons(v))
}

// CaseWagon is a wagon in a case: under a waybill, or with an empty Key by itself.
type CaseWagon struct {
	CaseID string
	Number rail.Number
	Key    string
	Held   bool
	// Crossed reports that the case was released once, and Released that it is now.
	Crossed, Released bool
}

// setCaseWagons writes only what changed, which after most actions is nothing.
func (t *Tx) setCaseWagons(v *border.View) error {
	wanted, held := map[CaseWagon]bool{}, v.HeldWagons()
	for _, wagon := range v.Facts.Wagons {
		wanted[CaseWagon{Number: wagon.Number, Held: slices.Contains(held, wagon.Number)}] = true
	}
	for _, consignment := range v.Consignments {
		for _, wagon := range consignment.Waybill.Wagons {
			wanted[CaseWagon{Number: wagon.Number, Key: consignment.Key}] = true
		}
	}
	var stored []CaseWagon
	err := t.all(&stored, `SELECT number, key, held FROM case_wagons WHERE case_id = ?`, v.ID)
	for _, row := range stored {
		if err == nil && !wanted[row] {
			err = t.exec(`DELETE FROM case_wagons WHERE case_id = ? AND number = ? AND key = ?`, v.ID, row.Number, row.Key)
		}
		delete(wanted, row)
	}
	for row := range wanted {
		if err == nil {
			err = t.exec(`INSERT INTO case_wagons (case_id, number, key, held) VALUES (?, ?, ?, ?)`, v.ID, row.Number, row.Key, row.Held)
		}
	}
	return err
}

// CaseWagons returns where some wagons stand in the cases that are not cancelled.
func (t *Tx) CaseWagons(station string, numbers []rail.Number) (found []CaseWagon, err error) {
	if len(numbers) == 0 {
		return nil, nil
	}
	err = t.all(&found, `
		SELECT case_id AS caseid, number, key, held, crossed, released_at IS NOT NULL AS released
		FROM case_wagons CROSS JOIN cases
		WHERE number IN (?) AND cases.id = case_id AND station = ? AND NOT cancelled ORDER BY case_id`, numbers, station)
	return found, err
}

func (t *Tx) oneCase(clauses string, args ...any) (*border.Case, error) {
	return first(documents[*border.Case](t, `SELECT document FROM cases `+clauses+` LIMIT 1`, args...))
}

// Case returns one, or ErrNotFound.
func (t *Tx) Case(station, id string) (*border.Case, error) {
	return t.oneCase(`WHERE id = ? AND station = ?`, id, station)
}

// CaseStartingWith returns the one whose ID has a hexadecimal prefix, or ErrNotFound.
func (t *Tx) CaseStartingWith(station, prefix string) (*border.Case, error) {
	return t.oneCase(`WHERE id >= ? AND id < ? AND station || '' = ?`, prefix, prefix+"g", station)
}

func (t *Tx) summaries(clauses string, args ...any) ([]border.Summary, error) {
	return documents[border.Summary](t, `SELECT summary AS document FROM cases `+clauses, args...)
}

// CasesOf returns those of a train, and of a list or its older versions; cancelled ones last.
func (t *Tx) CasesOf(about Subject) ([]border.Summary, error) {
	return documents[border.Summary](t, withVersions+`
		SELECT summary AS document FROM cases
		WHERE (train_id = ? AND train_id <> '') OR list_id IN (SELECT id FROM versions) ORDER BY cancelled, opened_at`,
		about.ListID, about.TrainID)
}

// CasesWith returns those that have a waybill aboard.
func (t *Tx) CasesWith(station, key string) ([]border.Summary, error) {
	return t.summaries(`WHERE id IN (SELECT case_id FROM case_wagons WHERE key = ?) AND station || '' = ? AND NOT cancelled ORDER BY opened_at`, key, station)
}

// ActiveCases returns those on which some desk may still have work, the oldest first.
func (t *Tx) ActiveCases(station string) ([]border.Summary, error) {
	return t.summaries(`WHERE station = ? AND active = ? ORDER BY opened_at + 0, id`, station, true)
}

// CasesArrived returns those whose trains arrived from one moment until before another, the latest first.
func (t *Tx) CasesArrived(station string, from, to time.Time, limit int) ([]border.Summary, error) {
	return t.summaries(`WHERE station = ? AND arrived_at >= ? AND arrived_at < ? AND NOT cancelled ORDER BY arrived_at DESC LIMIT ?`,
		station, moment{from}, moment{to}, limit)
}

// AddRequest notes a request to a case, and reports false if it was noted before.
func (t *Tx) AddRequest(caseID, id string) (added bool, err error) {
	var ids []string
	err = t.all(&ids, `INSERT INTO case_requests (case_id, id) VALUES (?, ?) ON CONFLICT DO NOTHING RETURNING id`, caseID, id)
	return len(ids) > 0, err
}
