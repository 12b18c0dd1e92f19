package customstest

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/customs"
)

var released = strings.NewReplacer("?", "??", "+", "?+", ":", "?:", "'", "?'")

type segments []string

// add fills a segment's %s with values, in which it releases the signs of the syntax.
func (s *segments) add(format string, values ...string) {
	args := make([]any, len(values))
	for i, value := range values {
		args[i] = released.Replace(value)
	}
	*s = append(*s, fmt.Sprintf(format, args...))
}

// IFTMIN returns an interchange with a message for each waybill. It has no place for the distance or for removed wagons.
func IFTMIN(waybills ...customs.Waybill) []byte {
	all := segments{"UNA:+.? "}
	all.add("UNB+UNOW:3+EXAMPLE+STATION+%s:0000+1", reformat(cmp.Or(waybills[0].Date, "2026-01-01"), "060102"))
	for i, w := range waybills {
		start := len(all)
		w.Wagons = slices.DeleteFunc(slices.Clone(w.Wagons), func(wagon customs.WaybillWagon) bool { return wagon.Removed })
		all.add("UNH+%s+IFTMIN:D:97A:UN:OSJD", figure(i+1))
		all.heading(w)
		all.goods(w)
		for _, wagon := range w.Wagons {
			all.equipment(wagon)
		}
		all.add("UNT+%s+%s", figure(len(all)-start+1), figure(i+1))
	}
	all.add("UNZ+%s+1", figure(len(waybills)))
	return []byte(strings.Join(all, "'\r\n") + "'\r\n")
}

func (s *segments) heading(w customs.Waybill) {
	kind := cmp.Or(map[customs.WaybillKind]string{customs.WaybillCIMSMGS: "701"}[w.Kind], "722")
	s.add("BGM+%s+%s+%s", kind, w.Number, cmp.Or(map[customs.WaybillStage]string{customs.WaybillChanged: "4"}[w.Stage], "9"))
	s.add("DTM+143:%s:203", reformat(w.Date, "200601021504"))
	for _, a := range w.Attachments {
		s.add("DOC+%s:::%s+%s", a.Type, a.Name, a.Number)
	}
	if w.MRN != "" {
		s.add("RFF+MRN:%s", w.MRN)
	}
	if w.Declaration != "" {
		s.add("RFF+ABT:%s", w.Declaration)
	}
	s.add("TDT+21++2")
	for i, place := range slices.Concat([]customs.Place{w.From, w.To}, w.Borders) {
		s.add("LOC+%s+%s:37:288:%s", []string{"5", "8", "17", "42"}[min(i, 3)], place.Railway+place.Code, place.Name)
	}
	for i, p := range []customs.Party{w.Consignor, w.Consignee} {
		s.add("NAD+%s+%s:Z00++%s+%s+%s++%s+%s", []string{"CZ", "CN"}[i], p.Code, p.Name, p.Address, p.City, p.Postcode, p.Country)
	}
}

func (s *segments) goods(w customs.Waybill) {
	count := 0
	item := func(equipment string, all []customs.Goods) {
		for _, g := range all {
			count++
			s.add("GID+%s+%s:%s", figure(count), figure(g.Packages), g.Packing)
			s.add("PIA+5+%s:HS::12", g.GNG)
			s.add("PIA+5+%s:ET::288", g.ETSNG)
			s.add("FTX+AAA+++%s", g.Name)
			s.add("MEA+WT+G+KGM:%s", figure(g.NetKg))
			s.add("SGP+%s", equipment)
			if g.UNNumber != "" {
				s.add("DGS+RID+%s+%s", g.DangerClass, g.UNNumber)
			}
		}
	}
	for _, wagon := range w.Wagons {
		item(string(wagon.Number), wagon.Goods)
		for _, c := range wagon.Containers {
			item(c.Number, c.Goods)
		}
	}
}

func (s *segments) equipment(w customs.WaybillWagon) {
	s.add("EQD+RR+%s++++%s", string(w.Number), map[bool]string{true: "4", false: "5"}[w.LoadKg() == 0])
	s.add("MEA+WT+T+KGM:%s", figure(w.TareKg))
	s.add("MEA+SV++TNE:%s", tonnes(w.CapacityKg))
	s.add("MEA+NAX++PCE:%s", figure(w.Axles))
	s.seals(w.Seals)
	s.add("NAD+CW+%s:36:12++%s", w.Railway, w.Owner)
	for _, c := range w.Containers {
		s.add("EQD+CN+%s+%s", c.Number, c.SizeType)
		s.add("MEA+WT+T+KGM:%s", figure(c.TareKg))
		s.seals(c.Seals)
		s.add("EQA+RR+%s", string(w.Number))
	}
}

func (s *segments) seals(seals []string) {
	for _, seal := range seals {
		s.add("SEL+%s", seal)
	}
}
