//go:build cgo

package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/internal/sim"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/testenv"
	"github.com/wagongate/wagongate/ocr"
	"github.com/wagongate/wagongate/rail"
)

func expectExit(t *testing.T, want int, args ...string) (stdout, stderr string) {
	t.Helper()
	var out, complaints strings.Builder
	if code := run(t.Context(), args, &out, &complaints); code != want {
		t.Fatalf("%v exited with %d, want %d\n%s%s", args, code, want, &out, &complaints)
	}
	return out.String(), complaints.String()
}

func renderScene(t *testing.T, options sim.Options) (dir string, truth sim.Passage) {
	t.Helper()
	scene, err := sim.New(options)
	if dir = t.TempDir(); err == nil {
		err = scene.Write(t.Context(), dir)
	}
	if err != nil {
		t.Fatal(err)
	}
	return dir, scene.Truth.Videos[sim.A].Passages[0]
}

func reported(passage scannedPassage) (found []string) {
	for _, d := range passage.Discrepancies {
		found = append(found, fmt.Sprint(d.Kind, " ", d.Number))
	}
	slices.Sort(found)
	return found
}

func TestReadGoesOnPastABadPicture(t *testing.T) {
	dir := t.TempDir()
	good, bad := filepath.Join(dir, "good.png"), filepath.Join(dir, "bad.png")
	var file bytes.Buffer
	if err := png.Encode(&file, testenv.Paint(t, testenv.Wall(480, 240), "58315946", 44, image.Pt(100, 130))); err != nil {
		t.Fatal(err)
	}
	if os.WriteFile(good, file.Bytes(), 0o600) != nil || os.WriteFile(bad, file.Bytes()[:200], 0o600) != nil {
		t.Fatal("cannot write the pictures")
	}
	stdout, stderr := expectExit(t, exitError, "read", bad, good, good, "--json", "--annotate", dir)
	var results [3]readResult
	lines := json.NewDecoder(strings.NewReader(stdout))
	for i := range results {
		if err := lines.Decode(&results[i]); err != nil {
			t.Fatal(err)
		}
	}
	if results[0].Error == "" || results[1].File != good || results[1].Number != "58315946" || results[1].Box == nil || !strings.Contains(stdout, `"containers":[]`) {
		t.Errorf("printed %s", stdout)
	}
	if strings.Count(stderr, "\n") != 1 || !strings.Contains(stderr, bad) {
		t.Errorf("complained %q", stderr)
	}
	for _, name := range []string{"good.annotated.jpg", "good-2.annotated.jpg"} {
		if _, err := ocr.Load(filepath.Join(dir, name)); err != nil {
			t.Error(err)
		}
	}
	if table, _ := expectExit(t, 0, "read", good); !regexp.MustCompile(`good.png +read +58315946 +\d+%`).MatchString(table) {
		t.Errorf("printed %s", table)
	}
}

func TestWithoutModelsReadSaysHowToGetThem(t *testing.T) {
	t.Setenv("WAGONGATE_MODELS", t.TempDir())
	if _, stderr := expectExit(t, exitError, "read", "any.jpg"); !strings.Contains(stderr, "wagongate setup") {
		t.Errorf("complained %q", stderr)
	}
}

