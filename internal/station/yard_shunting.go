package station

import (
	"context"
	"errors"
	"slices"

	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/storage/record"
)

// Shunting is the yard as a shunter needs it, from one moment.
type Shunting struct {
	Tracks     []stock.TrackView
	Deliveries []stock.Delivery
	Sheets     []stock.Sheet
}

// Shunting has the sheets of the trains that wait to be sorted, and that of one more if it has one.
// The earliest come first, but those that customs has not released last.
func (s *Station) Shunting(ctx context.Context, alsoTrainID string) (Shunting, error) {
	return readYard(ctx, s, func(tx *record.Tx, c stock.Context) (Shunting, error) {
		standing, standingErr := tx.Standing(s.name, "")
		inTrains, inTrainsErr := tx.InTrains(s.name, maxInTrains)
		passages, err := tx.YardPassagesOf(s.name, append(passageIDs(inTrains), alsoTrainID)...)
		if err := errors.Join(standingErr, inTrainsErr, err); err != nil {
			return Shunting{}, err
		}
		passages = slices.DeleteFunc(passages, func(p stock.Passage) bool {
			return p.Movement != stock.Arrival || p.Through && p.ID != alsoTrainID
		})
		uncleared := func(p stock.Passage) bool { return c.Uncleared[p.ID] }
		passages = slices.Concat(
			slices.DeleteFunc(slices.Clone(passages), uncleared),
			slices.DeleteFunc(passages, func(p stock.Passage) bool { return !uncleared(p) }))
		overview := c.Overview(stock.Yard{Standing: standing})
		work := Shunting{Tracks: overview.Tracks, Deliveries: overview.Deliveries}
		for _, passage := range passages {
			wagons, err := tx.YardWagonsOf(s.name, passage.ID)
			if err := errors.Join(err, s.noteDangerous(tx, wagons)); err != nil {
				return Shunting{}, err
			}
			work.Sheets = append(work.Sheets, c.Sheet(passage, wagons, standing))
		}
		return work, nil
	})
}
