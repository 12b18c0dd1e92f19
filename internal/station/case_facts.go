package station

import (
	"cmp"
	"slices"
	"time"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

// facts gathers what a case works from. elsewhere is where its wagons stand in other cases.
func (c *change) facts(caseID string, about record.Subject, openedAt time.Time) (facts border.Facts, elsewhere []record.CaseWagon, err error) {
	if about.TrainID != "" {
		facts, err = c.trainFacts(about.TrainID)
	} else {
		facts, err = c.listFacts(about.ListID)
	}
	if err != nil {
		return facts, nil, err
	}
	numbers := make([]rail.Number, len(facts.Wagons))
	for i, wagon := range facts.Wagons {
		numbers[i] = wagon.Number
	}
	if elsewhere, err = c.tx.CaseWagons(c.name, numbers); err != nil {
		return facts, nil, err
	}
	elsewhere = slices.DeleteFunc(elsewhere, func(w record.CaseWagon) bool { return w.CaseID == caseID })
	for _, wagon := range elsewhere {
		if wagon.Held {
			facts.HeldElsewhere = append(facts.HeldElsewhere, wagon.Number)
		}
	}
	waybills, err := c.tx.WaybillsOf(c.name, numbers, openedAt.AddDate(0, 0, -c.border.WaybillDays))
	if err != nil {
		return facts, nil, err
	}
	facts.Waybills = unspent(waybills, elsewhere, numbers)
	return facts, elsewhere, c.lookUpCodes(&facts)
}

func (c *change) listFacts(listID string) (border.Facts, error) {
	stored, err := c.tx.NewestVersion(c.name, listID)
	facts := border.Facts{ListID: stored.ID, Train: stored.Train, Index: stored.Index, Wagons: []border.Wagon{}}
	for _, wagon := range stored.List.Wagons {
		facts.Wagons = append(facts.Wagons, border.Wagon{ListedWagon: wagon, Listed: true})
	}
	return facts, err
}

// trainFacts takes a wagon that nobody has settled yet for the one listed in its place,
// so that the paperwork does not wait. Nothing is handed over before the consist is confirmed.
func (c *change) trainFacts(trainID string) (border.Facts, error) {
	file, err := c.trainFile(c.tx, trainID)
	if err != nil {
		return border.Facts{}, err
	}
	now := file.Review
	facts := border.Facts{
		TrainID: trainID, ListID: file.Train.ListID(), Train: now.Train, Index: now.Index,
		ArrivedAt: file.Train.PassedAt, Confirmed: now.State == review.Done, Wagons: []border.Wagon{},
	}
	vehicles, listed := now.Wagons(), map[int]rail.ListedWagon{}
	if now.Reversed {
		slices.Reverse(vehicles)
	}
	if file.List != nil {
		for _, wagon := range file.List.Wagons {
			listed[wagon.Position] = wagon
		}
	}
	for i, line := range now.CorrectedList(file.List).Wagons {
		vehicle := vehicles[i]
		inPlace, placed := listed[vehicle.ListPosition]
		if line.Number == "" {
			line, line.Position = inPlace, i+1
		}
		if line.Number != "" {
			facts.Wagons = append(facts.Wagons, border.Wagon{
				ListedWagon: line, Listed: placed && (inPlace.Number == line.Number || !inPlace.Number.Valid()),
				Vehicle: vehicle.Key, GrossKg: vehicle.GrossKg, SeenContainers: vehicle.Containers,
			})
		}
	}
	return facts, nil
}

// unspent marks the wagons that have crossed under a waybill already, and drops a waybill that has no other in the train.
func unspent(waybills []record.Waybill, elsewhere []record.CaseWagon, train []rail.Number) []border.Waybill {
	crossed := map[record.CaseWagon]bool{}
	for _, wagon := range elsewhere {
		if wagon.Crossed {
			crossed[record.CaseWagon{Number: wagon.Number, Key: wagon.Key}] = true
		}
	}
	attached := []border.Waybill{}
	for _, stored := range waybills {
		wanted := false
		for i := range stored.Waybill.Wagons {
			wagon := &stored.Waybill.Wagons[i]
			wagon.Removed = wagon.Removed || crossed[record.CaseWagon{Number: wagon.Number, Key: stored.Key}]
			wanted = wanted || !wagon.Removed && slices.Contains(train, wagon.Number)
		}
		if wanted {
			attached = append(attached, border.Waybill{Key: stored.Key, Waybill: stored.Waybill})
		}
	}
	return attached
}

func (c *change) lookUpCodes(facts *border.Facts) error {
	codes := map[customs.DirectoryKind][]string{}
	for _, attached := range facts.Waybills {
		waybill := attached.Waybill
		codes[customs.DirectoryStations] = append(codes[customs.DirectoryStations], waybill.From.Code, waybill.To.Code)
		for _, wagon := range waybill.Wagons {
			for _, goods := range wagon.AllGoods() {
				codes[customs.DirectoryETSNG] = append(codes[customs.DirectoryETSNG], goods.ETSNG)
				codes[customs.DirectoryGNG] = append(codes[customs.DirectoryGNG], goods.GNG)
			}
		}
	}
	for kind, wanted := range codes {
		wanted = slices.Compact(slices.Sorted(slices.Values(wanted)))
		names, err := c.tx.Names(c.name, kind, wanted)
		if err != nil {
			return err
		}
		for _, code := range wanted {
			if _, known := names[code]; !known && names != nil && code != "" {
				facts.UnknownCodes = append(facts.UnknownCodes, code)
			}
		}
		if kind == customs.DirectoryStations {
			nameStations(facts.Waybills, names)
		}
	}
	slices.Sort(facts.UnknownCodes)
	return nil
}

func nameStations(waybills []border.Waybill, names map[string]string) {
	for i := range waybills {
		for _, place := range []*customs.Place{&waybills[i].Waybill.From, &waybills[i].Waybill.To} {
			place.Name = cmp.Or(place.Name, names[place.Code])
		}
	}
}
