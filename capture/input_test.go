//go:build cgo

package capture_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/capture"
	"github.com/wagongate/wagongate/internal/sim"
)

func write(t *testing.T, path string, content []byte) string {
	t.Helper()
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// truncated cuts a file to two thirds.
func truncated(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return write(t, filepath.Join(t.TempDir(), filepath.Base(path)), content[:len(content)*2/3])
}

func TestWhatIsNoVideoIsNamedInOneLine(t *testing.T) {
	video, _ := render(t, sim.Options{Seed: 1, Wagons: 1}, "a.mp4")
	dir := t.TempDir()
	text := []byte(strings.Repeat("01 52345675 0221 067 35136\n", 500))
	for path, cause := range map[string]string{
		write(t, filepath.Join(dir, "empty.mp4"), nil):               "empty",
		write(t, filepath.Join(dir, "text.mp4"), text):               "not a video",
		write(t, filepath.Join(dir, "list.txt"), text):               "not a video",
		ffmpeg(t, video, "still.jpg", "-frames:v", "1"):              "not a video",
		ffmpeg(t, video, "tiny.mp4", "-vf", "scale=32:18"):           "too small",
		truncated(t, ffmpeg(t, video, "no-index.mp4", "-c", "copy")): "truncated",
		filepath.Join(dir, "absent.mp4"):                             "no such file",
		t.TempDir():                                                  "holds no",
	} {
		_, err := capture.Scan(t.Context(), []string{video, path}, capture.Options{})
		if err == nil || !strings.HasPrefix(err.Error(), path+": ") || !strings.Contains(err.Error(), cause) || strings.Contains(err.Error(), "\n") {
			t.Errorf("got %v, want %s and %q", err, path, cause)
		}
	}
}

func TestATruncatedVideoYieldsTheVehiclesBeforeTheCut(t *testing.T) {
	video, _ := render(t, sim.Options{Seed: 2, Wagons: 10}, "a.mp4")
	for name, options := range map[string][]string{"indexed.mp4": {"-movflags", "faststart"}, "a.mkv": nil, "a.ts": nil, "a.avi": nil} {
		path := truncated(t, ffmpeg(t, video, name, append(options, "-c", "copy")...))
		result := scan(t, capture.Options{}, path)
		if len(result.Passages) != 1 || len(result.Warnings) != 1 || !strings.HasPrefix(result.Warnings[0], path+": truncated") {
			t.Errorf("%s: %d passages, warnings %q", name, len(result.Passages), result.Warnings)
		} else if vehicles := result.Passages[0].Vehicles; len(vehicles) < 6 || len(vehicles) > 9 || !vehicles[len(vehicles)-1].Partial {
			t.Errorf("%s: got %+v", name, vehicles)
		}
	}
}

func TestAFolderOfFramesIsTakenInNumberOrderPastABadOne(t *testing.T) {
	dir, truth := render(t, sim.Options{Seed: 3, Wagons: 4}, "frames")
	for i := range truth.Frames {
		if err := os.Rename(filepath.Join(dir, fmt.Sprintf("%06d.jpg", i)), filepath.Join(dir, fmt.Sprintf("frame %d.JPG", i))); err != nil {
			t.Fatal(err)
		}
	}
	write(t, filepath.Join(dir, "frame 70.JPG"), []byte("lost"))
	write(t, filepath.Join(dir, "Thumbs.db"), []byte("not a frame"))
	result := scan(t, capture.Options{}, dir)
	if wantVehicles(t, result.Passages, truth.Passages); len(result.Warnings) != 1 || !strings.Contains(result.Warnings[0], "frame 70.JPG") {
		t.Errorf("warnings: %q", result.Warnings)
	}
}
