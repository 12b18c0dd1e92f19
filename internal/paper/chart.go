package paper

import "strconv"

// mostLabels is how many of a chart's columns have room for their words.
const mostLabels = 8

// Chart is a small row of columns that rise from 0.
type Chart struct {
	Title  string
	Points []Field
}

// Column is a point as it is drawn, in per cent of the chart from its top left corner.
type Column struct {
	Field
	X, Width, Top, Height float64
	// Labelled and Valued say whether the label and the value are written.
	Labelled, Valued bool
}

// Middle is where the column's words are centred.
func (c Column) Middle() float64 { return c.X + c.Width/2 }

// Columns writes every value if there are few, and otherwise only the greatest, which gives the scale.
func (c Chart) Columns() []Column {
	columns, values, greatest := make([]Column, len(c.Points)), make([]float64, len(c.Points)), 0
	for i, point := range c.Points {
		if values[i], _ = strconv.ParseFloat(point.Value.Value, 64); values[i] > values[greatest] { // an empty cell has no column
			greatest = i
		}
	}
	every := (len(c.Points) + mostLabels - 1) / mostLabels
	for i, point := range c.Points {
		room := 100 / float64(len(c.Points))
		column := Column{Field: point, Width: min(0.7*room, 12), Labelled: i%every == 0, Valued: every == 1 || i == greatest}
		if values[i] > 0 {
			column.Height = 100 * values[i] / values[greatest]
		}
		column.X, column.Top = (float64(i)+0.5)*room-column.Width/2, 100-column.Height
		columns[i] = column
	}
	return columns
}
