package record

import (
	"time"

	"github.com/wagongate/wagongate/rail"
)

// List is a natural list as the station holds it.
type List struct {
	rail.NaturalList
	ID         string
	ReceivedAt time.Time
	FormedHere bool
}

// Origin says how a list came to a station.
type Origin struct {
	Station, Source string
	// Original is the path of the file as it came, within the data folder.
	Original string
}

// HasList reports whether a list is stored, and the ID of the version that replaced it, if any.
func (t *Tx) HasList(id string) (stored bool, supersededBy string, err error) {
	var found []string
	if err := t.all(&found, `SELECT coalesce(superseded_by, '') FROM lists WHERE id = ?`, id); err != nil || len(found) == 0 {
		return false, "", err
	}
	return true, found[0], nil
}

// AddList stores a list that is not yet stored.
func (t *Tx) AddList(list List, origin Origin) error {
	err := t.exec(`
		INSERT INTO lists (id, station, train_index, received_at, source, original, formed_here, document, summary)
		VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)`,
		list.ID, origin.Station, list.Index, moment{list.ReceivedAt}, origin.Source, origin.Original, list.FormedHere,
		document[rail.NaturalList]{list.NaturalList}, document[ListSummary]{summarise(list.ID, list.NaturalList, list.ReceivedAt)})
	for i := 0; err == nil && i < len(list.Wagons); i++ {
		err = t.exec(`INSERT INTO listed_wagons (list_id, position, number, listed_at) VALUES (?, ?, ?, ?)`,
			list.ID, i+1, list.Wagons[i].Number, moment{list.ReceivedAt})
	}
	if err != nil {
		return err
	}
	return t.indexList(list.ID)
}

// Supersede takes a list out of use in favour of a newer version.
func (t *Tx) Supersede(olderID, newerID string) error {
	if err := t.exec(`UPDATE lists SET superseded_by = ? WHERE id = ?`, newerID, olderID); err != nil {
		return err
	}
	err := t.exec(`UPDATE lists SET expected_at = (SELECT expected_at FROM lists WHERE id = ?) WHERE id = ? AND expected_at IS NULL`, olderID, newerID)
	if err != nil {
		return err
	}
	return t.indexList(olderID)
}

// ExpectAt notes when a list's train will come. The zero time takes that back.
func (t *Tx) ExpectAt(id string, at time.Time) error {
	return t.exec(`UPDATE lists SET expected_at = ? WHERE id = ?`, moment{at}, id)
}

// FindLists returns lists in force, by when they were received, the oldest first.
func (t *Tx) FindLists(s Search) ([]List, error) {
	var rows []struct {
		ID       string
		Received moment
		Formed   bool
		Document document[rail.NaturalList]
	}
	err := t.search(&rows, `
		SELECT id, received_at AS received, formed_here AS formed, document FROM lists
		WHERE station || '' = ? AND superseded_by IS NULL AND NOT withdrawn
		AND id IN (SELECT list_id FROM listed_wagons WHERE listed_at BETWEEN ? AND ? AND number IN (?))
		ORDER BY received_at, id`, s)
	lists := make([]List, len(rows))
	for i, row := range rows {
		lists[i] = List{NaturalList: row.Document.value, ID: row.ID, ReceivedAt: row.Received.Time, FormedHere: row.Formed}
	}
	return lists, err
}

// Users returns when each train that is tied to a list passed, by the train's ID.
func (t *Tx) Users(listID string) (map[string]time.Time, error) {
	var rows []struct {
		ID     string
		Passed moment
	}
	err := t.all(&rows, `SELECT id, passed_at AS passed FROM trains WHERE list_id = ?`, listID)
	users := map[string]time.Time{}
	for _, row := range rows {
		users[row.ID] = row.Passed.Time
	}
	return users, err
}
