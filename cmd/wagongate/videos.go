//go:build cgo

package main

import (
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/wagongate/wagongate/capture"
	"github.com/wagongate/wagongate/ocr"
)

// scanVideos scans with the default reader, showing progress on a terminal and printing any warnings.
func scanVideos(command *cobra.Command, videos []string, options capture.Options) (capture.Result, error) {
	reader, err := openReader(ocr.Options{Engine: ocr.Neural})
	if err != nil {
		return capture.Result{}, err
	}
	defer func() { _ = reader.Close() }()

	stderr, endProgress := command.ErrOrStderr(), func() {}
	if file, ok := stderr.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		options.Progress, endProgress = progressBar(stderr)
	}
	options.Reader = reader
	result, err := capture.Scan(command.Context(), videos, options)
	endProgress()
	if err != nil && command.Context().Err() != nil {
		err = errInterrupted
	}
	for _, warning := range result.Warnings {
		warn(stderr, warning)
	}
	return result, err
}

func progressBar(terminal io.Writer) (update func(done, total int), end func()) {
	var bar *progressbar.ProgressBar
	update = func(done, total int) {
		if bar == nil {
			if total == 0 {
				total = -1 // a spinner
			}
			bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(terminal), progressbar.OptionSetDescription("Frames"),
				progressbar.OptionShowCount(), progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish())
		}
		_ = bar.Set(done) // fails only when a video holds more frames than it announced
	}
	return update, func() {
		if bar != nil {
			_ = bar.Finish()
			_ = bar.Clear()
		}
	}
}
