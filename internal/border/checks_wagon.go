package border

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/rail"
)

// listRoundingKg is how far a natural list's whole tonnes can be from the truth.
const listRoundingKg = 1000

// checkWagon holds all of a wagon's waybills together against its list, the scale and the cameras.
// sealed notes the wagon on which each seal was first met.
func (c checker) checkWagon(wagon Wagon, sealed map[string]rail.Number) {
	if slices.Contains(c.Facts.HeldElsewhere, wagon.Number) {
		c.add("held", Block, Inspector, "number", "wagon %s is still under a hold from another train", wagon.Number)
	}
	loads := c.loads[wagon.Number]
	switch {
	case len(loads) > 0:
		c.checkMass(wagon, loads)
		c.checkSeenContainers(wagon, loads)
		c.checkSeals(wagon, loads, sealed)
		c.checkCoverMark(wagon, loads)
	case wagon.Listed && wagon.LoadTonnes == 0 && len(wagon.SeenContainers) == 0 && !c.weighsLoaded(wagon):
		c.add("no_waybill", Waivable, Clerk, "number", "wagon %s is listed as empty and has no waybill", wagon.Number)
	default:
		c.add("no_waybill", Block, Clerk, "number", "wagon %s has no waybill", wagon.Number)
	}
}

func (c checker) weighsLoaded(wagon Wagon) bool {
	return wagon.TareTonnes > 0 && wagon.GrossKg > kilograms(wagon.TareTonnes)+c.Rules.ToleranceKg
}

func kilograms(tonnes float64) int { return int(math.Round(tonnes * 1000)) }

func apart(a, b int) int { return max(a-b, b-a) }

func loadKg(loads []load) int {
	parts := make([]customs.WaybillWagon, len(loads))
	for i, load := range loads {
		parts[i] = load.WaybillWagon
	}
	return customs.WagonLoadKg(parts...)
}

func (c checker) checkMass(wagon Wagon, loads []load) {
	total, tare, capacity := loadKg(loads), 0, 0
	for _, load := range loads {
		tare, capacity = cmp.Or(tare, load.TareKg), cmp.Or(capacity, load.CapacityKg)
	}
	tare, capacity = cmp.Or(tare, kilograms(wagon.TareTonnes)), cmp.Or(capacity, kilograms(wagon.CapacityTonnes))
	if listed := kilograms(wagon.LoadTonnes); wagon.Listed && apart(total, listed) > listRoundingKg {
		c.add("mass_list", Warn, Clerk, "net_kg", "the load is %d kg by waybill and %d kg by the natural list", total, listed)
	}
	if capacity > 0 && total > capacity {
		c.add("mass_capacity", Block, Agent, "net_kg", "the load of %d kg is over the capacity of %d kg", total, capacity)
	}
	if wagon.GrossKg > 0 && tare > 0 && apart(wagon.GrossKg, tare+total) > c.Rules.ToleranceKg {
		c.add("mass_scale", Waivable, Agent, "net_kg", "weighed %d kg, but the waybill's load plus tare is %d kg", wagon.GrossKg, tare+total)
	}
}

func (c checker) checkSeenContainers(wagon Wagon, loads []load) {
	var billed []string
	for _, line := range containerLines(loads) {
		billed = append(billed, line.Container)
		// Where the cameras read no code at all, that says more about them than about the load.
		if len(wagon.SeenContainers) > 0 && !slices.Contains(wagon.SeenContainers, line.Container) {
			c.add("container_camera", Warn, Agent, "containers", "the cameras did not read container %s", line.Container)
		}
	}
	for _, code := range wagon.SeenContainers {
		if !slices.Contains(billed, code) {
			c.add("container_camera", Waivable, Agent, "containers", "the cameras read container %s, which is on none of the wagon's waybills", code)
		}
	}
}

func (c checker) checkSeals(wagon Wagon, loads []load, sealed map[string]rail.Number) {
	var own, all []string
	for _, load := range loads {
		own = AppendNew(own, load.Seals...)
	}
	all = slices.Clone(own)
	for _, line := range containerLines(loads) {
		all = AppendNew(all, line.Seals...)
	}
	// Covered wagons, tanks and refrigerators are the kinds that can be closed.
	closable := len(wagon.Number) == rail.NumberLength && strings.ContainsAny(string(wagon.Number[:1]), "278")
	switch {
	case wagon.Seals > 0 && wagon.Seals != len(own) && wagon.Seals != len(all):
		c.add("seals", Warn, Agent, "seals", "seals by waybill: %d, by the natural list: %d", len(all), wagon.Seals)
	case closable && len(all) == 0 && loadKg(loads) > 0:
		c.add("seals", Warn, Agent, "seals", "a loaded wagon of a closed kind has no seal")
	}
	for _, seal := range all {
		if other, taken := sealed[seal]; taken {
			c.add("seals", Warn, Agent, "seals", "seal %s is also on wagon %s", seal, other)
		} else {
			sealed[seal] = wagon.Number
		}
	}
}

// checkCoverMark only warns: the meaning of the list's marks 3 to 9 is not confirmed by any specification at hand.
func (c checker) checkCoverMark(wagon Wagon, loads []load) {
	for _, load := range loads {
		if slices.ContainsFunc(load.AllGoods(), func(g customs.Goods) bool { return g.UNNumber != "" }) {
			return
		}
	}
	if len(wagon.CoverMark) == 1 && strings.ContainsAny(wagon.CoverMark, "3456789") {
		c.add("dangerous", Warn, Clerk, "un_number", "the natural list marks dangerous goods (cover code %s), but no waybill does", wagon.CoverMark)
	}
}
