package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/internal/station"
)

func init() { subcommands = append(subcommands, newMoveCommand) }

func newMoveCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "move-to-postgres",
		Short: "Copy a stopped station's SQLite record to the PostgreSQL database in its settings",
		Long: "Copy a stopped station's SQLite record to the PostgreSQL database in its settings, wholly or not at all.\n" +
			"A record that is there already is never overwritten. Pictures, originals and keys stay in the data folder.",
		Example: "  wagongate move-to-postgres --config station.yaml\n  wagongate verify --config station.yaml",
		Args:    cobra.NoArgs,
	}
	stationSettings, asJSON := addStationFlags(command), command.Flags().Bool("json", false, "print JSON")
	command.RunE = func(command *cobra.Command, _ []string) error {
		settings, err := stationSettings()
		if err != nil {
			return err
		}
		place, err := station.RecordPlace(settings)
		if err != nil {
			return err
		} else if place.URL == "" {
			return errors.New("no database to move to: set database.url or database.url_file in the settings, or WAGONGATE_DATABASE_URL")
		}
		copied, err := place.MoveToPostgres(command.Context())
		if err != nil {
			return err
		} else if *asJSON {
			return printJSON(command.OutOrStdout(), map[string]any{"tables": copied})
		}
		rows := [][]any{{"TABLE", "ROWS"}}
		for _, table := range copied {
			rows = append(rows, []any{table.Table, table.Rows})
		}
		fmt.Fprintf(command.OutOrStdout(), "Station %s is now in PostgreSQL. Its station.db is kept, but no longer used.\n\n", settings.Name)
		return printRows(command.OutOrStdout(), rows)
	}
	return command
}
