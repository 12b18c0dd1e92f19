// Package traintest makes small passages and natural lists for tests that need no video.
package traintest

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"time"

	"github.com/wagongate/wagongate/rail"
)

// Wagons returns count valid numbers. Different series have none in common.
func Wagons(series, count int) []rail.Number {
	numbers := make([]rail.Number, count)
	for i := range numbers {
		digits := fmt.Sprintf("5%02d%04d", series, i*1237%10000)
		check, _ := rail.CheckDigit(digits)
		numbers[i] = rail.Number(digits + string(check))
	}
	return numbers
}

// Seen returns a sighting with no pictures for each number; an empty one is unread.
func Seen(numbers []rail.Number) []rail.Sighting {
	seen := make([]rail.Sighting, len(numbers))
	for i, number := range numbers {
		reading := rail.Reading{Status: rail.Unread, Candidates: []rail.Candidate{}}
		if number != "" {
			reading = rail.Reading{
				Status: rail.Read, Number: number, Confidence: 0.99,
				Candidates: []rail.Candidate{{Number: number, Probability: 0.99}},
			}
		}
		seen[i] = rail.Sighting{Position: i + 1, Reading: reading, FirstFrame: 20 * i, LastFrame: 20*i + 19}
	}
	return seen
}

// Passage returns a train with pictures, which took a minute to pass and two seconds to read.
func Passage(numbers []rail.Number, readAt time.Time) rail.Passage {
	vehicles := Seen(numbers)
	for i, vehicle := range vehicles {
		vehicles[i].Views = []rail.View{{Camera: 1, Reading: vehicle.Reading, Picture: Noise(3000 + i), Crop: Noise(300 + i)}}
	}
	return rail.Passage{
		Direction: rail.Left, Vehicles: vehicles, Panoramas: [][]byte{Noise(20_000)},
		FirstWagonAt: readAt.Add(-62 * time.Second), LastWagonAt: readAt.Add(-2 * time.Second), ReadAt: readAt,
	}
}

// Noise stands in for a picture, which transport and storage never look into. Each size gives other bytes.
func Noise(size int) []byte {
	data := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{byte(size), byte(size >> 8), byte(size >> 16)}).Read(data)
	return data
}

// List returns an ASOUP 02 message for a consist, made on a day of March.
func List(consist, day int, numbers []rail.Number) []byte {
	var text strings.Builder
	fmt.Fprintf(&text, "(:02 3500 2%03d 3500 %02d 3700 1 %02d 03 10 15 %03d %04d 0 0000 0 0",
		consist, consist, day, len(numbers), 84*len(numbers))
	for i, number := range numbers {
		fmt.Fprintf(&text, "\n%02d %s 1 060 37000 16113 8196 0 0 0 0 00/00 00000 024", i+1, number)
	}
	return []byte(text.String() + ":)\n")
}
