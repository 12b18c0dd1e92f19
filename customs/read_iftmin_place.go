package customs

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/rail"
)

// iftminHold is a wagon or a container that goods can be put in.
type iftminHold struct {
	// wagon and container index the waybill's; container is -1 for the wagon itself.
	wagon, container int
	number           string
	loadKg           int
	empty            bool
	goods            []Goods
}

// assemble makes the waybill's wagons. IFTMIN lists goods apart from equipment, and seldom links them.
func (r *iftminReader) assemble() error {
	const maxThings = 3000
	things := len(r.units)
	for _, unit := range r.units {
		things += len(unit.containers)
	}
	for _, item := range r.items {
		things += max(len(item.shares), 1)
	}
	if things > maxThings {
		return fmt.Errorf("the message has more than %d items of goods or equipment", maxThings)
	}
	holds := r.holds()
	var unplaced []*iftminItem
	for _, item := range r.items {
		if len(item.shares) == 0 {
			unplaced = append(unplaced, item)
		} else if err := item.share(holds); err != nil {
			return err
		}
	}
	if err := r.spread(unplaced, holds); err != nil {
		return err
	}
	r.fill(holds)
	return nil
}

func (r *iftminReader) holds() []*iftminHold {
	// Wagons go first, as a container's own EQD may stand before its wagon's.
	carriers := map[string]rail.Number{}
	for _, unit := range r.units {
		if !unit.ignored && !unit.isContainer {
			r.waybill.wagon(unit.wagon.Number).adopt(unit.wagon)
			for _, container := range unit.containers {
				carriers[container.Number] = unit.wagon.Number
			}
		}
	}
	var holds []*iftminHold
	for _, unit := range r.units {
		if unit.ignored {
			continue
		}
		number := unit.wagon.Number
		if unit.isContainer {
			number = r.waybill.carrier(cmp.Or(number, carriers[unit.containers[0].Number]))
		}
		holds = r.addHolds(holds, unit, number)
	}
	// The load of a wagon with containers is theirs over again.
	return slices.DeleteFunc(holds, func(h *iftminHold) bool {
		return h.container < 0 && len(r.waybill.Wagons[h.wagon].Containers) > 0
	})
}

func (r *iftminReader) addHolds(holds []*iftminHold, unit *iftminUnit, number rail.Number) []*iftminHold {
	wagon := r.waybill.wagon(number)
	add := func(container int, name string, loadKg int) {
		index := slices.IndexFunc(r.waybill.Wagons, func(w WaybillWagon) bool { return w.Number == number })
		i := slices.IndexFunc(holds, func(h *iftminHold) bool { return h.wagon == index && h.container == container })
		if i < 0 {
			i, holds = len(holds), append(holds, &iftminHold{wagon: index, container: container, number: name})
		}
		holds[i].loadKg, holds[i].empty = cmp.Or(loadKg, holds[i].loadKg), unit.empty
	}
	if len(unit.containers) != 1 {
		wagon.Seals = append(wagon.Seals, unit.seals...)
		wagon.NetKg = unit.loadKg
		add(-1, string(number), unit.loadKg)
	}
	for _, named := range unit.containers {
		loadKg := 0
		if len(unit.containers) == 1 {
			named.Seals, named.TareKg, loadKg = unit.seals, unit.containerTareKg, unit.loadKg
		}
		wagon.container(named.Number).adopt(named)
		add(slices.IndexFunc(wagon.Containers, func(c Container) bool { return c.Number == named.Number }), named.Number, loadKg)
	}
	return holds
}

func (item *iftminItem) share(holds []*iftminHold) error {
	for _, share := range item.shares {
		i := slices.IndexFunc(holds, func(h *iftminHold) bool { return h.number == share.equipment })
		if i < 0 {
			return fmt.Errorf("SGP puts goods in %s, which no EQD or EQA names", text.Quote(share.equipment))
		}
		goods := item.Goods
		if len(item.shares) > 1 {
			goods.NetKg, goods.Packages = 0, 0
		}
		goods.NetKg, goods.Packages = cmp.Or(share.kg, goods.NetKg), cmp.Or(share.packages, goods.Packages)
		holds[i].goods = append(holds[i].goods, goods)
	}
	return nil
}

// spread places the goods that have no SGP.
func (r *iftminReader) spread(items []*iftminItem, holds []*iftminHold) error {
	const maxGuesses = 500
	open := slices.DeleteFunc(slices.Clone(holds), func(h *iftminHold) bool { return h.empty || len(h.goods) > 0 })
	if len(open) == 0 {
		open = holds
	}
	switch {
	case len(open) == 1:
		for _, item := range items {
			open[0].goods = append(open[0].goods, item.Goods)
		}
		return nil
	case slices.EqualFunc(items, open, func(item *iftminItem, h *iftminHold) bool { return item.NetKg == h.loadKg && h.loadKg > 0 }):
		for i, item := range items {
			open[i].goods = append(open[i].goods, item.Goods)
		}
		return nil
	case len(items) > 1 && len(items)*len(open) > maxGuesses:
		return errors.New("the message does not say which goods are in which wagon or container")
	case len(items) > 1:
		r.waybill.warn("the message does not say which goods are in which wagon or container")
	}
	for _, hold := range open {
		for _, item := range items {
			goods := item.Goods
			goods.NetKg, goods.Packages = 0, 0
			hold.goods = append(hold.goods, goods)
		}
	}
	return nil
}

// fill moves the goods into the waybill, and compares the masses that the message gives twice.
func (r *iftminReader) fill(holds []*iftminHold) {
	loads := make([]int, len(r.waybill.Wagons))
	for _, hold := range holds {
		if len(hold.goods) == 1 && hold.goods[0].NetKg == 0 {
			hold.goods[0].NetKg = hold.loadKg
		}
		goodsKg := massOfGoods(hold.goods)
		if goodsKg > 0 && hold.loadKg > 0 && goodsKg != hold.loadKg {
			r.waybill.warn("the goods in %s weigh %d kg, but its load is given as %d kg", text.Quote(hold.number), goodsKg, hold.loadKg)
		}
		loads[hold.wagon] += cmp.Or(goodsKg, hold.loadKg)
		if wagon := &r.waybill.Wagons[hold.wagon]; hold.container < 0 {
			wagon.Goods = hold.goods
		} else {
			wagon.Containers[hold.container].Goods = hold.goods
		}
	}
	stated, placed := 0, 0
	for i := range r.waybill.Wagons {
		wagon := &r.waybill.Wagons[i]
		wagon.NetKg = cmp.Or(loads[i], wagon.NetKg)
		placed += wagon.NetKg
	}
	for _, item := range r.items {
		stated += item.NetKg
	}
	if stated > 0 && stated != placed && len(holds) > 0 {
		r.waybill.warn("the goods weigh %d kg in all, but the wagons' loads come to %d kg", stated, placed)
	}
}
