package main

import (
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/internal/storage/record"
)

func init() { subcommands = append(subcommands, newAlarmsCommand) }

func newAlarmsCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "alarms",
		Short: "Show what is wrong at the station's posts: cameras, devices, disks and clocks",
		Args:  cobra.NoArgs,
	}
	history := command.Flags().Bool("history", false, "show every raising and clearing, not only the alarms that stand")
	readsRecord(command, func(view recordView, _ []string) error {
		find := view.tx.RaisedAlarms
		if *history {
			find = view.tx.AlarmHistory
		}
		alarms, err := find(view.limit)
		if err != nil {
			return err
		}
		if view.asJSON {
			return printJSON(view.stdout, map[string]any{"alarms": alarms})
		}
		return printAlarms(view.stdout, alarms)
	})
	return command
}

func printAlarms(w io.Writer, alarms []record.Alarm) error {
	if len(alarms) == 0 {
		_, err := fmt.Fprintln(w, "No alarms.")
		return err
	}
	rows := [][]any{{"SINCE (UTC)", "POST", "TRACK", "PART", "CONDITION", "DETAIL"}}
	for _, alarm := range alarms {
		rows = append(rows, []any{alarm.At.Format(time.DateTime), alarm.Post, alarm.Track,
			strings.TrimSpace(alarm.Kind + " " + alarm.Name), inWords(alarm.Condition), alarm.Detail})
	}
	return printRows(w, rows)
}
