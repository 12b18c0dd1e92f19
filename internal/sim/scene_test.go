package sim

import (
	"bytes"
	"math"
	"reflect"
	"strings"
	"testing"
)

func newScene(t testing.TB, options Options) *Scene {
	t.Helper()
	scene, err := New(options)
	if err != nil {
		t.Fatal(err)
	}
	return scene
}

func firstTrain(scene *Scene, side Side) []Vehicle {
	return scene.Truth.Videos[side].Passages[0].Vehicles
}

func TestSeedDecidesTheScene(t *testing.T) {
	one, again, other := newScene(t, Options{Seed: 1}), newScene(t, Options{Seed: 1}), newScene(t, Options{Seed: 2})
	if !reflect.DeepEqual(one.Truth, again.Truth) || !bytes.Equal(one.List, again.List) {
		t.Error("one seed gave two scenes")
	}
	if firstTrain(one, A)[1].Number == firstTrain(other, A)[1].Number {
		t.Error("two seeds gave one wagon")
	}
}

func TestNumbersAreValidUniqueAndSuitTheKind(t *testing.T) {
	firstDigits := map[Kind]string{Covered: "25", Gondola: "65", Tank: "75", Hopper: "95", Flat: "45", Container: "95", Locomotive: "1"}
	numbers, kinds := map[string]bool{}, map[Kind]bool{}
	for _, passage := range newScene(t, Options{Wagons: maxWagons, Trains: 3}).Truth.Videos[A].Passages {
		for _, v := range passage.Vehicles {
			number := string(v.Number)
			if !v.Number.Valid() || numbers[number] || !strings.Contains(firstDigits[v.Kind], number[:1]) {
				t.Errorf("%s has the number %s", v.Kind, number)
			}
			numbers[number], kinds[v.Kind] = true, true
		}
	}
	if len(kinds) != len(firstDigits) {
		t.Errorf("only %v appear", kinds)
	}
}

func TestBlockTrainIsAlike(t *testing.T) {
	wagons := newScene(t, Options{Seed: 3, Block: true, Wagons: 60}).trains[0].vehicles[1:]
	prefixes := map[string]bool{}
	for _, w := range wagons {
		if w.Kind != wagons[0].Kind || w.Colour != wagons[0].Colour || w.Length != wagons[0].Length {
			t.Errorf("%s is unlike the first wagon", w.Number)
		}
		prefixes[string(w.Number[:5])] = true
	}
	if len(prefixes) > 3 {
		t.Errorf("numbers start in %d ways", len(prefixes))
	}
}

func TestMudIsRareAndNeverHidesADigitOnBothSides(t *testing.T) {
	scene := newScene(t, Options{Wagons: maxWagons})
	muddy := 0
	for i, a := range firstTrain(scene, A) {
		b := firstTrain(scene, B)[i]
		if !a.Legible || !b.Legible {
			muddy++
		}
		for place := range a.Number {
			if a.Visible[place] == '?' && b.Visible[place] == '?' {
				t.Errorf("%s shows as %s and %s", a.Number, a.Visible, b.Visible)
			}
		}
	}
	if muddy < 20 || muddy > 60 {
		t.Errorf("%d of %d wagons are muddy", muddy, maxWagons)
	}
	for _, v := range firstTrain(newScene(t, Options{Wagons: maxWagons, Clean: true}), A) {
		if !v.Legible {
			t.Errorf("a clean train shows %s", v.Visible)
		}
	}
}

func TestTrainsAlternateAndTheSidesMirrorEachOther(t *testing.T) {
	videos := newScene(t, Options{Trains: 2, Wagons: 3, Direction: "right"}).Truth.Videos
	a, b := videos[A].Passages, videos[B].Passages
	if a[0].Direction != "right" || a[1].Direction != "left" || b[0].Direction != "left" || b[1].Direction != "right" {
		t.Errorf("directions are %s, %s and %s, %s", a[0].Direction, a[1].Direction, b[0].Direction, b[1].Direction)
	}
	if gap := a[1].Vehicles[0].FirstFrame - a[0].Vehicles[3].LastFrame; gap < pause*videos[A].FPS {
		t.Errorf("the trains are %d frames apart", gap)
	}
	if a[0].Vehicles[0].FirstFrame == b[0].Vehicles[0].FirstFrame {
		t.Error("the cameras are frame-aligned")
	}
}

func TestCutMarksTheEndWagonsPartial(t *testing.T) {
	for _, cut := range []Cut{CutNone, CutStart, CutEnd, CutBoth} {
		for _, video := range newScene(t, Options{Wagons: 4, Cut: cut}).Truth.Videos {
			vehicles := video.Passages[0].Vehicles
			first, last := vehicles[0], vehicles[len(vehicles)-1]
			if first.Partial != cut.start() || (first.FirstFrame == 0) != cut.start() || (first.Kind == Locomotive) == cut.start() {
				t.Errorf("cut %s, %s starts with %+v", cut, video.File, first)
			}
			if last.Partial != cut.end() || (last.LastFrame == video.Frames-1) != cut.end() || vehicles[1].Partial {
				t.Errorf("cut %s, %s ends with %+v", cut, video.File, last)
			}
		}
	}
}

func TestBadOptionsAreNamed(t *testing.T) {
	for want, options := range map[string]Options{
		"wagons 501: must be from 1 to 500":               {Wagons: 501},
		"speed NaN: must be from 3 to 120":                {Speed: math.NaN()},
		`weather "fog": must be one of clear, rain, snow`: {Weather: "fog"},
		`kinds "locomotive"`:                              {Kinds: []Kind{Locomotive}},
		"width 1000: must be a multiple of 32":            {Width: 1000},
		"wagons 5: must be at least 7":                    {Wagons: 5, Plant: []Difference{Misplaced}},
		"cut both: needs at least 2 wagons":               {Wagons: 1, Cut: CutBoth},
		"plant: an empty scene":                           {Empty: true, Plant: []Difference{Extra}},
	} {
		if _, err := New(options); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
