package stock

import (
	"fmt"
	"strings"

	"github.com/wagongate/wagongate/internal/sim/dice"
	"github.com/wagongate/wagongate/internal/sim/paint"
	"github.com/wagongate/wagongate/rail"
)

// All these names are invented.
var (
	railways = []string{"ЗХЗ", "ПВЖД", "ТРЗ/TRZ", "СКЖ"}
	keepers  = []string{"ВЕРЕСТРАНС", "ЛАНДВАГОН", "СТЕПОРЕЙЛ", "ОРЛИКАРГО", "VELMORAIL", "ЯСЕНЬ-ВТ"}
	stations = []string{"ВЕРБОЛОЗЫ", "ТИХОЯР", "КРЕМНЕВКА", "ЛУГОВЕЦ"}
)

// letterBays paints the number near the left end and other inscriptions in the remaining bays.
func (d *drawing) letterBays(panels []paint.Box) {
	first := d.design.IntN(min(2, len(panels)-1))
	used := d.numberInBays(panels[first:])
	for i, panel := range panels {
		if i < first || i >= first+used {
			d.inscription(box(panel.Left, panel.Bottom, panel.Right, panel.Top-d.own.Between(0.25, 0.6)))
		}
		d.inscription(box(panel.Left, panel.Bottom, panel.Right, panel.Bottom+0.6))
	}
}

// inscription may paint something that is not the number, from the top of place.
func (d *drawing) inscription(place paint.Box) {
	l := d.lettering.Sized(d.own.Between(0.07, 0.1))
	switch d.own.IntN(11) {
	case 0, 1:
		d.caption(l, place, dice.Pick(d.own, "ДР ", "КР ")+d.own.Digits(3), d.date())
	case 2:
		d.caption(l.Sized(d.own.Between(0.1, 0.14)), place, "ПОСТРОЕН", d.date())
	case 3:
		d.caption(l.Sized(0.12), place, d.weights())
	case 4:
		d.caption(l, place, "СОБСТВЕННИК", dice.Pick(d.own, keepers...), d.telephone())
	case 5:
		d.caption(l, place, "СРОЧНЫЙ ВОЗВРАТ", "ст. "+dice.Pick(d.own, stations...))
	case 6:
		d.caption(l.Sized(0.24), place, dice.Pick(d.own, keepers...))
	case 7:
		patch := box(place.Left+0.1, place.Top-0.42, place.Left+min(0.7, place.Width()), place.Top)
		d.Fill(d.Colour.Times(dice.Pick(d.wear, 0.3, 0.75, 1.25)), patch)
	}
}

// caption centres lines in place, from its top.
func (d *drawing) caption(l paint.Lettering, place paint.Box, lines ...string) {
	y := place.Top
	for _, line := range lines {
		fitted := l.Fitted(line, place.Width()-0.06)
		d.Text(fitted, place.Middle()-fitted.Width(line)/2, y-fitted.Height, line)
		y -= fitted.Height * 1.45
	}
}

func (d *drawing) weights() string {
	return fmt.Sprintf("%.1f т  ТАРА %.1f т", float64(d.Capacity)/10, float64(d.Tare)/10)
}

func (d *drawing) telephone() string {
	return "т. " + dice.Pick(d.own, d.own.Digits(3)+"-"+d.own.Digits(2)+"-"+d.own.Digits(2), "0"+d.own.Digits(2)+" "+d.own.Digits(7))
}

// date returns a day whose eight digits, more often than by luck, pass the check digit.
func (d *drawing) date() string {
	treacherous := d.own.Chance(0.35)
	for {
		date := fmt.Sprintf("%02d.%02d.%d", 1+d.own.IntN(28), 1+d.own.IntN(12), 1995+d.own.IntN(31))
		if !treacherous || rail.Number(strings.ReplaceAll(date, ".", "")).Valid() {
			return date
		}
	}
}
