package main

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/post"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/traintest"
)

func TestEnrolRevokeAndTheStationsOwnCommands(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("WAGONGATE_HOME", t.TempDir())
	wagons := traintest.Wagons(1, 4)
	if err := errors.Join(os.WriteFile("list.txt", traintest.List(1, 2, wagons), 0o600),
		os.WriteFile("station.yaml", []byte("name: chop\ndata: data\nnats: {listen: '127.0.0.2:0', security: required}\n"), 0o600)); err != nil {
		t.Fatal(err)
	}
	want := func(line string, code int, texts ...string) {
		t.Helper()
		var output strings.Builder
		got := run(t.Context(), strings.Fields(line), &output, &output)
		for _, text := range texts {
			if got != code || !strings.Contains(output.String(), text) {
				t.Errorf("%s: exit %d, want %d and %q in:\n%s", line, got, code, text, &output)
			}
		}
	}
	want("enrol early --config station.yaml --station-url tls://192.0.2.1:4222", 0, "Enrolled post early at station chop, tls://192.0.2.1:4222")
	settings, _ := config.LoadStation("station.yaml")
	running, err := station.Start(t.Context(), settings, station.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = running.Close() }()
	url := running.URL().String()

	want("enrol north --config station.yaml", 0, url, "north.creds")
	want("enrol north --config station.yaml", 2, "enrolled already")
	want("enrol south --config station.yaml --output north.creds", 2, "north.creds exists")
	want("enrol ../south --config station.yaml", 2, "a name is")
	want("enrol asoup --system --config station.yaml --json", 0, `"role":"system"`)
	deliverEnrolled(t, running, "north", "--credentials", "north.creds")
	deliverEnrolled(t, running, "early", "--credentials", "early.creds", "--station-url", url)
	if _, err := postSettingsFrom("--credentials", "north.creds", "--name", "south"); err == nil || !strings.Contains(err.Error(), "is for post north") {
		t.Errorf("another post's file: %v", err)
	}

	want("trains add-list list.txt --config station.yaml", 0, "stored")
	want("trains add-list list.txt --data data --station-url "+url, 0, "already stored")
	want("trains add-list list.txt --credentials asoup.creds", 0, "already stored")
	want("trains add-list list.txt --credentials north.creds", 2, "a post's")
	want("trains add-list list.txt --credentials list.txt", 2, "not a whole file from wagongate enrol")
	want("trains add-list list.txt --station-url "+url, 2, "nats.security: none", "--data")
	want("revoke asoup --config station.yaml", 0, "Revoked system asoup")
	want("revoke west --config station.yaml", 2, "west is not enrolled")
	want("trains add-list list.txt --credentials asoup.creds", 2, "revoked")
	want("enrolled --config station.yaml", 0, "asoup  system", "north  post")
	want("enrolled --config station.yaml --json", 0, `"revoked_at"`)
	want("enrolled --config station.yaml --nats-config", 0, "wagongate.chop.from.north.>")
}

func deliverEnrolled(t *testing.T, running *station.Station, name string, flags ...string) {
	t.Helper()
	settings, err := postSettingsFrom(append(flags, "--data", filepath.Join(t.TempDir(), name))...)
	if err != nil {
		t.Fatal(err)
	}
	p, err := post.Open(t.Context(), settings, nil)
	if err != nil {
		t.Fatal(err)
	}
	id, err := p.Report(t.Context(), "video", traintest.Passage(traintest.Wagons(1, 4), time.Now()))
	if err := errors.Join(err, p.Flush(t.Context()), p.Close()); err != nil {
		t.Fatal(err)
	}
	if train, err := running.Train(t.Context(), id); err != nil || train.Post != name {
		t.Errorf("the train is from %q: %v", train.Post, err)
	}
}
