package config

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/rail"
)

func TestTheCommentedTrackLoadsAndShowsEveryKey(t *testing.T) {
	text, err := os.ReadFile(filepath.Join("..", "..", "configs", "post.yaml"))
	if err != nil {
		t.Fatal(err)
	}
	_, example, _ := strings.Cut(string(text), "tracks: []")
	example = regexp.MustCompile(`(?m)^#`).ReplaceAllString(example, "")
	settings, err := LoadPost(writeSettings(t, example))
	if err != nil || len(settings.Tracks) != 1 || settings.Tracks[0].Cameras[0].Region.Rectangle().Max.Y != 1000 {
		t.Fatalf("%+v, %v", settings, err)
	}
	for _, part := range []reflect.Type{reflect.TypeFor[Track](), reflect.TypeFor[Camera]()} {
		for field := range part.Fields() {
			if key := field.Tag.Get("yaml"); !strings.Contains(example, " "+key+":") {
				t.Errorf("the example lacks %s", key)
			}
		}
	}
}

func TestMistakesInATrackAreNamedWithTheirLine(t *testing.T) {
	const sound = "tracks:\n- name: north\n  cameras:\n  - name: a\n    source: rtsp://me:secret@127.0.0.1/1\n"
	const second = "  - name: b\n    source: /dev/video0\n"
	for more, want := range map[string]string{
		"    sied: a\n":                                      `line 6: unknown key "sied"`,
		"    side: left\n":                                   "line 6: tracks[0].cameras[0].side: must be a or b",
		"    view: roof\n":                                   "line 6: tracks[0].cameras[0].view: ",
		"    lens: .nan\n":                                   "line 6: tracks[0].cameras[0].lens: ",
		"    region: [1, 2, 3]\n":                            "line 6: tracks[0].cameras[0].region: ",
		"    masks:\n    - [0, 0, 9, 9]\n    - []\n":         "line 8: tracks[0].cameras[0].masks[1]: ",
		"    corners: [[0, 0], [0, 9], [9, 9], [9, 0]]\n":    "line 6: tracks[0].cameras[0].corners: ",
		"  - name: b\n":                                      "line 6: tracks[0].cameras[1].source: ",
		"  - name: b\n    source: rtsp://me:1/secret@host\n": "line 7: tracks[0].cameras[1].source: ",
		"  - name: b\n    source: file:///secret\n":          "line 7: tracks[0].cameras[1].source: ",
		"  - http://127.0.0.1/?password=secret: x\n":         "line 6: unknown key",
		"  - {name: b, source: rtsp://me:a,secret@host}\n":   "line 6: unknown key",
		second + second:                                      `line 8: tracks[0].cameras[2].name: "b" is used twice`,
		strings.Repeat(second, 4):                            "line 4: tracks[0].cameras: ",
		"  arrival: up\n":                                    "line 6: tracks[0].arrival: ",
		"  devices:\n    beam:\n      address: nowhere\n":    "line 8: tracks[0].devices.beam.address: ",
		"- name: south\n":                                    "line 6: tracks[1].cameras: ",
		"- name: ../south\n":                                 "line 6: tracks[1].name: ",
		"retention:\n  days: 0\n":                            "line 7: retention.days: ",
	} {
		path := writeSettings(t, sound+more)
		if _, err := LoadPost(path); err == nil || !strings.HasPrefix(err.Error(), path+": "+want) || strings.Contains(err.Error(), "secret") {
			t.Errorf("%q: got %v, want %s", more, err, want)
		}
	}
}

func TestASourceNeverShowsItsSecrets(t *testing.T) {
	for source, complaint := range map[Source]string{
		"rtsp://me:secret%211@127.0.0.1:554/live":   "no entry for secret!1",
		"rtsp://127.0.0.1/user=me&password=secret":  "404 for user=me&password=secret",
		"http://127.0.0.1/video?user=me&key=secret": "moved to https://127.0.0.1/other?key=secret: refused",
	} {
		marshalled, _ := json.Marshal(Camera{Source: source})
		shown := fmt.Sprintf("%v %#v %s %s", source, Camera{Source: source}, marshalled, source.Scrub(string(source)+": "+complaint))
		if strings.Contains(shown, "secret") || strings.Count(shown, "://127.0.0.1") < 4 {
			t.Errorf("shown: %s", shown)
		}
	}
}

func TestSideAndDirectionGiveTheMovement(t *testing.T) {
	for _, test := range []struct {
		side          string
		arrival, seen rail.Direction
		want          bus.Movement
	}{
		{"", rail.Left, rail.Left, bus.Arrival}, {"a", rail.Right, rail.Left, bus.Departure},
		{"b", rail.Left, rail.Left, bus.Departure}, {"b", rail.Left, rail.Right, bus.Arrival}, {"a", "", rail.Left, ""},
	} {
		if got := (Track{Arrival: test.arrival, Cameras: []Camera{{Side: test.side}}}).Movement(test.seen); got != test.want {
			t.Errorf("%+v: got %q", test, got)
		}
	}
}
