//go:build cgo

package capture_test

import (
	"context"
	"fmt"
	"image"
	"io"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/wagongate/wagongate/capture"
	"github.com/wagongate/wagongate/internal/sim"
	"github.com/wagongate/wagongate/ocr"
	"github.com/wagongate/wagongate/rail"
)

var midnight = time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)

func frameTime(frame int) time.Time { return midnight.Add(time.Duration(frame) * time.Second / 25) }

// segmented cuts a video into one-second segments, the first of which starts at a given time.
func segmented(t testing.TB, video string, start time.Time, options ...string) (segments []capture.Segment) {
	t.Helper()
	pattern := ffmpeg(t, video, "%03d.ts", append(options, "-preset", "ultrafast", "-c:v", "libx264", "-bf", "2", "-g", "25", "-f", "segment", "-segment_time", "0.9")...)
	paths, err := filepath.Glob(filepath.Join(filepath.Dir(pattern), "*.ts"))
	if err != nil {
		t.Fatal(err)
	}
	for i, path := range paths {
		from := start.Add(time.Duration(i) * time.Second)
		segments = append(segments, capture.Segment{Path: path, Start: from, End: from.Add(time.Second)})
	}
	return segments
}

// blinded empties the segments from first up to last.
func blinded(segments []capture.Segment, first, last int) []capture.Segment {
	segments = slices.Clone(segments)
	for i := first; i < min(last, len(segments)); i++ {
		segments[i].Path = ""
	}
	return segments
}

func playing(segments []capture.Segment) capture.Camera {
	return capture.Camera{Next: func(context.Context) (next capture.Segment, err error) {
		if len(segments) == 0 {
			return next, io.EOF
		}
		next, segments = segments[0], segments[1:]
		return next, nil
	}}
}

type diary struct {
	vehicles   []rail.Sighting
	passages   []rail.Passage
	settled    []time.Time
	conditions []string
	onVehicle  func()
}

func (d *diary) Vehicle(_ context.Context, _ rail.Direction, vehicle rail.Sighting) error {
	if d.vehicles = append(d.vehicles, vehicle); d.onVehicle != nil {
		d.onVehicle()
	}
	return nil
}

func (d *diary) Passage(_ context.Context, passage rail.Passage) error {
	d.passages = append(d.passages, passage)
	return nil
}

func (d *diary) Settled(_ context.Context, until time.Time) error {
	d.settled = append(d.settled, until)
	return nil
}

func (d *diary) Condition(_ context.Context, camera int, condition capture.Condition) error {
	d.conditions = append(d.conditions, fmt.Sprint(camera, " ", condition))
	return nil
}

func watch(t *testing.T, track capture.Track) *diary {
	t.Helper()
	seen := &diary{}
	track.Observer = seen
	if err := capture.Watch(t.Context(), track, capture.Options{Pictures: true}); err != nil {
		t.Fatal(err)
	}
	return seen
}

// wantTimes allows each coupling to be a fifth of a second out.
func wantTimes(t *testing.T, seen *diary, want []sim.Passage) {
	t.Helper()
	if len(seen.passages) != len(want) {
		t.Fatalf("%d passages, want %d", len(seen.passages), len(want))
	}
	told := seen.vehicles
	for i, passage := range want {
		got := seen.passages[i]
		if got.Direction != passage.Direction || len(got.Vehicles) != len(passage.Vehicles) {
			t.Fatalf("%d vehicles going %s, want %d going %s", len(got.Vehicles), got.Direction, len(passage.Vehicles), passage.Direction)
		}
		for j, vehicle := range passage.Vehicles {
			if miss := told[j].LastAt.Sub(frameTime(vehicle.LastFrame)); miss.Abs() > time.Second/5 || told[j].Position != j+1 || told[j].Views[0].Picture == nil {
				t.Errorf("vehicle %d was told as %d, %v late, or without its picture", j+1, told[j].Position, miss)
			}
		}
		told = told[len(passage.Vehicles):]
	}
}

// bothSides renders a scene and puts both cameras on the first one's clock.
func bothSides(t *testing.T, options sim.Options) (a, b []capture.Segment, truth []sim.Passage) {
	t.Helper()
	options.Width = 320
	scene, err := sim.New(options)
	dir := t.TempDir()
	if err == nil {
		err = scene.Write(t.Context(), dir)
	}
	if err != nil {
		t.Fatal(err)
	}
	videos := scene.Truth.Videos
	lead := videos[sim.A].Passages[0].Vehicles[1].FirstFrame - videos[sim.B].Passages[0].Vehicles[1].FirstFrame
	return segmented(t, filepath.Join(dir, "a.mp4"), midnight), segmented(t, filepath.Join(dir, "b.mp4"), frameTime(lead)), videos[sim.A].Passages
}

