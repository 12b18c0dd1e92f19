package paint

import (
	"sync"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/font/gofont/gomonobold"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// glyph is a character's outline, scaled so that capitals are 1 high.
type glyph struct {
	contours [][]Point
	advance  float64
}

// Face is a style of lettering. It is safe for concurrent use.
type Face struct {
	outline func(rune) glyph
	glyphs  sync.Map
}

// The faces. The Go fonts slash their zero, which no painter does, so the
// proportional ones borrow the letter O. The railway faces have their own digits.
var (
	Medium      = &Face{outline: plainZero(fontOutline(gomedium.TTF))}
	Bold        = &Face{outline: plainZero(fontOutline(gobold.TTF))}
	Mono        = &Face{outline: fontOutline(gomonobold.TTF)}
	Railway     = &Face{outline: strokedDigits(0.13, 0.24, Medium)}
	RailwayBold = &Face{outline: strokedDigits(0.17, 0.24, Bold)}
	Square      = &Face{outline: strokedDigits(0.15, 0.11, Bold)}
)

func (f *Face) glyph(character rune) glyph {
	cached, ok := f.glyphs.Load(character)
	if !ok {
		cached, _ = f.glyphs.LoadOrStore(character, f.outline(character))
	}
	return cached.(glyph)
}

func plainZero(outline func(rune) glyph) func(rune) glyph {
	return func(character rune) glyph {
		if character != '0' {
			return outline(character)
		}
		letter, advance := outline('O'), outline('0').advance
		return glyph{placed(letter.contours, Point{}, advance/letter.advance, 1), advance}
	}
}

// fontOutline panics if the font is damaged, which a compiled-in one cannot be.
func fontOutline(ttf []byte) func(rune) glyph {
	const em, capital = fixed.Int26_6(2048), 1480.0
	parsed := sync.OnceValue(func() *sfnt.Font { return must(sfnt.Parse(ttf)) })
	point := func(p fixed.Point26_6) Point { return Point{float64(p.X) / capital, -float64(p.Y) / capital} }
	return func(character rune) glyph {
		index := must(parsed().GlyphIndex(nil, character))
		var contours [][]Point
		var pen Point
		for _, segment := range must(parsed().LoadGlyph(nil, index, em, nil)) {
			path := []Point{point(segment.Args[0])}
			switch segment.Op {
			case sfnt.SegmentOpMoveTo:
				contours = append(contours, nil)
			case sfnt.SegmentOpQuadTo:
				path = curve(pen, path[0], point(segment.Args[1]))
			}
			contours[len(contours)-1] = append(contours[len(contours)-1], path...)
			pen = path[len(path)-1]
		}
		return glyph{contours, float64(must(parsed().GlyphAdvance(nil, index, em, font.HintingNone))) / capital}
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
