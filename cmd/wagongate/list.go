package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

func init() { subcommands = append(subcommands, newListCommand) }

func newListCommand() *cobra.Command {
	var asJSON bool
	command := &cobra.Command{
		Use:   "list FILE",
		Short: "Show the natural lists in a file",
		Long: "Show the natural lists in a file: ASOUP messages 02, 902 and 904, UZ's JSON, a TAF TSI\n" +
			"TrainCompositionMessage, CSV, XLSX or a column of numbers. The content tells which it is.",
		Example: "  wagongate list train.txt",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			return showLists(command.OutOrStdout(), command.ErrOrStderr(), args[0], asJSON)
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "print a line of JSON for each list")
	return command
}

func showLists(stdout, stderr io.Writer, path string, asJSON bool) error {
	lists, err := parseFile(path, reconcile.ReadLists)
	if err != nil {
		return err
	}
	for i, list := range lists {
		warnAboutList(stderr, path, list)
		if asJSON {
			err = printJSON(stdout, list)
		} else {
			if i > 0 {
				fmt.Fprintln(stdout)
			}
			err = printList(stdout, list)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func warnAboutList(stderr io.Writer, path string, list rail.NaturalList) {
	for _, warning := range list.Warnings {
		warn(stderr, path+": "+warning)
	}
}

// parseFile gives parse the file's content, and names the file in any error.
func parseFile[T any](path string, parse func([]byte) (T, error)) (parsed T, err error) {
	data, err := readFileStart(path, reconcile.MaxFileSize+1)
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	if err == nil {
		parsed, err = parse(data)
	}
	if err != nil {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return parsed, err
}

// readFileStart keeps a video given by mistake from being read whole.
func readFileStart(path string, limit int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(file, limit))
	return data, errors.Join(err, file.Close())
}

func printList(stdout io.Writer, list rail.NaturalList) error {
	fmt.Fprintf(stdout, "Train %s, index %s, wagons: %d", cellOrDash(list.Train), cellOrDash(list.Index), len(list.Wagons))
	if list.Truncated {
		fmt.Fprint(stdout, " (truncated)")
	}
	table := tabwriter.NewWriter(stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "\n\nPOSITION\tNUMBER\tLOAD, T\tDESTINATION\tCARGO\tNOTE")
	for _, wagon := range list.Wagons {
		note := strings.TrimSpace(strings.Join(wagon.Containers, " ") + " " + wagon.Note)
		if !wagon.Number.Valid() {
			note = "(fails its check digit) " + note
		}
		fmt.Fprintf(table, "%d\t%s\t%g\t%s\t%s\t%s\n", wagon.Position, wagon.Number, wagon.LoadTonnes,
			cellOrDash(wagon.Destination), cellOrDash(wagon.Cargo), cellOrDash(note))
	}
	return table.Flush()
}
