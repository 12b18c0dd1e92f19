package record

import (
	"time"

	"github.com/wagongate/wagongate/internal/stock"
)

// OnHandSince counts, for each of some moments, the wagons at the station that came at it or before.
func (t *Tx) OnHandSince(station string, moments []time.Time) (counts []int, total int, err error) {
	var groups []struct {
		At     moment
		Wagons int
	}
	err = t.all(&groups, `SELECT at, count(*) AS wagons FROM yard_wagons WHERE station = ? AND leaving = 0 AND until = ? GROUP BY at`, station, int64(notYet))
	counts = make([]int, len(moments))
	for _, group := range groups {
		total += group.Wagons
		for i, since := range moments {
			if !group.At.After(since) {
				counts[i] += group.Wagons
			}
		}
	}
	return counts, total, err
}

// WriteOffOf returns who wrote a wagon off and why, or nil.
func (t *Tx) WriteOffOf(station string, w *stock.Wagon) (*stock.Signature, error) {
	entries, err := t.yardWagons(`WHERE passage_id = ? AND identity || '' = ? AND station || '' = ? LIMIT 1`, w.NextID, w.Identity, station)
	if len(entries) == 0 {
		return nil, err
	}
	return entries[0].Hand, err
}

// FormedAs returns the train formed here whose list a passage has, or ErrNotFound.
func (t *Tx) FormedAs(trainID string) (stock.Formed, error) {
	return first(t.formed(`WHERE list_id = (SELECT list_id FROM trains WHERE id = ?)`, trainID))
}
