//go:build cgo

package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/capture"
	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/demo"
	"github.com/wagongate/wagongate/internal/models"
	"github.com/wagongate/wagongate/internal/web"
	"github.com/wagongate/wagongate/ocr"
	"github.com/wagongate/wagongate/rail"
)

func init() { subcommands = append(subcommands, newDemoCommand) }

func newDemoCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "demo",
		Short: "Run a station with its web desk on simulated trains",
		Long: "Run a station with its web desk on simulated trains: three days of history, and a new train\n" +
			"through the real reader every two minutes. It prints its address and sign-ins, and runs until Ctrl-C.",
		Example: "  wagongate demo\n  wagongate demo --data demo --web 0.0.0.0:8080",
		Args:    cobra.NoArgs,
	}
	flags := command.Flags()
	once := flags.Bool("once", false, "pass one train, print what was found and exit")
	data := flags.String("data", "", "keep the station in this `FOLDER`, which is empty or an earlier demo's (default: a temporary one)")
	flags.String("web", config.DefaultStation().Web.Listen, "`HOST:PORT` of the web desk; if the default is taken, any free port")
	command.MarkFlagsMutuallyExclusive("once", "data")
	command.MarkFlagsMutuallyExclusive("once", "web")
	command.RunE = func(command *cobra.Command, _ []string) (err error) {
		if _, err := models.Find(); err != nil {
			return err
		}
		dir := *data
		if dir == "" {
			if dir, err = os.MkdirTemp("", "wagongate-demo-"); err != nil {
				return err
			}
			defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
		}
		if *once {
			return runDemoOnce(command, dir)
		}
		return runDemo(command, dir)
	}
	return command
}

func runDemo(command *cobra.Command, dir string) (err error) {
	ctx, stdout, address := command.Context(), command.OutOrStdout(), command.Flags().Lookup("web")
	if _, _, err := bus.SplitListen(address.Value.String()); err != nil {
		return errors.New("--web must be HOST:PORT, such as 127.0.0.1:8080")
	}
	log := slog.New(slog.NewTextHandler(command.ErrOrStderr(), &slog.HandlerOptions{Level: slog.LevelError}))
	fmt.Fprintln(stdout, "Setting up a simulated border station...")
	running, err := demo.Open(ctx, dir, log)
	if err != nil && ctx.Err() != nil {
		return nil //nolint:nilerr // a signal is how a demo ends
	} else if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, running.Close()) }()

	settings := running.Settings
	settings.Web.Listen = address.Value.String()
	options := web.Options{Log: log}
	defer addPhotoReader(&options)()
	desk, err := web.Start(running.Station, settings, options)
	if err != nil && !address.Changed {
		settings.Web.Listen = "127.0.0.1:0"
		desk, err = web.Start(running.Station, settings, options)
	}
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, desk.Close()) }()
	if err := printWelcome(stdout, desk.URL(), running.Password); err != nil {
		return err
	}
	return running.Run(ctx, readDemoVideos, func(a demo.Arrival) {
		fmt.Fprintf(stdout, "%s  train %d, %d wagons, planted: %s  %s/trains/%s\n",
			a.At.Format(time.TimeOnly), a.Number, a.Wagons, strings.Trim(fmt.Sprint(a.Planted), "[]"), desk.URL(), a.ID)
	})
}

func printWelcome(stdout io.Writer, url, password string) error {
	fmt.Fprintf(stdout, "\nOpen %s and sign in. Start with admin, who may do everything.\n\n", url)
	rows := [][]any{{"LOGIN", "PASSWORD", "ROLE"}}
	for _, role := range access.Roles() {
		rows = append(rows, []any{role, password, role.Title()})
	}
	err := printRows(stdout, rows)
	fmt.Fprint(stdout, "\nThe trains, their papers, the yard's work and the customs office are simulated. Each new train is rendered\n"+
		"as video and read by the real reader: the first within a minute, then one every two. Ctrl-C stops the demo.\n\n")
	return err
}

// readDemoVideos holds the reader only while there is a train to read.
func readDemoVideos(ctx context.Context, videos []string) ([]rail.Passage, error) {
	reader, err := openReader(ocr.Options{Engine: ocr.Neural})
	if err != nil {
		return nil, err
	}
	result, err := capture.Scan(ctx, videos, capture.Options{Reader: reader, Pictures: true})
	return result.Passages, errors.Join(err, reader.Close())
}
