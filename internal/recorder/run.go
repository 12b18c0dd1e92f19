package recorder

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/config"
)

const (
	// firstFramePatience allows for connecting and for the wait for a key frame.
	firstFramePatience = 20 * time.Second
	framePatience      = 8 * time.Second
)

var (
	errStalled = errors.New("the stream stalled")
	errLeapt   = errors.New("the stream's timestamps jumped")
	errEnded   = errors.New("the stream ended")

	errNotMJPEG = errors.New("the address gives no MJPEG stream; is it that of a web page or a still picture?")
)

// run is one life of ffmpeg.
type run struct {
	*Recorder
	stop     context.CancelCauseFunc
	watchdog *time.Timer

	// tick is the unit of the frames' timestamps, in seconds.
	tick     float64
	timeline timeline
	// leapt is set when timestamps can no longer be trusted, and done after the segment that was open then.
	leapt, done bool
}

// incoming is where ffmpeg writes.
func (r *Recorder) incoming() string { return filepath.Join(r.shelf.folder, "incoming") }

func (r *Recorder) emptyIncoming() error {
	return errors.Join(os.RemoveAll(r.incoming()), os.MkdirAll(r.incoming(), 0o750))
}

// runOnce always returns why it ended.
func (r *Recorder) runOnce(ctx context.Context, how method) (gaveFrames bool, err error) {
	if err := r.emptyIncoming(); err != nil {
		return false, err
	}
	// Only a kill may leave files there, or salvage would misplace them.
	defer func() { _ = r.emptyIncoming() }()
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	current := &run{Recorder: r, stop: stop}
	current.watchdog = time.AfterFunc(firstFramePatience, func() { stop(errStalled) })
	defer current.watchdog.Stop()

	err = runFFmpeg(ctx, r.incoming(), how.arguments(r.source), how.script(r.source), r.source.Scrub, current.follow)
	// ffmpeg's words for a web page or a still picture say only that something is invalid.
	if err != nil && r.source.Protocol() == config.MJPEG && !current.timeline.begun() && strings.HasPrefix(err.Error(), "ffmpeg: Invalid ") {
		err = errNotMJPEG
	}
	return current.timeline.begun(), cmp.Or(context.Cause(ctx), err, errEnded)
}

func (r *run) follow(output io.Reader) {
	for lines := bufio.NewScanner(output); lines.Scan(); {
		line := lines.Text()
		fields := strings.Split(line, ",")
		var numerator, denominator float64
		switch {
		case len(fields) >= 6:
			r.frame(time.Duration(number(fields[2]) * r.tick * float64(time.Second)))
		case len(fields) == 3 && strings.HasSuffix(fields[0], ".mkv"):
			r.segment(fields[0], seconds(fields[1]), seconds(fields[2]))
		default:
			if _, err := fmt.Sscanf(line, "#tb 0: %f/%f", &numerator, &denominator); err == nil {
				r.tick = numerator / denominator
			}
		}
	}
}

func (r *run) frame(stamp time.Duration) {
	came := time.Now()
	if r.leapt = r.leapt || r.timeline.leaps(stamp, came); r.leapt {
		r.stop(errLeapt)
	} else if r.timeline.frame(stamp, came) {
		r.watchdog.Reset(framePatience)
		r.heard(came)
	}
}

func (r *run) segment(name string, start, end time.Duration) {
	if r.done || !r.timeline.begun() {
		return
	}
	r.done = r.leapt
	span, file := r.timeline.segment(start, end), filepath.Join(r.incoming(), name)
	// From the monotonic clock to the post's, which may have been stepped since the run began.
	now, postNow := time.Now(), r.now()
	span = Span{postNow.Add(span.Start.Sub(now)), postNow.Add(span.End.Sub(now))}
	err := syncFile(file)
	if err == nil {
		err = r.shelf.Add(file, span)
	}
	if err != nil {
		r.stop(err)
	}
}

func syncFile(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(file.Sync(), file.Close())
}

func number(field string) float64 {
	value, _ := strconv.ParseFloat(strings.TrimSpace(field), 64)
	return value
}

func seconds(field string) time.Duration { return time.Duration(number(field) * float64(time.Second)) }
