package customs

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wagongate/wagongate/rail"
)

// warn notes an oddity once. A file full of them gets only its first.
func (w *Waybill) warn(format string, args ...any) {
	if len(w.Warnings) >= maxWaybillWarnings {
		return
	}
	if warning := fmt.Sprintf(format, args...); !slices.Contains(w.Warnings, warning) {
		w.Warnings = append(w.Warnings, warning)
	}
}

// wagon finds a wagon, adding it if it is new. The pointer holds until the next is added.
func (w *Waybill) wagon(number rail.Number) *WaybillWagon {
	i := slices.IndexFunc(w.Wagons, func(wagon WaybillWagon) bool { return wagon.Number == number })
	if i < 0 {
		i, w.Wagons = len(w.Wagons), append(w.Wagons, WaybillWagon{Number: number})
	}
	return &w.Wagons[i]
}

// carrier is the wagon of a container: the one that it names, or else the waybill's only one.
func (w *Waybill) carrier(named rail.Number) rail.Number {
	if named == "" && len(w.Wagons) == 1 {
		return w.Wagons[0].Number
	}
	return named
}

// container is as Waybill.wagon.
func (w *WaybillWagon) container(number string) *Container {
	i := slices.IndexFunc(w.Containers, func(c Container) bool { return c.Number == number })
	if i < 0 {
		i, w.Containers = len(w.Containers), append(w.Containers, Container{Number: number})
	}
	return &w.Containers[i]
}

// adopt takes from another mention of the wagon what is not known yet.
func (w *WaybillWagon) adopt(other WaybillWagon) {
	w.Owner, w.Railway, w.Axles = cmp.Or(w.Owner, other.Owner), cmp.Or(w.Railway, other.Railway), cmp.Or(w.Axles, other.Axles)
	w.TareKg, w.CapacityKg = cmp.Or(w.TareKg, other.TareKg), cmp.Or(w.CapacityKg, other.CapacityKg)
	w.Removed = w.Removed || other.Removed
	w.Seals = withSeals(w.Seals, other.Seals)
}

func (c *Container) adopt(other Container) {
	c.SizeType, c.TareKg = cmp.Or(c.SizeType, other.SizeType), cmp.Or(c.TareKg, other.TareKg)
	c.Seals = withSeals(c.Seals, other.Seals)
}

// withSeals leaves out the seals that an earlier mention had. Within one mention, seals may share a mark.
func withSeals(known, mentioned []string) []string {
	earlier := known[:min(len(known), 100)]
	for _, seal := range mentioned {
		if !slices.Contains(earlier, seal) {
			known = append(known, seal)
		}
	}
	return known
}

func massOfGoods(all []Goods) int {
	kg := 0
	for _, goods := range all {
		kg += goods.NetKg
	}
	return kg
}
