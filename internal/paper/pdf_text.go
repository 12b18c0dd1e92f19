package paper

import (
	"strings"
	"sync"
	"unicode"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"
)

const (
	family = "go"
	point  = 25.4 / 72
	// slack keeps rounding from wrapping text that was measured to fit.
	slack = 0.01
)

type font struct {
	points float64
	bold   bool
}

var (
	titleFont    = font{15, true}
	subtitleFont = font{10.5, false}
	headingFont  = font{10.5, true}
	bodyFont     = font{9, false}
	smallFont    = font{7.5, false}
)

// advances has the width in ems of each character of the regular font and of the bold one.
var advances = sync.OnceValue(func() map[bool]map[rune]float64 {
	return map[bool]map[rune]float64{false: measure(goregular.TTF), true: measure(gobold.TTF)}
})

func measure(ttf []byte) map[rune]float64 {
	face, err := sfnt.Parse(ttf)
	if err != nil {
		panic(err) // the font is compiled in
	}
	const em, lastSymbol = 1000, 0x2700
	widths := map[rune]float64{}
	var buffer sfnt.Buffer
	for r := ' '; r < lastSymbol; r++ {
		if glyph, _ := face.GlyphIndex(&buffer, r); glyph != 0 {
			advance, _ := face.GlyphAdvance(&buffer, glyph, fixed.I(em), xfont.HintingNone)
			widths[r] = float64(advance.Round()) / em
		}
	}
	return widths
}

// printable shows a character that the fonts lack as a box.
func printable(text string) string {
	known := advances()[false]
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\u00A0':
			return r
		case unicode.IsSpace(r):
			return ' '
		case unicode.In(r, unicode.Cc, unicode.Cf, unicode.Mn):
			return -1
		case r == 'ʼ':
			return '’'
		case known[r] == 0:
			return '□'
		}
		return r
	}, norm.NFC.String(text))
}

func (f font) leading() float64 { return f.points * point * 1.3 }

func (f font) width(line string) (width float64) {
	ems := advances()[f.bold]
	for _, r := range line {
		width += ems[r]
	}
	return width * f.points * point
}

func isSpace(r rune) bool { return r == ' ' || r == '\n' }

// wrap returns printable lines, none for no text. It breaks a word only if that is wider than a line.
func (f font) wrap(text string, width float64) (lines []string) {
	for paragraph := range strings.Lines(printable(text)) {
		line := ""
		for word := range strings.FieldsFuncSeq(paragraph, isSpace) {
			if line != "" && f.width(line+" "+word) <= width+slack {
				line += " " + word
				continue
			}
			if line != "" {
				lines = append(lines, line)
			}
			for line, word = f.cut(word, width); word != ""; line, word = f.cut(word, width) {
				lines = append(lines, line)
			}
		}
		lines = append(lines, line)
	}
	return lines
}

// cut returns as much as fits, but at least a character, and the rest.
func (f font) cut(word string, width float64) (fits, rest string) {
	for i, r := range word {
		if width -= f.width(string(r)); width < -slack && i > 0 {
			return word[:i], word[i:]
		}
	}
	return word, ""
}

func (f font) shorten(text string, width float64) string {
	fits, rest := f.cut(strings.ReplaceAll(printable(text), "\n", " "), width-f.width("…"))
	if rest != "" {
		return fits + "…"
	}
	return fits
}

// alignment is the share of the spare width that goes to the left of a line.
type alignment float64

const (
	flushLeft  alignment = 0
	centre     alignment = 0.5
	flushRight alignment = 1
)

// write puts lines into a box whose top left corner is at x, y.
func (p *printer) write(lines []string, f font, align alignment, x, y, width float64) {
	if len(lines) == 0 {
		return
	}
	weight := ""
	if f.bold {
		weight = "B"
	}
	p.out.SetFont(family, weight, f.points)
	for i, line := range lines {
		p.out.Text(x+(width-f.width(line))*float64(align), y+(float64(i)+0.77)*f.leading(), line)
	}
}

func (p *printer) paragraph(text string, f font, align alignment) {
	for _, line := range f.wrap(text, p.width) {
		p.need(f.leading())
		p.write([]string{line}, f, align, p.left, p.y, p.width)
		p.y += f.leading()
	}
}
