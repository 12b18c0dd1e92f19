package customs

import (
	"regexp"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/rail"
)

// WaybillWagon is a wagon with what one waybill puts on it.
type WaybillWagon struct {
	Number rail.Number `json:"number"`
	// Owner is the keeper's name, and Railway the two-digit code of the administration that registers the wagon.
	Owner      string `json:"owner,omitempty"`
	Railway    string `json:"railway,omitempty"`
	Axles      int    `json:"axles,omitempty"`
	TareKg     int    `json:"tare_kg,omitempty"`
	CapacityKg int    `json:"capacity_kg,omitempty"`
	// NetKg is the mass of this waybill's goods on the wagon, those in containers included, WITHOUT the
	// containers' tare. Where the goods have masses it is their sum: see Recount. LoadKg adds the tare.
	NetKg int `json:"net_kg"`
	// Removed marks a wagon that was detached on the way and no longer travels under this waybill.
	Removed bool     `json:"removed,omitempty"`
	Seals   []string `json:"seals,omitempty"`
	// Goods are those outside containers: see AllGoods.
	Goods      []Goods     `json:"goods,omitempty"`
	Containers []Container `json:"containers,omitempty"`
}

// Container is a container with what one waybill puts in it.
type Container struct {
	// Number is in the form of ISO 6346, with no gaps.
	Number string `json:"number"`
	// SizeType is the ISO 6346 code, such as 22G1.
	SizeType string   `json:"size_type,omitempty"`
	TareKg   int      `json:"tare_kg,omitempty"`
	Seals    []string `json:"seals,omitempty"`
	Goods    []Goods  `json:"goods,omitempty"`
}

// Goods is one kind of goods in one wagon or container.
type Goods struct {
	Name string `json:"name,omitempty"`
	// ETSNG has six digits. GNG, or NHM, has eight, of which the first six are mostly the HS code.
	ETSNG string `json:"etsng,omitempty"`
	GNG   string `json:"gng,omitempty"`
	// NetKg includes the packing, but no container.
	NetKg    int `json:"net_kg"`
	Packages int `json:"packages,omitempty"`
	// Packing is mostly a code of UN/ECE Recommendation 21, such as VO for bulk or PX for pallets.
	Packing string `json:"packing,omitempty"`
	// UNNumber, of four digits, and DangerClass mark dangerous goods.
	UNNumber    string `json:"un_number,omitempty"`
	DangerClass string `json:"danger_class,omitempty"`
}

// LoadKg is the wagon's whole load under this waybill: the goods and the containers' tare.
// It is what a natural list and the wagon's capacity speak of. For a wagon on several waybills, see WagonLoadKg.
func (w WaybillWagon) LoadKg() int { return WagonLoadKg(w) }

// WagonLoadKg is the whole load of one wagon that stands on several waybills.
// The tare of a container that they share is counted once.
func WagonLoadKg(parts ...WaybillWagon) int {
	load, tares := 0, map[string]int{}
	for _, part := range parts {
		load += part.NetKg
		for _, container := range part.Containers {
			if container.Number == "" {
				load += container.TareKg
			} else {
				tares[container.Number] = max(tares[container.Number], container.TareKg)
			}
		}
	}
	for _, tare := range tares {
		load += tare
	}
	return load
}

// AllGoods returns the goods outside containers and then those in each container.
func (w WaybillWagon) AllGoods() []Goods {
	all := slices.Clone(w.Goods)
	for _, container := range w.Containers {
		all = append(all, container.Goods...)
	}
	return all
}

// Recount sets NetKg to the sum of the goods' masses, unless none has one. Call it after changing the goods.
func (w *WaybillWagon) Recount() {
	if sum := massOfGoods(w.AllGoods()); sum > 0 {
		w.NetKg = sum
	}
}

// realGoods leaves out the lines that only say, by their codes, that a wagon or a container runs empty.
func realGoods(all []Goods) []Goods {
	return slices.DeleteFunc(slices.Clone(all), func(g Goods) bool {
		isEquipment := strings.HasPrefix(g.ETSNG, "421") || strings.HasPrefix(g.ETSNG, "391") ||
			strings.HasPrefix(g.GNG, "992") || strings.HasPrefix(g.GNG, "993")
		return g.NetKg == 0 && (isEquipment || g.ETSNG+g.GNG+g.UNNumber == "" && emptyInWords.MatchString(g.Name))
	})
}

var emptyInWords = regexp.MustCompile(`(?i)^$|empty|порожн|próżn|pust`)
