package main

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/traintest"
)

func TestBackupAndRestoreCommands(t *testing.T) {
	data, restored, file := t.TempDir(), t.TempDir(), filepath.Join(t.TempDir(), "station.tar")
	wantFromStation(t, []string{"backup", "--data", data, file}, 2, "no station has run")
	url, stop := startServe(t, data)
	id := deliverTestPassage(t, url, traintest.Wagons(1, 3))
	wantFromStation(t, []string{"backup", "--data", data, file}, 0, "main", "The backup is in "+file)
	if code := stop(); code != 0 {
		t.Errorf("serve exited with %d", code)
	}
	// After a clean stop the database is one file.
	if _, err := os.Stat(filepath.Join(data, "station.db-wal")); err == nil {
		t.Error("the write-ahead log was left behind")
	}
	wantFromStation(t, []string{"restore", "--data", restored, file, "--json"}, 0, `"database":"sqlite"`, `"faults":[]`)
	wantFromStation(t, []string{"restore", "--data", restored, file}, 2, "is not empty")
	wantFromStation(t, []string{"verify", "--data", restored}, 0, "All is as it was signed")
	wantFromStation(t, []string{"trains", "--data", restored, id}, 0, filepath.Join(restored, "evidence"))

	if err := os.RemoveAll(filepath.Join(data, "evidence")); err != nil {
		t.Fatal(err)
	}
	wantFromStation(t, []string{"backup", "--data", data, file + ".2"}, 1, "is missing", "The backup is in")
}

func TestTheLogAsJSON(t *testing.T) {
	var text strings.Builder
	log := newLogger(&text, config.Log{Format: "json", Level: "warn"})
	log.Info("left out")
	log.Warn("slow", "took", 1500*time.Millisecond, "cause", context.Canceled)
	var line struct {
		Time, Level, Msg, Cause string
		Took                    float64
	}
	err := json.Unmarshal([]byte(text.String()), &line)
	if err != nil || line.Level != "WARN" || line.Msg != "slow" || line.Took != 1.5 || line.Cause != "context canceled" || !strings.HasSuffix(line.Time, "Z") {
		t.Errorf("%s: %v", &text, err)
	}
}
