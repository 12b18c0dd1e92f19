//go:build cgo

package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/capture"
	"github.com/wagongate/wagongate/internal/post"
)

func init() { subcommands = append(subcommands, newCaptureCommand) }

func newCaptureCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "capture [VIDEO [OTHER_SIDE...]]",
		Short: "Run a post: read the trains from live cameras or a video and send them to the station",
		Long: "Run a post: read the trains from live cameras or a video and send them to the station.\n" +
			"With no video it watches the tracks in its settings until it is stopped. With a video it ends\n" +
			"when the station has stored the trains, and the same video twice gives one train.\n" +
			"While the station is down they wait in the post's outbox, also across restarts.",
		Example: "  wagongate capture --config post.yaml\n  wagongate capture train.mp4",
	}
	postSettings := addPostFlags(command)
	realTime := command.Flags().Bool("real-time", false, "play the video no faster than it was filmed")
	command.RunE = func(command *cobra.Command, videos []string) (err error) {
		settings, err := postSettings()
		if err != nil {
			return err
		}
		if len(videos) == 0 {
			return captureLive(command, settings)
		}
		running, err := post.Open(command.Context(), settings, newLogger(command.ErrOrStderr(), settings.Log))
		if err != nil {
			return err
		}
		defer func() { err = errors.Join(err, running.Close()) }()
		ids, err := captureVideos(command, running, videos, *realTime)
		if err == nil && len(ids) == 0 {
			fmt.Fprintln(command.OutOrStdout(), "No train passed.")
		}
		for _, id := range ids {
			fmt.Fprintln(command.OutOrStdout(), "The station has train", id)
		}
		return err
	}
	return command
}

// captureVideos returns the trains' IDs once the station has stored them.
func captureVideos(command *cobra.Command, running *post.Post, videos []string, realTime bool) ([]string, error) {
	result, err := scanVideos(command, videos, capture.Options{Pictures: true, RealTime: realTime})
	if err != nil {
		return nil, err
	}
	content := sha256.New()
	for _, video := range videos {
		if err := copyContent(content, video); err != nil {
			return nil, err
		}
	}
	ids := make([]string, len(result.Passages))
	for i, passage := range result.Passages {
		if ids[i], err = running.Report(command.Context(), fmt.Sprintf("%x/%d", content.Sum(nil), i), passage); err != nil {
			return nil, err
		}
	}
	if err := running.Flush(command.Context()); err != nil {
		if command.Context().Err() != nil {
			err = fmt.Errorf("%w: what the station lacks stays in the outbox and goes with the next capture", errInterrupted)
		}
		return nil, err
	}
	return ids, nil
}

// copyContent writes out a file, or the files in a folder.
func copyContent(to io.Writer, path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	entries, err := os.ReadDir(path)
	if err != nil {
		_, err = io.Copy(to, file)
		return err
	}
	for _, entry := range entries {
		if name := filepath.Join(path, entry.Name()); isRegular(name) {
			// A frame that cannot be read has been warned of, and the rest still tell one video from another.
			_ = copyContent(to, name)
		}
	}
	return nil
}

func isRegular(path string) bool {
	stat, err := os.Stat(path)
	return err == nil && stat.Mode().IsRegular()
}
