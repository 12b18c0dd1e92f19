package reports

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/yard"
)

const (
	// The accounts go by months for a longer period than this.
	maxDaysByDay     = 62
	maxFlaggedListed = 500
)

// WagonAccounts are the figures of the report Accounts.
type WagonAccounts struct {
	yard.Accounts
	Administration string `json:"administration" doc:"The home railway's code in the formation plan; empty if that gives none"`
	// ForeignHours is nil while no railway is known to be the home one.
	ForeignHours *float64        `json:"foreign_wagon_hours" doc:"Of the known owners but the home railway"`
	PartsBy      string          `json:"parts_by" enum:"day,month"`
	Parts        []yard.Accounts `json:"parts"`
	// FlaggedWagons showed as irregular within the period, the latest first.
	FlaggedWagons []FlaggedWagon `json:"flagged_wagons"`
	MoreFlagged   bool           `json:"more_flagged" doc:"Earlier ones are left out of flagged_wagons"`
}

// FlaggedWagon is an irregular coming or going.
type FlaggedWagon struct {
	Number rail.Number  `json:"number"`
	At     time.Time    `json:"at"`
	Flags  []stock.Flag `json:"flags"`
	// Trains are the one that it came or went with and, if it came again, that one.
	Trains []TrainName `json:"trains"`
	// Hand is who wrote it off or else entered it, if anyone did.
	Hand *stock.Signature `json:"hand,omitempty"`
}

// TrainName is enough to name a train and link to it.
type TrainName struct {
	ID    string    `json:"id"`
	Train string    `json:"train"`
	At    time.Time `json:"at"`
}

// WagonAccounts covers as much of a period as has passed.
func (m Maker) WagonAccounts(ctx context.Context, period Period) (WagonAccounts, error) {
	if period.From.After(m.Now) {
		return WagonAccounts{}, fault.New(fault.Invalid, "the period has not begun, so it has no wagon accounts yet")
	}
	return record.Read(ctx, m.Record, func(tx *record.Tx) (a WagonAccounts, err error) {
		var bounds []time.Time
		a.PartsBy, bounds = m.partsOf(period)
		if a.Accounts, a.Parts, err = tx.WagonAccounts(m.Settings.Name, m.Now.In(m.Zone), bounds); err != nil {
			return a, err
		}
		plan, planErr := m.formationPlan(tx)
		if a.Administration = plan.Administration; a.Administration != "" {
			a.ForeignHours = new(sumOf(a.owners(foreignOwner)).WagonHours)
		}
		flagged, err := tx.FlaggedWagons(m.Settings.Name, a.From, a.To, maxFlaggedListed+1)
		if err := errors.Join(planErr, err); err != nil {
			return a, err
		}
		a.MoreFlagged = len(flagged) > maxFlaggedListed
		a.FlaggedWagons, err = m.explainFlags(tx, flagged[:min(len(flagged), maxFlaggedListed)])
		return a, err
	})
}

func (m Maker) formationPlan(tx *record.Tx) (yard.Plan, error) {
	rows, err := record.FormationPlans.All(tx, m.Settings.Name)
	if len(rows) == 0 {
		return yard.Plan{}, err
	}
	return rows[0].Value.Plan, err
}

// partsOf cuts a period at midnights, or at those with which months begin.
func (m Maker) partsOf(period Period) (by string, bounds []time.Time) {
	by, bounds = "day", []time.Time{period.From}
	if !period.within(maxDaysByDay) {
		by = "month"
	}
	for at := m.dayAt(period.From).To; at.Before(period.To); at = m.dayAt(at).To {
		if by == "day" || at.Day() == 1 {
			bounds = append(bounds, at)
		}
	}
	return by, append(bounds, period.To)
}

func (m Maker) explainFlags(tx *record.Tx, wagons []*stock.Wagon) ([]FlaggedWagon, error) {
	trains, err := m.passagesOf(tx, wagons)
	flagged := make([]FlaggedWagon, len(wagons))
	for i := 0; err == nil && i < len(wagons); i++ {
		w := wagons[i]
		f := FlaggedWagon{Number: w.Number, At: w.FlaggedAt().In(m.Zone), Flags: w.Flags.List(), Hand: w.Hand}
		ids := []string{w.PassageID}
		if w.Flags&stock.Twice != 0 {
			ids = append(ids, w.NextID)
		}
		for _, id := range ids {
			if train, known := trains[id]; known {
				f.Trains = append(f.Trains, TrainName{id, train.Train, train.At.In(m.Zone)})
			}
		}
		if w.Flags&stock.WrittenOff != 0 {
			f.Hand, err = tx.WriteOffOf(m.Settings.Name, w)
		}
		flagged[i] = f
	}
	return flagged, err
}

// passagesOf returns by their IDs the trains that wagons came or went with, and those that they were next seen in.
func (m Maker) passagesOf(tx *record.Tx, wagons []*stock.Wagon) (map[string]stock.Passage, error) {
	var ids []string
	for _, w := range wagons {
		ids = append(ids, w.PassageID, w.NextID)
	}
	return m.passages(tx, ids)
}

func (m Maker) passages(tx *record.Tx, ids []string) (map[string]stock.Passage, error) {
	slices.Sort(ids)
	passages, err := tx.YardPassagesOf(m.Settings.Name, slices.Compact(ids)...)
	byID := map[string]stock.Passage{}
	for _, passage := range passages {
		byID[passage.ID] = passage
	}
	return byID, err
}

type ownerKind int

const (
	homeOwner ownerKind = iota
	foreignOwner
	unknownOwner
)

func (a WagonAccounts) owners(kind ownerKind) []yard.OwnerHours {
	return slices.DeleteFunc(slices.Clone(a.Owners), func(o yard.OwnerHours) bool {
		switch o.Owner {
		case "":
			return kind != unknownOwner
		case a.Administration:
			return kind != homeOwner
		}
		return kind != foreignOwner
	})
}

func sumOf(owners []yard.OwnerHours) (sum yard.OwnerHours) {
	for _, owner := range owners {
		sum.Wagons, sum.WagonHours = sum.Wagons+owner.Wagons, sum.WagonHours+owner.WagonHours
	}
	return sum
}
