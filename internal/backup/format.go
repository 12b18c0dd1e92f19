// Package backup copies a running station into one tar file, and makes a station of such a file.
package backup

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/wagongate/wagongate/internal/storage/folder"
	"github.com/wagongate/wagongate/internal/storage/record"
)

// A backup holds, in this order: its label, the record, the data folder's files, and the manifest.
const (
	labelName    = "backup.json"
	recordName   = "record"
	filesPrefix  = "files/"
	manifestName = "SHA256SUMS"

	layout = 1
)

// StampName is a file in the data folder whose time is that of the last backup.
const StampName = "last-backup"

// Label says what a backup is of.
type Label struct {
	Layout  int    `json:"layout"`
	Station string `json:"station"`
	// Database is sqlite or postgresql, and Format its last migration.
	Database string    `json:"database"`
	Format   int64     `json:"format"`
	TakenAt  time.Time `json:"taken_at"`
}

// Report is what was copied.
type Report struct {
	Label
	// Files leaves out the record, and Bytes includes it.
	Files int   `json:"files"`
	Bytes int64 `json:"bytes"`
	// FaultCount counts files that were missing or damaged at the station. Faults has the first 100.
	FaultCount int      `json:"fault_count"`
	Faults     []string `json:"faults"`
}

func (r *Report) fault(name, cause string) {
	if r.FaultCount++; len(r.Faults) < 100 {
		r.Faults = append(r.Faults, fmt.Sprintf("%q %s", name, cause))
	}
}

func databaseOf(place record.Place) string {
	if place.URL == "" {
		return "sqlite"
	}
	return "postgresql"
}

// belongs reports whether a backup may hold a file of the data folder. All that is not known to be passing does.
func belongs(name string) bool {
	top, _, _ := strings.Cut(strings.ToLower(name), "/")
	_, err := filepath.Localize(name)
	return err == nil && name != "." && !strings.ContainsFunc(name, func(r rune) bool { return r == '\\' || unicode.IsControl(r) }) &&
		!slices.Contains([]string{"broker", "inbox", "lock", "lost+found", stagingName, StampName}, top) &&
		!record.IsOwnFile(top) && !folder.IsHold(top)
}

// addToManifest writes a line as sha256sum does.
func addToManifest(manifest io.Writer, name string, sum []byte) error {
	_, err := fmt.Fprintf(manifest, "%x  %s\n", sum, name)
	return err
}
