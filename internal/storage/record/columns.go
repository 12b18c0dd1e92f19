package record

import (
	"database/sql"
	"database/sql/driver"
	"encoding/json"
	"time"

	"github.com/wagongate/wagongate/internal/ledger"
)

// moment is a time in a column of microseconds, where NULL is the zero time.
type moment struct{ time.Time }

func (m moment) Value() (driver.Value, error) {
	if m.IsZero() {
		return nil, nil
	}
	return m.UnixMicro(), nil
}

func (m *moment) Scan(column any) error {
	var micros sql.NullInt64
	err := micros.Scan(column)
	*m = moment{}
	if micros.Valid {
		m.Time = time.UnixMicro(micros.Int64).UTC()
	}
	return err
}

// document is a value in a column of JSON, where NULL is the zero value.
type document[T any] struct{ value T }

func (d document[T]) Value() (driver.Value, error) {
	text, err := json.Marshal(d.value)
	return string(text), err
}

func (d *document[T]) Scan(column any) error {
	var text sql.NullString
	if err := text.Scan(column); err != nil || !text.Valid {
		return err
	}
	return json.Unmarshal([]byte(text.String), &d.value)
}

// documents returns the values of a query for one column of JSON; never nil.
func documents[T any](t *Tx, query string, args ...any) ([]T, error) {
	var rows []struct{ Document document[T] }
	err := t.all(&rows, query, args...)
	values := make([]T, len(rows))
	for i, row := range rows {
		values[i] = row.Document.value
	}
	return values, err
}

// first returns ErrNotFound if there is nothing.
func first[T any](found []T, err error) (one T, _ error) {
	if err == nil && len(found) == 0 {
		err = ErrNotFound
	}
	if err != nil {
		return one, err
	}
	return found[0], nil
}

// frozen is the text of a document column that the log vouches for.
func frozen(value any) (string, error) {
	text, err := json.Marshal(value)
	return string(text), err
}

func digestOf(text string) string { return ledger.Digest([]byte(text)) }
