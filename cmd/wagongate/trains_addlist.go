package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/config"
)

func newAddListCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "add-list FILE...",
		Short:   "Give natural lists to a running station",
		Example: "  wagongate trains add-list train.txt",
		Args:    cobra.MinimumNArgs(1),
	}
	overrideLink := addLinkFlags(command)
	stationSettings := addStationFlags(command)
	asJSON := command.Flags().Bool("json", false, "print a line of JSON for each file")
	command.RunE = func(command *cobra.Command, paths []string) error {
		settings, err := stationSettings()
		if err != nil {
			return err
		}
		link := config.Link{Name: settings.Name, URL: ownBroker(settings)}
		overrideLink(&link)
		if err := link.Check(); err != nil {
			return err
		}
		conn, link, err := reachStation(link, settings)
		if err != nil {
			return err
		}
		defer conn.Close()
		return sendListFiles(command, conn, link, paths, *asJSON)
	}
	return command
}

// sendListFiles goes on after a bad file.
func sendListFiles(command *cobra.Command, conn *nats.Conn, link config.Link, paths []string, asJSON bool) (failed error) {
	for _, path := range paths {
		receipts, err := parseFile(path, func(file []byte) ([]bus.ListReceipt, error) {
			ctx, cancel := context.WithTimeout(command.Context(), time.Minute)
			defer cancel()
			return bus.SendLists(ctx, conn, bus.Subjects(link.Name), filepath.Base(path), file)
		})
		switch {
		case err != nil:
			complain(command.ErrOrStderr(), errors.New(plainText(err.Error())))
			failed = errReported
		case asJSON:
			if err := printJSON(command.OutOrStdout(), map[string]any{"file": path, "lists": receipts}); err != nil {
				return err
			}
		default:
			printListReceipts(command.OutOrStdout(), command.ErrOrStderr(), path, receipts)
		}
	}
	return failed
}

func printListReceipts(stdout, stderr io.Writer, path string, receipts []bus.ListReceipt) {
	for _, receipt := range receipts {
		for _, warning := range receipt.Warnings {
			warn(stderr, plainText(path+": "+warning))
		}
		outcome := "stored"
		if receipt.Outcome == bus.Duplicate {
			outcome = "already stored"
		}
		if receipt.Supersedes != "" {
			outcome += ", replacing an older version"
		} else if receipt.SupersededBy != "" {
			outcome += ", but a newer version is in force"
		}
		fmt.Fprintln(stdout, plainText(fmt.Sprintf("%s: train %s, index %s, %d wagons: %s",
			path, receipt.Train, receipt.Index, receipt.Wagons, outcome)))
	}
}
