package geom

import (
	"cmp"
	"math"
	"slices"
)

// Between returns the part of the line between two distances from its centre.
func (l Line) Between(from, to float64) Line {
	l.X, l.Y = l.At((from+to)/2, 0)
	l.Width = to - from
	return l
}

// Extended returns the line lengthened at its two ends, by so many heights.
func (l Line) Extended(left, right float64) Line {
	return l.Between(-l.Width/2-left*l.Height, l.Width/2+right*l.Height)
}

// Offset says where other lies, in heights of l: how far its two ends are to the
// right of l's left end, and how far its centre is below l's.
func (l Line) Offset(other Line) (left, right, down float64) {
	along, across := l.Local(other.X, other.Y)
	along += l.Width / 2
	return (along - other.Width/2) / l.Height, (along + other.Width/2) / l.Height, across / l.Height
}

// LikeHeight reports whether two lines may be in the same lettering.
func (l Line) LikeHeight(other Line) bool { return ratio(l.Height, other.Height) < 1.8 }

// Transposed swaps the picture's axes, which makes a line of a column and a column of a line.
func (l Line) Transposed() Line {
	return Line{X: l.Y, Y: l.X, Width: l.Height, Height: l.Width, Angle: -l.Angle}
}

// Columns returns the upright pieces, and the unions of pieces that stand one above
// another, that are at least so many widths tall. The tallest come first.
func Columns(pieces []Line, widths float64) []Line {
	var lying []Line
	for _, piece := range pieces {
		if piece.Height > 0.9*piece.Width {
			lying = append(lying, piece.Transposed())
		}
	}
	var columns []Line
	for _, line := range append(Joined(lying), lying...) {
		if line.Width >= widths*line.Height && math.Abs(line.Angle) < math.Pi/8 {
			columns = append(columns, line.Transposed())
		}
	}
	slices.SortStableFunc(columns, func(a, b Line) int { return cmp.Compare(b.Height, a.Height) })
	return columns
}
