package main

import (
	"fmt"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/internal/backup"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/storage/record"
)

func init() { subcommands = append(subcommands, newBackupCommand, newRestoreCommand) }

func newBackupCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "backup FILE",
		Short: "Copy the station's record, pictures, originals and keys into one new file",
		Long: "Copy the station's record, pictures, originals and keys into one new tar file. The station may be running.\n" +
			"The file holds the station's secret keys. Exits with 1 if it was written, but the station lacks some of its files.",
		Example: "  wagongate backup --config station.yaml /mnt/backups/station-$(date +%F).tar",
	}
	return withBackupFile(command, func(place record.Place, path string) (backup.Report, string, error) {
		report, err := backup.Take(command.Context(), place, path)
		return report, "The backup is in " + path, err
	})
}

func newRestoreCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "restore FILE",
		Short:   "Make a station of a backup, in an empty data folder",
		Long:    "Make a station of a backup, in an empty data folder. Every file is checked before any is put in place.",
		Example: "  wagongate restore --config station.yaml /mnt/backups/station-2026-03-02.tar",
	}
	return withBackupFile(command, func(place record.Place, path string) (backup.Report, string, error) {
		file, err := os.Open(path)
		if err != nil {
			return backup.Report{}, "", err
		}
		defer func() { _ = file.Close() }()
		report, err := backup.Restore(command.Context(), file, place)
		return report, "The station is in " + place.Folder + ". Start it, and then run wagongate verify.", err
	})
}

// withBackupFile completes a command whose work returns a report and a last line for people.
func withBackupFile(command *cobra.Command, work func(record.Place, string) (backup.Report, string, error)) *cobra.Command {
	stationSettings, asJSON := addStationFlags(command), command.Flags().Bool("json", false, "print JSON")
	command.Args = cobra.ExactArgs(1)
	command.RunE = func(command *cobra.Command, args []string) error {
		settings, err := stationSettings()
		if err != nil {
			return err
		}
		place, err := station.RecordPlace(settings)
		if err != nil {
			return err
		}
		report, closing, err := work(place, args[0])
		if err != nil {
			return err
		}
		if *asJSON {
			err = printJSON(command.OutOrStdout(), report)
		} else {
			err = printBackup(command, report, closing)
		}
		if err == nil && report.FaultCount > 0 {
			return errDifferences
		}
		return err
	}
	return command
}

func printBackup(command *cobra.Command, report backup.Report, closing string) error {
	for _, fault := range report.Faults {
		warn(command.ErrOrStderr(), fault)
	}
	rows := [][]any{
		{"Station", report.Station}, {"Taken", report.TakenAt.Format(time.DateTime) + " UTC"},
		{"Files", report.Files}, {"Size", fmt.Sprintf("%.1f MB", float64(report.Bytes)/1e6)},
	}
	if report.FaultCount > 0 {
		rows = append(rows, []any{"Missing or damaged", report.FaultCount})
	}
	err := printRows(command.OutOrStdout(), rows)
	fmt.Fprintln(command.OutOrStdout(), "\n"+closing)
	return err
}
