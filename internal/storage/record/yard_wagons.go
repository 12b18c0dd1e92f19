package record

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/stock"
)

// notYet is the until of a wagon's latest coming or going.
const notYet = math.MaxInt64

func (t *Tx) yardWagons(clauses string, args ...any) ([]*stock.Wagon, error) {
	return documents[*stock.Wagon](t, `SELECT document FROM yard_wagons `+clauses, args...)
}

// SetYardWagons adds or replaces comings and goings.
func (t *Tx) SetYardWagons(station string, wagons []*stock.Wagon) (err error) {
	for i := 0; err == nil && i < len(wagons); i++ {
		w := wagons[i]
		until, leaving, track, flagged := int64(notYet), 0, "", moment{w.FlaggedAt()}
		if !w.Until.IsZero() {
			until = w.Until.UnixMicro()
		}
		if w.Leaving {
			leaving = 1
		} else if w.OnHand() {
			track = w.Track()
		}
		err = t.exec(`
			INSERT INTO yard_wagons (passage_id, key, station, identity, leaving, at, until, track, flagged_at, tally, document)
			VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
			ON CONFLICT (passage_id, key) DO UPDATE SET identity = excluded.identity, leaving = excluded.leaving, until = excluded.until,
			    track = excluded.track, flagged_at = excluded.flagged_at, tally = excluded.tally, document = excluded.document`,
			w.PassageID, w.Key, station, w.Identity, leaving, moment{w.At}, until, track, flagged, packTally(w), document[*stock.Wagon]{w})
	}
	return err
}

// RemoveYardWagons forgets all of a passage's.
func (t *Tx) RemoveYardWagons(passageID string) error {
	return t.exec(`DELETE FROM yard_wagons WHERE passage_id = ?`, passageID)
}

// YardWagonsOf returns a passage's, in the order of its list.
func (t *Tx) YardWagonsOf(station, passageID string) ([]*stock.Wagon, error) {
	wagons, err := t.yardWagons(`WHERE passage_id = ? AND station || '' = ?`, passageID, station)
	return inListOrder(wagons), err
}

func inListOrder(wagons []*stock.Wagon) []*stock.Wagon {
	slices.SortFunc(wagons, func(a, b *stock.Wagon) int {
		return cmp.Or(a.At.Compare(b.At), cmp.Compare(a.PassageID, b.PassageID), cmp.Compare(a.Position, b.Position))
	})
	return wagons
}

// YardWagon returns the coming that has an ID, or the latest coming or going of a number; or else ErrNotFound.
func (t *Tx) YardWagon(station, name string) (*stock.Wagon, error) {
	if passageID, key, isID := stock.SplitID(name); isID {
		return first(t.yardWagons(`WHERE passage_id = ? AND key = ? AND station || '' = ?`, passageID, key, station))
	}
	return first(t.yardWagons(`WHERE identity = ? AND until = ? AND station || '' = ?`, stock.Digits(name), int64(notYet), station))
}

// YardWagonsWith returns the comings that have some IDs, in that order, leaving out any that a correction removed.
func (t *Tx) YardWagonsWith(station string, ids []string) (wagons []*stock.Wagon, _ error) {
	for _, id := range ids {
		if w, err := t.YardWagon(station, id); err == nil {
			wagons = append(wagons, w)
		} else if !errors.Is(err, ErrNotFound) {
			return nil, err
		}
	}
	return wagons, nil
}

// YardHistory returns the comings and goings of some wagons from a moment on, and the last of each before it.
func (t *Tx) YardHistory(station string, identities []string, since time.Time) ([]*stock.Wagon, error) {
	if len(identities) == 0 {
		return nil, nil
	}
	return t.yardWagons(`WHERE identity IN (?) AND until >= ? AND station || '' = ?`, identities, moment{since}, station)
}

// Standing returns the wagons on a track or, with no name, on all, from the departure end.
func (t *Tx) Standing(station, track string) ([]*stock.Wagon, error) {
	wagons, err := t.yardWagons(`WHERE station = ? AND track <> '' AND (track = ? OR ? = '')`, station, track, track)
	slices.SortFunc(wagons, func(a, b *stock.Wagon) int { return cmp.Or(cmp.Compare(a.Place, b.Place), cmp.Compare(a.ID(), b.ID())) })
	return wagons, err
}

// InTrains returns the latest of the wagons that still stand in their trains, the earliest first.
func (t *Tx) InTrains(station string, limit int) ([]*stock.Wagon, error) {
	wagons, err := t.yardWagons(`WHERE station = ? AND leaving = 0 AND until = ? AND track = '' ORDER BY at DESC LIMIT ?`, station, int64(notYet), limit)
	return inListOrder(wagons), err
}

// OnHand returns some of the wagons at the station, those that have been here longest first, and how many there are.
func (t *Tx) OnHand(station string, offset, limit int) (wagons []*stock.Wagon, total int, err error) {
	const here = `WHERE station = ? AND leaving = 0 AND until = ?`
	if err := t.get(&total, `SELECT count(*) FROM yard_wagons `+here, station, int64(notYet)); err != nil {
		return nil, 0, err
	}
	wagons, err = t.yardWagons(here+` ORDER BY at, passage_id, key LIMIT ? OFFSET ?`, station, int64(notYet), limit, offset)
	return inListOrder(wagons), total, err
}

// PresentDuring returns the comings of the wagons that were here at some time from one moment until before another.
func (t *Tx) PresentDuring(station string, from, to time.Time, limit int) ([]*stock.Wagon, error) {
	wagons, err := t.yardWagons(`WHERE station = ? AND leaving = 0 AND until >= ? AND at < ? ORDER BY at DESC LIMIT ?`, station, moment{from}, moment{to}, limit)
	return inListOrder(wagons), err
}

// FlaggedWagons returns the comings and goings that showed as irregular in a period, the latest first.
func (t *Tx) FlaggedWagons(station string, from, to time.Time, limit int) ([]*stock.Wagon, error) {
	return t.yardWagons(`WHERE station = ? AND flagged_at >= ? AND flagged_at < ? ORDER BY flagged_at DESC, passage_id, key LIMIT ?`,
		station, moment{from}, moment{to}, limit)
}

// AddYardRequest notes a request, and reports false if it was noted before.
func (t *Tx) AddYardRequest(station, id string) (added bool, err error) {
	var ids []string
	err = t.all(&ids, `INSERT INTO yard_requests (station, id) VALUES (?, ?) ON CONFLICT DO NOTHING RETURNING id`, station, id)
	return len(ids) > 0, err
}
