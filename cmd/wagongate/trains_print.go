package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"
	"time"
	"unicode"

	"github.com/wagongate/wagongate/internal/storage/record"
)

func printTrains(w io.Writer, trains []record.Summary) error {
	if len(trains) == 0 {
		_, err := fmt.Fprintln(w, "No trains yet.")
		return err
	}
	rows := [][]any{{"ID", "POST", "TRACK", "MOVEMENT", "STATE", "VEHICLES", "TRAIN", "INDEX", "DISCREPANCIES", "LAST WAGON (UTC)", "RECONCILED AFTER"}}
	for _, train := range trains {
		var number, index, discrepancies, after any = "", "", "", ""
		if train.List != nil {
			number, index, discrepancies = train.List.Train, train.List.Index, len(train.Discrepancies)
		}
		if times := train.Times; !times.LastWagon.IsZero() && !times.Reconciled.IsZero() {
			after = shortDuration(times.Reconciled.Sub(times.LastWagon))
		}
		state := inWords(train.State)
		if train.Interrupted {
			state += ", interrupted"
		}
		rows = append(rows, []any{train.ID, train.Post, train.Track, train.Movement, state, train.VehicleCount,
			number, index, discrepancies, formatMoment(train.Times.LastWagon, time.DateTime), after})
	}
	return printRows(w, rows)
}

func printRefusals(w io.Writer, refusals []record.Refusal) error {
	if len(refusals) == 0 {
		_, err := fmt.Fprintln(w, "Nothing has been refused.")
		return err
	}
	rows := [][]any{{"WHEN (UTC)", "SOURCE", "KEPT AS", "CAUSE"}}
	for _, refusal := range refusals {
		rows = append(rows, []any{refusal.At.Format(time.DateTime), refusal.Source, refusal.Path, refusal.Cause})
	}
	return printRows(w, rows)
}

// printTrain writes what a train is, its discrepancies and its times.
func printTrain(w io.Writer, train record.Train) error {
	place := "post " + train.Post
	if train.Track != "" {
		place += ", track " + train.Track
	}
	if train.Movement != "" {
		place += ", " + string(train.Movement)
	}
	fmt.Fprintf(w, "Train %s, %s: %s\n", train.ID, place, inWords(train.State))
	printTrainWarnings(w, train)
	if list := train.List; list != nil {
		fmt.Fprintln(w, plainText(fmt.Sprintf("List: train %s, index %s, wagons: %d", list.Train, list.Index, list.Wagons)))
		for _, warning := range list.Warnings {
			fmt.Fprintln(w, "Warning:", plainText(warning))
		}
		if err := printDiscrepancies(w, train.Result()); err != nil {
			return err
		}
	}
	fmt.Fprintln(w)
	return printTrainTimes(w, train.Summary)
}

// printTrainInFull adds every vehicle and the path of every file.
func printTrainInFull(w io.Writer, train record.Train) error {
	if err := printTrain(w, train); err != nil {
		return err
	}
	fmt.Fprintln(w)
	if err := printTrainVehicles(w, train.Vehicles); err != nil {
		return err
	}
	if err := printTrainClips(w, train); err != nil {
		return err
	}
	fmt.Fprintln(w)
	return printTrainFiles(w, train)
}

func printTrainTimes(w io.Writer, train record.Summary) error {
	rows := [][]any{{"MOMENT", "TIME (UTC)"}}
	add := func(name string, at time.Time) {
		rows = append(rows, []any{name, formatMoment(at, time.DateTime+".000")})
	}
	add("first wagon", train.Times.FirstWagon)
	add("last wagon", train.Times.LastWagon)
	add("read", train.Times.Read)
	add("received", train.Times.Received)
	add("reconciled", train.Times.Reconciled)
	if err := printRows(w, rows); err != nil || len(train.Steps()) == 0 {
		return err
	}
	rows = [][]any{{"STEP", "TOOK"}}
	for _, step := range train.Steps() {
		name := strings.Replace(inWords(step.Name), "total", "last wagon to reconciled", 1)
		rows = append(rows, []any{name, shortDuration(step.Took)})
	}
	fmt.Fprintln(w)
	return printRows(w, rows)
}

func printTrainVehicles(w io.Writer, vehicles []record.Vehicle) error {
	headings := []any{"POSITION", "CAMERA READ", "STATUS", "NUMBER", "BASIS", "IN LIST"}
	rows := [][]any{slices.Concat(headings, markHeadings)}
	for _, vehicle := range vehicles {
		row := []any{vehicle.Position, vehicle.Number, vehicle.Status, "", "", ""}
		if match := vehicle.Match; match != nil {
			row[3], row[4], row[5] = match.Number, match.Basis, cellOrDash(match.ListPosition)
		}
		rows = append(rows, append(row, marks(vehicle)...))
	}
	dropEmptyColumns(rows, len(headings))
	return printRows(w, rows)
}

func printTrainFiles(w io.Writer, train record.Train) error {
	rows := [][]any{{"POSITION", "CAMERA", "SHOWS", "FILE"}}
	if train.ListOriginal != "" {
		rows = append(rows, []any{"", "", "list", train.ListOriginal})
	}
	for _, picture := range train.Pictures {
		if picture.Removed {
			picture.Path = "(removed)"
		}
		rows = append(rows, []any{cellOrDash(picture.Position), cellOrDash(picture.Camera), picture.Shows, cmp.Or(picture.Path, "(on its way)")})
	}
	return printRows(w, rows)
}

func printRows(w io.Writer, rows [][]any) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, value := range row {
			cells[i] = cellOrDash(plainText(fmt.Sprint(value)))
		}
		fmt.Fprintln(table, strings.Join(cells, "\t"))
	}
	return table.Flush()
}

// plainText keeps text that came from elsewhere from steering the terminal.
func plainText(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return unicode.ReplacementChar
	}, text)
}

func inWords[T ~string](name T) string { return strings.ReplaceAll(string(name), "_", " ") }

func formatMoment(at time.Time, layout string) string {
	if at.IsZero() {
		return ""
	}
	return at.Format(layout)
}

func shortDuration(d time.Duration) time.Duration {
	if d.Abs() < 10*time.Millisecond {
		return d.Round(10 * time.Microsecond)
	}
	return d.Round(time.Millisecond)
}
