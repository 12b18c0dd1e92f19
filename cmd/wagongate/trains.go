package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/storage/record"
)

func init() { subcommands = append(subcommands, newTrainsCommand) }

func newTrainsCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "trains [ID]",
		Short: "Show the trains that the station has stored, or one of them in full",
		Long: "Show the trains that the station has stored, or one of them in full.\n" +
			"The start of an ID is enough. The station need not be running.",
		Example: "  wagongate trains\n  wagongate trains 3f09 --json",
		Args:    cobra.MaximumNArgs(1),
	}
	readsRecord(command, func(view recordView, args []string) error {
		if len(args) == 1 {
			return view.showTrain(args[0])
		}
		trains, err := view.tx.Latest(view.limit)
		if err != nil {
			return err
		}
		if view.asJSON {
			return printJSON(view.stdout, map[string]any{"trains": trains})
		}
		return printTrains(view.stdout, trains)
	})
	command.AddCommand(newAddListCommand(), newClipCommand(), newRefusedCommand())
	return command
}

func newRefusedCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "refused",
		Short: "Show the lists and events that the station could not use, and where it kept them",
		Args:  cobra.NoArgs,
	}
	readsRecord(command, func(view recordView, _ []string) error {
		refusals, err := view.tx.Refusals(view.limit)
		if err != nil {
			return err
		}
		if view.asJSON {
			return printJSON(view.stdout, map[string]any{"refused": refusals})
		}
		return printRefusals(view.stdout, refusals)
	})
	return command
}

// recordView is a station's record, open for reading, and how to show it.
type recordView struct {
	settings config.Station
	tx       *record.Tx
	stdout   io.Writer
	asJSON   bool
	limit    int
}

// readsRecord is opensRecord for a command that lists things.
func readsRecord(command *cobra.Command, show func(view recordView, args []string) error) {
	limit := command.Flags().Int("limit", 50, "show only the latest `N`")
	opensRecord(command, func(view recordView, args []string) error {
		if view.limit = *limit; view.limit < 1 {
			return errors.New("--limit must be at least 1")
		}
		return show(view, args)
	})
}

// opensRecord gives command its flags and makes it run show.
func opensRecord(command *cobra.Command, show func(view recordView, args []string) error) {
	var view recordView
	stationSettings := addStationFlags(command)
	command.Flags().BoolVar(&view.asJSON, "json", false, "print JSON")
	command.RunE = func(command *cobra.Command, args []string) error {
		settings, err := stationSettings()
		if err != nil {
			return err
		}
		place, err := station.RecordPlace(settings)
		if err != nil {
			return err
		}
		db, err := place.OpenReadOnly(command.Context())
		if err != nil {
			return err
		}
		err = db.View(command.Context(), func(tx *record.Tx) error {
			view.settings, view.tx, view.stdout = settings, tx, command.OutOrStdout()
			return show(view, args)
		})
		return errors.Join(err, db.Close())
	}
}

func (v recordView) findTrain(prefix string) (record.Train, error) {
	ids, err := v.tx.TrainsStartingWith(prefix)
	switch {
	case err != nil:
		return record.Train{}, err
	case len(ids) == 0:
		return record.Train{}, fmt.Errorf("no train's ID starts with %q", prefix)
	case len(ids) > 1:
		return record.Train{}, fmt.Errorf("several trains' IDs start with %q: give more of it", prefix)
	}
	return v.tx.Train(ids[0])
}

func (v recordView) showTrain(prefix string) error {
	train, err := v.findTrain(prefix)
	if err != nil {
		return err
	}
	if v.asJSON {
		return printJSON(v.stdout, train)
	}
	return printTrainInFull(v.stdout, train)
}
