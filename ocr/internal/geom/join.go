package geom

import (
	"cmp"
	"math"
	"slices"
)

const (
	maxGap         = 2.5 // heights between two pieces of a number
	maxPieces      = 8
	maxJoinedWidth = 11 // heights
)

// Joined returns the lines made by joining pieces that continue one another,
// because ribs and doors split a number.
func Joined(pieces []Line) []Line {
	pieces = slices.Clone(pieces)
	slices.SortFunc(pieces, func(a, b Line) int { return cmp.Compare(a.X, b.X) })
	var joined []Line
	for first, line := range pieces {
		last := first
		for range maxPieces - 1 {
			next := slices.IndexFunc(pieces[last+1:], line.continuedBy)
			if next < 0 {
				break
			}
			last += 1 + next
			if line = line.join(pieces[last]); line.Width > maxJoinedWidth*line.Height {
				break
			}
			joined = append(joined, line)
		}
	}
	return joined
}

func (l Line) continuedBy(next Line) bool {
	if ratio(l.Height, next.Height) > 1.6 {
		return false
	}
	height := (l.Height + next.Height) / 2
	gap := math.Hypot(next.X-l.X, next.Y-l.Y) - (l.Width+next.Width)/2
	if gap > maxGap*height || gap < -0.6*math.Min(l.Width, next.Width) {
		return false
	}
	// A short piece's own angle is unreliable, so either may vouch for the pair, or the horizontal.
	_, ahead := l.Local(next.X, next.Y)
	_, behind := next.Local(l.X, l.Y)
	return min(math.Abs(ahead), math.Abs(behind), math.Abs(next.Y-l.Y)) < 0.45*height
}

func (l Line) join(next Line) Line {
	both := Line{X: l.X, Y: l.Y, Angle: math.Atan2(next.Y-l.Y, next.X-l.X)}
	distance := math.Hypot(next.X-l.X, next.Y-l.Y)
	both.Width = distance + (l.Width+next.Width)/2
	both.Height = (l.Height*l.Width + next.Height*next.Width) / (l.Width + next.Width)
	both.X, both.Y = both.At((both.Width-l.Width)/2, 0)
	return both
}
