//go:build cgo && linux

package capture_test

import (
	"context"
	"fmt"
	"os"
	"runtime/debug"
	"testing"
	"time"

	"github.com/wagongate/wagongate/capture"
	"github.com/wagongate/wagongate/internal/sim"
	"github.com/wagongate/wagongate/rail"
)

// gauge notes the process's memory and open files after each train.
type gauge struct {
	diary
	megabytes, files []float64
}

func (*gauge) Vehicle(context.Context, rail.Direction, rail.Sighting) error { return nil }

func (g *gauge) Passage(context.Context, rail.Passage) error {
	debug.FreeOSMemory()
	var size, resident float64
	statm, err := os.ReadFile("/proc/self/statm")
	if err == nil {
		_, err = fmt.Sscan(string(statm), &size, &resident)
	}
	if err != nil {
		return err
	}
	open, err := os.ReadDir("/proc/self/fd")
	g.megabytes, g.files = append(g.megabytes, resident*float64(os.Getpagesize())/1e6), append(g.files, float64(len(open)))
	return err
}

// watchTrains plays the same short train again and again, with empty track between.
func watchTrains(tb testing.TB, trains, width int, reader capture.Reader) *gauge {
	video, _ := render(tb, sim.Options{Seed: 31, Wagons: 2, Speed: 90, Width: width}, "a.mp4")
	once := segmented(tb, video, midnight, "-vf", "tpad=stop_mode=clone:stop=75", "-t", "8")
	var segments []capture.Segment
	for i := range trains * len(once) {
		start := midnight.Add(time.Duration(i) * time.Second)
		segments = append(segments, capture.Segment{Path: once[i%len(once)].Path, Start: start, End: start.Add(time.Second)})
	}
	g := &gauge{}
	err := capture.Watch(tb.Context(), capture.Track{Cameras: []capture.Camera{playing(segments)}, Observer: g}, capture.Options{Reader: reader, Pictures: true})
	if err != nil || len(g.files) != trains {
		tb.Fatalf("%d of %d trains: %v", len(g.files), trains, err)
	}
	return g
}

func TestNoFileStaysOpenFromTrainToTrain(t *testing.T) {
	// The camera runs ahead of the observer, and may have a segment and a panorama open.
	const inUse = 5
	if files := watchTrains(t, 12, 320, nil).files; files[11] > files[0]+inUse {
		t.Errorf("open files after each train: %v", files)
	}
}

func BenchmarkHundredTrains(b *testing.B) {
	reader := openReader(b)
	for b.Loop() {
		g := watchTrains(b, 100, 960, reader)
		for _, train := range []int{10, 50, 99} {
			b.ReportMetric(g.megabytes[train-1], fmt.Sprint("MB-at-", train))
			b.ReportMetric(g.files[train-1], fmt.Sprint("files-at-", train))
		}
	}
}
