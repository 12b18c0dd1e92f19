package customstest

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/customs"
)

// CSV returns a table with a row for each kind of goods. It has no place for border stations, attachments or removed wagons.
func CSV(waybills ...customs.Waybill) []byte {
	rows := [][]string{strings.Split("waybill,kind,date,consignor,consignor code,consignor address,consignee,consignee code,"+
		"consignee address,from code,from,from country,to code,to,to country,distance km,mrn,declaration,"+
		"wagon,owner,railway,axles,tare kg,capacity kg,container,size type,container tare kg,seals,"+
		"goods,etsng,gng,net kg,packages,packing,un number,danger class", ",")}
	for _, w := range waybills {
		heading := []string{
			w.Number, string(w.Kind), w.Date, w.Consignor.Name, w.Consignor.Code, w.Consignor.Address,
			w.Consignee.Name, w.Consignee.Code, w.Consignee.Address,
			w.From.Code, w.From.Name, w.From.Country, w.To.Code, w.To.Name, w.To.Country, figure(w.DistanceKm), w.MRN, w.Declaration,
		}
		for _, wagon := range w.Wagons {
			if !wagon.Removed {
				rows = append(rows, wagonRows(heading, wagon)...)
			}
		}
	}
	var out bytes.Buffer
	_ = csv.NewWriter(&out).WriteAll(rows) // writing to memory cannot fail
	return out.Bytes()
}

func wagonRows(heading []string, w customs.WaybillWagon) [][]string {
	holds := w.Containers
	if len(w.Goods)+len(w.Seals) > 0 || len(holds) == 0 {
		holds = slices.Concat([]customs.Container{{Seals: w.Seals, Goods: w.Goods}}, holds)
	}
	var rows [][]string
	for _, c := range holds {
		if len(c.Goods) == 0 {
			c.Goods = []customs.Goods{{}}
		}
		for _, g := range c.Goods {
			rows = append(rows, slices.Concat(heading, []string{
				string(w.Number), w.Owner, w.Railway, figure(w.Axles), figure(w.TareKg), figure(w.CapacityKg),
				c.Number, c.SizeType, figure(c.TareKg), strings.Join(c.Seals, ", "),
				g.Name, g.ETSNG, g.GNG, figure(g.NetKg), figure(g.Packages), g.Packing, g.UNNumber, g.DangerClass,
			}))
		}
	}
	return rows
}
