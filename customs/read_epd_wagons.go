package customs

import (
	"cmp"
	"strings"

	"github.com/beevik/etree"

	"github.com/wagongate/wagongate/customs/internal/field"
	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/internal/xmltree"
	"github.com/wagongate/wagongate/rail"
)

func (r *epdReader) wagons() {
	w := r.waybill
	for _, e := range xmltree.Children(r.otpr, "VAGON") {
		removed := strings.ToLower(epdAttr(e, "is_removed"))
		w.Wagons = append(w.Wagons, WaybillWagon{
			Number:  rail.Number(field.Code(epdAttr(e, "nomer"))),
			Owner:   epdAttr(e, "name_firm_owner", "sobst_name"),
			Railway: epdAttr(e, "kod_adm", "zd_kod"),
			Axles:   r.count(e, "kol_os"),
			// u_tara is the tare as weighed, and so better than the register's.
			TareKg:     cmp.Or(r.mass(e, "u_tara", field.Kilograms), r.mass(e, "ves_tary_arc", field.Kilograms)),
			CapacityKg: r.mass(e, "gruzp", field.Tonnes),
			Removed:    removed == "1" || removed == "true",
			Seals:      epdSeals(e, "ZPU_V"),
			Goods:      r.goods(e, "COLLECT_V"),
		})
	}
	listed := len(w.Wagons)
	for _, e := range xmltree.Children(r.otpr, "CONT") {
		if len(w.Wagons) > maxWaybillWagons {
			return
		}
		number := rail.Number(field.Code(epdAttr(e, "nom_vag")))
		wagon := w.wagon(w.carrier(number))
		if len(w.Wagons) > listed && listed > 0 && number != "" {
			w.warn("a container is on wagon %s, which is not among the waybill's wagons", text.Quote(string(number)))
			listed = len(w.Wagons)
		}
		wagon.Containers = append(wagon.Containers, Container{
			Number: epdAttr(e, "nom_cont"), SizeType: epdAttr(e, "kod_tiporazmer", "cim_size_type"),
			TareKg: r.mass(e, "ves_tary_arc", field.Kilograms), Seals: epdSeals(e, "ZPU_K"), Goods: r.goods(e, "COLLECT_K"),
		})
	}
}

func (r *epdReader) goods(parent *etree.Element, name string) []Goods {
	var all []Goods
	for _, e := range xmltree.Children(parent, name) {
		class := epdAttr(e, "danger")
		if division := epdAttr(e, "p_danger"); class != "" && strings.HasPrefix(division, class+".") {
			class = division
		} else if len(class) == 1 && len(division) == 1 && division != "0" {
			class += "." + division
		}
		all = append(all, Goods{
			Name:  epdAttr(e, "name_gng", "nhm_name", "name_etsng"),
			ETSNG: epdAttr(e, "kod_etsng"), GNG: epdAttr(e, "kod_gng", "nhm_id"),
			NetKg: r.mass(e, "vesg", field.Kilograms), Packages: r.count(e, "kol_pac"), Packing: epdAttr(e, "pac"),
			UNNumber: epdAttr(e, "nom_oon"), DangerClass: class,
		})
	}
	return all
}

func epdSeals(parent *etree.Element, name string) []string {
	var seals []string
	for _, e := range xmltree.Children(parent, name) {
		seals = append(seals, epdAttr(e, "nom_zpu"))
	}
	return seals
}
