package sim

import (
	"fmt"
	"math"
	"time"

	"github.com/wagongate/wagongate/internal/sim/dice"
	"github.com/wagongate/wagongate/internal/sim/stock"
)

// lengthUnit is the conventional wagon, in metres, that lists measure length in.
const lengthUnit = 14.0

// naturalList writes an ASOUP 904 message that lists the wagons from the head.
func naturalList(d dice.Dice, wagons []stock.Vehicle, now time.Time) []byte {
	var lines []byte
	tenthsOfTonne, hundredthsOfUnit := 0, 0
	for i, wagon := range wagons {
		length := int(math.Round(100 * wagon.Length / lengthUnit))
		containers, note := 0, "000000"
		for _, feet := range wagon.Containers {
			containers += min(feet, 1)
		}
		if wagon.Number[0] == '5' {
			note = "СОБСТВ"
		}
		lines = fmt.Appendf(lines, "\n %02d %s 0%s1 %03d %s  %s %s 0 0 0 0 %02d/00 00000 000 %s %04d %04d %04d",
			i+1, wagon.Number, wagon.Owner, wagon.Load, dice.Pick(d, "37350", "35130", "35260"), wagon.Cargo, d.Digits(4),
			containers, note, wagon.Tare, length, wagon.Capacity)
		tenthsOfTonne += 10*wagon.Load + wagon.Tare
		hundredthsOfUnit += length
	}
	return fmt.Appendf(nil, "(:904 3735 %d 3700 %03d 3735 1 %s %03d %05d 0 0000 0 0%s:)\n",
		2001+d.IntN(1998), 1+d.IntN(999), now.Add(-time.Hour).Format("02 01 15 04"),
		(hundredthsOfUnit+99)/100, (tenthsOfTonne+9)/10, lines)
}
