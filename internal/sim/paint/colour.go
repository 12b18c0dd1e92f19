package paint

// Colour is red, green and blue from 0 to 255, with an opacity from 0 to 1.
type Colour struct{ R, G, B, Opacity float64 }

// The colours of shadows and highlights.
var (
	Black = RGB(0x000000)
	White = RGB(0xffffff)
)

// RGB returns the opaque colour written as 0xRRGGBB.
func RGB(hex uint32) Colour {
	return Colour{float64(hex >> 16), float64(hex >> 8 & 0xff), float64(hex & 0xff), 1}
}

// Times returns the colour under more or less light.
func (c Colour) Times(gain float64) Colour {
	return Colour{min(c.R*gain, 255), min(c.G*gain, 255), min(c.B*gain, 255), c.Opacity}
}

// Thinned returns the colour with the given opacity.
func (c Colour) Thinned(opacity float64) Colour {
	c.Opacity = opacity
	return c
}

// Towards returns the colour moved by share, from 0 to 1, to another.
func (c Colour) Towards(other Colour, share float64) Colour {
	return Colour{c.R + (other.R-c.R)*share, c.G + (other.G-c.G)*share, c.B + (other.B-c.B)*share, c.Opacity}
}

// Pale reports whether dark lettering suits the colour better than white.
func (c Colour) Pale() bool {
	return 0.3*c.R+0.59*c.G+0.11*c.B > 140
}

// ink is a colour packed in 16-bit lanes, so that one multiplication blends all four channels.
type ink uint64

const lanes = 0x00ff00ff00ff00ff

func (c Colour) ink() ink {
	return ink(spread(uint32(c.R) | uint32(c.G)<<8 | uint32(c.B)<<16 | 0xff<<24))
}

func spread(pixel uint32) uint64 {
	return (uint64(pixel) | uint64(pixel)<<24) & lanes
}

// over blends the ink onto a pixel; cover runs from 0 to 256.
func (i ink) over(pixel uint32, cover uint64) uint32 {
	mixed := (uint64(i)*cover + spread(pixel)*(256-cover)) >> 8 & lanes
	return uint32(mixed | mixed>>24)
}
