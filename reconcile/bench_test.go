package reconcile

import (
	"fmt"
	"slices"
	"testing"
)

// A reversed block train with a wagon missing, and every nth number partly hidden.
func BenchmarkCompare(b *testing.B) {
	for _, wagons := range []int{100, 1000} {
		for _, nth := range []int{10, 1} {
			listed := blockTrain(wagons)
			typed := slices.Delete(slices.Clone(listed), 7, 8)
			slices.Reverse(typed)
			for i := 0; i < len(typed); i += nth {
				typed[i] = masked(typed[i], 2, 5)
			}
			list, seen := listOf(listed...), trainOf(typed...)
			b.Run(fmt.Sprintf("wagons=%d/doubtful=%d%%", wagons, 100/nth), func(b *testing.B) {
				for b.Loop() {
					if !Compare(list, seen).Reversed {
						b.Fatal("the direction is wrong")
					}
				}
			})
		}
	}
}
