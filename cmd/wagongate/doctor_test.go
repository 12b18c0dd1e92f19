//go:build cgo

package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/internal/cameratest"
	"github.com/wagongate/wagongate/internal/doctor"
	"github.com/wagongate/wagongate/internal/sim"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/ocr"
)

// wantVerdicts runs the doctor. The verdicts are keyed by the last word of the subject, and the check.
func wantVerdicts(t *testing.T, exit int, want map[string]doctor.Verdict, args ...string) (printed string) {
	t.Helper()
	stdout, stderr := expectExit(t, exit, append([]string{"doctor", "--json", "--out", t.TempDir()}, args...)...)
	var report doctorReport
	if err := json.Unmarshal([]byte(stdout), &report); err != nil {
		t.Fatal(err)
	}
	got := map[string]doctor.Verdict{}
	for _, finding := range report.Findings {
		got[filepath.Base(finding.Subject)+" "+finding.Check] = finding.Verdict
	}
	for check, verdict := range want {
		if got[check] != verdict {
			t.Errorf("%s is %q, want %q, in %+v", check, got[check], verdict, report.Findings)
		}
	}
	for _, view := range report.Views {
		if _, err := ocr.Load(view.Picture); err != nil {
			t.Error(err)
		}
	}
	return stdout + stderr
}

func TestDoctorJudgesAClip(t *testing.T) {
	dir, _ := renderScene(t, sim.Options{Seed: 5, Wagons: 3, Clean: true, Kinds: []sim.Kind{sim.Covered, sim.Tank}})
	spoilt := func(name, filter string) string {
		path := filepath.Join(dir, name+".mp4")
		if output, err := exec.Command("ffmpeg", "-i", filepath.Join(dir, "a.mp4"), "-vf", filter, "-preset", "ultrafast", path).CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, output)
		}
		return path
	}
	wantVerdicts(t, 0, map[string]doctor.Verdict{
		"a.mp4 digit size": doctor.Good, "a.mp4 angle": doctor.Good, "a.mp4 blur": doctor.Good, "a.mp4 exposure": doctor.Good,
	}, filepath.Join(dir, "a.mp4"))
	wantVerdicts(t, exitDifferences, map[string]doctor.Verdict{
		"small.mp4 digit size": doctor.Bad, "dim.mp4 exposure": doctor.Marginal, "black.mp4 picture": doctor.Bad, "black.mp4 reading": doctor.Unknown,
	}, spoilt("small", "scale=256:-2"), spoilt("dim", "lutyuv=y=40+val/11"), spoilt("black", "scale=320:-2,lutyuv=y=16:u=128:v=128"))
}

func TestDoctorChecksAnInstallationWithoutShowingPasswords(t *testing.T) {
	dir, _ := renderScene(t, sim.Options{Seed: 6, Wagons: 1, Width: 320})
	video := filepath.Join(dir, "a.mp4")
	cameras, err := cameratest.Start(cameratest.Camera{Mount: "a", Video: video, Idle: video})
	if err != nil {
		t.Fatal(err)
	}
	defer cameras.Close()
	office, err := station.StartLocal(t.Context(), filepath.Join(dir, "station"), station.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = office.Close() }()
	settings := fmt.Sprintf("data: %s\nstation: {url: %q}\nretention: {min_free_mb: 10000000}\ntracks:\n- name: main\n  cameras:\n  - {name: live, source: %q}\n  - {name: dead, source: %q}\n",
		filepath.Join(dir, "post"), office.URL().String(), cameras.URL("a"), cameras.URL("a")+"bsent")
	if err := os.WriteFile(filepath.Join(dir, "post.yaml"), []byte(settings), 0o600); err != nil {
		t.Fatal(err)
	}
	printed := wantVerdicts(t, exitDifferences, map[string]doctor.Verdict{
		"post libraries": doctor.Good, "post models": doctor.Good, "post link": doctor.Good, "post disk": doctor.Bad,
		"live picture": doctor.Good, "dead camera": doctor.Bad,
	}, "--config", filepath.Join(dir, "post.yaml"), "--seconds", "10")
	if strings.Contains(printed, cameratest.Password) {
		t.Errorf("the password is in %s", printed)
	}
}