func opposite(camera capture.Camera) capture.Camera {
	camera.Opposite = true
	return camera
}

func TestWatchMergesTheCamerasWhateverBecomesOfOne(t *testing.T) {
	a, b, truth := bothSides(t, sim.Options{Seed: 21, Wagons: 16, Trains: 2})
	for name, sides := range map[string][2][]capture.Segment{
		"both work":                 {a, b},
		"the first is dead":         {blinded(a, 0, len(a)), b},
		"the second dies mid-train": {a, blinded(b, 9, len(b))},
		"the first drops out":       {blinded(a, 7, 10), b},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			seen := watch(t, capture.Track{Cameras: []capture.Camera{playing(sides[0]), opposite(playing(sides[1]))}})
			wantTimes(t, seen, truth)
			for _, until := range seen.settled {
				if slices.ContainsFunc(seen.passages, func(p rail.Passage) bool { return until.After(p.FirstWagonAt) && until.Before(p.LastWagonAt) }) {
					t.Errorf("settled at %v, in the middle of a train", until)
				}
			}
			if len(seen.settled) == 0 || !seen.settled[len(seen.settled)-1].After(seen.passages[0].LastWagonAt) {
				t.Errorf("never settled after the first train: %v", seen.settled)
			}
		})
	}
}

func TestWatchTellsOfVehiclesWhileTheTrainPasses(t *testing.T) {
	a, _, truth := bothSides(t, sim.Options{Seed: 22, Wagons: 20, Motion: sim.Rollback, Direction: rail.Right})
	told, camera, served := make(chan struct{}, 100), playing(a), 0
	// The last seconds of the train are held back until some vehicles have been told.
	held := capture.Camera{Next: func(ctx context.Context) (capture.Segment, error) {
		if served++; served == len(a)-6 {
			for range 8 {
				<-told
			}
		}
		return camera.Next(ctx)
	}}
	seen := &diary{onVehicle: func() { told <- struct{}{} }}
	if err := capture.Watch(t.Context(), capture.Track{Cameras: []capture.Camera{held}, Observer: seen}, capture.Options{Pictures: true}); err != nil {
		t.Fatal(err)
	}
	wantTimes(t, seen, truth)
}

// numberEverywhere finds a number in the middle of whatever it is shown.
type numberEverywhere struct{}

func (numberEverywhere) ReadMoving(picture image.Image, _ []ocr.Shot) ([]ocr.Mark, error) {
	return []ocr.Mark{{Reading: rail.Reading{Status: rail.Read, Number: "58315946"}, Box: picture.Bounds().Inset(picture.Bounds().Dy() / 3)}}, nil
}

func TestNoNumberIsLostBetweenOneSearchAndTheNext(t *testing.T) {
	for _, direction := range []rail.Direction{rail.Left, rail.Right} {
		video, _ := render(t, sim.Options{Seed: 24, Wagons: 14, Direction: direction}, "a.mp4")
		seen := &diary{}
		track := capture.Track{Cameras: []capture.Camera{playing(segmented(t, video, midnight))}, Observer: seen}
		if err := capture.Watch(t.Context(), track, capture.Options{Reader: numberEverywhere{}}); err != nil {
			t.Fatal(err)
		}
		whole := scan(t, capture.Options{Reader: numberEverywhere{}}, video).Passages[0].Vehicles
		got, want := readPositions(seen.vehicles), readPositions(whole)
		if len(want) < 10 || slices.ContainsFunc(want, func(position int) bool { return !slices.Contains(got, position) }) {
			t.Errorf("going %s: read %v as they passed, and %v in the whole train", direction, got, want)
		}
	}
}

func readPositions(vehicles []rail.Sighting) (positions []int) {
	for _, vehicle := range vehicles {
		if vehicle.Status == rail.Read {
			positions = append(positions, vehicle.Position)
		}
	}
	return positions
}

