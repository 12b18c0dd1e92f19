package video

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"os"
	"os/exec"
	"regexp"
	"strings"
)

// file reads from ffmpeg, so that a damaged video cannot crash or hang this process.
type file struct {
	ctx        context.Context
	path       string
	info       Info
	size       image.Point
	decoder    *exec.Cmd
	stop       context.CancelFunc
	pipe       *os.File
	stream     *bufio.Reader
	complaints firstBytes
	read       int
	warnings   []string
}

func openFile(ctx context.Context, path string) (Source, error) {
	info, err := probe(ctx, path)
	if err != nil {
		return nil, err
	}
	pipe, output, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	widen(pipe)
	running, stop := context.WithCancel(ctx)
	f := &file{ctx: ctx, path: path, info: info, stop: stop, pipe: pipe, stream: bufio.NewReader(pipe)}
	// One thread decodes faster than we read, and for the least CPU.
	arguments := append([]string{"-nostdin", "-threads", "1", "-filter_threads", "1"}, inputArguments(path)...)
	f.decoder = exec.CommandContext(running, "ffmpeg", append(arguments,
		"-map", "0:V:0", "-vsync", "passthrough", "-pix_fmt", "yuv420p", "-threads", "1", "-f", "yuv4mpegpipe", "-")...)
	f.decoder.Stdout, f.decoder.Stderr = output, &f.complaints
	if err := errors.Join(f.decoder.Start(), output.Close()); err != nil {
		f.Close()
		return nil, whyUnreadable(ctx, err, "")
	}
	header, _ := f.stream.ReadString('\n')
	if _, err := fmt.Sscanf(header, "YUV4MPEG2 W%d H%d", &f.size.X, &f.size.Y); err != nil {
		f.Close()
		return nil, whyUnreadable(ctx, err, string(f.complaints))
	}
	return f, nil
}

func (f *file) Next(spare *image.YCbCr) (*image.YCbCr, error) {
	frame := frameOf(f.size, spare)
	_, err := f.stream.ReadSlice('\n')
	for _, plane := range [][]byte{frame.Y, frame.Cb, frame.Cr} {
		if err == nil {
			_, err = io.ReadFull(f.stream, plane)
		}
	}
	if err != nil {
		return nil, f.finish()
	}
	f.read++
	return frame, nil
}

// logPrefix is how ffmpeg names the part of itself that complains.
var logPrefix = regexp.MustCompile(`^(\[[^\]]*\] *)+`)

// finish tells a clean end from a cut one, for which ffmpeg's exit code is the same.
func (f *file) finish() error {
	failure := f.decoder.Wait()
	cause := ""
	for line := range strings.Lines(string(f.complaints)) {
		// Uneven timestamps trouble the pipe's format, not the frames.
		if !strings.Contains(line, "non monotonically increasing dts") && !strings.Contains(line, "Last message repeated") {
			cause = strings.TrimSpace(logPrefix.ReplaceAllString(line, ""))
			break
		}
	}
	if cause == "" && failure != nil {
		cause = "ffmpeg: " + failure.Error()
	}
	switch {
	case f.ctx.Err() != nil:
		return f.ctx.Err()
	case f.read == 0:
		return fmt.Errorf("%s: truncated or damaged before its first frame", f.path)
	case f.read == 1 && cause == "":
		return fmt.Errorf("%s: a single picture, not a video", f.path)
	case cause != "" && f.read < f.info.Frames:
		f.warnings = append(f.warnings, fmt.Sprintf("%s: truncated or damaged: only %d of %d frames could be read", f.path, f.read, f.info.Frames))
	case cause != "":
		f.warnings = append(f.warnings, fmt.Sprintf("%s: truncated or damaged (%s): %d frames were read", f.path, cause, f.read))
	}
	return io.EOF
}

func (f *file) Info() Info         { return f.info }
func (f *file) Warnings() []string { return f.warnings }

func (f *file) Close() {
	f.stop()
	_ = f.pipe.Close()
	_ = f.decoder.Wait() // killed or waited for already; either way there is nothing to add
}

// firstBytes keeps the start of what is written to it.
type firstBytes []byte

func (b *firstBytes) Write(data []byte) (int, error) {
	const limit = 4096
	*b = append(*b, data[:min(len(data), limit-len(*b))]...)
	return len(data), nil
}
