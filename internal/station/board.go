package station

import (
	"context"
	"errors"
	"slices"

	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/storage/record"
)

const (
	boardLimit = 100
	doneLimit  = 20
)

// Board is the station's trains at a glance.
type Board struct {
	// Expected are the lists that no train has met yet.
	Expected []record.ListLine  `json:"expected"`
	Passing  []record.TrainLine `json:"passing"`
	// Review has the latest 100 of ReviewCount, the one that has waited longest first.
	Review      []record.TrainLine `json:"review"`
	ReviewCount int                `json:"review_count"`
	Done        []record.TrainLine `json:"done"`
}

// Board returns the trains expected, passing, needing review and lately done.
func (s *Station) Board(ctx context.Context) (Board, error) {
	return record.Read(ctx, s.db, func(tx *record.Tx) (board Board, _ error) {
		var errs [5]error
		board.Expected, errs[0] = tx.ExpectedLists(s.name, s.now().Add(-s.window), boardLimit)
		board.Passing, errs[1] = tx.TrainsIn(s.name, review.Passing, boardLimit)
		board.Review, errs[2] = tx.TrainsIn(s.name, review.Needed, boardLimit)
		board.ReviewCount, errs[3] = tx.CountInReview(s.name)
		board.Done, errs[4] = tx.TrainsIn(s.name, review.Done, doneLimit)
		slices.Reverse(board.Review)
		return board, errors.Join(errs[:]...)
	})
}
