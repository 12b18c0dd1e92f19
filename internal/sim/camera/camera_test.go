package camera

import (
	"bytes"
	"math"
	"testing"

	"github.com/wagongate/wagongate/internal/sim/dice"
	"github.com/wagongate/wagongate/internal/sim/stock"
)

func small(night bool, weather Weather) *Camera {
	return New(Settings{Width: 320, Height: 180, View: 11, Night: night, Weather: weather})
}

// flicker is the root-mean-square change in brightness between two frames of an empty scene.
func flicker(c *Camera) float64 {
	before, sum := bytes.Clone(c.Shoot(0, nil))[:c.Width*c.Height], 0.0
	for i, level := range c.Shoot(0.04, nil)[:len(before)] {
		sum += math.Pow(float64(level)-float64(before[i]), 2)
	}
	return math.Sqrt(sum / float64(len(before)))
}

func TestNightAndWeatherUnsettleThePicture(t *testing.T) {
	day := flicker(small(false, Clear))
	if day < 1 || day > 3 {
		t.Errorf("a clear day flickers by %.1f", day)
	}
	for _, c := range []*Camera{small(true, Clear), small(false, Rain), small(false, Snow)} {
		if got := flicker(c); got < 1.5*day || got > 20 {
			t.Errorf("night %v, %s flickers by %.1f", c.Night, c.Weather, got)
		}
	}
}

func TestNightIsGrey(t *testing.T) {
	c, v := small(true, Rain), stock.New(dice.New(1, 0), stock.Covered)
	colour := c.Shoot(0, []Subject{{Vehicle: &v, Visible: v.Number, Left: -5}})[c.Width*c.Height:]
	if grey := bytes.Count(colour, []byte{128}); grey != len(colour) {
		t.Errorf("%d colour samples of %d are grey", grey, len(colour))
	}
}

func TestSpritesAreReused(t *testing.T) {
	c, d := small(false, Clear), dice.New(1, 0)
	for range 20 {
		v := stock.New(d, stock.Gondola)
		c.Shoot(0, []Subject{{Vehicle: &v, Visible: v.Number}})
	}
	if kept := len(c.inView) + len(c.spare); kept != 1 {
		t.Errorf("%d sprites kept for one vehicle in view", kept)
	}
}

func TestSmearSpreadsAnEdgeOverItsLength(t *testing.T) {
	blurred := make([]byte, 8)
	smear(blurred, []byte{0, 0, 0, 0, 255, 255, 255, 255}, 3)
	if want := []byte{0, 0, 0, 85, 170, 255, 255, 255}; !bytes.Equal(blurred, want) {
		t.Errorf("got %v, want %v", blurred, want)
	}
}
