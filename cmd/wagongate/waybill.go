package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/rail"
)

func init() { subcommands = append(subcommands, newWaybillCommand) }

func newWaybillCommand() *cobra.Command {
	var asJSON bool
	command := &cobra.Command{
		Use:     "waybill FILE",
		Short:   "Show the waybills in a file of UZ consignment XML, EDIFACT IFTMIN, CSV, XLSX or JSON",
		Example: "  wagongate waybill consignment.xml",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			return showWaybills(command.OutOrStdout(), command.ErrOrStderr(), args[0], asJSON)
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "print a line of JSON for each waybill")
	return command
}

func showWaybills(stdout, stderr io.Writer, path string, asJSON bool) error {
	waybills, err := parseFile(path, customs.ReadWaybills)
	if err != nil {
		return err
	}
	for i, waybill := range waybills {
		for _, warning := range waybill.Warnings {
			warn(stderr, fmt.Sprintf("%s: waybill %s: %s", path, cellOrDash(waybill.Number), warning))
		}
		if asJSON {
			err = printJSON(stdout, waybill)
		} else {
			if i > 0 {
				fmt.Fprintln(stdout)
			}
			err = printWaybill(stdout, waybill)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func printWaybill(stdout io.Writer, w customs.Waybill) error {
	netKg, detached, detachedKg := 0, 0, 0
	for _, wagon := range w.Wagons {
		netKg += wagon.NetKg
		if wagon.Removed {
			detached, detachedKg = detached+1, detachedKg+wagon.NetKg
		}
	}
	total := fmt.Sprintf("%d, with %d kg", len(w.Wagons), netKg)
	if detached > 0 {
		total += fmt.Sprintf("; detached %d, with %d kg", detached, detachedKg)
	}
	table := tabwriter.NewWriter(stdout, 0, 0, 2, ' ', 0)
	for _, line := range [][2]string{
		{"Waybill", joinGiven(", ", joinGiven(" ", w.Series, w.Number), string(w.Kind), w.Date, string(w.Stage))},
		{"From", stationLine(w.From)}, {"To", stationLine(w.To)},
		{"Consignor", w.Consignor.Name}, {"Consignee", w.Consignee.Name},
		{"MRN", markedUnless(rail.ValidMRN, w.MRN)}, {"Declaration", w.Declaration}, {"Wagons", total},
	} {
		if line[1] != "" {
			fmt.Fprintf(table, "%s\t%s\n", line[0], line[1])
		}
	}
	fmt.Fprintln(table, "\nWAGON\tCONTAINER\tNET, KG\tETSNG\tGNG\tSEALS\tGOODS")
	for _, wagon := range w.Wagons {
		printWaybillWagon(table, wagon)
	}
	return table.Flush()
}

// printWaybillWagon gives each kind of goods a line, and names the wagon and the container on their first.
func printWaybillWagon(table io.Writer, wagon customs.WaybillWagon) {
	name := cellOrDash(markedUnless(func(string) bool { return wagon.Number.Valid() }, string(wagon.Number)))
	if wagon.Removed {
		name += " (detached)"
	}
	lines := func(container string, seals []string, all []customs.Goods) {
		for _, goods := range all {
			danger := ""
			if goods.UNNumber != "" {
				danger = "UN " + goods.UNNumber
			}
			fmt.Fprintf(table, "%s\t%s\t%d\t%s\t%s\t%s\t%s\n", name, container, goods.NetKg,
				cellOrDash(markedUnless(rail.ValidCargo, goods.ETSNG)), cellOrDash(goods.GNG),
				cellOrDash(strings.Join(seals, " ")), cellOrDash(joinGiven(", ", danger, goods.Name)))
			name, container, seals = "", "", nil
		}
	}
	own := wagon.Goods
	itemised := slices.ContainsFunc(wagon.AllGoods(), func(goods customs.Goods) bool { return goods.NetKg > 0 })
	if !itemised && wagon.NetKg > 0 {
		own = append([]customs.Goods{{NetKg: wagon.NetKg}}, own...)
	} else if len(own) == 0 && (len(wagon.Containers) == 0 || len(wagon.Seals) > 0) {
		own = []customs.Goods{{}}
	}
	lines("-", wagon.Seals, own)
	for _, container := range wagon.Containers {
		if len(container.Goods) == 0 {
			container.Goods = []customs.Goods{{}}
		}
		lines(cmp.Or(markedUnless(rail.ValidContainer, container.Number), "?"), container.Seals, container.Goods)
	}
}

func stationLine(place customs.Place) string {
	code := place.Code
	if place.HasESRCode() {
		code = markedUnless(rail.ValidStation, code)
	}
	return joinGiven(", ", joinGiven(" ", code, place.Name), place.Country)
}

func markedUnless(valid func(string) bool, code string) string {
	if code == "" || valid(code) {
		return code
	}
	return code + " (fails its check digit)"
}

func joinGiven(joint string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), joint)
}
