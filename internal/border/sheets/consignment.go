package sheets

import (
	"cmp"
	"slices"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/rail"
)

// declared is a declaration for programs.
type declared struct {
	Reference   string               `json:"reference"`
	Regime      border.Regime        `json:"regime"`
	Waybill     string               `json:"waybill"`
	Consignor   customs.Party        `json:"consignor"`
	Consignee   customs.Party        `json:"consignee"`
	Dispatch    string               `json:"dispatch_country"`
	Destination string               `json:"destination_country"`
	Wagons      []rail.Number        `json:"wagons"`
	Containers  []string             `json:"containers,omitempty"`
	Seals       []string             `json:"seals,omitempty"`
	Items       []customs.Goods      `json:"items"`
	NetKg       int                  `json:"net_kg"`
	Attachments []customs.Attachment `json:"attachments,omitempty"`
}

func declare(c *border.Consignment) declared {
	w := c.Waybill
	d := declared{
		Regime: c.Regime, Waybill: w.Number, Consignor: w.Consignor, Consignee: w.Consignee,
		Dispatch: w.From.Country, Destination: w.To.Country, Attachments: w.Attachments, Items: []customs.Goods{},
	}
	if c.Declaration != nil {
		d.Reference = c.Declaration.Reference
	}
	for _, wagon := range w.Wagons {
		d.Wagons, d.Seals, d.NetKg = append(d.Wagons, wagon.Number), border.AppendNew(d.Seals, wagon.Seals...), d.NetKg+wagon.NetKg
		for _, container := range wagon.Containers {
			d.Containers, d.Seals = border.AppendNew(d.Containers, container.Number), border.AppendNew(d.Seals, container.Seals...)
		}
		for _, goods := range wagon.AllGoods() {
			d.addItem(goods)
		}
	}
	return d
}

// addItem makes one item of the same goods in several wagons.
func (d *declared) addItem(goods customs.Goods) {
	sort := func(g customs.Goods) customs.Goods { g.NetKg, g.Packages, g.ETSNG = 0, 0, ""; return g }
	i := slices.IndexFunc(d.Items, func(item customs.Goods) bool { return sort(item) == sort(goods) })
	if i < 0 {
		i, d.Items = len(d.Items), append(d.Items, sort(goods))
	}
	d.Items[i].NetKg += goods.NetKg
	d.Items[i].Packages += goods.Packages
}

// declaration numbers its fields as the boxes of the single administrative document.
func (s sheet) declaration() ([]paper.Section, any) {
	d := declare(s.View.Consignment(s.document.Subject))
	var attached []string
	for _, a := range d.Attachments {
		attached = append(attached, paper.Joined(" ", a.Type, a.Name, a.Number, a.Date))
	}
	items := s.table(words.Key("32 Item"), words.Key("31 Description"), words.Key("33 Goods code"), words.Key("6 Packages"), words.Key("UN number"), words.Key("35 Gross mass, kg"))
	for i, item := range d.Items {
		items.Add(paper.Int(i+1), paper.Text(item.Name), paper.Code(item.GNG), paper.Text(paper.Joined(" ", figure(item.Packages).Show(s.Language), item.Packing)),
			paper.Code(item.UNNumber), paper.Int(item.NetKg))
	}
	items.Totals = []paper.Cell{1: paper.Text(s.T("Total")), 5: paper.Int(d.NetKg)}
	fields := []paper.Field{
		s.field(words.Key("1 Regime"), paper.Text(s.T(d.Regime.Title()))),
		s.field(words.Key("7 Reference"), paper.Code(d.Reference)),
		s.field(words.Key("2 Consignor"), party(d.Consignor)),
		s.field(words.Key("8 Consignee"), party(d.Consignee)),
		s.field(words.Key("15 Country of dispatch"), paper.Code(d.Dispatch)),
		s.field(words.Key("17 Country of destination"), paper.Code(d.Destination)),
		s.field(words.Key("18 Wagons"), listed(d.Wagons)),
		s.field(words.Key("19 Containers"), listed(d.Containers)),
		s.field(words.Key("Seals"), listed(d.Seals)),
		s.field(words.Key("Waybill"), paper.Code(d.Waybill)),
		s.field(words.Key("44 Documents"), listed(attached)),
	}
	if d.Regime == border.Transit {
		fields = append(fields, s.transitFields()...)
	}
	note := s.T("Values and duties are not on a waybill, and so are not here.")
	return []paper.Section{{Fields: fields}, {Table: items, Paragraphs: []string{note}}}, d
}

// transitFields leave out the guarantee's access code.
func (s sheet) transitFields() []paper.Field {
	t, amount := s.Transit, ""
	if !t.Guarantee.Amount.IsZero() {
		amount = paper.Exact(t.Guarantee.Amount.StringFixed(2)).Show(s.Language) + " " + t.Guarantee.Currency
	}
	return []paper.Field{
		s.field(words.Key("Type of declaration"), paper.Code(cmp.Or(t.Type, "T1"))),
		s.field(words.Key("Office of departure"), paper.Code(t.DepartureOffice)),
		s.field(words.Key("51 Offices of transit"), listed(t.TransitOffices)),
		s.field(words.Key("53 Office of destination"), paper.Code(t.DestinationOffice)),
		s.field(words.Key("50 Holder of the procedure"), party(t.Holder)),
		s.field(words.Key("52 Guarantee"), listed([]string{t.Guarantee.Type, t.Guarantee.GRN, t.Guarantee.Reference, amount})),
	}
}

func (s sheet) charges() ([]paper.Section, any) {
	c := s.View.Consignment(s.document.Subject)
	charges := c.Charged.Charges
	table := s.table(words.Key("Wagon"), words.Key("How it is worked out"), words.Key("Value"), words.Key("Amount"))
	for _, wagon := range charges.Wagons {
		first := len(table.Rows)
		for _, step := range wagon.Steps {
			table.Add(paper.Cell{}, paper.Text(s.Sentence(step.Label)), paper.Exact(step.Value), paper.Cell{})
		}
		if last := len(table.Rows) - 1; last >= first {
			table.Rows[first][0], table.Rows[last][3] = paper.Code(wagon.Number), paper.Exact(wagon.Total.StringFixed(2))
		}
	}
	table.Totals = []paper.Cell{1: paper.Text(s.T("Total") + ", " + charges.Currency), 3: paper.Exact(charges.Total.StringFixed(2))}
	return []paper.Section{{Table: table, Fields: []paper.Field{
		s.field(words.Key("Waybill"), paper.Code(c.Waybill.Number)),
		s.field(words.Key("Tariff"), paper.Text(charges.Tariff)),
		s.field(words.Key("Day of the tariff"), s.day(charges.Date)),
		s.field(words.Key("Distance, km"), paper.Int(charges.DistanceKm)),
		s.field(words.Key("Station of departure"), place(c.Waybill.From)),
		s.field(words.Key("Station of destination"), place(c.Waybill.To)),
		s.field(words.Key("Consignor"), paper.Text(c.Waybill.Consignor.Name)),
		s.field(words.Key("Consignee"), paper.Text(c.Waybill.Consignee.Name)),
	}}}, charges
}
