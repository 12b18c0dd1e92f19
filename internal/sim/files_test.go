package sim

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func shortScene(t *testing.T) *Scene {
	t.Helper()
	if _, err := exec.LookPath("ffmpeg"); err != nil {
		t.Skip("ffmpeg is not installed")
	}
	return newScene(t, Options{Wagons: 1, Width: smallest, FPS: 10})
}

func TestVideosHaveTheFramesThatTheTruthStates(t *testing.T) {
	scene, dir := shortScene(t), filepath.Join(t.TempDir(), "new: folder")
	if err := scene.Write(t.Context(), dir); err != nil {
		t.Fatal(err)
	}
	for _, video := range scene.Truth.Videos {
		probed, err := exec.Command("ffprobe", "-v", "error", "-count_frames", "-of", "csv=p=0",
			"-show_entries", "stream=codec_name,width,height,r_frame_rate,nb_read_frames", filepath.Join(dir, video.File)).Output()
		if want := fmt.Sprintf("h264,320,180,10/1,%d\n", video.Frames); string(probed) != want {
			t.Errorf("%s is %q (%v), want %q", video.File, probed, err, want)
		}
	}
}

func TestWriteFrames(t *testing.T) {
	scene, dir := shortScene(t), filepath.Join(t.TempDir(), "100%done")
	if err := scene.WriteFrames(t.Context(), B, dir); err != nil {
		t.Fatal(err)
	}
	files, err := os.ReadDir(dir)
	if want := scene.Truth.Videos[B].Frames; len(files) != want || files[0].Name() != "000000.jpg" {
		t.Errorf("%d files (%v), want %d from 000000.jpg", len(files), err, want)
	}
}

func TestWriteVideoSaysWhyItFailed(t *testing.T) {
	scene, path := shortScene(t), filepath.Join(t.TempDir(), "absent", "a.mp4")
	if err := scene.WriteVideo(t.Context(), A, path); err == nil || !strings.Contains(err.Error(), "No such file") {
		t.Errorf("with no folder: %v", err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if err := scene.WriteVideo(cancelled, A, path); !errors.Is(err, context.Canceled) {
		t.Errorf("when cancelled: %v", err)
	}
	t.Setenv("PATH", "")
	if err := scene.WriteVideo(t.Context(), A, path); err == nil || !strings.Contains(err.Error(), "needs ffmpeg") {
		t.Errorf("with no ffmpeg: %v", err)
	}
}
