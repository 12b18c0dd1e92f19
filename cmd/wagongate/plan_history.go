package main

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/internal/planning"
	"github.com/wagongate/wagongate/internal/reports"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/yard"
)

// addHistoryFlags returns what reads the station's record. Without --from, that reads nothing.
func addHistoryFlags(command *cobra.Command, topic yard.Topic) func() (*planning.History, error) {
	if !planning.UsesRecord(topic) {
		return func() (*planning.History, error) { return nil, nil }
	}
	var reading planning.Reading
	flags := command.Flags()
	from := flags.String("from", "", "take what is not typed from the station's record, from this `DATE` on")
	to := flags.String("to", "", "the last `DATE` of the record to use (default: today)")
	if planning.UsesDestination(topic) {
		flags.StringVar(&reading.Destination, "destination", "", "the `NAME` of the flow to take from the record (default: the largest)")
	}
	stationSettings := addStationFlags(command)
	command.PersistentPreRunE = func(command *cobra.Command, args []string) error {
		if flags.Changed("from") {
			return joinService(command, args)
		}
		for _, name := range []string{"to", "destination", "config", "data"} {
			if flags.Changed(name) {
				return fmt.Errorf("--%s is for reading the station's record, which needs --from", name)
			}
		}
		return nil
	}
	return func() (*planning.History, error) {
		if !flags.Changed("from") {
			return nil, nil
		}
		settings, err := stationSettings()
		if err != nil {
			return nil, err
		}
		calendar := reports.Maker{Settings: settings, Now: time.Now()}
		if calendar.Zone, err = settings.Zone(); err != nil {
			return nil, err
		}
		if reading.Period, err = planning.ParsePeriod(calendar, *from, *to); err != nil {
			return nil, fmt.Errorf("--from, --to: %w", err)
		}
		place, err := station.RecordPlace(settings)
		if err != nil {
			return nil, err
		}
		db, err := place.OpenReadOnly(command.Context())
		if err != nil {
			return nil, err
		}
		reading.Station, reading.Now = settings.Name, calendar.Now
		history, err := record.Read(command.Context(), db, func(tx *record.Tx) (*planning.History, error) { return reading.History(tx, topic) })
		return history, errors.Join(err, db.Close())
	}
}
