package paper

import (
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/wagongate/wagongate/internal/words"
)

type look struct{ bold, ruled, shaded bool }

var (
	looseLook  = look{}
	titleLook  = look{bold: true}
	bodyLook   = look{ruled: true}
	totalsLook = look{bold: true, ruled: true}
	headerLook = look{bold: true, ruled: true, shaded: true}
)

type style struct {
	look
	numberFormat string
}

// exactDigits is how many a spreadsheet's numbers hold.
const exactDigits = 15

func (b *workbook) setRow(sheet string, row int, cells []Cell, look look) {
	for i, cell := range cells {
		place, err := excelize.CoordinatesToCellName(i+1, row)
		b.check(err)
		value, numberFormat := b.typed(cell)
		if cell.Value != "" {
			b.check(b.file.SetCellValue(sheet, place, value))
		}
		b.check(b.file.SetCellStyle(sheet, place, place, b.styleID(style{look, numberFormat})))
	}
}

func (b *workbook) typed(cell Cell) (value any, numberFormat string) {
	if at, ok := cell.time(); ok {
		// A spreadsheet knows no zones, so it gets what the clock on the wall showed.
		wall := time.Date(at.Year(), at.Month(), at.Day(), at.Hour(), at.Minute(), at.Second(), 0, time.UTC)
		if b.Language == words.Ukrainian {
			return wall, `dd\.mm\.yyyy hh:mm`
		}
		return wall, "yyyy-mm-dd hh:mm"
	}
	whole, places, _ := strings.Cut(cell.Value, ".")
	if number, err := strconv.ParseFloat(cell.Value, 64); err == nil && cell.Numeric() && len(whole+places) <= exactDigits {
		return number, strings.TrimSuffix("0."+strings.Repeat("0", len(places)), ".")
	}
	return strings.ToValidUTF8(cell.Value, "\uFFFD"), "@"
}

func (b *workbook) styleID(s style) int {
	if id, made := b.styles[s]; made {
		return id
	}
	wanted := excelize.Style{
		CustomNumFmt: &s.numberFormat, Font: &excelize.Font{Bold: s.bold, Family: "Calibri", Size: 11},
		Alignment: &excelize.Alignment{Vertical: "top", WrapText: s.ruled},
	}
	if s.ruled {
		for _, side := range []string{"left", "right", "top", "bottom"} {
			wanted.Border = append(wanted.Border, excelize.Border{Type: side, Color: "A0A0A0", Style: 1})
		}
	} else {
		wanted.Alignment.Horizontal = "left"
	}
	if s.shaded {
		wanted.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"EBEBEB"}}
	}
	id, err := b.file.NewStyle(&wanted)
	b.check(err)
	b.styles[s] = id
	return id
}
