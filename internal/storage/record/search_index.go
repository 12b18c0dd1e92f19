package record

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/rail"
)

// indexed is a row of search_consists. Its ID is empty if there is none yet.
type indexed struct {
	Consist
	Station, Codes string
}

func (t *Tx) indexed(id string) (indexed, error) {
	var rows []indexed
	err := t.all(&rows, `SELECT station, sorted_at AS sortedat, id, list_id AS listid, codes FROM search_consists WHERE id = ?`, id)
	if len(rows) == 0 {
		return indexed{}, err
	}
	return rows[0], err
}

// indexTrain makes search agree with a train's review, and with its having taken or let go of a list.
func (t *Tx) indexTrain(train Train, r review.Review) error {
	old, err := t.indexed(train.ID)
	if err != nil {
		return err
	}
	var list *rail.NaturalList
	if train.List != nil {
		stored, err := t.List(train.Station, train.ListID())
		if err != nil {
			return err
		}
		list = &stored.List
	}
	now := indexed{Consist: Consist{ID: train.ID, ListID: train.ListID()}, Station: train.Station}
	now.Codes = strings.Join(SearchCodes(r.Train, r.Index, TrainMentions(r, list)), " ")
	if err := t.writeIndex(old, now, train.PassedAt); err != nil || old.ListID == now.ListID {
		return err
	}
	return cmp.Or(t.indexList(old.ListID), t.indexList(now.ListID))
}

// indexList keeps a list in the index for just as long as it is in force and no train has it.
func (t *Tx) indexList(id string) error {
	old, err := t.indexed(id)
	if err != nil {
		return err
	}
	var waiting []struct {
		Station  string
		Received moment
		Document document[rail.NaturalList]
	}
	err = t.all(&waiting, `
		SELECT station, received_at AS received, document FROM lists
		WHERE id = ? AND superseded_by IS NULL AND NOT withdrawn AND NOT EXISTS (SELECT 1 FROM trains WHERE list_id = lists.id)`, id)
	switch {
	case err != nil || len(waiting) == 0 && old.ID == "":
		return err
	case len(waiting) == 0:
		return cmp.Or(t.writeMentions(old, ""), t.exec(`DELETE FROM search_consists WHERE id = ?`, id))
	}
	list := waiting[0].Document.value
	now := indexed{Consist: Consist{ID: id, ListID: id}, Station: waiting[0].Station}
	now.Codes = strings.Join(SearchCodes(list.Train, list.Index, ListMentions(list)), " ")
	return t.writeIndex(old, now, waiting[0].Received.Time)
}

// writeIndex writes only what differs, which after most edits is nothing.
func (t *Tx) writeIndex(old, now indexed, at time.Time) (err error) {
	switch now.SortedAt = old.SortedAt; {
	case now == old:
		return nil
	case old.ID != "":
		err = t.exec(`UPDATE search_consists SET list_id = ?, codes = ? WHERE id = ?`, now.ListID, now.Codes, now.ID)
	default:
		old.Station = now.Station
		if old.SortedAt, err = t.freeMoment(now.Station, at.UnixMicro()); err != nil {
			return err
		}
		err = cmp.Or(
			t.exec(`INSERT INTO search_consists (station, sorted_at, id, list_id, codes) VALUES (?, ?, ?, ?, ?)`,
				now.Station, old.SortedAt, now.ID, now.ListID, now.Codes),
			t.leaveBacklog(now.Station, now.ID))
	}
	if err != nil {
		return err
	}
	return t.writeMentions(old, now.Codes)
}

// freeMoment returns the first microsecond from wanted that no consist has. The lists of one file all come at once.
func (t *Tx) freeMoment(station string, wanted int64) (int64, error) {
	var taken []int64
	err := t.all(&taken, `SELECT sorted_at FROM search_consists WHERE station = ? AND sorted_at BETWEEN ? AND ? ORDER BY sorted_at`,
		station, wanted, wanted+time.Second.Microseconds())
	for _, at := range taken {
		if at == wanted {
			wanted++
		}
	}
	return wanted, err
}

func (t *Tx) writeMentions(old indexed, codes string) error {
	for _, code := range codesLacking(old.Codes, codes) {
		err := t.exec(`DELETE FROM search_mentions WHERE station = ? AND code = ? AND sorted_at = ?`, old.Station, code, old.SortedAt)
		if err != nil {
			return err
		}
	}
	for _, code := range codesLacking(codes, old.Codes) {
		err := cmp.Or(
			t.exec(`INSERT INTO search_mentions (station, code, sorted_at) VALUES (?, ?, ?)`, old.Station, code, old.SortedAt),
			t.exec(`INSERT INTO search_codes (station, code) VALUES (?, ?) ON CONFLICT DO NOTHING`, old.Station, code))
		if err != nil {
			return err
		}
	}
	return nil
}

// codesLacking returns those of some codes that others lack.
func codesLacking(some, others string) []string {
	sorted := strings.Fields(others)
	return slices.DeleteFunc(strings.Fields(some), func(code string) bool {
		_, found := slices.BinarySearch(sorted, code)
		return found
	})
}
