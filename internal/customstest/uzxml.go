package customstest

import (
	"strconv"
	"time"

	"github.com/beevik/etree"
	"github.com/shopspring/decimal"
	"golang.org/x/text/language"

	"github.com/wagongate/wagongate/customs"
)

// UZXML returns a waybill as UZ's consignment document: a draft, and the change that accepts it and gives it its number.
func UZXML(w customs.Waybill) []byte {
	doc := etree.NewDocument()
	doc.CreateProcInst("xml", `version="1.0" encoding="utf-8"`)
	outer := add(add(&doc.Element, "uz-rwc-doc", "xmlns", "uz:rwc:document:1.11"), "document-data")
	otpr := add(add(add(outer, "uz-rwc-doc"), "document-data"), "OTPR", "xmlns", "uz:rwc:document:project:1.11",
		"kod_doc", map[customs.WaybillKind]string{customs.WaybillSMGS: "94", customs.WaybillDomestic: "90"}[w.Kind],
		"country_otpr", numericCountry(w.From.Country), "country_nazn", numericCountry(w.To.Country))
	if w.MRN != "" {
		add(otpr, "CIM_INFO", "mrn_code", w.MRN)
	}
	for i, p := range []customs.Party{w.Consignor, w.Consignee} {
		add(otpr, "CLIENT", "type", figure(i+1), "kod", p.Code, "name", p.Name, "adress", p.Address, "okpo", p.ID) //nolint:misspell // UZ spells it so
	}
	route := add(otpr, "ROUTE", "index", "0", "stn_from", w.From.Code, "name_from", w.From.Name, "rw_from", w.From.Railway,
		"stn_to", w.To.Code, "name_to", w.To.Name, "rw_to", w.To.Railway)
	for _, border := range w.Borders {
		add(route, "JOINT", "stn", border.Code, "stn_name", border.Name, "admin", border.Railway)
	}
	for _, a := range w.Attachments {
		add(otpr, "SENDER_DOC", "doc_type", a.Type, "doc_num", a.Number, "description", a.Name)
	}
	if w.Declaration != "" {
		add(otpr, "TEXT", "marks", "МД "+w.Declaration)
	}
	for _, wagon := range w.Wagons {
		addWagon(otpr, wagon)
	}
	update := add(add(outer, "changes", "xmlns", "uz:rwc:document:accepted:1.11"), "update", "target", "OTPR")
	add(update, "OTPR", "nom_doc", w.Number, "ser_doc", w.Series, "date_otpr", reformat(w.Date, "02.01.2006"), "distance_way", figure(w.DistanceKm))
	return bytesOf(doc)
}

func addWagon(otpr *etree.Element, w customs.WaybillWagon) {
	e := add(otpr, "VAGON", "nomer", string(w.Number), "name_firm_owner", w.Owner, "kod_adm", w.Railway, "kol_os", figure(w.Axles),
		"ves_tary_arc", figure(w.TareKg), "gruzp", tonnes(w.CapacityKg), "is_removed", map[bool]string{true: "1"}[w.Removed])
	addLoad(e, "_V", w.Goods, w.Seals)
	for _, c := range w.Containers {
		e := add(otpr, "CONT", "nom_cont", c.Number, "nom_vag", string(w.Number), "kod_tiporazmer", c.SizeType, "ves_tary_arc", figure(c.TareKg))
		addLoad(e, "_K", c.Goods, c.Seals)
	}
}

func addLoad(parent *etree.Element, suffix string, goods []customs.Goods, seals []string) {
	for _, g := range goods {
		add(parent, "COLLECT"+suffix, "name_etsng", g.Name, "kod_etsng", g.ETSNG, "kod_gng", g.GNG, "vesg", figure(g.NetKg),
			"kol_pac", figure(g.Packages), "pac", g.Packing, "nom_oon", g.UNNumber, "danger", g.DangerClass)
	}
	for _, seal := range seals {
		add(parent, "ZPU"+suffix, "nom_zpu", seal)
	}
}

// add takes attributes as names and values in turn, and leaves out the empty ones.
func add(parent *etree.Element, name string, attributes ...string) *etree.Element {
	e := parent.CreateElement(name)
	for i := 0; i+1 < len(attributes); i += 2 {
		if attributes[i+1] != "" {
			e.CreateAttr(attributes[i], attributes[i+1])
		}
	}
	return e
}

func bytesOf(doc *etree.Document) []byte {
	doc.Indent(2)
	data, _ := doc.WriteToBytes() // writing to memory cannot fail
	return data
}

// figure is empty for 0.
func figure(n int) string {
	if n == 0 {
		return ""
	}
	return strconv.Itoa(n)
}

func tonnes(kg int) string { return decimal.New(int64(kg), -3).String() }

func reformat(date, layout string) string {
	day, err := time.Parse(time.DateOnly, date)
	if err != nil {
		return date
	}
	return day.Format(layout)
}

func numericCountry(code string) string {
	region, _ := language.ParseRegion(code)
	return figure(region.M49())
}
