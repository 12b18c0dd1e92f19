package quad_test

import (
	"image"
	"testing"

	"github.com/wagongate/wagongate/internal/quad"
)

func TestClockwise(t *testing.T) {
	if !quad.Clockwise([]image.Point{{0, 0}, {320, 40}, {320, 150}, {0, 180}}) {
		t.Error("a wall seen obliquely is refused")
	}
	for name, corners := range map[string][]image.Point{
		"anticlockwise":   {{0, 0}, {0, 9}, {9, 9}, {9, 0}},
		"crossed":         {{0, 0}, {9, 0}, {0, 9}, {9, 9}},
		"dented":          {{0, 0}, {9, 0}, {2, 2}, {0, 9}},
		"three in a line": {{0, 0}, {5, 0}, {9, 0}, {0, 9}},
		"only three":      {{0, 0}, {9, 0}, {9, 9}},
	} {
		if quad.Clockwise(corners) {
			t.Errorf("%s: accepted", name)
		}
	}
}
