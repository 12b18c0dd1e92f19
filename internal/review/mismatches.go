package review

import (
	"math"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/rail"
)

// scaleError is the share of the gross weight by which an in-motion scale may be off.
const scaleError = 0.005

// mismatches holds what was measured of a wagon against its line of the list.
func (c Case) mismatches(v Vehicle, measures rail.Measures) []Finding {
	found := tagMismatch(v, measures)
	listed, isListed := listedAs(c.List, v.Number)
	found = append(found, axleMismatch(v, measures.Axles, listed.Axles)...)
	if !isListed {
		return found
	}
	return slices.Concat(found, c.weightMismatch(v, listed), overload(v, listed), c.containerMismatch(v, listed))
}

func listedAs(list *rail.NaturalList, number rail.Number) (rail.ListedWagon, bool) {
	if list != nil {
		if i := slices.IndexFunc(list.Wagons, func(w rail.ListedWagon) bool { return w.Number == number }); i >= 0 {
			return list.Wagons[i], true
		}
	}
	return rail.ListedWagon{}, false
}

func tagMismatch(v Vehicle, measures rail.Measures) []Finding {
	switch {
	case measures.TagVerdict == rail.TagMissing:
		return []Finding{newFinding(Tag, v, "the wagon has no tag")}
	case measures.Tag != "" && measures.Tag != v.Number:
		return []Finding{newFinding(Tag, v, "the tag says %s", measures.Tag)}
	case measures.TagVerdict == rail.TagDiffers && v.Basis != BasisPerson:
		return []Finding{newFinding(Tag, v, "the wagon's tags and its paint do not all agree")}
	}
	return nil
}

func axleMismatch(v Vehicle, counted, listed int) []Finding {
	switch implied := impliedAxles(v.Number); {
	case counted == 0:
	case listed != 0 && counted != listed:
		return []Finding{newFinding(Axles, v, "axles counted: %d, listed: %d", counted, listed)}
	case listed == 0 && implied != 0 && counted != implied:
		return []Finding{newFinding(Axles, v, "axles counted: %d, implied by the number: %d", counted, implied)}
	}
	return nil
}

// impliedAxles is 0 where the number does not say, as for private wagons.
func impliedAxles(number rail.Number) int {
	switch {
	case len(number) != rail.NumberLength:
		return 0
	case number[:2] == "36":
		return 6
	case !strings.ContainsAny(string(number[:1]), "246789"):
		return 0
	case number[1] == '9':
		return 8
	}
	return 4
}

func kilograms(tonnes float64) int { return int(math.Round(tonnes * 1000)) }

func (c Case) weightMismatch(v Vehicle, listed rail.ListedWagon) []Finding {
	expected := kilograms(listed.LoadTonnes + listed.TareTonnes)
	if v.GrossKg == 0 || listed.TareTonnes == 0 || max(v.GrossKg-expected, expected-v.GrossKg) <= c.ToleranceKg {
		return nil
	}
	return []Finding{newFinding(Weight, v, "weighed %d kg, but load plus tare is %d kg", v.GrossKg, expected)}
}

func overload(v Vehicle, listed rail.ListedWagon) []Finding {
	capacity, load := kilograms(listed.CapacityTonnes), v.GrossKg-kilograms(listed.TareTonnes)
	switch weighed := v.GrossKg > 0 && listed.TareTonnes > 0; {
	case capacity == 0:
	case weighed && float64(load-capacity) > scaleError*float64(v.GrossKg):
		return []Finding{newFinding(Overload, v, "carries %d kg by the scale, and its capacity is %d kg", load, capacity)}
	// Lists round a load up to whole tonnes.
	case !weighed && listed.LoadTonnes > math.Ceil(listed.CapacityTonnes):
		return []Finding{newFinding(Overload, v, "carries %d kg by the list, and its capacity is %d kg", kilograms(listed.LoadTonnes), capacity)}
	}
	return nil
}

// containerMismatch goes only by codes that were read: one that was not may just be illegible.
func (c Case) containerMismatch(v Vehicle, listed rail.ListedWagon) []Finding {
	count := listed.LoadedContainers + listed.EmptyContainers
	unlisted := slices.DeleteFunc(slices.Clone(v.Containers), func(code string) bool { return slices.Contains(listed.Containers, code) })
	switch {
	case len(listed.Containers) > 0 && len(unlisted) > 0:
		return []Finding{newFinding(Containers, v, "carries %s, but the list has %s", strings.Join(unlisted, ", "), strings.Join(listed.Containers, ", "))}
	case len(listed.Containers) == 0 && len(v.Containers) > count && countsContainers(*c.List):
		return []Finding{newFinding(Containers, v, "containers seen: %d, listed: %d", len(v.Containers), count)}
	}
	return nil
}

// countsContainers tells a count of none from a table that has no such column.
func countsContainers(list rail.NaturalList) bool {
	return list.Message != "" || slices.ContainsFunc(list.Wagons, func(w rail.ListedWagon) bool {
		return w.LoadedContainers+w.EmptyContainers+len(w.Containers) > 0
	})
}
