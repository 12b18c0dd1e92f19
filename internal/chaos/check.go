package chaos

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"text/tabwriter"
	"time"
)

// Report is what a run did and found.
type Report struct {
	// Faults counts those that struck.
	Faults map[Kind]int
	// FullDisk says how disks were filled.
	FullDisk string
	// Facts are counted by their sort, such as vehicle or decision.
	Facts map[string]Tally
	// Problems is empty if the run passed.
	Problems []string
	Took     time.Duration
}

// check holds the record, the streams and the log against the book.
func (r *run) check(ctx context.Context) error {
	held, err := readRecord(ctx, r.record, readStored)
	if err != nil {
		return fmt.Errorf("reading the record: %w", err)
	}
	r.book.note(true, held.announced...)
	r.progress.Raise()
	_, verifyErr := r.command(ctx, "verify")
	r.progress.Raise()
	published, publishedErr := r.published(ctx)

	tallies, problems := r.book.judge(slices.AppendSeq(held.facts, maps.Keys(published)))
	defer r.hold("report")()
	r.report.Facts, r.report.Problems = tallies, append(r.report.Problems, problems...)
	return errors.Join(verifyErr, publishedErr)
}

// published returns the station's events as a set, since each may come more than once.
func (r *run) published(ctx context.Context) (map[fact]bool, error) {
	published := map[fact]bool{}
	err := r.awaitAnnouncements(ctx)
	if err == nil {
		err = persist(ctx, func() error { return readPublished(ctx, r.js, published) })
	}
	stores, globErr := filepath.Glob(filepath.Join(r.disks[folderTarget].path, wipedPrefix+"*"))
	for _, store := range stores {
		if wipedErr := readWiped(ctx, store, published); wipedErr != nil {
			err = errors.Join(err, fmt.Errorf("%s: %w", store, wipedErr))
		}
		r.progress.Raise()
	}
	return published, errors.Join(err, globErr)
}

const problemsShown = 40

// Print writes the report for a person.
func (r Report) Print(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "FAULT\tSTRUCK")
	total := 0
	for _, kind := range slices.Sorted(maps.Keys(r.Faults)) {
		fmt.Fprintf(table, "%s\t%d\n", kind, r.Faults[kind])
		total += r.Faults[kind]
	}
	fmt.Fprintf(table, "all\t%d\n\nA full disk was %s.\n\nFACT\tSENT\tACKNOWLEDGED\tSTORED\n", total, r.FullDisk)
	for _, sort := range slices.Sorted(maps.Keys(r.Facts)) {
		fmt.Fprintf(table, "%s\t%d\t%d\t%d\n", sort, r.Facts[sort].Sent, r.Facts[sort].Acknowledged, r.Facts[sort].Stored)
	}
	fmt.Fprintln(table)
	for _, problem := range r.Problems[:min(len(r.Problems), problemsShown)] {
		fmt.Fprintln(table, problem)
	}
	if took := r.Took.Round(time.Second); len(r.Problems) > 0 {
		fmt.Fprintf(table, "FAILED with %d problems, in %v.\n", len(r.Problems), took)
	} else {
		fmt.Fprintf(table, "Passed in %v: nothing is lost or doubled, and the log verifies.\n", took)
	}
	return table.Flush()
}
