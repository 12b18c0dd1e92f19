package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/internal/sim"
)

func simulatedTruth(t *testing.T, flags string) (truth sim.Truth) {
	t.Helper()
	if _, err := exec.LookPath("ffmpeg"); err != nil {
		t.Skip("ffmpeg is not installed")
	}
	dir := t.TempDir()
	var output strings.Builder
	if code := run(t.Context(), append(strings.Fields("simulate --width 320 --fps 5 "+flags), "--out", dir), &output, &output); code != 0 {
		t.Fatalf("exit code %d: %s", code, &output)
	}
	for _, name := range []string{"a.mp4", "b.mp4", "list.txt"} {
		if _, err := os.Stat(filepath.Join(dir, name)); err != nil {
			t.Error(err)
		}
	}
	data, err := os.ReadFile(filepath.Join(dir, "truth.json"))
	if err == nil {
		err = json.Unmarshal(data, &truth)
	}
	if err != nil {
		t.Fatal(err)
	}
	return truth
}

func TestSimulateFollowsItsFlags(t *testing.T) {
	passage := simulatedTruth(t, "--wagons 4 --kinds tank --plant extra --direction right").Videos[sim.A].Passages[0]
	if passage.Direction != "right" || len(passage.Vehicles) != 5 || passage.Vehicles[4].Kind != sim.Tank || passage.Discrepancies[0].Kind != sim.Extra {
		t.Errorf("got %+v", passage)
	}
}

func TestSimulateRendersAnEmptyScene(t *testing.T) {
	if video := simulatedTruth(t, "--trains 0 --weather rain").Videos[sim.A]; len(video.Passages) != 0 || video.Frames != 50 {
		t.Errorf("got %+v", video)
	}
}

func TestSimulateNamesABadFlag(t *testing.T) {
	for flag, want := range map[string]string{
		"--out=":         "--out is required",
		"--wagons=0":     "--wagons 0: must be from 1 to 500",
		"--trains=-1":    "--trains -1: must be from 0 to 50",
		"--motion=fly":   `--motion "fly": must be one of steady, varying, stop, rollback`,
		"--plant=stolen": `--plant "stolen": must be one of missing, extra,`,
	} {
		var output strings.Builder
		if code := run(t.Context(), []string{"simulate", "--out", t.TempDir(), flag}, &output, &output); code != exitError || !strings.Contains(output.String(), want) {
			t.Errorf("%s: exit code %d, %q", flag, code, &output)
		}
	}
}
