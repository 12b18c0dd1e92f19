package inbox

import (
	"bytes"
	"context"
	"errors"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"
)

// testInbox takes a file for whole when it ends with a full stop.
type testInbox struct {
	Inbox
	t       *testing.T
	taken   []string
	takeErr error
}

func newTestInbox(t *testing.T) *testInbox {
	in := &testInbox{t: t}
	in.Inbox = Inbox{
		Path: t.TempDir(), MaxSize: 20, Log: slog.New(slog.DiscardHandler),
		Whole: func(data []byte) bool { return bytes.HasSuffix(data, []byte(".")) },
		Take: func(_ context.Context, _ string, data []byte) error {
			if in.takeErr == nil {
				in.taken = append(in.taken, string(data))
			}
			return in.takeErr
		},
		TakeOversize: func(_ context.Context, path string) error {
			in.taken = append(in.taken, "oversize")
			return os.Remove(path)
		},
	}
	return in
}

func (in *testInbox) must(err error) {
	in.t.Helper()
	if err != nil {
		in.t.Fatal(err)
	}
}

func (in *testInbox) write(name, content string) string {
	path := filepath.Join(in.Path, name)
	in.must(os.WriteFile(path, []byte(content), 0o600))
	return path
}

func (in *testInbox) wantAfter(looks int, taken ...string) {
	in.t.Helper()
	for range looks {
		in.must(in.look(in.t.Context()))
	}
	if !slices.Equal(in.taken, taken) {
		in.t.Fatalf("taken %q, want %q", in.taken, taken)
	}
}

func TestAGrowingFileIsLeftUntilItIsWhole(t *testing.T) {
	in := newTestInbox(t)
	in.write("list", "one.")
	in.wantAfter(quietLooks)
	in.write("list", "one. tw")
	in.wantAfter(patientLooks)
	in.write("list", "one. two.")
	in.wantAfter(quietLooks+1, "one. two.")
	in.wantAfter(2*patientLooks, "one. two.")
}

func TestAFileIsLeftWhileItsWriterHasItOpen(t *testing.T) {
	in := newTestInbox(t)
	path := in.write("list", "one.")
	writer, err := os.OpenFile(path, os.O_WRONLY, 0)
	in.must(err)
	if !openForWriting(path) {
		in.must(writer.Close())
		t.Skip("this file system cannot tell whether a file has a writer")
	}
	in.wantAfter(2 * patientLooks)
	in.must(writer.Close())
	in.wantAfter(1, "one.")
}

func TestBrokenFilesAreTakenInTheEndAndTemporaryOnesNever(t *testing.T) {
	in := newTestInbox(t)
	in.must(os.Chtimes(in.write("z", "older"), time.Time{}, time.Now().Add(-time.Hour)))
	in.write("a", "far more than twenty bytes.")
	for _, name := range []string{".hidden", "~lock", "list.TMP", "list.part"} {
		in.write(name, "whole.")
	}
	in.must(os.Mkdir(filepath.Join(in.Path, "folder"), 0o700))
	in.wantAfter(patientLooks)
	in.wantAfter(patientLooks, "older", "oversize")
}

func TestAFileStaysUntilItIsStored(t *testing.T) {
	in := newTestInbox(t)
	in.takeErr = errors.New("disk full")
	in.write("list", "one.")
	in.wantAfter(quietLooks + 1)
	in.takeErr = nil
	in.wantAfter(retryLooks, "one.")
}

func TestADeletedInboxIsMadeAgain(t *testing.T) {
	in := newTestInbox(t)
	in.must(os.Remove(in.Path))
	in.wantAfter(1)
	in.write("list", "one.")
	in.wantAfter(quietLooks+1, "one.")
}

func TestAFileThatCannotShowItsEndIsGivenTimeToGrow(t *testing.T) {
	in := newTestInbox(t)
	in.Usable = func(data []byte) bool { return bytes.HasSuffix(data, []byte("\n")) }
	in.write("list", "one\n")
	in.wantAfter(usableLooks)
	in.write("list", "one\ntwo\n")
	in.wantAfter(usableLooks)
	in.wantAfter(1, "one\ntwo\n")
}
