package main

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

// printTrainWarnings writes what needs a person, whatever the list says.
func printTrainWarnings(w io.Writer, train record.Train) {
	if train.Interrupted {
		fmt.Fprintln(w, "Warning: a part of the passage was not recorded, so vehicles may be missing")
	}
	for _, vehicle := range train.Vehicles {
		switch measures := measuresOf(vehicle); measures.TagVerdict {
		case rail.TagMissing:
			fmt.Fprintf(w, "Warning: position %d has no tag\n", vehicle.Position)
		case rail.TagDiffers:
			fmt.Fprintln(w, plainText(fmt.Sprintf("Warning: position %d has a tag that disagrees: tag %s, paint %s",
				vehicle.Position, measures.Tag, cellOrDash(vehicle.Number))))
		}
	}
}

func measuresOf(vehicle record.Vehicle) rail.Measures {
	if vehicle.Measures == nil {
		return rail.Measures{}
	}
	return *vehicle.Measures
}

var markHeadings = []any{"PASSED (UTC)", "OWNER", "CONTAINERS", "AXLES", "KM/H", "TAG", "GROSS KG", "FILL"}

// marks returns a cell for each of markHeadings.
func marks(vehicle record.Vehicle) []any {
	measures := measuresOf(vehicle)
	speed, fill := "", inWords(measures.Fill)
	if measures.SpeedKmh != 0 {
		speed = fmt.Sprintf("%.1f", measures.SpeedKmh)
	}
	if measures.Fill == rail.FillVisible {
		fill = fmt.Sprint(measures.FillPercent, "%")
	}
	return []any{
		formatMoment(vehicle.FirstAt, time.TimeOnly+".00"), vehicle.Owner, strings.Join(vehicle.Containers, " "),
		cellOrDash(measures.Axles), speed, strings.TrimSpace(fmt.Sprint(measures.Tag, " ", measures.TagVerdict)),
		cellOrDash(measures.GrossKg), fill,
	}
}

// dropEmptyColumns removes those, from a given one on, that have nothing under their heading.
func dropEmptyColumns(rows [][]any, from int) {
	for column := len(rows[0]) - 1; column >= from; column-- {
		if !slices.ContainsFunc(rows[1:], func(row []any) bool { return row[column] != "" && row[column] != "-" }) {
			for i := range rows {
				rows[i] = slices.Delete(rows[i], column, column+1)
			}
		}
	}
}

func printTrainClips(w io.Writer, train record.Train) error {
	if len(train.Clips) == 0 {
		return nil
	}
	rows := [][]any{{"CAMERA", "NAME", "SIDE", "VIEW", "VIDEO", "FETCH WITH"}}
	for _, clip := range train.Clips {
		rows = append(rows, []any{clip.Camera, clip.Name, clip.Side, clip.View, clip.End.Sub(clip.Start).Round(time.Second),
			fmt.Sprintf("wagongate trains clip %s --camera %d", train.ID, clip.Camera)})
	}
	fmt.Fprintln(w)
	return printRows(w, rows)
}
