package reports

import (
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/words"
)

// The steps beyond the record's.
const (
	stepWait = "waiting_for_operator"
	stepWork = "operator"
	stepDone = "done"
)

var steps = []struct {
	name, title string
	unit        time.Duration
}{
	{"passing", words.Key("Passing the post"), time.Second},
	{"reading", words.Key("Reading, after the last wagon"), time.Second},
	{"delivery", words.Key("Delivery to the station"), time.Second},
	{"waiting_for_list", words.Key("Waiting for the natural list"), time.Minute},
	{"reconciling", words.Key("Comparing with the list"), time.Second},
	{"total", words.Key("Last wagon to discrepancy list"), time.Second},
	{stepWait, words.Key("Waiting for an operator"), time.Minute},
	{stepWork, words.Key("The operator's work"), time.Second},
	{stepDone, words.Key("Last wagon to train done"), time.Minute},
}

type times struct {
	Maker
	took  map[string][]time.Duration
	worst map[string]slowest
	// backwards counts the steps that ended before they began, by two clocks that disagree.
	backwards int
}

type slowest struct {
	took  time.Duration
	train record.TrainLine
}

func newTimes(m Maker) *times {
	return &times{Maker: m, took: map[string][]time.Duration{}, worst: map[string]slowest{}}
}

func (r *times) add(train record.PeriodTrain) {
	for _, step := range append(train.Steps, officeSteps(train)...) {
		if step.Took < 0 {
			r.backwards++
			continue
		}
		r.took[step.Name] = append(r.took[step.Name], step.Took)
		if step.Took >= r.worst[step.Name].took {
			r.worst[step.Name] = slowest{step.Took, train.TrainLine}
		}
	}
}

func officeSteps(train record.PeriodTrain) (found []record.Step) {
	done := train.State == review.Done
	if done && !train.Times.LastWagon.IsZero() {
		found = append(found, record.Step{Name: stepDone, Took: train.DoneAt.Sub(train.Times.LastWagon)})
	}
	if len(train.Edits) == 0 {
		return found
	}
	// An operator may begin before there is a list, or before its last version.
	begun, ready := train.Edits[0].At, train.Times.Received
	if compared := train.Times.Reconciled; compared.After(ready) && compared.Before(begun) {
		ready = compared
	}
	found = append(found, record.Step{Name: stepWait, Took: begun.Sub(ready)})
	if done {
		found = append(found, record.Step{Name: stepWork, Took: train.DoneAt.Sub(begun)})
	}
	return found
}

// percentiles takes at least one time, in order.
func percentiles(sorted []time.Duration) (median, ninetieth time.Duration) {
	n := len(sorted)
	return (sorted[(n-1)/2] + sorted[n/2]) / 2, sorted[(9*n+9)/10-1]
}

func (r *times) document() paper.Document {
	l := r.Lang
	table := &paper.Table{Columns: []string{
		l.T("Stage of processing"), l.T("Trains in all"), l.T("Measured in"), l.T("Median"), l.T("90th percentile"), l.T("Worst"),
		l.T("Worst train"), l.T("Time of passing"),
	}}
	units := map[time.Duration]string{time.Second: l.T("seconds"), time.Minute: l.T("minutes")}
	for _, step := range steps {
		took, worst := slices.Sorted(slices.Values(r.took[step.name])), r.worst[step.name]
		row := []paper.Cell{paper.Text(l.T(step.title)), paper.Int(len(took))}
		if len(took) > 0 {
			median, ninetieth := percentiles(took)
			in := func(d time.Duration) paper.Cell { return paper.Decimal(float64(d)/float64(step.unit), 2) }
			row = append(row, paper.Text(units[step.unit]), in(median), in(ninetieth), in(worst.took),
				paper.Code(worst.train.Train), r.time(worst.train.PassedAt))
		}
		table.Add(row...)
	}
	notes := []string{
		l.T("Each stage counts the trains that went through it. Nine trains in ten took no longer than the 90th percentile."),
		l.T("The wait for an operator ends, and their work begins, at the first change made to the train. Time spent looking before that counts as waiting."),
	}
	if r.backwards > 0 {
		notes = append(notes, l.T("Measurements left out because a post's clock was ahead of the station's: %d.", r.backwards))
	}
	document := r.newDocument(l.T("Processing times"), paper.Section{Table: table}, paper.Section{Paragraphs: notes})
	document.Landscape = true
	return document
}
