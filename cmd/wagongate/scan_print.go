//go:build cgo

package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

func printScan(w io.Writer, report scanReport) error {
	if len(report.Passages) == 0 {
		_, err := fmt.Fprintln(w, "No train passed.")
		return err
	}
	for i, passage := range report.Passages {
		if i > 0 {
			fmt.Fprintln(w)
		}
		fmt.Fprintf(w, "Passage %d, moving %s, vehicles: %d\n\n", i+1, passage.Direction, len(passage.Vehicles))
		if err := printSightings(w, passage); err != nil {
			return err
		}
		if c := passage.Comparison; c != nil {
			fmt.Fprintf(w, "\nList: train %s, index %s\n", plainText(c.Train), plainText(c.Index))
			if err := printDiscrepancies(w, reconcile.Result{Reversed: c.Reversed, Discrepancies: passage.Discrepancies, Vehicles: c.Vehicles}); err != nil {
				return err
			}
		}
	}
	return nil
}

func printSightings(w io.Writer, passage scannedPassage) error {
	rows := [][]any{{"POSITION", "NUMBER", "STATUS", "CONFIDENCE", "FRAMES", "NOTE"}}
	for i, v := range passage.Vehicles {
		confidence := ""
		if v.Confidence > 0 {
			confidence = fmt.Sprintf("%.0f%%", 100*v.Confidence)
		}
		var notes []string
		if v.Status == rail.Read && v.Number.Locomotive() {
			notes = append(notes, "locomotive")
		}
		if v.Partial {
			notes = append(notes, "seen in part")
		}
		if c := passage.Comparison; c != nil && c.Vehicles[i].Basis == reconcile.BasisConfirmed {
			notes = append(notes, "confirmed against the list as "+string(c.Vehicles[i].Number))
		} else if others := otherCandidates(v.Reading); v.Status == rail.Doubtful && others != "" {
			notes = append(notes, "or "+others)
		}
		rows = append(rows, []any{v.Position, v.Number, v.Status, confidence, fmt.Sprintf("%d-%d", v.FirstFrame, v.LastFrame), strings.Join(notes, "; ")})
	}
	return printRows(w, rows)
}
