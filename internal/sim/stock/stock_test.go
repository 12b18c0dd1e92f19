package stock

import (
	"slices"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/internal/sim/dice"
	"github.com/wagongate/wagongate/internal/sim/paint"
	"github.com/wagongate/wagongate/rail"
)

func picture(v Vehicle, visible rail.Number) *paint.Canvas {
	canvas := new(paint.Canvas)
	Draw(canvas, v, View{Heading: rail.Left, Visible: visible, Scale: 30})
	return canvas
}

func TestEveryDigitIsPaintedUnlessUnderMud(t *testing.T) {
	for kind := range classes {
		for seed := range uint64(16) {
			v, place := New(dice.New(seed, 0), kind), seed%rail.NumberLength
			other := v
			other.Number = v.Number[:place] + rail.Number(rune('0'+(v.Number[place]-'0'+5)%10)) + v.Number[place+1:]
			if slices.Equal(picture(v, v.Number).Pixels, picture(other, other.Number).Pixels) {
				t.Errorf("%s looks the same as %s and as %s", kind, v.Number, other.Number)
			}
			muddy := v.Number[:place] + "?" + v.Number[place+1:]
			if !slices.Equal(picture(v, muddy).Pixels, picture(other, muddy).Pixels) {
				t.Errorf("%s %s shows through the mud of %s", kind, v.Number, muddy)
			}
		}
	}
}

func TestOnlyTheCouplerReachesTheCoupling(t *testing.T) {
	for kind := range classes {
		v := New(dice.New(1, 0), kind)
		canvas := picture(v, v.Number)
		solid := func(height float64) bool {
			return canvas.Pixels[(canvas.Height-int(height*30))*canvas.Width+3]>>24 == 0xff
		}
		if !solid(1.05) || solid(1.35) || solid(1.8) {
			t.Errorf("%s is solid at 1.05, 1.35 and 1.8 m: %v, %v, %v", kind, solid(1.05), solid(1.35), solid(1.8))
		}
	}
}

func TestSomeDatesPassTheCheckDigit(t *testing.T) {
	d, passed := drawing{own: dice.New(1, 0)}, 0
	for range 200 {
		if rail.Number(strings.ReplaceAll(d.date(), ".", "")).Valid() {
			passed++
		}
	}
	if passed < 50 || passed > 120 {
		t.Errorf("%d dates of 200 pass", passed)
	}
}

func TestContainerCode(t *testing.T) {
	for _, want := range []string{"CSQU 305438 3", "CMAU 017577 0", "CMAU 125465 8"} {
		if got := containerCode(want[:4], want[5:11]); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
