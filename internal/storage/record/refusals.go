package record

import "time"

// Refusal is an event or a file of lists that the station could not use.
type Refusal struct {
	At     time.Time `json:"refused_at"`
	Source string    `json:"source"`
	Cause  string    `json:"cause"`
	// Path of the bytes as they came: within the data folder when added, absolute when read.
	Path string `json:"path"`
}

// AddRefusal keeps one row however often the same thing comes from the same source.
func (t *Tx) AddRefusal(station string, r Refusal) error {
	return t.exec(`
		INSERT INTO refusals (station, path, source, cause, refused_at) VALUES (?, ?, ?, ?, ?)
		ON CONFLICT DO NOTHING`, station, r.Path, r.Source, r.Cause, moment{r.At})
}

// Refusals returns the last refusals, the newest first.
func (t *Tx) Refusals(limit int) ([]Refusal, error) {
	var rows []struct {
		Refusal
		Refused moment
	}
	err := t.all(&rows, `
		SELECT refused_at AS refused, source, cause, path FROM refusals
		ORDER BY refused_at DESC, path LIMIT ?`, limit)
	refusals := make([]Refusal, len(rows))
	for i, row := range rows {
		refusals[i] = Refusal{At: row.Refused.Time, Source: row.Source, Cause: row.Cause, Path: t.absolute(row.Path)}
	}
	return refusals, err
}
