//go:build cgo

package main

import (
	"context"
	"errors"
	"os/exec"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/capture"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/trackside"
	"github.com/wagongate/wagongate/ocr"
)

// captureLive runs the tracks in the settings until the command is stopped.
func captureLive(command *cobra.Command, settings config.Post) error {
	if len(settings.Tracks) == 0 {
		return errors.New("nothing to capture: name a video, or give --config a file with tracks")
	}
	if command.Flags().Changed("real-time") {
		return errors.New("--real-time is for a video, and none is named")
	}
	if _, err := exec.LookPath("ffmpeg"); err != nil {
		return errors.New("recording cameras needs ffmpeg, which is not on the PATH")
	}
	reader, err := openReader(ocr.Options{Engine: ocr.Neural})
	if err != nil {
		return err
	}
	defer func() { _ = reader.Close() }()
	return trackside.Run(command.Context(), settings, trackside.Options{
		Log: newLogger(command.ErrOrStderr(), settings.Log),
		Watch: func(ctx context.Context, track capture.Track) error {
			return capture.Watch(ctx, track, capture.Options{Reader: reader, Pictures: true})
		},
	})
}
