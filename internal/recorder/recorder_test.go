package recorder

import (
	"context"
	"net/url"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/cameratest"
	"github.com/wagongate/wagongate/internal/config"
)

const frameTime = 40 * time.Millisecond

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// startCamera loops a test pattern with a key frame every second.
func startCamera(t *testing.T, codec string) *url.URL {
	t.Helper()
	path := filepath.Join(t.TempDir(), "pattern.mkv")
	args := strings.Fields("-v error -f lavfi -i testsrc2=size=320x180:rate=25:duration=2 -g 25 -threads 1 -c:v " + codec)
	must(exec.Command("ffmpeg", append(args, path)...).Output())(t)
	server := must(cameratest.Start(cameratest.Camera{Mount: "pattern", Video: path, Idle: path}))(t)
	t.Cleanup(server.Close)
	return must(url.Parse(server.URL("pattern")))(t)
}

func startRecorder(t *testing.T, source *url.URL) (context.Context, *Recorder, *Cursor) {
	t.Helper()
	shelf := must(OpenShelf(filepath.Join(t.TempDir(), "100%d o'clock")))(t)
	r, cursor := New(config.Source(source.String()), shelf, time.Now), shelf.From(time.Now())
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	var running sync.WaitGroup
	running.Go(func() { r.Run(ctx) })
	t.Cleanup(func() { cancel(); running.Wait() })
	return ctx, r, cursor
}

// nextWith skips ahead to a stretch that has video, or that has none, and checks that time never goes back.
func nextWith(ctx context.Context, t *testing.T, cursor *Cursor, video bool) Span {
	t.Helper()
	for {
		before, begun := cursor.at, cursor.begun
		span, path, err := cursor.Next(ctx)
		if err != nil || begun && span.Start.Before(before) || !span.End.After(span.Start) {
			t.Fatalf("after %v came %v: %v", before, span, err)
		}
		if (path != "") == video {
			return span
		}
	}
}

// frameTimes decodes a file and returns when each frame is shown.
func frameTimes(t *testing.T, path string) (times []time.Duration) {
	t.Helper()
	printed := must(exec.Command("ffprobe", "-v", "error", "-show_entries", "frame=pts_time", "-of", "default=nw=1:nk=1", "file:"+path).CombinedOutput())(t)
	for line := range strings.Lines(string(printed)) {
		times = append(times, time.Duration(must(strconv.ParseFloat(strings.TrimSpace(line), 64))(t)*float64(time.Second)))
	}
	return times
}

func TestEachProtocolIsRecordedWholeAndJoinsIntoAClip(t *testing.T) {
	for name, codec := range map[string]string{
		"h264": "libx264 -preset ultrafast", "h264 with b-frames": "libx264 -preset veryfast", "mjpeg": "mjpeg",
		"h265": "libx265 -preset ultrafast -x265-params log-level=none:bframes=0:open-gop=0",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			ctx, r, cursor := startRecorder(t, startCamera(t, codec))
			nextWith(ctx, t, cursor, true) // ffmpeg can only guess the time of a run's first frame
			segments, frames := make([]Span, 4), 0
			for i := range segments {
				segments[i] = nextWith(ctx, t, cursor, true)
				// MJPEG's timestamps are times of arrival, which a busy machine bends.
				if off := segments[i].Start.Sub(segments[0].Start) - time.Duration(frames)*frameTime; off.Abs() > frameTime && name != "mjpeg" {
					t.Errorf("segment %d starts %v off its %d frames", i, off, frames)
				}
				frames += len(frameTimes(t, r.shelf.Path(segments[i])))
			}
			path := filepath.Join(t.TempDir(), "clip.mp4")
			must(0, r.shelf.WriteClip(ctx, []Span{segments[1], segments[3]}, path))(t)
			times, first := frameTimes(t, path), len(frameTimes(t, r.shelf.Path(segments[1])))
			if off := times[first] - times[0] - segments[3].Start.Sub(segments[1].Start); off.Abs() > frameTime && name != "mjpeg" || len(times) <= first {
				t.Errorf("after a gap the clip is %v off the clock: %v", off, times)
			}
		})
	}
}

func TestACameraThatGoesAwayLeavesSilenceAndComesBack(t *testing.T) {
	t.Parallel()
	source := startCamera(t, "libx264 -preset ultrafast")
	relay := must(cameratest.StartRelay(source.Host))(t)
	defer relay.Close()
	source.Host = relay.Address()
	ctx, r, cursor := startRecorder(t, source)
	nextWith(ctx, t, cursor, true)
	relay.Cut()
	nextWith(ctx, t, cursor, false)
	gap := nextWith(ctx, t, cursor, false)
	relay.Mend()
	after := nextWith(ctx, t, cursor, true)
	if _, missing := Coverage([]*Shelf{r.shelf}, Span{gap.Start, after.End}); missing != after.Start.Sub(gap.Start) {
		t.Errorf("%v missing between %v and %v", missing, gap, after)
	}
}

func TestARefusedPasswordIsNamedButNotShown(t *testing.T) {
	for _, codec := range []string{"libx264", "mjpeg"} {
		t.Run(codec, func(t *testing.T) {
			t.Parallel()
			source := startCamera(t, codec)
			source.User, source.RawQuery = url.UserPassword("viewer", "secret one"), "key=secret2"
			ctx, r, _ := startRecorder(t, source)
			for !strings.Contains(r.State().Problem, "401") && ctx.Err() == nil {
				time.Sleep(10 * time.Millisecond)
			}
			if problem := r.State().Problem; !strings.Contains(problem, "401") || strings.Contains(problem, "secret") {
				t.Errorf("the problem is %q", problem)
			}
		})
	}
}
