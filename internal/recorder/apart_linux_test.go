package recorder

import (
	"context"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/cameratest"
	"github.com/wagongate/wagongate/internal/config"
)

var generous = Limits{Time: 5 * time.Minute}

// leaveOrphan records a segment and hangs up, as a killed post does. It returns the folder and the process's ID.
func leaveOrphan(ctx context.Context, t *testing.T, source string, limits Limits) (string, int) {
	t.Helper()
	// Longer than a socket's address may be.
	shelf := must(OpenShelf(filepath.Join(t.TempDir(), strings.Repeat("long", 30))))(t)
	t.Cleanup(shelf.Dismiss)
	conn := must(startProcess(shelf.folder))(t)
	var commanding sync.WaitGroup
	defer commanding.Wait()
	alive, hangUp := context.WithCancel(ctx)
	defer hangUp()
	commanding.Go(func() { New(config.Source(source), shelf, time.Now).command(alive, conn, limits) })
	nextWith(ctx, t, shelf.From(time.Now()), true)
	return shelf.folder, recordingProcess(t, shelf.folder)
}

func recordingProcess(t *testing.T, folder string) int {
	t.Helper()
	conn := must(dial(folder))(t)
	defer func() { _ = conn.Close() }()
	return peer(conn)
}

func patientContext(t *testing.T) context.Context {
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	t.Cleanup(cancel)
	return ctx
}

// runApart returns the new post's shelf, and the function that shuts it down.
func runApart(ctx context.Context, t *testing.T, folder, source string) (*Shelf, func()) {
	shelf := must(OpenShelf(folder))(t)
	ctx, cancel := context.WithCancel(ctx)
	var running sync.WaitGroup
	running.Go(func() {
		if err := New(config.Source(source), shelf, time.Now).RunApart(ctx, generous); err != nil {
			t.Error(err)
		}
	})
	shutDown := func() { cancel(); running.Wait() }
	t.Cleanup(shutDown)
	return shelf, shutDown
}

func waitForNoProcess(ctx context.Context, t *testing.T, folder string) {
	t.Helper()
	for ; len(cameratest.Processes(folder)) > 0; time.Sleep(50 * time.Millisecond) {
		if ctx.Err() != nil {
			t.Fatalf("still running: %v", cameratest.Processes(folder))
		}
	}
}

func TestAnOrphanIsAdoptedWithoutAGap(t *testing.T) {
	t.Parallel()
	ctx, source := patientContext(t), startCamera(t, "libx264 -preset ultrafast").String()
	folder, orphan := leaveOrphan(ctx, t, source, generous)
	orphaned := time.Now()

	shelf, _ := runApart(ctx, t, folder, source)
	adopted := nextWith(ctx, t, shelf.From(time.Now().Add(time.Second)), true)
	if _, missing := Coverage([]*Shelf{shelf}, Span{orphaned, adopted.End}); missing > 0 || recordingProcess(t, folder) != orphan {
		t.Errorf("%v is missing, or the process is another", missing)
	}
	if now, found := shelf.OrphansTime(); !found || now().Before(adopted.Start) {
		t.Errorf("its clock was found: %v", found)
	}
}

func TestAnOrphanOfOtherSettingsIsReplacedAndShuttingDownLeavesNothing(t *testing.T) {
	t.Parallel()
	ctx := patientContext(t)
	folder, orphan := leaveOrphan(ctx, t, startCamera(t, "libx264 -preset ultrafast").String(), generous)
	shelf, shutDown := runApart(ctx, t, folder, startCamera(t, "mjpeg").String())
	for cursor := shelf.From(time.Now()); ; {
		if strings.Contains(must(clipCodec(shelf.Path(nextWith(ctx, t, cursor, true))))(t), "libx264") {
			break // only MJPEG is coded again
		}
	}
	if _, alive := cameratest.Processes(folder)[orphan]; alive {
		t.Error("the orphan lives on")
	}

	crashed := recordingProcess(t, folder)
	killProcess(folder)
	nextWith(ctx, t, shelf.From(time.Now().Add(2*time.Second)), true)
	if recordingProcess(t, folder) == crashed {
		t.Error("a killed process was not replaced")
	}
	shutDown()
	if _, err := dial(folder); err == nil {
		t.Error("it still answers after the shutdown")
	}
	waitForNoProcess(ctx, t, folder)
}

func TestAnOrphanStopsByItselfAndNeverShowsThePassword(t *testing.T) {
	t.Parallel()
	for name, test := range map[string]struct {
		codec  string
		limits Limits
	}{
		"in time":       {"libx264 -preset ultrafast", Limits{Time: time.Second}},
		"on a low disk": {"mjpeg", Limits{Time: time.Hour, FreeBytes: math.MaxInt64}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			ctx := patientContext(t)
			folder, _ := leaveOrphan(ctx, t, startCamera(t, test.codec).String(), test.limits)
			running := cameratest.Processes(folder)
			if !slices.ContainsFunc(slices.Collect(maps.Values(running)), func(line string) bool { return strings.HasPrefix(line, "ffmpeg") }) {
				t.Errorf("no ffmpeg among %v", running)
			}
			for pid, line := range running {
				environment, _ := os.ReadFile(fmt.Sprintf("/proc/%d/environ", pid))
				if strings.Contains(line+string(environment), cameratest.Password) {
					t.Errorf("the password shows in %s", line)
				}
			}
			waitForNoProcess(ctx, t, folder)
		})
	}
}
