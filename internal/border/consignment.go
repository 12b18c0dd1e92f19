package border

import (
	"slices"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/rail"
)

// Consignment is the part of one waybill that is on the train, with the work on it that still stands.
type Consignment struct {
	Key string `json:"key"`
	// Waybill has only the wagons that are on the train.
	Waybill customs.Waybill `json:"waybill"`
	Regime  Regime          `json:"regime"`
	// Empty consignments, of empty wagons or containers, need no declaration.
	Empty bool `json:"empty"`
	// Blocked reports a blocking check on it or on one of its wagons, and Held a hold.
	Blocked bool `json:"blocked"`
	Held    bool `json:"held"`
	Papers
	// Reopened names the steps whose work a change of data has voided.
	Reopened []Step `json:"reopened,omitempty"`
}

// Declared reports whether the inspector has all that the declarant owes.
func (c Consignment) Declared() bool {
	return c.Empty || c.Declaration != nil && c.Declaration.Status == Lodged
}

// Released reports whether customs has accepted the consignment as it is now.
func (c Consignment) Released() bool { return c.Decision != nil && c.Decision.Outcome == Released }

// Refused reports whether customs has turned it down.
func (c Consignment) Refused() bool { return c.Decision != nil && c.Decision.Outcome == Refused }

// Carries reports whether a wagon is the consignment's.
func (c Consignment) Carries(number rail.Number) bool {
	return slices.ContainsFunc(c.Waybill.Wagons, func(w customs.WaybillWagon) bool { return w.Number == number })
}

func (c Consignment) awaitsCustoms() bool {
	return c.Declaration != nil && (c.Declaration.Status == Sent || c.Declaration.Status == Registered)
}

func (c *Case) consignments(aboard map[rail.Number]Wagon) []Consignment {
	all := []Consignment{}
	for _, attached := range c.Facts.Waybills {
		waybill := attached.Waybill
		waybill.Wagons = slices.DeleteFunc(slices.Clone(waybill.Wagons), func(w customs.WaybillWagon) bool {
			_, found := aboard[w.Number]
			return w.Removed || !found
		})
		if _, unlinked := c.Unlinked[attached.Key]; unlinked || len(waybill.Wagons) == 0 {
			continue
		}
		consignment := Consignment{Key: attached.Key, Waybill: waybill, Regime: c.regimeOf(waybill)}
		consignment.Empty = !slices.ContainsFunc(waybill.Wagons, func(w customs.WaybillWagon) bool { return w.NetKg > 0 })
		consignment.keepStanding(c.Papers[consignment.Key])
		all = append(all, consignment)
	}
	return all
}

func (c *Case) regimeOf(waybill customs.Waybill) Regime {
	switch own := RegimeOf(waybill, c.Rules.Country); {
	case own == Transit, own == Import && c.Regime != Export:
		return own
	default:
		return c.Regime
	}
}

// keepStanding takes over what was done on today's data. Each piece rests on the one before.
func (c *Consignment) keepStanding(done Papers) {
	c.Papers = done
	cover := c.cover()
	if c.Declaration != nil && !c.Declaration.Cover.covers(cover) {
		c.Declaration, c.Reopened = nil, append(c.Reopened, StepDeclaration)
	}
	if c.Released() && (!c.Declared() || !c.Decision.Cover.covers(cover)) {
		c.Decision, c.Reopened = nil, append(c.Reopened, StepDecision)
	}
	if c.Charged != nil && (!c.Released() || c.Charged.Digest != c.chargeDigest()) {
		c.Charged, c.Reopened = nil, append(c.Reopened, StepCharges)
	}
}

// cover digests what a declaration says: who sends what, from which country to which, under which seals.
func (c Consignment) cover() Cover {
	w := c.Waybill
	party := func(p customs.Party) customs.Party { p.Code = ""; return p }
	cover := Cover{
		Heading: digest(c.Regime, w.Number, party(w.Consignor), party(w.Consignee), w.From.Country, w.To.Country, w.MRN, w.Declaration),
		Wagons:  map[rail.Number]string{},
	}
	for _, wagon := range w.Wagons {
		parts := []any{cover.Wagons[wagon.Number], wagon.NetKg, nonNil(wagon.Seals), declaredGoods(wagon.Goods)}
		for _, container := range wagon.Containers {
			parts = append(parts, container.Number, container.TareKg, nonNil(container.Seals), declaredGoods(container.Goods))
		}
		cover.Wagons[wagon.Number] = digest(parts...)
	}
	return cover
}

// declaredGoods leaves out the railway's own cargo code, which customs never sees.
func declaredGoods(goods []customs.Goods) []customs.Goods {
	declared := nonNil(slices.Clone(goods))
	for i := range declared {
		declared[i].ETSNG = ""
	}
	return declared
}

func (c Consignment) chargeDigest() string {
	parts := []any{c.Waybill.DistanceKm, c.Waybill.Date}
	for _, wagon := range c.Waybill.Wagons {
		parts = append(parts, wagon.Number, wagon.LoadKg(), wagon.Axles, wagon.CapacityKg)
		for _, goods := range wagon.AllGoods() {
			parts = append(parts, goods.ETSNG, goods.GNG, goods.NetKg, goods.UNNumber)
		}
		for _, container := range wagon.Containers {
			parts = append(parts, container.SizeType)
		}
	}
	return digest(parts...)
}

// nonNil makes an empty list the same before and after it is stored.
func nonNil[T any](values []T) []T {
	if values == nil {
		return []T{}
	}
	return values
}
