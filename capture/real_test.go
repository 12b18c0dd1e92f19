//go:build cgo

package capture_test

import (
	"encoding/json"
	"math"
	"os"
	"testing"

	"github.com/wagongate/wagongate/capture"
	"github.com/wagongate/wagongate/internal/models"
	"github.com/wagongate/wagongate/internal/testenv"
	"github.com/wagongate/wagongate/ocr"
	"github.com/wagongate/wagongate/rail"
)

func openReader(tb testing.TB) *ocr.Reader {
	tb.Helper()
	found, err := models.Find()
	if err != nil {
		tb.Fatal(err)
	}
	reader, err := ocr.Open(ocr.Options{Models: found})
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { _ = reader.Close() })
	return reader
}

func TestANumberCrowdedByLetteringIsRead(t *testing.T) {
	opening := ffmpeg(t, testenv.Shared(t, "real/video/composed-b.mp4"), "opening.mp4", "-frames:v", "150", "-c", "copy")
	passages := scan(t, capture.Options{Reader: openReader(t)}, opening).Passages
	if len(passages) != 1 || len(passages[0].Vehicles) < 2 {
		t.Fatalf("got %+v", passages)
	}
	if got := passages[0].Vehicles[1]; got.Status != rail.Read || got.Number != "70722509" {
		t.Errorf("got %+v", got.Reading)
	}
}

func TestCouplingsInTheSampleClips(t *testing.T) {
	labels, err := os.ReadFile(testenv.Shared(t, "real/video/truth.json"))
	if err != nil {
		t.Fatal(err)
	}
	var truth struct {
		Videos []struct {
			Files            []string
			Frames, Vehicles int
			Gaps             []float64
		}
	}
	if err := json.Unmarshal(labels, &truth); err != nil {
		t.Fatal(err)
	}
	for _, clip := range truth.Videos {
		if len(clip.Files) > 1 {
			continue
		}
		t.Run(clip.Files[0], func(t *testing.T) {
			t.Parallel()
			passages := scan(t, capture.Options{}, testenv.Shared(t, "real/video/"+clip.Files[0])).Passages
			if len(passages) != 1 || len(passages[0].Vehicles) != clip.Vehicles {
				t.Fatalf("want one passage of %d vehicles, got %+v", clip.Vehicles, passages)
			}
			for i, gap := range clip.Gaps {
				if got := passages[0].Vehicles[i].LastFrame; math.Abs(float64(got)-gap) > 0.2*float64(clip.Frames/clip.Vehicles) {
					t.Errorf("coupling %d is at frame %d, want %v", i+1, got, gap)
				}
			}
		})
	}
}

func TestARealPassengerTrainIsOnePassageInAnyWeather(t *testing.T) {
	for _, weather := range []string{"day", "night", "rain", "snow"} {
		if passages := scan(t, capture.Options{}, testenv.Shared(t, "real/video/passenger-"+weather+".mp4")).Passages; len(passages) != 1 {
			t.Errorf("%s: %d passages", weather, len(passages))
		}
	}
}
