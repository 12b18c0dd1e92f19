package record

import (
	"fmt"
	"path"
	"time"
)

// Refusal is an event or a file of lists that the station could not use.
type Refusal struct {
	// ID names the bytes, and so is the same for one file from two sources.
	ID     string    `json:"id"`
	At     time.Time `json:"refused_at"`
	Source string    `json:"source"`
	Cause  string    `json:"cause"`
	// Path of the bytes as they came: within the data folder when added, absolute when read.
	Path string `json:"path"`
}

// AddRefusal keeps one row however often the same thing comes from the same source.
func (t *Tx) AddRefusal(station string, r Refusal) error {
	// The source is part of a key, whose length PostgreSQL limits.
	r.Source = fmt.Sprintf("%.500s", r.Source)
	return t.exec(`
		INSERT INTO refusals (station, path, source, cause, refused_at) VALUES (?, ?, ?, ?, ?)
		ON CONFLICT DO NOTHING`, station, r.Path, r.Source, r.Cause, moment{r.At})
}

// Refusals returns the last refusals, the newest first.
func (t *Tx) Refusals(limit int) ([]Refusal, error) { return t.refusals(``, limit) }

// ofLists leaves out posts' events, whose source is their subject.
const ofLists = `WHERE station = ? AND source NOT LIKE 'wagongate.%' `

// RefusedLists is Refusals for a station's files of lists.
func (t *Tx) RefusedLists(station string, limit int) ([]Refusal, error) {
	return t.refusals(ofLists+`AND NOT `+isOfWaybills, station, limit)
}

const isOfWaybills = `(source LIKE '%/waybills:%' OR source LIKE '%/customs:%')`

// RefusedWaybills is Refusals for a station's files of waybills and answers from customs.
func (t *Tx) RefusedWaybills(station string, limit int) ([]Refusal, error) {
	return t.refusals(ofLists+`AND `+isOfWaybills, station, limit)
}

// RefusedList returns one of either, or ErrNotFound.
func (t *Tx) RefusedList(station, id string) (Refusal, error) {
	return first(t.refusals(ofLists+`AND path = ?`, station, "refused/"+id, 1))
}

func (t *Tx) refusals(filter string, argsAndLimit ...any) ([]Refusal, error) {
	var rows []struct {
		Refusal
		Refused moment
	}
	err := t.all(&rows, `
		SELECT refused_at AS refused, source, cause, path FROM refusals `+filter+`
		ORDER BY refused_at DESC, path LIMIT ?`, argsAndLimit...)
	refusals := make([]Refusal, len(rows))
	for i, row := range rows {
		refusals[i] = Refusal{ID: path.Base(row.Path), At: row.Refused.Time, Source: row.Source, Cause: row.Cause, Path: t.absolute(row.Path)}
	}
	return refusals, err
}
