//go:build cgo

package main

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/capture"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

func init() { subcommands = append(subcommands, newScanCommand) }

type scanFlags struct {
	list, out string
	asJSON    bool
}

type scanReport struct {
	Passages []scannedPassage `json:"passages"`
	Warnings []string         `json:"warnings"`
}

type scannedPassage struct {
	Direction     rail.Direction          `json:"direction"`
	Vehicles      []rail.Sighting         `json:"vehicles"`
	Discrepancies []reconcile.Discrepancy `json:"discrepancies"`
	// Comparison is absent when the passage was compared with no list.
	Comparison *comparison `json:"comparison,omitempty"`
}

type comparison struct {
	Train    string            `json:"train"`
	Index    string            `json:"index"`
	Reversed bool              `json:"reversed"`
	Vehicles []reconcile.Match `json:"vehicles"`
}

func newScanCommand() *cobra.Command {
	var flags scanFlags
	command := &cobra.Command{
		Use:   "scan VIDEO [OTHER_SIDE...]",
		Short: "Find the trains in a video or a folder of frames, and read every wagon",
		Long: "Find the trains in a video or a folder of frames, and read every wagon.\n" +
			"Further videos are other cameras' views of the same trains.\n" +
			"With --list, exits with 1 when train and list differ.",
		Example: "  wagongate scan north.mp4 south.mp4 --list train.txt --out pictures",
		Args:    cobra.MinimumNArgs(1),
		RunE:    flags.scan,
	}
	command.Flags().StringVar(&flags.list, "list", "", "compare with the natural list in `FILE`")
	command.Flags().StringVar(&flags.out, "out", "", "save each vehicle's picture and number, and the panorama, in `DIR`")
	command.Flags().BoolVar(&flags.asJSON, "json", false, "print JSON")
	return command
}

func (f *scanFlags) scan(command *cobra.Command, videos []string) (err error) {
	// What can fail quickly is tried before the long work.
	var lists []rail.NaturalList
	if f.list != "" {
		if lists, err = parseFile(f.list, reconcile.ReadLists); err != nil {
			return err
		}
	}
	if f.out != "" {
		if err := os.MkdirAll(f.out, 0o755); err != nil {
			return err
		}
	}
	result, err := scanVideos(command, videos, capture.Options{Pictures: f.out != ""})
	if err != nil {
		return err
	}
	report, differs := f.compare(command.ErrOrStderr(), result, lists)
	if f.asJSON {
		err = printJSON(command.OutOrStdout(), report)
	} else {
		err = printScan(command.OutOrStdout(), report)
	}
	if err == nil && f.out != "" {
		err = savePictures(f.out, result.Passages)
	}
	if err == nil && differs {
		return errDifferences
	}
	return err
}

// compare gives each passage the list with which it shares the most wagons. A lone
// passage and a lone list are taken to be meant for each other.
func (f *scanFlags) compare(stderr io.Writer, result capture.Result, lists []rail.NaturalList) (report scanReport, differs bool) {
	report = scanReport{Passages: []scannedPassage{}, Warnings: result.Warnings}
	notCompared := func(why string) {
		report.Warnings, differs = append(report.Warnings, f.list+": "+why), true
		warn(stderr, f.list+": "+why)
	}
	if len(lists) > 0 && len(result.Passages) == 0 {
		notCompared("there is no train to compare it with")
	}
	for i, passage := range result.Passages {
		// When a file's frames were reached says nothing of the train, and would make every run differ.
		for j := range passage.Vehicles {
			passage.Vehicles[j].FirstAt, passage.Vehicles[j].LastAt = time.Time{}, time.Time{}
		}
		scanned := scannedPassage{Direction: passage.Direction, Vehicles: passage.Vehicles, Discrepancies: []reconcile.Discrepancy{}}
		if closest, _, shared := closestPair(lists, result.Passages[i:i+1]); shared > 0 || len(lists) == 1 && len(result.Passages) == 1 {
			list := lists[closest]
			warnAboutList(stderr, f.list, list)
			compared := reconcile.Compare(list, passage.Vehicles)
			scanned.Discrepancies = compared.Discrepancies
			scanned.Comparison = &comparison{list.Train, list.Index, compared.Reversed, compared.Vehicles}
			differs = differs || len(compared.Discrepancies) > 0
		} else if len(lists) > 0 {
			notCompared(fmt.Sprintf("passage %d shares no wagon with it and was not compared", i+1))
		}
		report.Passages = append(report.Passages, scanned)
	}
	return report, differs
}
