package main

import (
	"cmp"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

func init() { subcommands = append(subcommands, newReconcileCommand) }

func newReconcileCommand() *cobra.Command {
	var listPath, seenPath string
	var asJSON bool
	command := &cobra.Command{
		Use:     "reconcile --list FILE --seen FILE",
		Short:   "Compare the wagons seen with a natural list",
		Long:    "Compare the wagons seen with a natural list.\nExits with 0 when they agree, 1 when they differ and 2 on an error.",
		Example: "  wagongate scan train.mp4 --json > seen.json\n  wagongate reconcile --list train.txt --seen seen.json",
		Args:    cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			result, err := compareFiles(command.ErrOrStderr(), listPath, seenPath)
			if err != nil {
				return err
			}
			if asJSON {
				err = printJSON(command.OutOrStdout(), result)
			} else {
				err = printDiscrepancies(command.OutOrStdout(), result)
			}
			if err == nil && len(result.Discrepancies) > 0 {
				return errDifferences
			}
			return err
		},
	}
	flags := command.Flags()
	flags.StringVar(&listPath, "list", "", "`FILE` with the natural list, in any format that the list command reads")
	flags.StringVar(&seenPath, "seen", "", "`FILE` with scan's JSON, or one number a line with ? for an unread digit")
	flags.BoolVar(&asJSON, "json", false, "print JSON")
	cobra.CheckErr(command.MarkFlagRequired("list"))
	cobra.CheckErr(command.MarkFlagRequired("seen"))
	return command
}

func compareFiles(stderr io.Writer, listPath, seenPath string) (reconcile.Result, error) {
	lists, err := parseFile(listPath, reconcile.ReadLists)
	if err != nil {
		return reconcile.Result{}, err
	}
	passages, err := parseFile(seenPath, reconcile.ReadSeen)
	if err != nil {
		return reconcile.Result{}, err
	}
	list, passage, shared := closestPair(lists, passages)
	if len(lists) > 1 || len(passages) > 1 {
		if shared == 0 {
			return reconcile.Result{}, fmt.Errorf("cannot tell which train is meant: no list in %s shares a wagon with a passage in %s",
				listPath, seenPath)
		}
		warn(stderr, fmt.Sprintf("comparing only list %d of %d (%s) with passage %d of %d, which share the most wagons",
			list+1, len(lists), cmp.Or(lists[list].Index, cellOrDash(lists[list].Train)), passage+1, len(passages)))
	}
	warnAboutList(stderr, listPath, lists[list])
	return reconcile.Compare(lists[list], passages[passage].Vehicles), nil
}

// closestPair finds the list and the passage that share the most numbers.
// A later list with the same index is a newer version, and replaces the earlier one.
func closestPair(lists []rail.NaturalList, passages []rail.Passage) (list, passage, shared int) {
	newest := map[string]int{}
	for i, l := range lists {
		newest[l.Index] = i
	}
	seenIn := map[rail.Number][]int{}
	for i, p := range passages {
		for _, vehicle := range p.Vehicles {
			seenIn[vehicle.Number] = append(seenIn[vehicle.Number], i)
		}
	}
	for i, l := range lists {
		if l.Index != "" && newest[l.Index] != i {
			continue
		}
		counts := map[int]int{}
		for _, wagon := range l.Wagons {
			for _, p := range seenIn[wagon.Number] {
				if counts[p]++; counts[p] > shared {
					list, passage, shared = i, p, counts[p]
				}
			}
		}
	}
	return list, passage, shared
}
