package geom

import (
	"image"
	"math"
	"testing"
)

func TestJoinedBridgesRibsButNotLinesOrSizes(t *testing.T) {
	left, right := Line{X: 50, Y: 100, Width: 80, Height: 30}, Line{X: 160, Y: 102, Width: 80, Height: 30}
	below, small := Line{X: 150, Y: 140, Width: 80, Height: 30}, Line{X: 230, Y: 100, Width: 30, Height: 10}
	joined := Joined([]Line{right, small, below, left})
	if len(joined) != 1 || math.Abs(joined[0].Width-190) > 1 || math.Abs(joined[0].X-105) > 1 {
		t.Errorf("got %+v", joined)
	}
}

func TestEncloseFindsATiltedLine(t *testing.T) {
	want := Line{X: 200, Y: 100, Width: 160, Height: 20, Angle: 0.2}
	var corners []image.Point
	for _, corner := range [][2]float64{{-80, -10}, {80, -10}, {80, 10}, {-80, 10}} {
		x, y := want.At(corner[0], corner[1])
		corners = append(corners, image.Pt(int(x), int(y)))
	}
	got := Enclose(corners)
	if math.Abs(got.Angle-want.Angle) > 0.02 || math.Abs(got.Width-want.Width) > 3 || math.Abs(got.Height-want.Height) > 3 || !got.SameText(want) {
		t.Errorf("got %+v", got)
	}
}
