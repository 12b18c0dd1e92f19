package journal

import (
	"os"
	"path/filepath"
	"testing"
	"time"
)

var start = time.Date(2026, 3, 1, 12, 0, 0, 0, time.UTC)

// written appends a record for each letter, some time apart, and leaves the journal open as a kill would.
func written(t *testing.T, folder, letters string, from time.Time, apart time.Duration) *Journal {
	t.Helper()
	j, err := Open(folder)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = j.Close() })
	for i, letter := range []byte(letters) {
		if err := j.Append(Record{At: from.Add(time.Duration(i) * apart), Value: []byte{letter}}); err != nil {
			t.Fatal(err)
		}
	}
	return j
}

// expect shows a break in the readings as a bar.
func expect(t *testing.T, j *Journal, from, to time.Duration, want string) {
	t.Helper()
	records, err := j.Read(start.Add(from), start.Add(to))
	got := ""
	for _, record := range records {
		if record.First {
			got += "|"
		}
		got += string(record.Value)
	}
	if err != nil || got != want {
		t.Errorf("read %q, %v; want %q", got, err, want)
	}
}

func TestReadsAcrossFiles(t *testing.T) {
	j := written(t, t.TempDir(), "abcdefgh", start, 4*time.Minute)
	expect(t, j, 0, time.Hour, "|abcdefgh")
	expect(t, j, 8*time.Minute, 25*time.Minute, "cdefg")
}

func TestATornLastRecordLosesOnlyItself(t *testing.T) {
	for lost := range int64(headerBytes + 1) {
		folder := t.TempDir()
		path := written(t, folder, "abc", start, time.Second).path(start)
		if err := os.Truncate(path, 3*(headerBytes+1)-lost-1); err != nil {
			t.Fatal(err)
		}
		expect(t, written(t, folder, "de", start.Add(time.Minute), time.Second), 0, time.Hour, "|ab|de")
	}
}

func TestDamageShowsAsABreak(t *testing.T) {
	j := written(t, t.TempDir(), "abcde", start, 4*time.Minute)
	data, err := os.ReadFile(j.path(start))
	if err != nil {
		t.Fatal(err)
	}
	data[2*headerBytes+1] = 'X'
	if err := os.WriteFile(j.path(start), data, 0o600); err != nil {
		t.Fatal(err)
	}
	expect(t, j, 0, time.Hour, "|a|de")
}

func TestARestartAtTheSameTimeOverwritesNothing(t *testing.T) {
	folder := t.TempDir()
	written(t, folder, "a", start, 0)
	expect(t, written(t, folder, "b", start, 0), 0, time.Hour, "|a|b")
}

func TestOldFilesGoAndOthersStay(t *testing.T) {
	folder := t.TempDir()
	notes := filepath.Join(folder, "notes.v1")
	if err := os.WriteFile(notes, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	expect(t, written(t, folder, "abcde", start, 3*24*time.Hour), 0, 1000*time.Hour, "cde")
	if _, err := os.Stat(notes); err != nil {
		t.Error(err)
	}
}

func TestTheOldestFileGoesWhenThereIsTooMuch(t *testing.T) {
	folder := t.TempDir()
	if err := os.Truncate(written(t, folder, "a", start, 0).path(start), maxTotalBytes); err != nil {
		t.Fatal(err)
	}
	expect(t, written(t, folder, "bc", start.Add(time.Hour), time.Hour), 0, 3*time.Hour, "|bc")
}

func TestAFailedWriteShowsAsABreak(t *testing.T) {
	j := written(t, t.TempDir(), "a", start, 0)
	_ = j.file.Close()
	if err := j.Append(Record{At: start.Add(time.Second), Value: []byte("b")}); err == nil {
		t.Fatal("wrote to a closed file")
	}
	if err := j.Append(Record{At: start.Add(2 * time.Second), Value: []byte("c")}); err != nil {
		t.Fatal(err)
	}
	expect(t, j, 0, time.Hour, "|a|c")
}
