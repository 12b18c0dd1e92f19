package record

import (
	"slices"

	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

// The grounds for a mention that no vehicle bears out. A vehicle's number has the vehicle's basis.
const (
	BasisListed   reconcile.Basis = "listed"   // on the train's list, but not read
	BasisMissing  reconcile.Basis = "missing"  // on the train's list, and not in the train
	BasisWalked   reconcile.Basis = "walked"   // met by staff on the track, but not among the vehicles
	BasisExpected reconcile.Basis = "expected" // on a list that no train has
)

// Mention is one wagon or container that a train or a list speaks of.
type Mention struct {
	Code  Code
	Basis reconcile.Basis
	// Wagon is the wagon itself, or the one that carries the container, if that is known.
	Wagon rail.Number
	// Vehicle is the one that it is, is on, or is listed in the place of; zero if there is none.
	Vehicle review.Vehicle
	// ListPosition is 0 for what is not listed.
	ListPosition int
}

// TrainMentions returns the vehicles in order, then what only the list or staff speak of.
// With no list it leaves out nothing but the containers that only the list has.
func TrainMentions(r review.Review, list *rail.NaturalList) []Mention {
	var found []Mention
	for _, v := range r.Vehicles {
		found = append(found, Mention{WagonCode.Of(string(v.Number)), v.Basis, v.Number, v, v.ListPosition})
		for _, container := range v.Containers {
			found = append(found, Mention{ContainerCode.Of(container), reconcile.BasisRead, v.Number, v, v.ListPosition})
		}
	}
	for _, f := range r.Findings {
		found = addNew(found, Mention{
			WagonCode.Of(string(f.Number)), findingBasis(f.Kind), f.Number,
			vehicleWhere(r, func(v review.Vehicle) bool { return v.Key == f.Vehicle }), f.ListPosition,
		})
	}
	if list != nil {
		for _, wagon := range list.Wagons {
			for _, container := range wagon.Containers {
				carrier := vehicleWhere(r, func(v review.Vehicle) bool { return v.Number == wagon.Number && v.Number != "" })
				found = addNew(found, Mention{ContainerCode.Of(container), BasisListed, wagon.Number, carrier, wagon.Position})
			}
		}
	}
	return slices.DeleteFunc(found, func(m Mention) bool { return m.Code == "" })
}

// ListMentions returns the wagons and containers of a list that no train has.
func ListMentions(list rail.NaturalList) []Mention {
	var found []Mention
	for _, wagon := range list.Wagons {
		mention := Mention{Code: WagonCode.Of(string(wagon.Number)), Basis: BasisExpected, Wagon: wagon.Number, ListPosition: wagon.Position}
		found = append(found, mention)
		for _, container := range wagon.Containers {
			mention.Code = ContainerCode.Of(container)
			found = append(found, mention)
		}
	}
	return slices.DeleteFunc(found, func(m Mention) bool { return m.Code == "" })
}

func findingBasis(kind reconcile.Kind) reconcile.Basis {
	switch kind {
	case reconcile.Missing, reconcile.Different:
		return BasisMissing
	case review.Walked:
		return BasisWalked
	}
	return BasisListed
}

func addNew(found []Mention, mention Mention) []Mention {
	if slices.ContainsFunc(found, func(m Mention) bool { return m.Code == mention.Code }) {
		return found
	}
	return append(found, mention)
}

func vehicleWhere(r review.Review, wanted func(review.Vehicle) bool) review.Vehicle {
	if i := slices.IndexFunc(r.Vehicles, wanted); i >= 0 {
		return r.Vehicles[i]
	}
	return review.Vehicle{}
}

// SearchCodes returns all that a train or a list is found by: sorted, and each once.
func SearchCodes(train, index string, mentions []Mention) []string {
	codes := []string{string(TrainCode.Of(train)), string(IndexCode.Of(index))}
	for _, mention := range mentions {
		codes = append(codes, string(mention.Code))
	}
	slices.Sort(codes)
	return slices.DeleteFunc(slices.Compact(codes), func(code string) bool { return code == "" })
}
