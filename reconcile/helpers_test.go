package reconcile

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/rail"
)

// numbered completes seven digits with their check digit.
func numbered(serial int) rail.Number {
	digits := fmt.Sprintf("%07d", serial)
	check, _ := rail.CheckDigit(digits)
	return rail.Number(digits + string(check))
}

// mistyped changes the digit at i, which always fails the check.
func mistyped(number rail.Number, i int) rail.Number {
	digits := []byte(number)
	digits[i] = '0' + (digits[i]-'0'+1)%10
	return rail.Number(digits)
}

// masked hides the digits at the given places.
func masked(number rail.Number, places ...int) rail.Number {
	digits := []byte(number)
	for _, i := range places {
		digits[i] = '?'
	}
	return rail.Number(digits)
}

func listOf(numbers ...rail.Number) rail.NaturalList {
	var list rail.NaturalList
	for i, number := range numbers {
		list.Wagons = append(list.Wagons, rail.ListedWagon{Position: i + 1, Number: number})
	}
	return list
}

// trainOf makes sightings as ReadSeen would from typed numbers.
func trainOf(numbers ...rail.Number) []rail.Sighting {
	seen := make([]rail.Sighting, len(numbers))
	for i, number := range numbers {
		reading, _ := typedReading(string(number))
		seen[i] = rail.Sighting{Position: i + 1, Reading: reading}
	}
	return seen
}

func fixture(tb testing.TB, name string) string {
	tb.Helper()
	return string(readFile(tb, filepath.Join("..", "testdata", "lists", name)))
}

func readFile(tb testing.TB, path string) []byte {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

func onlyList(tb testing.TB, content string) rail.NaturalList {
	tb.Helper()
	lists, err := ReadLists([]byte(content))
	if err != nil || len(lists) != 1 {
		tb.Fatalf("got %d lists, error %v", len(lists), err)
	}
	return lists[0]
}

func wantError(tb testing.TB, err error, want string) {
	tb.Helper()
	if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") {
		tb.Errorf("got error %v, want one line with %q", err, want)
		return
	}
	wantUkrainian(tb, err.Error())
}
