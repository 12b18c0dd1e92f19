//go:build cgo

package capture_test

import (
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/wagongate/wagongate/capture"
	"github.com/wagongate/wagongate/internal/sim"
	"github.com/wagongate/wagongate/rail"
)

// render writes one side of a scene, small unless a width is given.
func render(tb testing.TB, options sim.Options, name string) (string, sim.Video) {
	tb.Helper()
	if options.Width == 0 {
		options.Width = 320
	}
	scene, err := sim.New(options)
	if err != nil {
		tb.Fatal(err)
	}
	path := filepath.Join(tb.TempDir(), name)
	if filepath.Ext(name) == "" {
		err = scene.WriteFrames(tb.Context(), sim.A, path)
	} else {
		err = scene.WriteVideo(tb.Context(), sim.A, path)
	}
	if err != nil {
		tb.Fatal(err)
	}
	return path, scene.Truth.Videos[sim.A]
}

func ffmpeg(t testing.TB, input, name string, options ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if output, err := exec.Command("ffmpeg", slices.Concat([]string{"-v", "error", "-i", input}, options, []string{path})...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	return path
}

func scan(tb testing.TB, options capture.Options, paths ...string) capture.Result {
	tb.Helper()
	result, err := capture.Scan(tb.Context(), paths, options)
	if err != nil {
		tb.Fatal(err)
	}
	return result
}

// wantVehicles allows a coupling to be a fifth of a vehicle out.
func wantVehicles(t *testing.T, got []rail.Passage, want []sim.Passage) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("%d passages, want %d", len(got), len(want))
	}
	for i, passage := range want {
		if got[i].Direction != passage.Direction || len(got[i].Vehicles) != len(passage.Vehicles) {
			t.Fatalf("%d vehicles going %s, want %d going %s", len(got[i].Vehicles), got[i].Direction, len(passage.Vehicles), passage.Direction)
		}
		for j, vehicle := range passage.Vehicles {
			seen, slack := got[i].Vehicles[j], max(4, (vehicle.LastFrame-vehicle.FirstFrame)/5)
			if miss := seen.LastFrame - vehicle.LastFrame; max(miss, -miss) > slack || j > 0 && seen.Partial != vehicle.Partial {
				t.Errorf("got %+v, want %+v", seen, vehicle)
			}
		}
	}
}

func TestVehiclesAreCountedFromThePictureAlone(t *testing.T) {
	for name, options := range map[string]sim.Options{
		"mixed":                    {Seed: 1, Wagons: 10},
		"to the right at night":    {Seed: 2, Wagons: 8, Night: true, Direction: rail.Right},
		"empty flats":              {Seed: 3, Wagons: 6, Kinds: []sim.Kind{sim.Flat}, Cut: sim.CutBoth},
		"containers":               {Seed: 4, Wagons: 8, Kinds: []sim.Kind{sim.Container}},
		"a block of tanks in snow": {Seed: 5, Wagons: 8, Kinds: []sim.Kind{sim.Tank}, Block: true, Weather: sim.Snow},
		"changing speed, cut":      {Seed: 6, Wagons: 8, Motion: sim.Varying, Cut: sim.CutBoth},
		"a stop on a flat":         {Seed: 7, Wagons: 5, Kinds: []sim.Kind{sim.Flat}, Motion: sim.Stop, Speed: 30},
		"a roll-back in rain":      {Seed: 8, Wagons: 6, Motion: sim.Rollback, Speed: 40, Weather: sim.Rain},
		"two trains":               {Seed: 9, Wagons: 3, Trains: 2},
		"only snow":                {Seed: 10, Empty: true, Weather: sim.Snow},
		"only rain, at night":      {Seed: 26, Empty: true, Weather: sim.Rain, Night: true, Width: 640},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			path, truth := render(t, options, "a.mp4")
			wantVehicles(t, scan(t, capture.Options{}, path).Passages, truth.Passages)
		})
	}
}

func TestTheSameTrainHoweverItWasFilmedAndSaved(t *testing.T) {
	path, truth := render(t, sim.Options{Seed: 11, Wagons: 6, Width: 640}, "a.mp4")
	for name, options := range map[string][]string{
		"oblique.mp4":        {"-vf", "perspective=0:55:W:-70:0:H-35:W:H+45", "-preset", "ultrafast"},
		"odd size, grey.mkv": {"-vf", "scale=333:187", "-pix_fmt", "gray", "-c:v", "ffv1"},
		"-ten:bit.mkv":       {"-vf", "scale=320:180", "-pix_fmt", "yuv444p10le", "-preset", "ultrafast"},
		"motion jpeg.avi":    {"-c:v", "mjpeg", "-q:v", "4"},
		"broadcast.ts":       {"-c", "copy"},
		"bare.h264":          {"-c", "copy"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			result := scan(t, capture.Options{}, ffmpeg(t, path, name, options...))
			if wantVehicles(t, result.Passages, truth.Passages); len(result.Warnings) > 0 {
				t.Errorf("warned: %v", result.Warnings)
			}
		})
	}
	t.Run("a phone held upright", func(t *testing.T) {
		t.Parallel()
		turned := ffmpeg(t, path, "turned.mp4", "-vf", "transpose=clock", "-preset", "ultrafast")
		tagged := ffmpeg(t, turned, "tagged.mp4", "-c", "copy", "-metadata:s:v", "rotate=90")
		wantVehicles(t, scan(t, capture.Options{}, tagged).Passages, truth.Passages)
	})
}

func TestProgressCountsEveryFrame(t *testing.T) {
	path, truth := render(t, sim.Options{Seed: 12, Wagons: 1}, "a.mp4")
	var last [2]int
	scan(t, capture.Options{Progress: func(done, total int) { last = [2]int{done, total} }}, path, path)
	if want := [2]int{2 * truth.Frames, 2 * truth.Frames}; last != want {
		t.Errorf("ended at %v, want %v", last, want)
	}
}

func BenchmarkCounting(b *testing.B) {
	path, truth := render(b, sim.Options{Seed: 1, Wagons: 10, Width: 1920}, "a.mp4")
	for b.Loop() {
		scan(b, capture.Options{}, path)
	}
	b.ReportMetric(float64(b.Elapsed().Microseconds())/1000/float64(b.N*truth.Frames), "ms/frame")
}
