package config

import (
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestTheDatabasesAddressComesFromTheSettingsAFileOrTheEnvironment(t *testing.T) {
	t.Setenv(databaseVariable, "postgres://me:secret@127.0.0.1/environment")
	t.Setenv(clusterVariable, "nats://me:secret@127.0.0.1:1,nats://127.0.0.1:2")
	for text, want := range map[string]string{
		"": "environment", "database: {url_file: address}": "file", "database: {url: 'postgres://me:secret@127.0.0.1/settings'}": "settings",
	} {
		path := writeSettings(t, text)
		if err := os.WriteFile(filepath.Join(filepath.Dir(path), "address"), []byte("postgres://me:secret@127.0.0.1/file\r\n"), 0o600); err != nil {
			t.Fatal(err)
		}
		settings, err := LoadStation(path)
		if err != nil || !strings.HasSuffix(string(settings.Database.URL), want) || !settings.Shared() {
			t.Errorf("%q: got %s, %v", text, string(settings.Database.URL), err)
		}
		var shown strings.Builder
		fmt.Fprintf(&shown, "%+v %#v", settings, settings)
		slog.New(slog.NewJSONHandler(&shown, nil)).Info("", "settings", settings)
		if strings.Contains(shown.String(), "secret") {
			t.Error(shown.String())
		}
	}
}

func TestBadClusterSettingsAreNamedWithoutTheirSecrets(t *testing.T) {
	for text, want := range map[string]string{
		"database: {url: 'me:secret@127.0.0.1'}":                 "line 1: database.url: the address is not",
		"database: {url_file: 'postgres://me:secret@127.0.0.1'}": "database.url_file: must be the path",
		"database: {url_file: absent}":                           "absent",
		"database: {url_file: settings.yaml} # secret":           "the address is not",
		"database: {url: 'postgres:///secret', url_file: x}":     "either",
		"nats: {url: 'secret@127.0.0.1'}":                        "line 1: nats.url",
		"nats: {replicas: 0}":                                    "line 1: nats.replicas",
		"nats: {replica: 1}":                                     "unknown key",
	} {
		_, err := LoadStation(writeSettings(t, text))
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "secret") {
			t.Errorf("%s: %v", text, err)
		}
	}
}
