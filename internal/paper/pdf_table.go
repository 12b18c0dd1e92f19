package paper

import (
	"slices"
	"strings"
)

const (
	padding     = 1.2
	rowPadding  = 0.6
	tablePoints = 8.5
	leastPoints = 5.5
	// longestWord is the width beyond which a word is broken rather than given room.
	longestWord = 45.0
)

// box is a cell as it is drawn.
type box struct {
	lines []string
	// labelLines counts those at the start that are a field's label.
	labelLines int
	width      float64
	font       font
	align      alignment
	shaded     bool
}

func (p *printer) table(t Table) {
	if len(t.Columns) == 0 {
		return
	}
	widths, points := p.columnWidths(t)
	boxes := func(cells []Cell, bold bool) []box {
		row := make([]box, len(cells))
		for i, cell := range cells {
			row[i] = box{width: widths[i], font: font{points, bold}}
			row[i].lines = row[i].font.wrap(cell.Show(p.Language), widths[i]-2*padding)
			if cell.Numeric() {
				row[i].align = flushRight
			}
		}
		return row
	}
	header := boxes(texts(t.Columns), true)
	for i := range header {
		header[i].shaded, header[i].align = true, centre
	}
	p.need(2*rowHeight(header) + gap)
	p.row(header, nil)
	if rowHeight(header) > (p.bottom-p.top)/2 {
		header = nil // repeating it would leave no room for rows
	}
	for i, cells := range t.Rows {
		row := boxes(cells, false)
		// Totals are never alone on a page.
		if i == len(t.Rows)-1 && i > 0 && t.Totals != nil && p.y+rowHeight(row)+rowHeight(boxes(t.Totals, true)) > p.bottom {
			p.y = p.bottom
		}
		p.row(row, header)
	}
	if t.Totals != nil {
		p.row(boxes(t.Totals, true), header)
	}
	p.y += gap
}

func lineCount(row []box) int {
	count := 1
	for _, b := range row {
		count = max(count, len(b.lines))
	}
	return count
}

func rowHeight(row []box) float64 {
	return float64(lineCount(row))*row[0].font.leading() + 2*rowPadding
}

// row keeps a row on one page unless it is very tall, and starts each new page with header.
func (p *printer) row(row, header []box) {
	leading := row[0].font.leading()
	for count, done := lineCount(row), 0; done < count; {
		room := int((p.bottom - p.y - 2*rowPadding) / leading)
		if left := count - done; room < left && (room < 1 || rowHeight(row) < (p.bottom-p.top)/3) {
			if p.newPage(); header != nil {
				p.row(header, nil)
			}
			continue
		}
		next := min(count, done+room)
		p.drawLines(row, done, next)
		done = next
	}
}

func (p *printer) drawLines(row []box, from, to int) {
	x, leading := p.left, row[0].font.leading()
	height := float64(to-from)*leading + 2*rowPadding
	for _, b := range row {
		paint := "D"
		if b.shaded {
			paint = "FD"
		}
		p.out.Rect(x, p.y, b.width, height, paint)
		for i := from; i < min(to, len(b.lines)); i++ {
			f := b.font
			if i < b.labelLines {
				f = smallFont
			}
			p.write(b.lines[i:i+1], f, b.align, x+padding, p.y+rowPadding+float64(i-from)*leading, b.width-2*padding)
		}
		x += b.width
	}
	p.y += height
}

// columnWidths gives every column room for its longest word, in smaller type if need be,
// and shares what is left among those that would otherwise wrap.
func (p *printer) columnWidths(t Table) (widths []float64, points float64) {
	least, most := p.columnNeeds(t)
	room := max(p.width-2*padding*float64(len(least)), p.width/2)
	scale := min(1, max(room/sum(least), leastPoints/tablePoints))
	room /= scale
	widths = make([]float64, len(least))
	for i := range widths {
		switch {
		case sum(least) >= room:
			widths[i] = least[i] * room / sum(least)
		case sum(most) <= room:
			widths[i] = most[i] * room / sum(most)
		default:
			widths[i] = min(most[i], max(least[i], fairWidth(least, most, room)))
		}
		widths[i] = widths[i]*scale + (p.width-room*scale)/float64(len(widths))
	}
	return widths, tablePoints * scale
}

// fairWidth is the limit on wrapping columns at which the table is just as wide as room.
func fairWidth(least, most []float64, room float64) float64 {
	low, high := 0.0, room
	for high-low > slack {
		limit, total := (low+high)/2, 0.0
		for i := range least {
			total += min(most[i], max(least[i], limit))
		}
		if total > room {
			high = limit
		} else {
			low = limit
		}
	}
	return low
}

// columnNeeds returns each column's width with all wrapped that can be, and with only its heading wrapped.
func (p *printer) columnNeeds(t Table) (least, most []float64) {
	least, most = slices.Repeat([]float64{2}, len(t.Columns)), slices.Repeat([]float64{2}, len(t.Columns))
	note := func(cells []Cell, f font, shareOfLine float64) {
		for i, cell := range cells {
			for line := range strings.Lines(printable(cell.Show(p.Language))) {
				for word := range strings.FieldsFuncSeq(line, isSpace) {
					least[i] = max(least[i], min(f.width(word), longestWord))
				}
				most[i] = max(most[i], least[i], f.width(line)*shareOfLine)
			}
		}
	}
	note(texts(t.Columns), font{tablePoints, true}, 0.5)
	note(t.Totals, font{tablePoints, true}, 1)
	for _, row := range t.Rows {
		note(row, font{tablePoints, false}, 1)
	}
	return least, most
}

func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}
