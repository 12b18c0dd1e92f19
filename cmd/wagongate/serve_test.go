package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/post"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/rail"
)

// startServe runs the serve command until stop is called, which returns its exit code.
func startServe(t *testing.T, data string) (url string, stop func() int) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	logged, log := io.Pipe()
	code := make(chan int, 1)
	go func() {
		code <- run(ctx, []string{"serve", "--data", data, "--listen", "127.0.0.1:0", "--web", "127.0.0.1:0"}, io.Discard, log)
		_ = log.Close()
	}()
	line, _ := bufio.NewReader(logged).ReadString('\n')
	go func() { _, _ = io.Copy(io.Discard, logged) }()
	if url = regexp.MustCompile(`nats://\S+`).FindString(line); url == "" {
		t.Fatalf("serve said: %s", line)
	}
	return url, func() int { cancel(); return <-code }
}

// wantFromStation runs a command, checks its exit code and that its output has each text, and returns that.
func wantFromStation(t *testing.T, args []string, code int, texts ...string) string {
	t.Helper()
	var output strings.Builder
	got := run(t.Context(), args, &output, &output)
	for _, text := range texts {
		if got != code || !strings.Contains(output.String(), text) {
			t.Errorf("%q: exit %d, want %d and %q in:\n%s", args, got, code, text, &output)
		}
	}
	if strings.ContainsRune(output.String(), '\x1b') || strings.Contains(output.String(), "secret") {
		t.Errorf("%q printed what it must not: %q", args, &output)
	}
	return output.String()
}

func postSettingsFrom(args ...string) (config.Post, error) {
	command := &cobra.Command{}
	settings := addPostFlags(command)
	if err := command.ParseFlags(args); err != nil {
		return config.Post{}, err
	}
	return settings()
}

func deliverTestPassage(t *testing.T, url string, wagons []rail.Number) string {
	t.Helper()
	settings, err := postSettingsFrom("--station-url", url, "--data", t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	p, err := post.Open(t.Context(), settings, nil)
	if err != nil {
		t.Fatal(err)
	}
	id, err := p.Report(t.Context(), "video", traintest.Passage(wagons, time.Now()))
	if err := errors.Join(err, p.Flush(t.Context()), p.Close()); err != nil {
		t.Fatal(err)
	}
	return id
}

func TestServeAndTrains(t *testing.T) {
	data, files, wagons := t.TempDir(), t.TempDir(), traintest.Wagons(1, 6)
	list, note := filepath.Join(files, "list.txt"), filepath.Join(files, "note\u009b2J.txt")
	if err := errors.Join(os.WriteFile(list, traintest.List(1, 2, wagons), 0o600), os.WriteFile(note, []byte("hello"), 0o600)); err != nil {
		t.Fatal(err)
	}
	trains := func(args ...string) []string { return append([]string{"trains", "--data", data}, args...) }
	wantFromStation(t, trains(), 2, "no station has run in "+data)

	url, stop := startServe(t, data)
	url = strings.Replace(url, "//", "//me:secret@", 1)
	addList := []string{"trains", "add-list", "--station-url", url}
	wantFromStation(t, []string{"serve", "--data", data, "--listen", "127.0.0.1:0"}, 2, "in use by another station")
	wantFromStation(t, trains("--json"), 0, `{"trains":[]}`)
	id := deliverTestPassage(t, url, wagons[1:])
	wantFromStation(t, trains(), 0, id, "awaiting list")
	wantFromStation(t, append(addList, note, list), 2, "note\uFFFD2J.txt: ", "index 3500-001-3700, 6 wagons: stored")
	wantFromStation(t, append(addList, list, "--json"), 0, `"outcome":"duplicate"`)
	if code := stop(); code != 0 {
		t.Errorf("serve exited with %d", code)
	}

	wantFromStation(t, trains(), 0, id, "reconciled", "3500-001-3700")
	wantFromStation(t, trains(id[:4]), 0, "missing", string(wagons[0]), "panorama", filepath.Join(data, "evidence"), "first wagon")
	wantFromStation(t, trains("refused"), 0, "nats:note\uFFFD2J.txt")
	wantFromStation(t, trains("' OR 1=1 --"), 2, "no train's ID starts with")
	var train record.Train
	err := json.Unmarshal([]byte(wantFromStation(t, trains(id, "--json"), 0, `"reconciled_at"`)), &train)
	if err != nil || len(train.Vehicles) != 5 || len(train.Pictures) != 11 || len(train.Discrepancies) != 1 {
		t.Errorf("train %+v, %v", train, err)
	}
}

func TestPostFlagsOverruleTheFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "post.yaml")
	if err := os.WriteFile(path, []byte("name: north\nstation:\n  name: chop\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if got, err := postSettingsFrom("--config", path, "--name", "south"); err != nil || got.Name != "south" || got.Station.Name != "chop" {
		t.Errorf("got %+v, %v", got, err)
	}
	if _, err := postSettingsFrom("--station-url", "nats://me:secret%@127.0.0.1"); err == nil || strings.Contains(err.Error(), "secret") {
		t.Errorf("a malformed URL: %v", err)
	}
}
