// Package stock describes 1520 mm rolling stock and draws it from the side.
package stock

import (
	"fmt"
	"strconv"

	"github.com/wagongate/wagongate/internal/sim/dice"
	"github.com/wagongate/wagongate/internal/sim/paint"
	"github.com/wagongate/wagongate/rail"
)

// Kind is a type of vehicle.
type Kind string

// The kinds of vehicle.
const (
	Covered    Kind = "covered"
	Gondola    Kind = "gondola"
	Tank       Kind = "tank"
	Hopper     Kind = "hopper"
	Flat       Kind = "flat"
	Container  Kind = "container"
	Locomotive Kind = "locomotive"
)

// WagonKinds are the kinds that appear on a natural list.
var WagonKinds = []Kind{Covered, Gondola, Tank, Hopper, Flat, Container}

// Vehicle is all that is needed to draw a vehicle and to list it.
type Vehicle struct {
	Kind   Kind
	Number rail.Number
	// Length over couplers, in metres.
	Length float64
	// Tare and Capacity are in tenths of a tonne, Load in tonnes.
	Tare, Capacity, Load int
	// Owner is the two-digit code of the railway administration.
	Owner string
	// Cargo is the five-digit ETSNG code.
	Cargo string
	// Containers has the length in feet of each place on a container flat; 0 is an empty 20 ft place.
	Containers []int
	Colour     paint.Colour
	// Design seeds what a batch of wagons shares; Wear seeds what is this one's own.
	Design, Wear uint64
}

// class is what vehicles of one kind have in common.
type class struct {
	series         []string
	lengths        []float64
	colours        []uint32
	tare, capacity int
	cargo          string
	draw           func(*drawing)
}

var classes = map[Kind]class{
	Covered: {[]string{"23", "24", "28", "29", "52"}, []float64{14.73, 16.97, 18.72},
		[]uint32{0x7a3b2a, 0x8f4a2e, 0x5e3328, 0x2f5d45, 0x35568a}, 245, 680, "52106", (*drawing).covered},
	Gondola: {[]string{"60", "61", "62", "63", "65", "56"}, []float64{13.92},
		[]uint32{0x6b3527, 0x2e6b45, 0x5d666c, 0x2d4f80, 0x3d3531, 0x853e2c}, 235, 700, "16104", (*drawing).gondola},
	Tank: {[]string{"72", "73", "74", "75", "50", "51"}, []float64{12.02},
		[]uint32{0x262626, 0xb8975f, 0xb9bcb8, 0x3a3631, 0xc2a53c}, 255, 660, "21403", (*drawing).tank},
	Hopper: {[]string{"93", "95", "90", "59"}, []float64{12.02, 13.2, 14.72},
		[]uint32{0x4c7f5c, 0xa9aca4, 0xc0a548, 0x39608f, 0x7c4432}, 220, 700, "01100", (*drawing).hopper},
	Flat: {[]string{"42", "43", "44", "54"}, []float64{14.62},
		[]uint32{0x6b3527, 0x3a3835, 0x345c48, 0x54595c}, 210, 700, emptyCargo, (*drawing).flat},
	Container: {[]string{"94", "98", "54"}, []float64{14.62, 14.62, 14.62, 19.62, 25.62},
		[]uint32{0x2d4f80, 0x6b3527, 0x44484a, 0x2e5b45}, 205, 690, "00300", (*drawing).containerFlat},
	Locomotive: {[]string{"12", "15", "16"}, []float64{16.42, 17.4, 18.2},
		[]uint32{0x2b6a4a, 0x2a5294, 0xa3302a}, 0, 0, "", (*drawing).locomotive},
}

// emptyCargo is the code that empty wagons travel under.
const emptyCargo = "42100"

// New returns a vehicle of the given kind with a valid number.
func New(d dice.Dice, kind Kind) Vehicle {
	class := classes[kind]
	first := Vehicle{
		Kind:     kind,
		Number:   rail.Number(dice.Pick(d, class.series...) + d.Digits(6)),
		Length:   dice.Pick(d, class.lengths...),
		Capacity: class.capacity + 5*(d.IntN(7)-3),
		Owner:    dice.Pick(d, "20", "21", "22", "22", "22", "23", "24", "25", "27", "29"),
		Colour:   paint.RGB(dice.Pick(d, class.colours...)).Times(d.Between(0.88, 1.15)),
		Design:   d.Uint64(),
	}
	return first.Sibling(d, 1)
}

// Sibling returns a vehicle of v's batch: the same design and colour, and a
// serial number less than spread after v's.
func (v Vehicle) Sibling(d dice.Dice, spread int) Vehicle {
	class := classes[v.Kind]
	serial, _ := strconv.Atoi(string(v.Number[2:7]))
	v.Number = completed(fmt.Sprintf("%s%05d", v.Number[:2], (serial+d.IntN(spread))%100000))
	v.Wear = d.Uint64()
	v.Tare = class.tare + d.IntN(21) - 10
	v.Cargo, v.Load = class.cargo, v.Capacity/10-d.IntN(6)
	switch {
	case v.Kind == Container:
		v.Containers, v.Load = containerLoad(d, v.Length)
	case v.Kind == Flat || d.Chance(0.25):
		v.Cargo, v.Load = emptyCargo, 0
	}
	return v
}

func completed(digits string) rail.Number {
	check, _ := rail.CheckDigit(digits)
	return rail.Number(digits + string(check))
}

func containerLoad(d dice.Dice, length float64) (places []int, tonnes int) {
	switch int(length / twentyFeet) {
	case 2:
		places = dice.Pick(d, []int{40}, []int{40}, []int{20, 20}, []int{20, 20}, []int{20, 0}, []int{0, 20})
	case 3:
		places = dice.Pick(d, []int{40, 20}, []int{20, 0, 20}, []int{20, 20, 20})
	default:
		places = dice.Pick(d, []int{40, 40}, []int{20, 40, 20}, []int{0, 40, 0})
	}
	for _, feet := range places {
		if feet > 0 {
			tonnes += 10 + d.IntN(12)
		}
	}
	return places, tonnes
}
