package demo

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/sim"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/reconcile"
)

var reasons = map[reconcile.Kind]string{
	reconcile.Missing:   "Detached at the previous station",
	reconcile.Extra:     "Attached after the list was made",
	reconcile.Different: "Replaced at the previous station",
	reconcile.Misplaced: "Re-marshalled on the way",
	reconcile.Invalid:   "Mistyped in the list",
	reconcile.Duplicate: "Listed twice",
	review.Weight:       "Weighed again, with the same result",
	review.Overload:     "Reported to the transfer agent",
}

// review is the operator: it settles each finding and closes the train, but stops after so many changes.
func (t *train) review(ctx context.Context, changes int) error {
	file, err := t.Station.TrainFile(ctx, t.id)
	for ; err == nil && file.Review.State == review.Needed && changes > 0; changes-- {
		file, err = t.Station.Edit(ctx, t.id, file.Review.Version, t.nextChange(file), string(access.Operator))
	}
	return err
}

func (t *train) nextChange(file station.TrainFile) review.Change {
	i := slices.IndexFunc(file.Review.Findings, func(f review.Finding) bool { return f.Accepted == nil })
	if i < 0 {
		return review.Change{Action: review.Close}
	}
	finding := file.Review.Findings[i]
	if finding.Kind != reconcile.Unread {
		return review.Change{Action: review.Accept, Findings: []string{finding.Key}, Reason: cmp.Or(reasons[finding.Kind], "Checked on the track")}
	}
	position := file.Review.Vehicles[finding.Position-1].Sources[0]
	vehicle := t.vehicleAt(file.Train.Sightings()[position-1])
	if vehicle.Kind == sim.Locomotive {
		return review.Change{Action: review.Locomotive, Vehicle: finding.Vehicle, Reason: "Seen in the picture"}
	}
	return review.Change{Action: review.SetNumber, Vehicle: finding.Vehicle, Number: vehicle.Number, Reason: "Read on the track"}
}

// walk is the field staff, who check and weigh the first wagons of a train being formed.
func (t *train) walk(ctx context.Context) error {
	for i, wagon := range t.vehicles[1:5] {
		for _, entry := range []review.Entry{{Kind: review.EntryWalk}, {Kind: review.EntryWeight, GrossKg: t.weigh(wagon)}} {
			entry.ID, entry.Number, entry.By = fmt.Sprint(t.id, entry.Kind, i), wagon.Number, string(access.Field)
			entry.At = t.now().Add(time.Duration(i-4) * time.Minute)
			if _, err := t.Station.AddEntry(ctx, record.Subject{ListID: t.listID}, entry, nil); err != nil {
				return err
			}
		}
	}
	return nil
}
