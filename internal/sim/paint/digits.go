package paint

import "math"

// bend is a point on a digit's centre line, in a unit square.
type bend struct {
	x, y    float64
	rounded bool
}

func sharp(x, y float64) bend { return bend{x, y, false} }
func round(x, y float64) bend { return bend{x, y, true} }

// digitStrokes are the straight-sided digits that wagon works paint.
var digitStrokes = [10][][]bend{
	{{sharp(0, .5), round(0, 1), round(1, 1), round(1, 0), round(0, 0), sharp(0, .5)}},
	{{sharp(.15, .74), sharp(.68, 1), sharp(.68, 0)}},
	{{sharp(0, .77), round(0, 1), round(1, 1), round(1, .6), sharp(0, 0), sharp(1, 0)}},
	{
		{sharp(0, .82), round(0, 1), round(.95, 1), round(.95, .55), sharp(.38, .55)},
		{sharp(.38, .55), round(1, .55), round(1, 0), round(0, 0), sharp(0, .2)},
	},
	{{sharp(.55, 1), sharp(0, .25), sharp(1.03, .25)}, {sharp(.78, .55), sharp(.78, 0)}},
	{{sharp(.92, 1), sharp(.08, 1), sharp(.04, .6), round(1, .6), round(1, 0), round(0, 0), sharp(0, .18)}},
	{{sharp(.8, 1), round(.1, .92), sharp(0, .5), round(0, 0), round(1, 0), round(1, .58), sharp(.02, .58)}},
	{{sharp(0, .87), sharp(0, 1), sharp(1, 1), sharp(.3, 0)}},
	{
		{sharp(.5, .55), round(.06, .55), round(.06, 1), round(.94, 1), round(.94, .55), sharp(.5, .55)},
		{sharp(.5, .55), round(0, .55), round(0, 0), round(1, 0), round(1, .55), sharp(.5, .55)},
	},
	{{sharp(.2, 0), round(.9, .08), sharp(1, .5), round(1, 1), round(0, 1), round(0, .42), sharp(.98, .42)}},
}

// strokedDigits draws digits with a pen, and leaves other characters to letters.
func strokedDigits(weight, radius float64, letters *Face) func(rune) glyph {
	const width, gap = 0.42, 0.14
	return func(character rune) glyph {
		if character < '0' || character > '9' {
			return letters.glyph(character)
		}
		place := func(b bend) Point { return Point{(gap+weight)/2 + b.x*width, weight/2 + b.y*(1-weight)} }
		digit := glyph{advance: width + weight + gap}
		for _, bends := range digitStrokes[character-'0'] {
			var path []Point
			for i, b := range bends {
				if b.rounded {
					path = append(path, roundCorner(place(bends[i-1]), place(b), place(bends[i+1]), radius)...)
				} else {
					path = append(path, place(b))
				}
			}
			digit.contours = append(digit.contours, stroke(path, weight)...)
		}
		return digit
	}
}

func roundCorner(before, corner, after Point, radius float64) []Point {
	towards := func(p Point) Point {
		share := min(radius/math.Hypot(p.X-corner.X, p.Y-corner.Y), 0.5)
		return Point{corner.X + (p.X-corner.X)*share, corner.Y + (p.Y-corner.Y)*share}
	}
	return append([]Point{towards(before)}, curve(towards(before), corner, towards(after))...)
}
