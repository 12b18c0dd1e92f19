package border

import (
	"regexp"
	"slices"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/rail"
)

var (
	goodsCode = regexp.MustCompile(`^\d{6,10}$`)
	unNumber  = regexp.MustCompile(`^\d{4}$`)
)

// checkWaybill looks at a waybill by itself. waybill is whole, with wagons that are not on the train.
func (c checker) checkWaybill(waybill customs.Waybill, empty bool) {
	c.under("from").checkStation(waybill.From, Block)
	c.under("to").checkStation(waybill.To, Block)
	for i, border := range waybill.Borders {
		c.under("borders/%d", i+1).checkStation(border, Warn)
	}
	if home := c.Rules.Country; waybill.From.Country == home && waybill.To.Country == home {
		c.add("route", Warn, Clerk, "to/country", "the waybill does not cross the border, and may be for an earlier trip")
	}
	if waybill.MRN != "" && !rail.ValidMRN(waybill.MRN) {
		c.add("mrn_digit", Block, Clerk, "mrn", "MRN %s fails its check digit", waybill.MRN)
	}
	if !empty && waybill.Consignor.Name == "" {
		c.add("party", Block, Clerk, "consignor/name", "the consignor is not named")
	}
	if !empty && waybill.Consignee.Name == "" {
		c.add("party", Block, Clerk, "consignee/name", "the consignee is not named")
	}
	for _, wagon := range waybill.Wagons {
		on := c.under("wagons/%s", wagon.Number)
		on.wagon = wagon.Number
		on.checkLoad(wagon)
	}
}

func (c checker) checkStation(place customs.Place, severity Severity) {
	switch {
	case place.Code == "" || !place.HasESRCode():
	case !rail.ValidStation(place.Code):
		c.add("station_digit", severity, Clerk, "code", "station code %s fails its check digit", place.Code)
	case slices.Contains(c.Facts.UnknownCodes, place.Code) && severity == Block:
		c.add("station_unknown", Warn, Clerk, "code", "station %s is not in the directory", place.Code)
	}
}

func (c checker) checkLoad(wagon customs.WaybillWagon) {
	_, aboard := c.aboard[wagon.Number]
	switch {
	case wagon.Removed || c.Verdicts[wagon.Number].takesOff():
		return
	case !wagon.Number.Valid():
		c.add("wagon_digit", Block, Clerk, "number", "wagon number %s fails its check digit", wagon.Number)
	case !aboard:
		c.add("not_in_train", Warn, Agent, "number", "wagon %s is on the waybill but not in the train", wagon.Number)
	}
	if !aboard {
		return
	}
	if wagon.NetKg > 0 && len(wagon.AllGoods()) == 0 {
		c.under("goods/1").checkGoods(customs.Goods{NetKg: wagon.NetKg})
	}
	for i, goods := range wagon.Goods {
		c.under("goods/%d", i+1).checkGoods(goods)
	}
	for i, container := range wagon.Containers {
		c.under("containers/%d", i+1).checkContainer(container)
	}
}

func (c checker) checkContainer(container customs.Container) {
	// Some shippers' own containers really bear such a number.
	if !rail.ValidContainer(container.Number) {
		c.add("container_digit", Waivable, Clerk, "number", "container number %s fails its check digit", container.Number)
	}
	if goodsKg(container.Goods) > 0 && len(container.Seals) == 0 {
		c.add("seals", Waivable, Agent, "seals", "loaded container %s has no seal", container.Number)
	}
	for i, goods := range container.Goods {
		c.under("goods/%d", i+1).checkGoods(goods)
	}
}

func (c checker) checkGoods(goods customs.Goods) {
	switch {
	case goods.ETSNG == "" && goods.NetKg > 0:
		c.add("goods_code", Warn, Clerk, "etsng", "the goods have no ETSNG code")
	case goods.ETSNG != "" && !rail.ValidCargo(goods.ETSNG):
		c.add("cargo_digit", Block, Clerk, "etsng", "cargo code %s fails its check digit", goods.ETSNG)
	case slices.Contains(c.Facts.UnknownCodes, goods.ETSNG):
		c.add("cargo_unknown", Warn, Clerk, "etsng", "cargo %s is not in the directory", goods.ETSNG)
	}
	switch {
	case goods.NetKg == 0:
	case !goodsCode.MatchString(goods.GNG):
		c.add("goods_code", Block, Clerk, "gng", "the goods need a GNG code of six digits or more")
	case slices.Contains(c.Facts.UnknownCodes, goods.GNG):
		c.add("cargo_unknown", Warn, Clerk, "gng", "cargo %s is not in the directory", goods.GNG)
	}
	switch {
	case goods.UNNumber == "" && goods.DangerClass == "":
	case !unNumber.MatchString(goods.UNNumber):
		c.add("dangerous", Block, Clerk, "un_number", "dangerous goods need a UN number of four digits")
	case goods.DangerClass == "":
		c.add("dangerous", Block, Clerk, "danger_class", "dangerous goods UN %s have no class", goods.UNNumber)
	default:
		c.add("dangerous", Warn, Inspector, "un_number", "dangerous goods: UN %s, class %s", goods.UNNumber, goods.DangerClass)
	}
}

func goodsKg(goods []customs.Goods) (sum int) {
	for _, item := range goods {
		sum += item.NetKg
	}
	return sum
}
