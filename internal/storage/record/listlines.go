package record

import (
	"time"

	"github.com/wagongate/wagongate/rail"
)

// ListLine is a natural list in a table of lists.
type ListLine struct {
	ListSummary
	Source       string `json:"source"`
	SupersededBy string `json:"superseded_by,omitempty"`
	// TrainID is that of a train that has the list, if any.
	TrainID string `json:"train_id,omitempty"`
	// FormedHere marks a departure list that the yard made, and Withdrawn one whose train is not to run.
	FormedHere bool `json:"formed_here,omitempty"`
	Withdrawn  bool `json:"withdrawn,omitempty"`
	// ExpectedAt is when a person says that its train will come.
	ExpectedAt time.Time `json:"expected_at,omitzero"`
}

// StoredList is a natural list in full.
type StoredList struct {
	ListLine
	List rail.NaturalList `json:"list"`
	// Original is the absolute path of the file as it came.
	Original string `json:"-"`
}

func (t *Tx) storedLists(clauses string, args ...any) ([]StoredList, error) {
	return t.selectLists(`document`, clauses, args...)
}

// selectLists is given the columns that it takes a list or its summary from.
func (t *Tx) selectLists(columns, clauses string, args ...any) ([]StoredList, error) {
	var rows []struct {
		StoredList
		Received moment
		Expected moment
		Document document[rail.NaturalList]
		Summary  document[ListSummary]
	}
	err := t.all(&rows, `
		SELECT id, source, original, received_at AS received, coalesce(superseded_by, '') AS supersededby, `+columns+`,
		       formed_here AS formedhere, withdrawn, expected_at AS expected,
		       coalesce((SELECT min(id) FROM trains WHERE list_id = lists.id), '') AS trainid
		FROM lists `+clauses, args...)
	lists := make([]StoredList, len(rows))
	for i, row := range rows {
		list := row.Document.value
		row.ListSummary, row.List, row.Original = summarise(row.ID, list, row.Received.Time), list, t.absolute(row.Original)
		if row.Summary.value.ID != "" {
			row.ListSummary = row.Summary.value
		}
		row.ExpectedAt = row.Expected.Time
		lists[i] = row.StoredList
	}
	return lists, err
}

func summarise(id string, list rail.NaturalList, receivedAt time.Time) ListSummary {
	return ListSummary{ID: id, Train: list.Train, Index: list.Index, Wagons: len(list.Wagons), Warnings: list.Warnings, ReceivedAt: receivedAt}
}

func (t *Tx) listLines(clauses string, args ...any) ([]ListLine, error) {
	lists, err := t.selectLists(`summary, CASE WHEN summary IS NULL THEN document END AS document`, clauses, args...)
	lines := make([]ListLine, len(lists))
	for i, list := range lists {
		lines[i] = list.ListLine
	}
	return lines, err
}

// List returns one of a station's lists, or ErrNotFound.
func (t *Tx) List(station, id string) (StoredList, error) {
	return first(t.storedLists(`WHERE id = ? AND station = ?`, id, station))
}

// NewestVersion returns the version of a list that is in force.
func (t *Tx) NewestVersion(station, id string) (StoredList, error) {
	for {
		list, err := t.List(station, id)
		if id = list.SupersededBy; err != nil || id == "" {
			return list, err
		}
	}
}

// Lists returns a station's lists, the latest first. If afterID is given, they begin after that one.
func (t *Tx) Lists(station, afterID string, limit int) ([]ListLine, error) {
	const order = ` ORDER BY received_at DESC, id LIMIT ?`
	if afterID == "" {
		return t.listLines(`WHERE station = ?`+order, station, limit)
	}
	last, err := t.List(station, afterID)
	if err != nil {
		return nil, err
	}
	at := moment{last.ReceivedAt}
	return t.listLines(`WHERE station = ? AND received_at <= ? AND (received_at < ? OR id > ?)`+order, station, at, at, afterID, limit)
}

// ListVersions returns a list and all that it has superseded, the latest to arrive first.
func (t *Tx) ListVersions(id string) ([]ListLine, error) {
	return t.listLines(`WHERE id IN (
		WITH RECURSIVE versions (id) AS (
			SELECT id FROM lists WHERE id = ?
			UNION SELECT lists.id FROM lists JOIN versions ON superseded_by = versions.id)
		SELECT id FROM versions) ORDER BY received_at DESC, id`, id)
}

// ExpectedLists returns those in force, received since a moment, that no train has, the latest first.
func (t *Tx) ExpectedLists(station string, since time.Time, limit int) ([]ListLine, error) {
	return t.listLines(`
		WHERE station = ? AND received_at >= ? AND superseded_by IS NULL AND NOT withdrawn
		AND NOT EXISTS (SELECT 1 FROM trains WHERE list_id = lists.id)
		ORDER BY received_at DESC, id LIMIT ?`, station, moment{since}, limit)
}

// ListsAround returns those in force that were received within a time of a moment.
func (t *Tx) ListsAround(station string, around time.Time, within time.Duration) ([]StoredList, error) {
	return t.storedLists(`WHERE station = ? AND received_at BETWEEN ? AND ? AND superseded_by IS NULL AND NOT withdrawn ORDER BY received_at DESC`,
		station, moment{around.Add(-within)}, moment{around.Add(within)})
}
