package demo

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/bus"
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

// waybills has one for each cargo. They cover the wagons that are listed and those that really come.
func (t *train) waybills() (waybills []customs.Waybill) {
	if t.route == home {
		return nil
	}
	places, billed := map[string]int{}, map[string]bool{}
	for _, v := range slices.Concat(t.vehicles[1:], t.listed) {
		if !v.Number.Valid() || billed[string(v.Number)] {
			continue
		}
		billed[string(v.Number)] = true
		wagon := load(v)
		code := cargoCode(wagon)
		if _, begun := places[code]; !begun {
			places[code] = len(waybills)
			number := fmt.Sprint(41_000_000 + 10*t.serial + len(waybills))
			waybills = append(waybills, customstest.Waybill(number, t.at.AddDate(0, 0, -2), t.route, customstest.Empty))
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
	return "42100"
}

// list is the natural list as message 904, made an hour before the train passes.
func (t *train) list() []byte {
	from, to, destination := "3738", "3735", "37000"
	if t.movement() == bus.Departure {
		from, to = "3735", "3700"
	}
	if t.route != home {
		waybill := customstest.Waybill("", t.at, t.route, customstest.Empty)
		destination = waybill.To.Code[:5]
		to = destination[:4]
	}
	var lines []byte
	tenthsOfTonne, hundredthsOfUnit := 0, 0
	for i, v := range t.listed {
		wagon, length := load(v), int(math.Round(100*v.Length/14))
		lines = fmt.Appendf(lines, "\n %02d %s 0%s1 %03d %s %s 2002 0 0 0 %d %02d/00 00000 000 000000 %04d %04d %04d",
			i+1, v.Number, v.Owner, v.Load, destination, cargoCode(wagon), len(wagon.Seals)+len(wagon.Containers), len(wagon.Containers),
			v.Tare, length, v.Capacity)
		tenthsOfTonne, hundredthsOfUnit = tenthsOfTonne+10*v.Load+v.Tare, hundredthsOfUnit+length
	}
	return fmt.Appendf(nil, "(:904 %s %d %s %03d %s 1 %s %03d %05d 0 0000 0 0%s:)\n", from, t.number(), from, 1+t.serial%999, to,
		t.at.Add(-time.Hour).Format("02 01 15 04"), (hundredthsOfUnit+99)/100, (tenthsOfTonne+9)/10, lines)
}
