// Package journal keeps one device's readings on disk. Nothing is held in memory,
// so a post that has restarted knows as much as one that never stopped.
package journal

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

const (
	extension = ".v1"
	// A file holds no record later than fileSpan after the time in its name.
	fileSpan     = 10 * time.Minute
	maxFileBytes = 16 << 20

	maxAge        = 7 * 24 * time.Hour
	maxTotalBytes = 256 << 20
)

// Journal is a folder of files, each named for the time of its first record.
// Append and Close belong to one goroutine at a time; Read may be called from any.
type Journal struct {
	folder string
	file   *os.File
	start  time.Time
	size   int
	// intact is set while every record since the last First one has been written.
	intact bool
}

// Open makes the folder if need be. Older files are never appended to, since they may end in a torn record.
func Open(folder string) (*Journal, error) {
	return &Journal{folder: folder}, os.MkdirAll(folder, 0o750)
}

// Append writes a record, which must be no earlier than the one before.
func (j *Journal) Append(record Record) error {
	record.First = record.First || !j.intact
	err := j.write(record)
	if j.intact = err == nil; err != nil {
		return errors.Join(err, j.Close())
	}
	return nil
}

func (j *Journal) write(record Record) error {
	if len(record.Value) > maxValue {
		return errors.New("a reading is too large to keep")
	}
	if j.file == nil || record.At.Sub(j.start) >= fileSpan || j.size > maxFileBytes {
		if err := j.startFile(record.At); err != nil {
			return err
		}
	}
	written, err := j.file.Write(record.encode())
	j.size += written
	return err
}

func (j *Journal) startFile(at time.Time) error {
	if err := j.Close(); err != nil {
		return err
	}
	j.prune(at)
	for start := at; ; start = start.Add(time.Nanosecond) {
		file, err := os.OpenFile(j.path(start), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o640)
		if !errors.Is(err, os.ErrExist) {
			j.file, j.start, j.size = file, start, 0
			return err
		}
	}
}

// Close ends the current file.
func (j *Journal) Close() error {
	if j.file == nil {
		return nil
	}
	file := j.file
	j.file = nil
	return file.Close()
}

// prune leaves what it cannot remove for the next time.
func (j *Journal) prune(now time.Time) {
	starts, _ := j.starts()
	var total int64
	for _, start := range slices.Backward(starts) {
		info, err := os.Stat(j.path(start))
		if err != nil {
			continue
		}
		// Each try on a full disk leaves an empty file.
		if total += info.Size(); total > maxTotalBytes || now.Sub(start) > maxAge || info.Size() == 0 {
			_ = os.Remove(j.path(start))
		}
	}
}

func (j *Journal) path(start time.Time) string {
	return filepath.Join(j.folder, fmt.Sprintf("%019d%s", start.UnixNano(), extension))
}

// starts lists the files, oldest first.
func (j *Journal) starts() ([]time.Time, error) {
	entries, err := os.ReadDir(j.folder)
	var starts []time.Time
	for _, entry := range entries {
		name, ours := strings.CutSuffix(entry.Name(), extension)
		if nanos, err := strconv.ParseInt(name, 10, 64); ours && err == nil {
			starts = append(starts, time.Unix(0, nanos))
		}
	}
	return starts, err
}
