package record

import (
	"cmp"
	"time"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/rail"
)

// Waybill is one as it stands, with its corrections made.
type Waybill struct {
	Key string `json:"key"`
	// Revision rises with every change. Version is that of the sender's version in force.
	Revision   int             `json:"revision"`
	Version    int             `json:"version"`
	ReceivedAt time.Time       `json:"received_at"`
	Waybill    customs.Waybill `json:"waybill"`
}

// SetWaybill stores a waybill. A draft or a withdrawn one is not found by its wagons.
func (t *Tx) SetWaybill(station string, w Waybill) error {
	err := cmp.Or(
		t.exec(`DELETE FROM waybills WHERE station = ? AND key = ?`, station, w.Key),
		t.exec(`DELETE FROM waybill_wagons WHERE station = ? AND key = ?`, station, w.Key),
		t.exec(`INSERT INTO waybills (station, key, number, revision, version, received_at, document) VALUES (?, ?, ?, ?, ?, ?, ?)`,
			station, w.Key, w.Waybill.Number, w.Revision, w.Version, moment{w.ReceivedAt}, document[customs.Waybill]{w.Waybill}))
	if stage := w.Waybill.Stage; stage == customs.WaybillDraft || stage == customs.WaybillWithdrawn || w.Waybill.Number == "" {
		return err
	}
	for _, wagon := range w.Waybill.Wagons {
		if err == nil && !wagon.Removed {
			err = t.exec(`INSERT INTO waybill_wagons (station, key, number, received_at) VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING`,
				station, w.Key, wagon.Number, moment{w.ReceivedAt})
		}
	}
	return err
}

func (t *Tx) waybills(clauses string, args ...any) ([]Waybill, error) {
	var rows []struct {
		Key               string
		Revision, Version int
		Received          moment
		Document          document[customs.Waybill]
	}
	err := t.all(&rows, `SELECT key, revision, version, received_at AS received, document FROM waybills `+clauses, args...)
	waybills := make([]Waybill, len(rows))
	for i, row := range rows {
		waybills[i] = Waybill{row.Key, row.Revision, row.Version, row.Received.Time, row.Document.value}
	}
	return waybills, err
}

// Waybill returns one, or ErrNotFound.
func (t *Tx) Waybill(station, key string) (Waybill, error) {
	return first(t.waybills(`WHERE station = ? AND key = ?`, station, key))
}

// WaybillsOf returns those received since a moment that have any of some wagons.
func (t *Tx) WaybillsOf(station string, numbers []rail.Number, since time.Time) ([]Waybill, error) {
	if len(numbers) == 0 {
		return nil, nil
	}
	return t.waybills(`
		WHERE station = ? AND key IN (SELECT key FROM waybill_wagons WHERE number IN (?) AND received_at >= ? AND station || '' = ?)
		ORDER BY key`, station, numbers, moment{since}, station)
}

// Waybills returns the latest, after skipping some. A moment would not do to go on from: one file may hold thousands.
func (t *Tx) Waybills(station string, skip, limit int) ([]Waybill, error) {
	return t.waybills(`WHERE station = ? ORDER BY received_at DESC, key LIMIT ? OFFSET ?`, station, limit, skip)
}

// FindWaybills returns those with a number, or with a wagon that has it, the latest first.
func (t *Tx) FindWaybills(station, number string, limit int) ([]Waybill, error) {
	return t.waybills(`
		WHERE station = ? AND key IN (SELECT key FROM waybills WHERE station = ? AND number = ?
		                              UNION SELECT key FROM waybill_wagons WHERE number = ?)
		ORDER BY received_at + 0 DESC LIMIT ?`, station, station, number, number, limit)
}

// WaybillVersion is a waybill as it came.
type WaybillVersion struct {
	// Version counts from 1 in the order of arrival.
	Version    int       `json:"version"`
	ReceivedAt time.Time `json:"received_at"`
	Source     string    `json:"source"`
	// Content is a digest of what it says, and SHA256 of the file in which it came.
	Content string `json:"-"`
	SHA256  string `json:"sha256"`
	// Original is the path of that file: within the data folder when added, absolute when read.
	Original string          `json:"-"`
	Waybill  customs.Waybill `json:"waybill"`
}

// AddWaybillVersion returns the digest of what it stored.
func (t *Tx) AddWaybillVersion(station, key string, v WaybillVersion) (digest string, err error) {
	text, err := frozen(v.Waybill)
	if err != nil {
		return "", err
	}
	return digestOf(v.SHA256 + text), t.exec(`
		INSERT INTO waybill_versions (station, key, version, content, received_at, source, original, sha256, document)
		VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)`, station, key, v.Version, v.Content, moment{v.ReceivedAt}, v.Source, v.Original, v.SHA256, text)
}

// WaybillVersions returns all of a waybill's, in the order of arrival.
func (t *Tx) WaybillVersions(station, key string) ([]WaybillVersion, error) {
	var rows []struct {
		WaybillVersion
		Received moment
		Document document[customs.Waybill]
	}
	err := t.all(&rows, `
		SELECT version, content, received_at AS received, source, original, sha256, document
		FROM waybill_versions WHERE station = ? AND key = ? ORDER BY version`, station, key)
	versions := make([]WaybillVersion, len(rows))
	for i, row := range rows {
		row.ReceivedAt, row.Original, row.Waybill = row.Received.Time, t.absolute(row.Original), row.Document.value
		versions[i] = row.WaybillVersion
	}
	return versions, err
}

// AddCorrections stores those that were made together, and returns their digest.
func (t *Tx) AddCorrections(station, key string, sequence int, corrections []border.Correction) (digest string, err error) {
	text, err := frozen(corrections)
	if err != nil {
		return "", err
	}
	return digestOf(text), t.exec(`INSERT INTO waybill_corrections (station, key, sequence, document) VALUES (?, ?, ?, ?)`, station, key, sequence, text)
}

// Corrections returns a waybill's, in the groups and the order in which they were made.
func (t *Tx) Corrections(station, key string) ([][]border.Correction, error) {
	return documents[[]border.Correction](t, `SELECT document FROM waybill_corrections WHERE station = ? AND key = ? ORDER BY sequence`, station, key)
}