func TestAGapInTheOnlyCameraLeavesOnePassage(t *testing.T) {
	a, _, truth := bothSides(t, sim.Options{Seed: 23, Wagons: 14})
	seen := watch(t, capture.Track{Cameras: []capture.Camera{playing(blinded(a, 6, 9))}})
	if all := len(truth[0].Vehicles); len(seen.passages) != 1 || len(seen.vehicles) >= all || len(seen.vehicles) < all-4 {
		t.Errorf("%d passages with %d of %d vehicles", len(seen.passages), len(seen.vehicles), all)
	}
}

func TestAPassageEndsWhenTheVideoResumesOnItsTail(t *testing.T) {
	a, _, truth := bothSides(t, sim.Options{Seed: 27, Wagons: 8, Trains: 2})
	vehicles := truth[0].Vehicles
	seen := watch(t, capture.Track{Cameras: []capture.Camera{playing(blinded(a, 4, vehicles[len(vehicles)-1].FirstFrame/25))}})
	if len(seen.passages) != 2 || len(seen.passages[1].Vehicles) != len(truth[1].Vehicles) {
		t.Errorf("got %d passages and %d vehicles", len(seen.passages), len(seen.vehicles))
	}
}

func TestTrackDevicesOverruleTheVideo(t *testing.T) {
	a, _, truth := bothSides(t, sim.Options{Seed: 24, Wagons: 12})
	// The sensor takes two of the wagons for one articulated vehicle.
	truth[0].Vehicles = slices.Delete(truth[0].Vehicles, 4, 5)
	ends := []time.Time{frameTime(truth[0].Vehicles[0].FirstFrame)}
	for _, vehicle := range truth[0].Vehicles {
		ends = append(ends, frameTime(vehicle.LastFrame))
	}
	wantTimes(t, watch(t, capture.Track{Cameras: []capture.Camera{playing(a)}, Couplings: func(from, to time.Time) ([]time.Time, bool) {
		return slices.DeleteFunc(slices.Clone(ends), func(at time.Time) bool { return at.Before(from) || at.After(to) }), true
	}}), truth)
}

func TestOpticsMakeALevelViewOfTheTrain(t *testing.T) {
	video, truth := render(t, sim.Options{Seed: 25, Wagons: 5}, "a.mp4")
	secondTrack := "split[ours][other];[other]hflip[far];[far][ours]vstack"
	for filter, optics := range map[string]capture.Optics{
		"transpose=cclock":        {Rotation: 90},
		"rotate=-0.3":             {Rotation: 17, PixelsPerMetre: 29},
		"lenscorrection=k1=0.2":   {Lens: 0.15},
		secondTrack:               {Region: image.Rect(0, 180, 320, 360)},
		secondTrack + ",pad=iw+2": {Masks: []image.Rectangle{image.Rect(0, 0, 400, 180)}},
		"perspective=0:0:W:40:0:H:W:H-30:sense=destination": {Corners: []image.Point{{0, 0}, {320, 40}, {320, 150}, {0, 180}}},
	} {
		t.Run(filter, func(t *testing.T) {
			t.Parallel()
			camera := playing(segmented(t, video, midnight, "-vf", filter))
			camera.Optics = optics
			wantTimes(t, watch(t, capture.Track{Cameras: []capture.Camera{camera}}), truth.Passages)
		})
	}
}

func TestAFaultyPictureIsReportedAndCleared(t *testing.T) {
	video, _ := render(t, sim.Options{Seed: 26, Empty: true, Weather: sim.Rain}, "a.mp4")
	sound := segmented(t, video, midnight.Add(12*time.Second), "-t", "2")
	const twelveSeconds = "trim=end_frame=1,loop=299:1,setpts=N/25/TB"
	damaged := []capture.Segment{{Path: write(t, filepath.Join(t.TempDir(), "a.ts"), []byte("noise")), Start: midnight, End: sound[0].Start}}
	for condition, segments := range map[capture.Condition][]capture.Segment{
		capture.Frozen:  segmented(t, video, midnight, "-vf", twelveSeconds, "-qp", "0"),
		capture.Dark:    segmented(t, video, midnight, "-vf", twelveSeconds+",lutyuv=y=16+val/40"),
		capture.Blocked: segmented(t, video, midnight, "-vf", twelveSeconds+",gblur=sigma=40"),
		capture.Damaged: damaged,
	} {
		seen := watch(t, capture.Track{Cameras: []capture.Camera{playing(slices.Concat(segments, sound))}})
		if want := []string{"1 " + string(condition), "1 sound"}; !slices.Equal(seen.conditions, want) {
			t.Errorf("got %q, want %q", seen.conditions, want)
		}
	}
}
