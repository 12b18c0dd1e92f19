// Package yardtest has a small formation plan, and trains for it, for tests.
package yardtest

import (
	"encoding/json"
	"fmt"

	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/yard"
)

// Plan has trains of five wagons for East on track 1 and, over the border, for West on track 2.
// The local wagons of Mill and Depot gather on track 3.
func Plan() yard.Plan {
	only := func(from, to string) []yard.Range { return []yard.Range{{From: from, To: to}} }
	norm := yard.Norm{Length: 5, Tonnes: 500}
	return yard.Plan{
		Station: "3735", Administration: "22",
		Tracks: []yard.Track{{Name: "1", Capacity: 8}, {Name: "2", Capacity: 8}, {Name: "3"}, {Name: "4"}},
		Destinations: []yard.Destination{
			{Name: "East", Code: "3700", Kind: yard.Domestic, Ranges: only("3700", "3799"), Track: "1", Norm: norm},
			{Name: "West", Code: "3737", Kind: yard.Export, Ranges: only("3737", "3737"), Track: "2", Norm: norm},
			{Name: "Mill", Kind: yard.Local, Ranges: only("3735", "3735"), Track: "3", DeliveryMinutes: 40},
			{Name: "Depot", Kind: yard.Local, Ranges: only("3736", "3736"), Track: "3", DeliveryMinutes: 30},
		},
	}
}

var codes = map[rune]string{'E': "37000", 'W': "37370", 'M': "37350", 'D': "37360", '?': "99990"}

// Train returns a list of gondolas of 84 t, one for each initial of a destination; ? is for one outside the plan.
// Different consists, from 1 to 99, have no wagon in common.
func Train(consist int, destinations string) rail.NaturalList {
	list := rail.NaturalList{
		Train: fmt.Sprintf("2%03d", consist), Index: fmt.Sprintf("3500-%03d-3735", consist),
		Time: rail.ListTime{Month: 3, Day: 2, Hour: 10},
	}
	numbers := traintest.Wagons(consist, len(destinations))
	for i, initial := range destinations {
		list.Wagons = append(list.Wagons, rail.ListedWagon{
			Position: i + 1, Number: numbers[i], LoadTonnes: 60, TareTonnes: 24, Length: 1,
			Owner: "22", Destination: codes[initial], Cargo: "16113",
		})
	}
	return list
}

// File is a list as JSON, which unlike message 02 keeps the wagons' lengths.
func File(list rail.NaturalList) []byte {
	text, _ := json.Marshal(list) // plain data always marshals
	return text
}

// Numbers returns a list's.
func Numbers(list rail.NaturalList) []rail.Number {
	numbers := make([]rail.Number, len(list.Wagons))
	for i, wagon := range list.Wagons {
		numbers[i] = wagon.Number
	}
	return numbers
}