func TestScanReportsThePlantedDifferencesAndSavesPictures(t *testing.T) {
	dir, truth := renderScene(t, sim.Options{Seed: 3, Wagons: 10, Clean: true, Plant: []sim.Difference{sim.Missing, sim.Extra, sim.Unread}})
	in := func(name string) string { return filepath.Join(dir, name) }
	stdout, _ := expectExit(t, exitDifferences, "scan", in("a.mp4"), in("b.mp4"), "--list", in("list.txt"), "--out", dir, "--json")
	var report scanReport
	if err := json.Unmarshal([]byte(stdout), &report); err != nil || len(report.Passages) != 1 {
		t.Fatalf("%v in %s", err, stdout)
	}
	var want []string
	for _, d := range truth.Discrepancies {
		want = append(want, fmt.Sprint(d.Kind, " ", d.Number))
	}
	if slices.Sort(want); !slices.Equal(reported(report.Passages[0]), want) {
		t.Errorf("got %v, want %v", reported(report.Passages[0]), want)
	}
	for name, leastWidth := range map[string]int{"panorama-camera1.jpg": 5000, "011-vehicle-camera2.jpg": 500, "001-number-camera1.jpg": 60} {
		if picture, err := ocr.Load(in("passage-1/" + name)); err != nil || picture.Bounds().Dx() < leastWidth {
			t.Errorf("%s is missing or too small: %v", name, err)
		}
	}
	if err := os.WriteFile(in("seen.json"), []byte(stdout), 0o600); err != nil {
		t.Fatal(err)
	}
	if table, _ := expectExit(t, exitDifferences, "reconcile", "--list", in("list.txt"), "--seen", in("seen.json")); !strings.Contains(table, "Discrepancies: 3") {
		t.Errorf("reconcile printed %s", table)
	}
	if _, stderr := expectExit(t, exitError, "scan", in("a.mp4"), "--list", in("truth.json")); strings.Count(stderr, "\n") != 1 || !strings.Contains(stderr, "truth.json") {
		t.Errorf("complained %q", stderr)
	}
}

func TestScanOfTheComposedTrain(t *testing.T) {
	sample := func(name string) string { return testenv.Shared(t, "real/video/"+name) }
	stdout, _ := expectExit(t, exitDifferences, "scan", "--json", sample("composed-a.mp4"), sample("composed-b.mp4"), "--list", sample("composed-list.txt"))
	var report scanReport
	if err := json.Unmarshal([]byte(stdout), &report); err != nil || len(report.Passages) != 1 {
		t.Fatalf("%v in %s", err, stdout)
	}
	want := regexp.MustCompile(`^\[extra 59631614 misplaced (28037810|58565839) missing 52471778 unread 93036242\]$`)
	if got := fmt.Sprint(reported(report.Passages[0])); !want.MatchString(got) {
		t.Errorf("got %s", got)
	}
}

func TestCapturingAVideoTwiceStoresOneTrain(t *testing.T) {
	dir, truth := renderScene(t, sim.Options{Seed: 4, Wagons: 2, Clean: true, Kinds: []sim.Kind{sim.Covered}})
	office, err := station.StartLocal(t.Context(), filepath.Join(dir, "station"), station.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = office.Close() }()
	args := []string{"capture", filepath.Join(dir, "a.mp4"), "--data", filepath.Join(dir, "post"), "--station-url", office.URL().String()}
	first, _ := expectExit(t, 0, args...)
	if second, _ := expectExit(t, 0, args...); second != first {
		t.Errorf("first %q, then %q", first, second)
	}
	words := strings.Fields(first)
	train, err := office.Train(t.Context(), words[len(words)-1])
	if err != nil || len(train.Vehicles) != 3 || train.Vehicles[2].Status != rail.Read || train.Vehicles[2].Number != truth.Vehicles[2].Number {
		t.Errorf("got %+v, %v", train, err)
	}
}

func TestDemoFindsWhatItPlanted(t *testing.T) {
	stdout, _ := expectExit(t, 0, "demo", "--once")
	rows := regexp.MustCompile(`(?m)^(missing|extra|different|misplaced|unread) +\d{8}`).FindAllString(stdout, -1)
	for i := range rows {
		rows[i] = strings.Join(strings.Fields(rows[i]), " ")
	}
	planted := len(demoTrain.Plant)
	if len(rows) != 2*planted || !slices.Equal(slices.Sorted(slices.Values(rows[:planted])), slices.Sorted(slices.Values(rows[planted:]))) {
		t.Errorf("printed\n%s", stdout)
	}
	for _, moment := range []string{"first wagon", "last wagon", "read", "received", "reconciled"} {
		if !regexp.MustCompile(`(?m)^` + moment + ` +\d{4}-`).MatchString(stdout) {
			t.Errorf("no time for %q in\n%s", moment, stdout)
		}
	}
}
