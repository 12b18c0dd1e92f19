package paint

import (
	"image"
	"strings"
)

// Lettering says how to paint a line of text.
type Lettering struct {
	Face   *Face
	Colour Colour
	// Height of capitals and digits, in metres.
	Height float64
	// Stretch is the width of characters relative to the face's own.
	Stretch float64
	// Stencil leaves the unpainted bridges that hold a stencil together.
	Stencil bool
	// Wear is how much of the paint has flaked off, from 0 to 1.
	Wear float64
}

// Width returns the length of text in metres.
func (l Lettering) Width(text string) float64 {
	width := 0.0
	for _, character := range text {
		width += l.Face.glyph(character).advance
	}
	return width * l.Height * l.Stretch
}

// Sized returns the lettering at another height.
func (l Lettering) Sized(height float64) Lettering {
	l.Height = height
	return l
}

// Fitted returns the lettering narrowed, and if need be lowered, to fit text in width.
func (l Lettering) Fitted(text string, width float64) Lettering {
	const narrowest = 0.68
	l.Stretch *= min(1, width/l.Width(text))
	if l.Stretch < narrowest {
		l.Height, l.Stretch = l.Height*l.Stretch/narrowest, narrowest
	}
	return l
}

// Text paints text from x along the baseline y.
func (c *Canvas) Text(l Lettering, x, y float64, text string) {
	for _, character := range text {
		glyph := l.Face.glyph(character)
		box := Box{x, y, x + glyph.advance*l.Height*l.Stretch, y + l.Height}
		mask := c.rasterise(placed(glyph.contours, Point{x, y}, l.Height*l.Stretch, l.Height))
		if l.Stencil && strings.ContainsRune("0235689ОСВРБO", character) {
			c.bridge(mask, box)
		}
		flake(mask, l.Wear)
		c.stamp(l.Colour, mask)
		x = box.Right
	}
}

func placed(contours [][]Point, origin Point, scaleX, scaleY float64) [][]Point {
	moved := make([][]Point, len(contours))
	for i, contour := range contours {
		moved[i] = make([]Point, len(contour))
		for j, p := range contour {
			moved[i][j] = Point{origin.X + p.X*scaleX, origin.Y + p.Y*scaleY}
		}
	}
	return moved
}

// bridge clears a thin strip down the middle of a character.
func (c *Canvas) bridge(mask *image.Alpha, box Box) {
	middle, _ := c.toPixels(Point{X: box.Middle()})
	half := 0.04 * box.Height() * c.scale
	for i, cover := range mask.Pix {
		mask.Pix[i] = uint8(float64(cover) * (1 - overlap(mask.Rect.Min.X+i%mask.Stride, middle-half, middle+half)))
	}
}

func flake(mask *image.Alpha, wear float64) {
	texels := texture()
	for i, cover := range mask.Pix {
		x, y := mask.Rect.Min.X+i%mask.Stride, mask.Rect.Min.Y+i/mask.Stride
		bare := min(max(float64(texels[5*y%textureSize][5*x%textureSize])-110, 0)/80, 1)
		mask.Pix[i] = uint8(float64(cover) * (1 - wear*bare))
	}
}
