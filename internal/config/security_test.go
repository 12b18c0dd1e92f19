package config

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestSecurityAppliesBeyondLoopback(t *testing.T) {
	for listen, want := range map[string]bool{
		"127.0.0.1:1": false, "localhost:1": false, "[::1]:1": false, ":1": true, "0.0.0.0:1": true, "[::]:1": true, "192.0.2.1:1": true,
	} {
		if SecurityAuto.AppliesTo(listen) != want || !SecurityRequired.AppliesTo(listen) || SecurityNone.AppliesTo(listen) {
			t.Errorf("%s: auto should be %v", listen, want)
		}
	}
}

func TestBadSecuritySettingsAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"nats: {security: off}":              "nats.security: must be auto, required or none",
		"web: {trusted_proxies: [proxy]}":    "web.trusted_proxies[0]",
		"web: {limits: {connections: -1}}":   "web.limits.connections",
		"nats: {limits: {message_mb: 0}}":    "nats.limits.message_mb",
		"tls: {certificate: a.pem}":          "tls: needs both",
		"tls: {names: ['chop.example:443']}": "tls.names[0]",
	} {
		if _, err := LoadStation(writeSettings(t, text)); err == nil || !strings.Contains(err.Error(), "line 1: "+want) {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestSecretsComeFromTheEnvironmentAndFromFiles(t *testing.T) {
	t.Setenv("PASSWORD", "se cret/@#$")
	t.Setenv("WHOLE", "rtsp://me:secret@192.0.2.10/1")
	t.Setenv("HOST", "192.0.2.10:554")
	t.Setenv("EMPTY", "")
	load := func(source string) (Post, error) {
		path := writeSettings(t, "station: {url: 'nats://me:${file:password}@192.0.2.1'}\ntracks:\n- name: a\n  cameras:\n  - name: a\n    source: "+source)
		if err := os.WriteFile(filepath.Join(filepath.Dir(path), "password"), []byte("secret:1\r\n"), 0o600); err != nil {
			t.Fatal(err)
		}
		return LoadPost(path)
	}
	for source, want := range map[string]Source{
		"rtsp://me:${PASSWORD}@${HOST}/1":       "rtsp://me:se%20cret%2F%40%23%24@192.0.2.10:554/1",
		"http://${HOST}/v?pwd=${file:password}": "http://192.0.2.10:554/v?pwd=secret%3A1",
		"${WHOLE}":                              "rtsp://me:secret@192.0.2.10/1",
		"rtsp://me:$PASSWORD@192.0.2.10/$${A}":  "rtsp://me:$PASSWORD@192.0.2.10/${A}",
	} {
		got, err := load(source)
		if err != nil || got.Tracks[0].Cameras[0].Source != want || got.Station.URL != "nats://me:secret%3A1@192.0.2.1" {
			t.Errorf("%s: %v, %v", source, got, err)
		}
	}
	for source, want := range map[string]string{"${EMPTY}": "EMPTY is not set", "${file:absent}": "absent", "${PASSWORD}": "must be rtsp"} {
		_, err := load(source)
		if err == nil || !strings.Contains(err.Error(), "line 6: tracks[0].cameras[0].source") || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "cret/@") {
			t.Errorf("%s: %v", source, err)
		}
	}
}
