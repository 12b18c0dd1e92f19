package reports

import (
	"cmp"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/paper"
)

func (r *clearance) document() paper.Document {
	l := r.Lang
	notes := []string{
		l.T("Times are in minutes. Nine trains in ten took no longer than the 90th percentile. A train that is not released yet counts as late once its norm has run out, but has no total time."),
		l.T("A step's waiting and working are added up over its reopenings. Waiting before the train's arrival is left out, and so is a step that is still open. A step done in one click shows only waiting."),
		l.T("Steps run side by side, so their times do not add up to the total. The causes do: each minute from arrival to release is put down to one."),
	}
	if len(r.late) > maxLateListed {
		notes = append(notes, l.T("Of the late trains, only the worst %d are listed.", maxLateListed))
	}
	none, noneLate := l.T("No train was cleared in this period."), l.T("No train was late.")
	document := r.newDocument(l.T("Border clearance"),
		paper.Section{Heading: l.T("Trains against the norm"), Table: r.regimeTable()},
		tableOr(l.T("Waiting and working, by step"), r.stepTable(), none),
		tableOr(l.T("Causes of delay: the late trains"), r.causeTable(r.lateCauses), noneLate),
		tableOr(l.T("Causes of delay: all trains"), r.causeTable(r.causes), none),
		tableOr(l.T("The late trains"), r.lateTable(), noneLate),
		paper.Section{Paragraphs: notes})
	document.Landscape = true
	return document
}

func minutes(d time.Duration) paper.Cell { return paper.Decimal(d.Minutes(), 1) }

// spread is the median and the 90th percentile, which are blank if there are no times.
func spread(times []time.Duration) []paper.Cell {
	if len(times) == 0 {
		return make([]paper.Cell, 2)
	}
	median, ninetieth := percentiles(slices.Sorted(slices.Values(times)))
	return []paper.Cell{minutes(median), minutes(ninetieth)}
}

func (r *clearance) regimeTable() *paper.Table {
	l := r.Lang
	row := func(title string, t *regimeTally) []paper.Cell {
		counts := []paper.Cell{paper.Text(title), paper.Int(t.within + t.late + t.running), paper.Int(t.within), paper.Int(t.late), paper.Int(t.running)}
		return append(counts, spread(t.took)...)
	}
	table := &paper.Table{Totals: row(l.T("In all"), r.regimes[allRegimes]), Columns: []string{
		l.T("Regime"), l.T("Trains in all"), l.T("Within the norm"), l.T("Over the norm"), l.T("Still on the clock"),
		l.T("Arrival to release: median, min"), l.T("Arrival to release: 90th percentile, min"),
	}}
	for _, regime := range []border.Regime{border.Import, border.Transit, border.Export} {
		table.Add(row(l.T(regime.Title()), r.regimes[regime])...)
	}
	return table
}

func (r *clearance) stepTable() *paper.Table {
	l := r.Lang
	table := &paper.Table{Columns: []string{
		l.T("Step"), l.T("Who worked"), l.T("Trains in all"), l.T("Waiting: median, min"), l.T("Waiting: 90th percentile, min"),
		l.T("Trains worked on"), l.T("Working: median, min"), l.T("Working: 90th percentile, min"),
	}}
	for _, rule := range border.Workflow {
		if waiting, working := r.waiting[rule.Step], r.working[rule.Step]; len(waiting) > 0 {
			names := []paper.Cell{paper.Text(l.T(rule.Title)), paper.Text(l.T(rule.Role.Title())), paper.Int(len(waiting))}
			table.Add(slices.Concat(names, spread(waiting), []paper.Cell{paper.Int(len(working))}, spread(working))...)
		}
	}
	return table
}

func (r *clearance) causeTable(causes causeTally) *paper.Table {
	l := r.Lang
	table := &paper.Table{Columns: []string{l.T("The train stood for"), l.T("Trains in all"), l.T("Minutes in all"), l.T("Minutes a train"), l.T("Share, per cent")}}
	var total time.Duration
	for _, share := range causes {
		total += share.took
	}
	for _, cause := range causes.longestFirst() {
		share := causes[cause]
		table.Add(paper.Text(l.T(cause.Title())), paper.Int(share.trains), minutes(share.took),
			minutes(share.took/time.Duration(share.trains)), paper.Decimal(100*share.took.Minutes()/total.Minutes(), 1))
	}
	table.Totals = []paper.Cell{paper.Text(l.T("In all")), {}, minutes(total)}
	return table
}

func (r *clearance) lateTable() *paper.Table {
	l := r.Lang
	table := &paper.Table{Columns: []string{
		l.T("Train number"), l.T("Train index"), l.T("Regime"), l.T("Arrival"), l.T("Release of the train"),
		l.T("Over the norm, min"), l.T("Longest cause"), l.T("Its minutes"),
	}}
	slices.SortStableFunc(r.late, func(a, b lateTrain) int { return cmp.Compare(b.over, a.over) })
	for _, train := range r.late[:min(len(r.late), maxLateListed)] {
		released := r.time(train.released)
		if train.released.IsZero() {
			released = paper.Text(l.T("not released yet"))
		}
		table.Add(paper.Code(train.train), paper.Code(train.index), paper.Text(l.T(train.regime.Title())), r.time(train.arrived), released,
			minutes(train.over), paper.Text(l.T(train.cause.Title())), minutes(train.causeTook))
	}
	return table
}
