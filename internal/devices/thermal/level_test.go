package thermal

import (
	"bytes"
	"flag"
	"fmt"
	"image"
	"image/color"
	"image/jpeg"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/devices/simulator"
	"github.com/wagongate/wagongate/rail"
)

var keep = flag.String("keep", "", "write the pictures to this folder, to be looked at")

// render shows a vehicle at some metres from its front.
func render(v simulator.Vehicle, metres float64, seed int64) *image.Gray16 {
	train := simulator.Moving(rail.Right, []simulator.Vehicle{v}, func(time.Time) float64 { return metres })
	return train.Thermal(0, time.Unix(seed, 0))
}

func tank(percent int) simulator.Vehicle { return simulator.Vehicle{Tank: true, FillPercent: percent} }

// repaint returns the picture with each value changed.
func repaint(picture *image.Gray16, change func(x, y, value int) int) *image.Gray16 {
	for y := range picture.Rect.Dy() {
		for x := range picture.Rect.Dx() {
			picture.SetGray16(x, y, color.Gray16{Y: uint16(change(x, y, int(picture.Gray16At(x, y).Y)))})
		}
	}
	return picture
}

func TestLevels(t *testing.T) {
	for want := 10; want <= 90; want += 5 {
		for _, metres := range []float64{4.5, 6.96, 9} {
			for name, change := range map[string]func(x, y, value int) int{
				"warm liquid": func(_, _, value int) int { return value },
				"cold liquid": func(_, _, value int) int { return 60000 - value },
				"eight bits":  func(_, _, value int) int { return (value - 26000) / 14 },
			} {
				level, ok := Find(repaint(render(tank(want), metres, int64(want)), change), 80)
				if !ok || level.Percent < want-3 || level.Percent > want+3 {
					t.Errorf("%s, %d%% at %v m: got %+v, %v", name, want, metres, level, ok)
				}
			}
		}
	}
}

func TestNoClearLine(t *testing.T) {
	warmer := func(inside func(x, y int) bool) *image.Gray16 {
		return repaint(render(tank(0), 5, 1), func(x, y, value int) int {
			if inside(x, y) && y < 96 {
				return value + 400
			}
			return value
		})
	}
	for name, picture := range map[string]*image.Gray16{
		"an even tank":   render(tank(0), 6.96, 1),
		"a gondola":      render(simulator.Vehicle{}, 6.96, 1),
		"an empty track": render(tank(50), -20, 1),
		"a blank":        image.NewGray16(image.Rect(0, 0, 32, 32)),
		"a painted band": warmer(func(_, y int) bool { return y > 50 && y < 65 }),
		"a sunlit patch": warmer(func(x, y int) bool { return y > 50 && x < 80 }),
		"a slanted line": warmer(func(x, y int) bool { return y > 35+x/4 }),
	} {
		if level, ok := Find(picture, 80); ok {
			t.Errorf("%s has level %+v", name, level)
		}
	}
}

func TestOnlyAChangedSceneHasANewOutline(t *testing.T) {
	outline := OutlineOf(render(tank(50), 5, 1))
	if !outline.Resembles(OutlineOf(render(tank(50), 5, 2))) || outline.Resembles(OutlineOf(render(tank(56), 5, 1))) || outline.Resembles(nil) {
		t.Error("noise must not change an outline, and a new level must")
	}
}

func TestThePictureMarksTheLevel(t *testing.T) {
	for _, percent := range []int{25, 70} {
		picture := render(tank(percent), 4+float64(percent)/25, 1)
		level, _ := Find(picture, 80)
		encoded, err := JPEG(picture, &level)
		if err != nil {
			t.Fatal(err)
		}
		decoded, err := jpeg.Decode(bytes.NewReader(encoded))
		if err != nil {
			t.Fatal(err)
		}
		if red, _, blue, _ := decoded.At(20, level.Row).RGBA(); red < blue+0x3000 {
			t.Errorf("row %d is not marked", level.Row)
		}
		if *keep != "" {
			if err := os.WriteFile(filepath.Join(*keep, fmt.Sprint(percent, ".jpg")), encoded, 0o600); err != nil {
				t.Error(err)
			}
		}
	}
}
