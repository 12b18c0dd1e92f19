package sim

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"
)

// The files that Write puts beside the videos.
const (
	ListFile  = "list.txt"
	TruthFile = "truth.json"
)

// KeyframeSeconds is the step at which a video can be cut without encoding it again.
const KeyframeSeconds = 2

// Write makes dir and puts both videos, the list and the truth in it.
func (s *Scene) Write(ctx context.Context, dir string) error {
	truth, err := json.MarshalIndent(s.Truth, "", "  ")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	videos, ctx := errgroup.WithContext(ctx)
	for _, side := range []Side{A, B} {
		videos.Go(func() error { return s.WriteVideo(ctx, side, filepath.Join(dir, side.FileName())) })
	}
	if err := videos.Wait(); err != nil {
		return err
	}
	return cmp.Or(
		os.WriteFile(filepath.Join(dir, ListFile), s.List, 0o644),
		os.WriteFile(filepath.Join(dir, TruthFile), append(truth, '\n'), 0o644),
	)
}

// WriteVideo renders one side as H.264 in the container that path's extension names. It needs ffmpeg.
func (s *Scene) WriteVideo(ctx context.Context, side Side, path string) error {
	return s.encode(ctx, side, path,
		"-c:v", "libx264", "-preset", "ultrafast", "-crf", "26", "-g", strconv.Itoa(KeyframeSeconds*s.options.FPS), "-movflags", "+faststart")
}

// WritePart is WriteVideo for some length of the video, after skipping its start.
func (s *Scene) WritePart(ctx context.Context, side Side, path string, skip, length time.Duration) error {
	part := *s
	part.clips[side].start += skip.Seconds()
	part.clips[side].frames = int(length.Seconds() * float64(s.options.FPS))
	return part.WriteVideo(ctx, side, path)
}

// WriteFrames makes dir and renders one side into it as 000000.jpg, 000001.jpg and so on. It needs ffmpeg.
func (s *Scene) WriteFrames(ctx context.Context, side Side, dir string) error {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	return s.encode(ctx, side, filepath.Join(strings.ReplaceAll(dir, "%", "%%"), "%06d.jpg"), "-q:v", "4", "-start_number", "0")
}

func (s *Scene) encode(ctx context.Context, side Side, path string, format ...string) error {
	args := []string{
		"-v", "error", "-y", "-f", "rawvideo", "-pix_fmt", "yuv420p",
		"-video_size", fmt.Sprintf("%dx%d", s.options.Width, s.height()), "-framerate", strconv.Itoa(s.options.FPS), "-i", "pipe:0",
		// One thread costs the least CPU, and gives the same bytes whatever the count of cores.
		"-threads", "1",
	}
	ffmpeg := exec.CommandContext(ctx, "ffmpeg", append(append(args, format...), "file:"+path)...)
	// Left to itself, glibc can return each frame's buffer to the kernel and fault it in again.
	ffmpeg.Env = append(os.Environ(), "MALLOC_TRIM_THRESHOLD_=200000000", "MALLOC_MMAP_THRESHOLD_=30000000")
	var complaints bytes.Buffer
	ffmpeg.Stderr = &complaints
	frames, err := ffmpeg.StdinPipe()
	if err != nil {
		return err
	}
	widen(frames)
	if err := ffmpeg.Start(); errors.Is(err, exec.ErrNotFound) {
		return errors.New("rendering video needs ffmpeg, which is not on the PATH")
	} else if err != nil {
		return err
	}
	// All three calls run, in order, whichever fails.
	err = cmp.Or(s.render(frames, side), frames.Close(), ffmpeg.Wait())
	if err == nil {
		return nil
	}
	if complaint, _, _ := strings.Cut(complaints.String(), "\n"); complaint != "" {
		err = fmt.Errorf("ffmpeg: %s", complaint)
	}
	return fmt.Errorf("%s: %w", path, cmp.Or(ctx.Err(), err))
}
