package station

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/wagongate/wagongate/internal/storage/record"
)

// Train returns a train in whatever state it is, or record.ErrNotFound.
func (s *Station) Train(ctx context.Context, id string) (record.Train, error) {
	return record.Read(ctx, s.db, func(tx *record.Tx) (record.Train, error) { return tx.Train(id) })
}

// WaitReconciled returns a train once it has been compared with a list and all its
// pictures are in. If no list ever fits, only the end of ctx stops the wait.
func (s *Station) WaitReconciled(ctx context.Context, id string) (train record.Train, err error) {
	err = s.changed.Until(ctx, func() (bool, error) {
		train, err = s.Train(ctx, id)
		if errors.Is(err, record.ErrNotFound) {
			return false, nil
		}
		onItsWay := func(picture record.Picture) bool { return picture.Path == "" && !picture.Removed }
		return train.State == record.Reconciled && !slices.ContainsFunc(train.Pictures, onItsWay), err
	})
	if err != nil {
		return train, fmt.Errorf("train %s was not reconciled: %w", id, err)
	}
	return train, nil
}
