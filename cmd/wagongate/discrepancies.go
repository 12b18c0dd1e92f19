package main

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/wagongate/wagongate/reconcile"
)

// printDiscrepancies writes a comparison's outcome for people.
func printDiscrepancies(w io.Writer, result reconcile.Result) error {
	fmt.Fprintln(w, summariseVehicles(result))
	if len(result.Discrepancies) == 0 {
		_, err := fmt.Fprintln(w, "No discrepancies: the train agrees with its list.")
		return err
	}
	fmt.Fprintf(w, "Discrepancies: %d\n\n", len(result.Discrepancies))
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "KIND\tNUMBER\tSEEN\tIN TRAIN\tIN LIST\tNOTE")
	for _, d := range result.Discrepancies {
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\t%s\n", d.Kind, cellOrDash(d.Number), cellOrDash(d.Seen),
			cellOrDash(d.Position), cellOrDash(d.ListPosition), d.Note)
	}
	return table.Flush()
}

func summariseVehicles(result reconcile.Result) string {
	counts := map[reconcile.Basis]int{}
	for _, vehicle := range result.Vehicles {
		counts[vehicle.Basis]++
	}
	summary := fmt.Sprintf("Vehicles: %d (read %d, confirmed against the list %d, unread %d, locomotives %d)",
		len(result.Vehicles), counts[reconcile.BasisRead], counts[reconcile.BasisConfirmed],
		counts[reconcile.BasisUnread], counts[reconcile.BasisLocomotive])
	if result.Reversed {
		summary += "\nThe train passed in the reverse order of its list."
	}
	return summary
}

// cellOrDash keeps an empty cell visible, so that the eye does not lose its column.
func cellOrDash[T comparable](value T) string {
	var none T
	if value == none {
		return "-"
	}
	return strings.TrimSpace(fmt.Sprint(value))
}
