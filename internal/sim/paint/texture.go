package paint

import (
	"sync"

	"github.com/wagongate/wagongate/internal/sim/dice"
)

const (
	textureSize = 512
	// textureBlob is the size, in texels, of the texture's largest features.
	textureBlob = 64
)

// texture is tileable fractal noise, spread over most of 0 to 255.
var texture = sync.OnceValue(func() *[textureSize][textureSize]uint8 {
	d := dice.New(1520, 0)
	sum := new([textureSize][textureSize]float32)
	strength := float32(100)
	for cell := textureBlob; cell >= 2; cell /= 2 {
		addOctave(sum, d, cell, strength)
		strength *= 0.62
	}
	texels := new([textureSize][textureSize]uint8)
	for y := range sum {
		for x, value := range sum[y] {
			texels[y][x] = uint8(min(max(128+0.8*value, 0), 255))
		}
	}
	return texels
})

func addOctave(sum *[textureSize][textureSize]float32, d dice.Dice, cell int, strength float32) {
	cells := textureSize / cell
	knots := make([]float32, cells*cells)
	for i := range knots {
		knots[i] = strength * float32(d.Between(-1, 1))
	}
	ease := func(a, b float32, offset int) float32 {
		t := float32(offset) / float32(cell)
		return a + (b-a)*t*t*(3-2*t)
	}
	for y := range textureSize {
		above, below := knots[y/cell*cells:], knots[(y/cell+1)%cells*cells:]
		for column := range cells {
			next := (column + 1) % cells
			left, right := ease(above[column], below[column], y%cell), ease(above[next], below[next], y%cell)
			for offset := range cell {
				sum[y][column*cell+offset] += ease(left, right, offset)
			}
		}
	}
}

// Blotches describes an uneven coat: dirt, rust, streaks, clouds or gravel.
type Blotches struct {
	// Width and Height of a typical blotch, in metres.
	Width, Height float64
	// The coat starts where the noise, from 0 to 1, passes From, and is full at To.
	From, To float64
}

// Stain lays blotches of colour on whatever is already solid inside box.
func (c *Canvas) Stain(d dice.Dice, colour Colour, box Box, blotches Blotches) {
	var covers [256]uint64
	for level := range covers {
		share := (float64(level)/255 - blotches.From) / (blotches.To - blotches.From)
		covers[level] = uint64(256 * colour.Opacity * min(max(share, 0), 1))
	}
	step := func(metres float64) uint { return uint(textureBlob << 16 / (metres * c.scale)) }
	stepX, stepY := step(blotches.Width), step(blotches.Height)
	startX, v := d.UintN(textureSize)<<16, d.UintN(textureSize)<<16
	area, ink, texels := c.touched(box), colour.ink(), texture()
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row, line, u := c.row(area, y), &texels[v>>16%textureSize], startX
		for x, pixel := range row {
			if cover := covers[line[u>>16%textureSize]]; cover != 0 && pixel >= 0xff<<24 {
				row[x] = ink.over(pixel, cover)
			}
			u += stepX
		}
		v += stepY
	}
}

// Wash tints whatever is already solid inside box. The opacity function is given
// the height within the box, from 0 at its bottom to 1 at its top.
func (c *Canvas) Wash(colour Colour, box Box, opacity func(height float64) float64) {
	area, ink := c.touched(box), colour.ink()
	for y := area.Min.Y; y < area.Max.Y; y++ {
		height := (float64(area.Max.Y-y) - 0.5) / float64(area.Dy())
		cover, row := uint64(256*min(max(opacity(height), 0), 1)), c.row(area, y)
		if cover == 0 {
			continue
		}
		for x, pixel := range row {
			if pixel >= 0xff<<24 {
				row[x] = ink.over(pixel, cover)
			}
		}
	}
}

// Ramp is an opacity for Wash that changes evenly from bottom to top.
func Ramp(bottom, top float64) func(float64) float64 {
	return func(height float64) float64 { return bottom + (top-bottom)*height }
}
