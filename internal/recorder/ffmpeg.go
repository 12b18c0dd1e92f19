package recorder

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"strings"
	"time"
)

// runFFmpeg passes its output to follow, and whatever it complained of through scrub.
func runFFmpeg(ctx context.Context, folder string, args []string, input string, scrub func(string) string, follow func(io.Reader)) error {
	// The kernel ties the child's life to the thread that started it, not to the process.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()

	var said complaints
	ffmpeg := exec.CommandContext(ctx, "ffmpeg", args...)
	ffmpeg.Dir, ffmpeg.Stderr, ffmpeg.SysProcAttr = folder, &said, dieWithParent()
	ffmpeg.Stdin = strings.NewReader(input)
	// An interrupt lets it finish the open segment.
	ffmpeg.Cancel, ffmpeg.WaitDelay = func() error { return ffmpeg.Process.Signal(os.Interrupt) }, 3*time.Second
	output, err := ffmpeg.StdoutPipe()
	if err != nil {
		return err
	}
	if err := ffmpeg.Start(); errors.Is(err, exec.ErrNotFound) {
		return errors.New("ffmpeg is not on the PATH")
	} else if err != nil {
		return err
	}
	follow(output)
	if err = ffmpeg.Wait(); err != nil && said.last != "" {
		return fmt.Errorf("ffmpeg: %s", scrub(componentTag.ReplaceAllString(said.last, "")))
	}
	return err
}

var componentTag = regexp.MustCompile(`^(\[[^]]* @ [0-9a-fx]+\]|pipe:0:) `)

// complaints keeps the last whole line. Half of one could hold half a password, which would not be recognised.
type complaints struct {
	last string
	open []byte
}

const maxComplaint = 8 << 10

func (c *complaints) Write(data []byte) (int, error) {
	for _, b := range data {
		switch {
		case b == '\n':
			if line := strings.TrimSpace(string(c.open)); line != "" && len(c.open) < maxComplaint {
				c.last = line
			}
			c.open = c.open[:0]
		case len(c.open) < maxComplaint:
			c.open = append(c.open, b)
		}
	}
	return len(data), nil
}
