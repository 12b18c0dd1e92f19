package main

import (
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/internal/reports"
	"github.com/wagongate/wagongate/yard"
)

func init() { subcommands = append(subcommands, newFormationCommand) }

func newFormationCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "formation FILE",
		Short:   "Check and show the formation plan in a file",
		Long:    "Check and show the formation plan in a CSV, XLSX or JSON file, as the station would import it.",
		Example: "  wagongate formation plan.xlsx",
		Args:    cobra.ExactArgs(1),
	}
	asJSON := command.Flags().Bool("json", false, "print the plan as JSON")
	command.RunE = func(command *cobra.Command, args []string) error {
		plan, err := parseFile(args[0], yard.ReadPlan)
		switch {
		case err != nil:
			return err
		case *asJSON:
			return printJSON(command.OutOrStdout(), plan)
		}
		return printFormation(command.OutOrStdout(), plan)
	}
	return command
}

func printFormation(stdout io.Writer, plan yard.Plan) error {
	figure := func(value float64) string { return cellOrDash(reports.Stated(value).Value) }
	fmt.Fprintf(stdout, "Station %s, administration %s\n", cellOrDash(plan.Station), cellOrDash(plan.Administration))
	table := tabwriter.NewWriter(stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "\nDESTINATION\tTRACK\tKIND\tCODE\tLENGTH\tMASS, T\tDELIVERY, MIN\tSTATION CODES")
	for _, d := range plan.Destinations {
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s\n", d.Name, d.Track, d.Kind, cellOrDash(d.Code),
			figure(d.Norm.Length), figure(d.Norm.Tonnes), figure(d.DeliveryMinutes), cellOrDash(reports.RangesText(d.Ranges)))
	}
	fmt.Fprintln(table, "\nTRACK\tCAPACITY")
	for _, track := range plan.Tracks {
		fmt.Fprintf(table, "%s\t%s\n", track.Name, figure(track.Capacity))
	}
	return table.Flush()
}
