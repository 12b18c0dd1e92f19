package record

import (
	"encoding/json"
	"errors"

	"github.com/wagongate/wagongate/internal/ledger"
)

const selectLinks = `SELECT sequence, entry AS text, signature FROM ledger WHERE station = ? `

// LastLink returns the end of a station's log, which is zero if the log is empty.
func (t *Tx) LastLink(station string) (ledger.Link, error) {
	var links []ledger.Link
	err := t.all(&links, selectLinks+`ORDER BY sequence DESC LIMIT 1`, station)
	link, err := first(links, err)
	if errors.Is(err, ErrNotFound) {
		return link, nil
	}
	return link, err
}

// Links returns some that follow a place in the log.
func (t *Tx) Links(station string, after int64, limit int) (links []ledger.Link, err error) {
	err = t.all(&links, selectLinks+`AND sequence > ? ORDER BY sequence LIMIT ?`, station, after, limit)
	return links, err
}

// Log signs an entry and appends it.
func (t *Tx) Log(station string, key ledger.Key, entry ledger.Entry, detail any) (err error) {
	if entry.Detail, err = json.Marshal(detail); err != nil {
		return err
	}
	last, err := t.LastLink(station)
	if err != nil {
		return err
	}
	link, err := key.Append(last, entry)
	if err != nil {
		return err
	}
	return t.exec(`INSERT INTO ledger (station, sequence, subject, entry, signature) VALUES (?, ?, ?, ?, ?)`,
		station, link.Sequence, entry.Subject, link.Text, link.Signature)
}

// Logged returns the entries about a subject, in order.
func (t *Tx) Logged(station, subject string) ([]ledger.Entry, error) {
	return documents[ledger.Entry](t, `SELECT entry AS document FROM ledger WHERE subject = ? AND station || '' = ? ORDER BY sequence`, subject, station)
}

// AddDocument freezes an issued document.
func (t *Tx) AddDocument(caseID string, serial int, signed ledger.Signed) error {
	return t.exec(`INSERT INTO documents (case_id, serial, content, signature, key) VALUES (?, ?, ?, ?, ?)`,
		caseID, serial, string(signed.Content), signed.Signature, signed.Key)
}

// Document returns one, or ErrNotFound.
func (t *Tx) Document(station, caseID string, serial int) (ledger.Signed, error) {
	var found []ledger.Signed
	err := t.all(&found, `
		SELECT content, signature, key FROM documents JOIN cases ON id = case_id
		WHERE case_id = ? AND serial = ? AND station = ?`, caseID, serial, station)
	return first(found, err)
}

// Vouched is a stored row that the log should have an entry for.
type Vouched struct {
	Subject string
	// Text is what the entry's digest is of.
	Text string
	// Signature and Key are a document's. Original, an absolute path, and SHA256 are a waybill's.
	Signature        []byte
	Key              string
	Original, SHA256 string
}

var vouchedRows = map[ledger.Kind]string{
	ledger.Edit: `SELECT train_id || '/' || sequence AS subject, document AS text FROM edits JOIN trains ON id = train_id WHERE station = ?`,
	ledger.Waybill: `SELECT key || '/' || version AS subject, sha256 || document AS text, original, sha256
	                 FROM waybill_versions WHERE station = ?`,
	ledger.Correction: `SELECT key || '/' || sequence AS subject, document AS text FROM waybill_corrections WHERE station = ?`,
	ledger.Case:       `SELECT id AS subject, document AS text FROM cases WHERE station = ?`,
	ledger.Document: `SELECT case_id || '/' || serial AS subject, content AS text, signature, key
	                  FROM documents JOIN cases ON id = case_id WHERE station = ?`,
}

// EachVouched visits a station's rows of one kind, one at a time.
func (t *Tx) EachVouched(station string, kind ledger.Kind, visit func(Vouched)) error {
	rows, err := t.tx.QueryxContext(t.ctx, t.tx.Rebind(vouchedRows[kind]), station)
	if err != nil {
		return err
	}
	defer func() { _ = rows.Close() }()
	for rows.Next() {
		var row Vouched
		if err := rows.StructScan(&row); err != nil {
			return err
		}
		row.Original = t.absolute(row.Original)
		visit(row)
	}
	return rows.Err()
}
