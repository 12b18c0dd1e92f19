package config

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/goccy/go-yaml"
)

func writeSettings(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "settings.yaml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// Comparing as plain maps also catches a key that the file leaves out.
func TestTheCommentedFilesAreTheDefaults(t *testing.T) {
	for name, defaults := range map[string]any{"station.yaml": DefaultStation(), "post.yaml": DefaultPost()} {
		var got, want map[string]any
		text, readErr := os.ReadFile(filepath.Join("..", "..", "configs", name))
		marshalled, marshalErr := yaml.Marshal(defaults)
		if err := errors.Join(readErr, marshalErr, yaml.Unmarshal(text, &got), yaml.Unmarshal(marshalled, &want)); err != nil {
			t.Fatal(err)
		}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s:\n got %v\nwant %v", name, got, want)
		}
	}
}

func TestAFileChangesOnlyWhatItNames(t *testing.T) {
	path := writeSettings(t, "\uFEFFdata: outbox\r\nstation:\r\n  url: nats://me:secret@127.0.0.1:5000\r\n")
	want := DefaultPost()
	want.Data, want.Station.URL = filepath.Join(filepath.Dir(path), "outbox"), "nats://me:secret@127.0.0.1:5000"
	if got, err := LoadPost(path); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
	for _, text := range []string{"", "# only a comment\n", "---\nname: main\n", "nats:\n  # listen: 127.0.0.1:1\n"} {
		if got, err := LoadStation(writeSettings(t, text)); err != nil || !reflect.DeepEqual(got, DefaultStation()) {
			t.Errorf("%q: got %+v, %v", text, got, err)
		}
	}
}

func TestMistakesAreNamedWithTheirLine(t *testing.T) {
	for text, want := range map[string]string{
		"name: a\nnats:\n  lissen: x\n":   `line 3: unknown key "lissen"`,
		"\nname: Main Station\n":          "line 2: name: a name is",
		"nats:\n  listen: 4222\n":         "line 2: nats.listen: ",
		"lists:\n  window_hours: 0\n":     "line 2: lists.window_hours: ",
		"lists:\n  window_hours: three\n": "line 2: ",
		"name: a\nname: b\n":              "line 2: ",
		"name: [a\n":                      "line 1: ",
		"just words\n":                    "line 1: ",
	} {
		path := writeSettings(t, text)
		_, err := LoadStation(path)
		if err == nil || !strings.HasPrefix(err.Error(), path+": "+want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestMistakesNeverShowAPassword(t *testing.T) {
	for _, text := range []string{
		"station:\n  url: nats://me:secret@127.0.0.1\n  nam: x\n",
		"station:\n  url: nats://me:secret/x@127.0.0.1\n",
		"station:\n  url: \"nats://me:secret@127.0.0.1\n",
		"station: nats://me:secret@127.0.0.1\n",
		"station:\n  nats://me:secret@127.0.0.1: x\n",
	} {
		if _, err := LoadPost(writeSettings(t, text)); err == nil || strings.Contains(err.Error(), "secret") {
			t.Errorf("%q: %v", text, err)
		}
	}
}
