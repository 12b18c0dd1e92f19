package demo

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/sim"
	"github.com/wagongate/wagongate/internal/sim/stock"
)

// source is where the record says that the papers came from.
const source = "simulated"

var cargoes = map[sim.Kind]customstest.Cargo{
	sim.Gondola: customstest.Coal, sim.Hopper: customstest.Grain, sim.Tank: customstest.Diesel,
	sim.Covered: customstest.Containers, sim.Container: customstest.Containers,
}

func (t *train) sendPapers(ctx context.Context) error {
	if t.formedHere() {
		return t.makeList(ctx)
	}
	for _, waybill := range t.waybills() {
		if _, err := t.Station.AddWaybills(ctx, source, "", customstest.UZXML(waybill)); err != nil {
			return err
		}
	}
	receipts, err := t.Station.AddLists(ctx, source, t.list())
	if err == nil {
		t.listID = receipts[0].ID
	}
	return err
}

// waybills has one for each cargo that crosses the border. They cover the wagons that are listed and those that really come.
func (t *train) waybills() (waybills []customs.Waybill) {
	route := t.route
	if route == inland {
		route = exports
	}
	places, billed := map[string]int{}, map[string]bool{}
	for _, v := range slices.Concat(t.vehicles[1:], t.listed) {
		if !v.Number.Valid() || billed[string(v.Number)] || t.route == inland && t.booking(v).to != abroad {
			continue
		}
		billed[string(v.Number)] = true
		wagon := load(v)
		code := cargoCode(wagon)
		if _, begun := places[code]; !begun {
			places[code] = len(waybills)
			number := fmt.Sprint(41_000_000 + 10*t.serial + len(waybills))
			waybill := customstest.Waybill(number, t.at.AddDate(0, 0, -2), route, customstest.Empty)
			if route == imports {
				waybill.To = importers[code]
			}
			waybills = append(waybills, waybill)
		}
		waybills[places[code]].Wagons = append(waybills[places[code]].Wagons, wagon)
	}
	if t.corrected > 0 {
		t.loseGoodsCode(waybills)
	}
	return waybills
}

func (t *train) loseGoodsCode(waybills []customs.Waybill) {
	for _, waybill := range waybills {
		for _, wagon := range waybill.Wagons {
			switch {
			case wagon.Number != t.suspect().Number:
			case len(wagon.Containers) > 0:
				wagon.Containers[0].Goods[0].GNG = ""
			default:
				wagon.Goods[0].GNG = ""
			}
		}
	}
}

// load is a wagon's part of a waybill, with the masses and containers that are painted on it.
func load(v stock.Vehicle) customs.WaybillWagon {
	if v.Load == 0 {
		return withBody(customstest.Wagon(v.Number, customstest.Empty), v)
	}
	wagon := customstest.Wagon(v.Number, cargoes[v.Kind])
	goods := wagon.AllGoods()[0]
	goods.NetKg = 1000 * v.Load
	wagon.Goods, wagon.Containers = []customs.Goods{goods}, nil
	if v.Kind == sim.Covered {
		wagon.Seals = []string{"L" + string(v.Number), "R" + string(v.Number)}
	}
	boxes := boxesOf(v)
	for _, box := range boxes {
		goods.NetKg = 1000*v.Load/len(boxes) - box.TareKg
		wagon.Goods, wagon.Containers = nil, append(wagon.Containers, customs.Container{
			Number: box.Code, SizeType: box.SizeType, TareKg: box.TareKg, Seals: []string{"K" + box.Code[4:]}, Goods: []customs.Goods{goods},
		})
	}
	wagon.Recount()
	return withBody(wagon, v)
}

func withBody(wagon customs.WaybillWagon, v stock.Vehicle) customs.WaybillWagon {
	wagon.Railway, wagon.TareKg, wagon.CapacityKg = v.Owner, 100*v.Tare, 100*v.Capacity
	return wagon
}

// boxesOf leaves out the empty places, and the gaps in the codes.
func boxesOf(v stock.Vehicle) (boxes []stock.Box) {
	for _, box := range v.Boxes() {
		if box.Code = strings.ReplaceAll(box.Code, " ", ""); box.Code != "" {
			boxes = append(boxes, box)
		}
	}
	return boxes
}

// cargoCode is the five digits that a natural list gives.
func cargoCode(wagon customs.WaybillWagon) string {
	if goods := wagon.AllGoods(); len(goods) > 0 {
		return goods[0].ETSNG[:5]
	}
	return emptyCargo
}
