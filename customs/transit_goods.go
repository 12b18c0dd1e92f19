package customs

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"github.com/wagongate/wagongate/customs/internal/country"
	"github.com/wagongate/wagongate/customs/internal/field"
	"github.com/wagongate/wagongate/customs/internal/ncts"
	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/rail"
)

// Codes of NCTS's lists.
const (
	transitByRail      = "2"
	transitWagonNumber = "20"
	transitTrainNumber = "21"
)

var transitPacking = regexp.MustCompile(`^[A-Z\d]{2}$`)

// transitLoad is a container, or a wagon's own body, with the goods to declare in it.
type transitLoad struct {
	wagon       rail.Number
	inContainer bool
	container   string
	seals       []string
	goods       []Goods
}

func (l transitLoad) about() string { return fmt.Sprintf("wagon %s: ", text.Quote(string(l.wagon))) }

// loads leaves out what runs empty, which is a means of transport and not goods.
func (b *transitBuilder) loads(wagons []WaybillWagon) []transitLoad {
	var loads []transitLoad
	for _, wagon := range wagons {
		if wagon.NetKg > 0 && len(wagon.AllGoods()) == 0 {
			b.problem("wagon %s: the name of the goods is missing", text.Quote(string(wagon.Number)))
		}
		loads = append(loads, transitLoad{wagon.Number, false, "", wagon.Seals, realGoods(wagon.Goods)})
		for _, c := range wagon.Containers {
			loads = append(loads, transitLoad{wagon.Number, true, c.Number, c.Seals, realGoods(c.Goods)})
		}
	}
	return slices.DeleteFunc(loads, func(l transitLoad) bool { return len(l.goods) == 0 })
}

func (b *transitBuilder) consignment() {
	wagons := slices.DeleteFunc(slices.Clone(b.w.Wagons), func(w WaybillWagon) bool { return w.Removed })
	loads := b.loads(wagons)
	grossKg, items, containers := 0, 0, "0"
	for _, load := range loads {
		grossKg, items = grossKg+massOfGoods(load.goods), items+len(load.goods)
		if load.inContainer {
			containers = "1"
		}
	}
	if items == 0 {
		b.problem("the waybill has no goods to declare")
	}
	if items > 999 || len(wagons) > 999 {
		b.problem("one declaration takes at most 999 wagons and 999 items of goods")
		return
	}
	node := b.message.Group("Consignment").
		Text("countryOfDispatch", b.optional("the country of dispatch", b.w.From.Country, transitCountry)).
		Text("countryOfDestination", b.optional("the country of destination", b.w.To.Country, transitCountry)).
		Text("containerIndicator", containers).Text("inlandModeOfTransport", transitByRail).
		Text("modeOfTransportAtTheBorder", transitByRail).Number("grossMass", grossKg)
	b.party(node, "Consignor", b.w.Consignor)
	b.party(node, "Consignee", b.w.Consignee)
	b.equipment(node, loads)
	b.transport(node, wagons)
	b.items(node.Numbered("HouseConsignment", 0).Number("grossMass", grossKg), loads)
}

func (b *transitBuilder) equipment(parent ncts.Node, loads []transitLoad) {
	written, items := 0, 0
	for _, load := range loads {
		first := items + 1
		items += len(load.goods)
		if !load.inContainer && len(load.seals) == 0 {
			continue
		}
		b.about = load.about()
		node := parent.Numbered("TransportEquipment", written)
		written++
		if load.inContainer {
			node.Text("containerIdentificationNumber", b.required("the container's number", load.container, transitContainer))
		}
		if node.Number("numberOfSeals", len(load.seals)); len(load.seals) > 99 {
			b.problem("there are more than 99 seals")
		}
		for i, seal := range load.seals {
			node.Numbered("Seal", i).Text("identifier", b.required("the seal's number", seal, transitUpTo20))
		}
		for i := range load.goods {
			node.Numbered("GoodsReference", i).Number("declarationGoodsItemNumber", first+i)
		}
	}
	b.about = ""
}

func (b *transitBuilder) transport(parent ncts.Node, wagons []WaybillWagon) {
	for i, wagon := range wagons {
		railway := wagon.Railway
		if railway == "" && len(wagon.Number) == rail.UICNumberLength {
			railway = string(wagon.Number[2:4])
		}
		nationality := cmp.Or(country.OfRailway(railway), country.OfRailway(b.w.From.Railway), b.officeCountry())
		parent.Numbered("DepartureTransportMeans", i).Text("typeOfIdentification", transitWagonNumber).
			Text("identificationNumber", b.required("the wagon's number", string(wagon.Number), transitUpTo35)).
			Text("nationality", nationality)
	}
	if train := b.optional("the train's number", b.d.Train, transitUpTo35); train != "" {
		office := b.d.DestinationOffice
		if len(b.d.TransitOffices) > 0 {
			office = b.d.TransitOffices[0]
		}
		parent.Numbered("ActiveBorderTransportMeans", 0).Text("customsOfficeAtBorderReferenceNumber", office).
			Text("typeOfIdentification", transitTrainNumber).Text("identificationNumber", train).Text("nationality", b.officeCountry())
	}
	document := "N722" // the SMGS note
	if b.w.Kind == WaybillCIM || b.w.Kind == WaybillCIMSMGS {
		document = "N720"
	}
	parent.Numbered("TransportDocument", 0).Text("type", document).
		Text("referenceNumber", b.required("the waybill's number", b.w.Number, transitUpTo70))
}

func (b *transitBuilder) items(parent ncts.Node, loads []transitLoad) {
	number := 0
	for _, load := range loads {
		b.about = load.about()
		for _, goods := range load.goods {
			number++
			item := parent.Group("ConsignmentItem").Number("goodsItemNumber", number).Number("declarationGoodsItemNumber", number)
			b.commodity(item.Group("Commodity"), goods)
			b.packaging(item.Numbered("Packaging", 0), goods)
		}
	}
	b.about = ""
}

func (b *transitBuilder) commodity(node ncts.Node, goods Goods) {
	if ncts.Clean(goods.Name) == "" {
		b.problem("the name of the goods is missing")
	}
	if goods.NetKg <= 0 || goods.NetKg > field.MaxKg {
		b.problem("the mass of the goods is missing")
	}
	node.Cut("descriptionOfGoods", goods.Name, 512)
	// GNG parts from the Combined Nomenclature after the six digits of HS.
	if code := b.optional("the GNG code", goods.GNG, transitGoodsCode); code != "" {
		node.Group("CommodityCode").Cut("harmonizedSystemSubHeadingCode", code, 6)
	}
	if number := b.optional("the UN number", goods.UNNumber, transitUNNumber); number != "" {
		node.Numbered("DangerousGoods", 0).Text("UNNumber", number)
	}
	node.Group("GoodsMeasure").Number("grossMass", goods.NetKg)
}

func (b *transitBuilder) packaging(node ncts.Node, goods Goods) {
	code, words := goods.Packing, ""
	if !transitPacking.MatchString(code) {
		code, words = "ZZ", goods.Packing // "mutually defined"
	}
	node.Text("typeOfPackages", code)
	if goods.Packages < 0 || goods.Packages > 99_999_999 {
		b.problem("the count of packages must have up to 8 digits")
	} else if goods.Packages > 0 {
		node.Number("numberOfPackages", goods.Packages)
	}
	node.Cut("shippingMarks", words, 512)
}
