package demo

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/sim/stock"
)

// booking is where a wagon goes, as a station's code, and the marks that a list gives it.
type booking struct{ to, cover, gauge string }

func (t *train) booking(v stock.Vehicle) booking {
	switch t.route {
	case inland:
		return t.bookings[v.Number]
	case imports:
		return booking{to: importers[cargoCode(load(v))].Code[:5]}
	case home:
		return booking{to: junction}
	}
	return booking{to: customstest.Waybill("", t.at, t.route, customstest.Empty).To.Code[:5]}
}

// list is the natural list as message 904, made an hour before it is sent.
func (t *train) list() []byte {
	from, to := "3738", here
	if t.route == inland {
		from = junction[:4]
	}
	if t.goesThrough() {
		to = t.booking(t.listed[0]).to[:4]
	}
	var lines []byte
	tenthsOfTonne, hundredthsOfUnit := 0, 0
	for i, v := range t.listed {
		wagon, booked, length := load(v), t.booking(v), int(math.Round(100*v.Length/14))
		lines = fmt.Appendf(lines, "\n %02d %s 0%s1 %03d %s %s 2002 0 %s %s %d %02d/00 00000 000 000000 %04d %04d %04d",
			i+1, v.Number, v.Owner, v.Load, booked.to, cargoCode(wagon), cmp.Or(booked.cover, "0"), cmp.Or(booked.gauge, "0"),
			len(wagon.Seals)+len(wagon.Containers), len(wagon.Containers), v.Tare, length, v.Capacity)
		tenthsOfTonne, hundredthsOfUnit = tenthsOfTonne+10*v.Load+v.Tare, hundredthsOfUnit+length
	}
	return fmt.Appendf(nil, "(:904 %s %d %s %03d %s 1 %s %03d %05d 0 0000 0 0%s:)\n", from, t.number, from, 1+t.serial%999, to,
		t.now().In(t.zone).Add(-time.Hour).Format("02 01 15 04"), (hundredthsOfUnit+99)/100, (tenthsOfTonne+9)/10, lines)
}
