//go:build cgo

package pixels

import (
	"image"
	"image/draw"
	"slices"

	"gocv.io/x/gocv"
)

// ColumnWidth is the width of the pictures that Unstack takes.
const ColumnWidth = 48

// Unstack sets the upright characters of a column side by side, dark on white, and says where they stood.
// It returns nil unless it finds at least so many, of like height, that are light or dark as asked.
func Unstack(column *image.RGBA, light bool, fewest int) (line *image.RGBA, stood image.Rectangle) {
	ink := strokes(column, light)
	cells := longestRun(glyphs(ink))
	if len(cells) < fewest {
		return nil, stood
	}
	tall := cells[len(cells)/2].Dy()
	gap, width := tall/5+1, 0
	for _, cell := range cells {
		width += cell.Dx() + gap
	}
	line = image.NewRGBA(image.Rect(0, 0, width+3*gap, tall*3/2))
	draw.Draw(line, line.Rect, image.Black, image.Point{}, draw.Src)
	x := 2 * gap
	for _, cell := range cells {
		corner := image.Pt(x, (line.Rect.Dy()-cell.Dy())/2)
		draw.Draw(line, image.Rectangle{corner, corner.Add(cell.Size())}, ink, cell.Min, draw.Src)
		x += cell.Dx() + gap
	}
	Ink(line)
	return line, cells[0].Union(cells[len(cells)-1])
}

// strokes keeps what is lighter, or darker, than the wall above and below, which drops the corrugations.
func strokes(column *image.RGBA, light bool) *image.RGBA {
	operation := gocv.MorphBlackhat
	if light {
		operation = gocv.MorphTophat
	}
	return transform(column, column.Rect.Size(), func(from gocv.Mat, to *gocv.Mat) {
		grey, kernel := gocv.NewMat(), gocv.GetStructuringElement(gocv.MorphRect, image.Pt(1, ColumnWidth*3/2+1))
		defer grey.Close()
		defer kernel.Close()
		gocv.CvtColor(from, &grey, gocv.ColorRGBAToGray)
		gocv.MorphologyEx(grey, &grey, operation, kernel)
		gocv.CvtColor(grey, to, gocv.ColorGrayToBGRA)
	})
}

// glyphs returns the boxes of the bands of rows that have ink near the middle.
func glyphs(ink *image.RGBA) []image.Rectangle {
	var histogram [256]int
	for i := 0; i < len(ink.Pix); i += 4 {
		histogram[ink.Pix[i]]++
	}
	count := len(ink.Pix) / 4
	threshold := uint8(max(rank(&histogram, count-count/40)/2, 12))
	var cells []image.Rectangle
	var cell image.Rectangle
	for y := range ink.Rect.Dy() + 1 {
		var row image.Rectangle
		for x := ColumnWidth / 12; x < ColumnWidth*11/12; x++ {
			if ink.RGBAAt(x, y).R > threshold {
				row = row.Union(image.Rect(x, y, x+1, y+1))
			}
		}
		if cell = cell.Union(row); row.Empty() {
			if cell.Dy() >= ColumnWidth/4 {
				cells = append(cells, cell.Inset(-1))
			}
			cell = image.Rectangle{}
		}
	}
	return cells
}

// longestRun returns the most cells in a row that are of like height and close together.
func longestRun(cells []image.Rectangle) []image.Rectangle {
	var runs [][]image.Rectangle
	start := 0
	for i := range len(cells) + 1 {
		if i == len(cells) || i > 0 && !follows(cells[i-1], cells[i]) {
			runs, start = append(runs, cells[start:i]), i
		}
	}
	return slices.MaxFunc(runs, func(a, b []image.Rectangle) int { return len(a) - len(b) })
}

func follows(above, below image.Rectangle) bool {
	short, tall := min(above.Dy(), below.Dy()), max(above.Dy(), below.Dy())
	return 10*tall < 17*short && below.Min.Y-above.Max.Y < 3*short
}
