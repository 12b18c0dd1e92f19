package border

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/rail"
)

// Field is one value of a waybill that a clerk can correct.
type Field struct {
	// Path is such as consignee/name or wagons/52345675/goods/1/gng.
	Path  string `json:"path"`
	Value string `json:"value"`
	// target points into the waybill, at a string, a number, a count or a list of strings.
	target any
}

// Name is the last part of the path, which says what sort of value it is.
func (f Field) Name() string { return f.Path[strings.LastIndex(f.Path, "/")+1:] }

// Fields returns all that can be corrected.
func Fields(waybill customs.Waybill) []Field {
	own := clone(waybill)
	return fieldsOf(&own)
}

type fieldList []Field

// add takes names and targets in turn.
func (l *fieldList) add(prefix string, pairs ...any) {
	for i := 0; i < len(pairs); i += 2 {
		field := Field{Path: fmt.Sprint(prefix, pairs[i]), target: pairs[i+1]}
		switch target := field.target.(type) {
		case *string:
			field.Value = *target
		case *rail.Number:
			field.Value = string(*target)
		case *int:
			field.Value = strconv.Itoa(*target)
		case *[]string:
			field.Value = strings.Join(*target, ", ")
		}
		*l = append(*l, field)
	}
}

func fieldsOf(w *customs.Waybill) []Field {
	var l fieldList
	l.add("", "number", &w.Number, "date", &w.Date, "distance_km", &w.DistanceKm, "mrn", &w.MRN, "declaration", &w.Declaration)
	l.addParty("consignor/", &w.Consignor)
	l.addParty("consignee/", &w.Consignee)
	l.addPlace("from/", &w.From)
	l.addPlace("to/", &w.To)
	for i := range w.Borders {
		l.addPlace(fmt.Sprintf("borders/%d/", i+1), &w.Borders[i])
	}
	for i := range w.Wagons {
		l.addWagon(&w.Wagons[i])
	}
	return l
}

func (l *fieldList) addParty(prefix string, p *customs.Party) {
	l.add(prefix, "name", &p.Name, "address", &p.Address, "city", &p.City, "postcode", &p.Postcode, "country", &p.Country, "code", &p.Code, "id", &p.ID)
}

func (l *fieldList) addPlace(prefix string, p *customs.Place) {
	l.add(prefix, "code", &p.Code, "name", &p.Name, "country", &p.Country)
}

func (l *fieldList) addWagon(w *customs.WaybillWagon) {
	prefix := fmt.Sprintf("wagons/%s/", w.Number)
	l.add(prefix, "number", &w.Number, "owner", &w.Owner, "railway", &w.Railway, "axles", &w.Axles,
		"tare_kg", &w.TareKg, "capacity_kg", &w.CapacityKg, "seals", &w.Seals)
	l.addGoods(prefix, w.Goods)
	for i := range w.Containers {
		c, prefix := &w.Containers[i], fmt.Sprintf("%scontainers/%d/", prefix, i+1)
		l.add(prefix, "number", &c.Number, "size_type", &c.SizeType, "tare_kg", &c.TareKg, "seals", &c.Seals)
		l.addGoods(prefix, c.Goods)
	}
}

func (l *fieldList) addGoods(prefix string, goods []customs.Goods) {
	for i := range goods {
		g := &goods[i]
		l.add(fmt.Sprintf("%sgoods/%d/", prefix, i+1), "name", &g.Name, "etsng", &g.ETSNG, "gng", &g.GNG, "net_kg", &g.NetKg,
			"packages", &g.Packages, "packing", &g.Packing, "un_number", &g.UNNumber, "danger_class", &g.DangerClass)
	}
}

// clone copies whatever a correction can change, and gives a wagon with no goods a line to fill in.
func clone(w customs.Waybill) customs.Waybill {
	w.Borders, w.Wagons = slices.Clone(w.Borders), slices.Clone(w.Wagons)
	for i := range w.Wagons {
		wagon := &w.Wagons[i]
		wagon.Goods, wagon.Containers = slices.Clone(wagon.Goods), slices.Clone(wagon.Containers)
		for j := range wagon.Containers {
			wagon.Containers[j].Goods = slices.Clone(wagon.Containers[j].Goods)
		}
		if len(wagon.AllGoods()) == 0 {
			wagon.Goods = []customs.Goods{{NetKg: wagon.NetKg}}
		}
	}
	return w
}
