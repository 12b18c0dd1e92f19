package record

import "cmp"

// IndexBacklog makes searchable some of what an earlier release stored, and reports whether
// there was any. Trains must have their reviews first: see Unreviewed.
func (t *Tx) IndexBacklog(station string, limit int) (found bool, err error) {
	var rows []struct {
		ID     string
		IsList bool
	}
	err = t.all(&rows, `SELECT id, is_list AS islist FROM search_backlog WHERE station = ? LIMIT ?`, station, limit)
	for i := 0; err == nil && i < len(rows); i++ {
		index := t.indexStoredTrain
		if rows[i].IsList {
			index = t.indexList
		}
		err = cmp.Or(index(rows[i].ID), t.leaveBacklog(station, rows[i].ID))
	}
	return len(rows) > 0, err
}

func (t *Tx) indexStoredTrain(id string) error {
	train, err := t.Train(id)
	if err != nil {
		return err
	}
	stored, err := t.Review(id)
	if err != nil {
		return err
	}
	return t.indexTrain(train, stored.Review)
}

func (t *Tx) leaveBacklog(station, id string) error {
	return t.exec(`DELETE FROM search_backlog WHERE station = ? AND id = ?`, station, id)
}
