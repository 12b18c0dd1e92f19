package stock

import (
	"fmt"
	"slices"

	"github.com/wagongate/wagongate/internal/sim/dice"
	"github.com/wagongate/wagongate/internal/sim/paint"
	"github.com/wagongate/wagongate/rail"
)

const (
	twentyFeet = 6.058
	fortyFeet  = 12.192
)

// shippingLine is an invented owner of containers.
type shippingLine struct {
	name, prefix string
	colour       uint32
}

var shippingLines = []shippingLine{
	{"NORVELA", "NVLU", 0x24508c}, {"ASTERLINE", "ASQU", 0x8a3428}, {"KORMAR", "KRQU", 0xb9bdbd},
	{"TALVIK", "TVKU", 0x2c7250}, {"OSMERA", "OZMU", 0xc8702a}, {"BRIGANT", "BGQU", 0x6a2f35},
}

// Box is a container as it is painted.
type Box struct {
	// Code is the ISO 6346 number, with its gaps.
	Code, SizeType string
	TareKg         int

	name                       string
	length, height, nameHeight float64
	gross                      string
	colour                     paint.Colour
}

// Boxes returns what stands in each of the vehicle's places, from its front. An empty place has no Code.
func (v Vehicle) Boxes() []Box {
	boxes := make([]Box, len(v.Containers))
	for i, feet := range v.Containers {
		if boxes[i].length = twentyFeet; feet > 0 {
			boxes[i] = newBox(dice.New(v.Wear, uint64(10+i)), feet)
		}
	}
	return boxes
}

func newBox(cargo dice.Dice, feet int) Box {
	b := Box{length: twentyFeet, height: 2.591, SizeType: "22G1", gross: "30480"}
	if feet == 40 {
		b.length, b.SizeType = fortyFeet, "42G1"
		if cargo.Chance(0.6) {
			b.height, b.SizeType, b.gross = 2.896, "45G1", "32500"
		}
	}
	line := dice.Pick(cargo, shippingLines...)
	b.name, b.colour = line.name, paint.RGB(line.colour).Times(cargo.Between(0.85, 1.1))
	b.nameHeight, b.Code, b.TareKg = cargo.Between(0.4, 0.65), containerCode(line.prefix, cargo.Digits(6)), 10*int(b.length*29+40)
	return b
}

// loadContainers spreads the places evenly along the deck.
func (d *drawing) loadContainers() {
	places, spare := d.Boxes(), d.right-d.left
	for _, p := range places {
		spare -= p.length
	}
	if d.Heading == rail.Right {
		slices.Reverse(places)
	}
	gap := spare / float64(len(places)+1)
	x := d.left + gap
	for _, p := range places {
		for _, pin := range []float64{x, x + p.length - 0.18} {
			d.Rect(iron, pin, floor, pin+0.18, floor+0.08)
		}
		if p.Code != "" {
			d.container(p, x)
		}
		x += p.length + gap
	}
}

func (d *drawing) container(b Box, x float64) {
	side, colour := box(x, floor+0.05, x+b.length, floor+0.05+b.height), b.colour
	d.Fill(colour, side)
	l := paint.Lettering{Face: paint.Bold, Colour: chalk, Height: 0.11, Stretch: 0.95, Wear: 0.2}
	if colour.Pale() {
		l.Colour = paint.RGB(0x1d2f55)
	}
	d.caption(l.Sized(b.nameHeight), box(x+0.6, 0, side.Right-1.2, side.Top-0.85), b.name)
	d.caption(l, box(side.Right-2, 0, side.Right-0.25, side.Top-0.25), b.Code, b.SizeType)
	d.caption(l.Sized(0.075), box(side.Right-1.9, 0, side.Right-0.25, side.Bottom+0.7), "MAX GROSS "+b.gross+" KG", fmt.Sprintf("TARE %d KG", b.TareKg))
	for fold := x + 0.2; fold < side.Right-0.3; fold += 0.278 {
		d.Rect(paint.Black.Thinned(0.24), fold, side.Bottom, fold+0.06, side.Top)
		d.Rect(paint.White.Thinned(0.09), fold+0.14, side.Bottom, fold+0.2, side.Top)
	}
	d.Frame(colour.Times(0.6), side.Grown(-0.02), 0.12)
	d.Frame(colour.Times(0.92), side, 0.12)
	d.weather(side)
}

// containerCode adds the ISO 6346 check digit.
func containerCode(prefix, serial string) string {
	sum := 0
	for i, character := range prefix + serial {
		value := int(character - '0')
		if character >= 'A' {
			value = int(character-'A') + 10
			value += (value - 1) / 10 // letters skip 11, 22 and 33
		}
		sum += value << i
	}
	return fmt.Sprintf("%s %s %d", prefix, serial, sum%11%10)
}
