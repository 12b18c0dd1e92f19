package record

import (
	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/stock"
)

// Table names a kind of small, editable document of type T.
type Table[T any] string

// The tables.
const (
	Tariffs Table[customs.Tariff] = "tariff"
	// TransitDetails has one row, with an empty ID: what the declarant gave last.
	TransitDetails Table[customs.TransitDeclaration] = "transit"
	// SigningKey has one row, with an empty ID, once a station has run on PostgreSQL: its key's fingerprint.
	SigningKey Table[string] = "key"
	// FormationPlans has one row, with an empty ID: the plan in force.
	FormationPlans Table[stock.Plan] = "formation"
)

// Row is a document in a Table.
type Row[T any] struct {
	ID    string `json:"id"`
	Value T      `json:"value"`
}

// All returns a station's rows, by ID.
func (k Table[T]) All(t *Tx, station string) ([]Row[T], error) {
	var stored []struct {
		ID       string
		Document document[T]
	}
	err := t.all(&stored, `SELECT id, document FROM tables WHERE station = ? AND kind = ? ORDER BY id`, station, string(k))
	rows := make([]Row[T], len(stored))
	for i, row := range stored {
		rows[i] = Row[T]{row.ID, row.Document.value}
	}
	return rows, err
}

// Set adds or replaces a row.
func (k Table[T]) Set(t *Tx, station, id string, value T) error {
	return t.exec(`
		INSERT INTO tables (station, kind, id, document) VALUES (?, ?, ?, ?)
		ON CONFLICT (station, kind, id) DO UPDATE SET document = excluded.document`, station, string(k), id, document[T]{value})
}

// Remove deletes a row, or returns ErrNotFound.
func (k Table[T]) Remove(t *Tx, station, id string) error {
	var ids []string
	err := t.all(&ids, `DELETE FROM tables WHERE station = ? AND kind = ? AND id = ? RETURNING id`, station, string(k), id)
	_, err = first(ids, err)
	return err
}
