package reports

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/storage/record"
)

const maxLateListed = 500

// clearance tallies the border's cases by the time of their trains' arrival.
type clearance struct {
	Maker
	regimes          map[border.Regime]*regimeTally
	waiting, working map[border.Step][]time.Duration
	// causes is of all trains, and lateCauses of the late ones.
	causes, lateCauses causeTally
	late               []lateTrain
}

// allRegimes keys the totals.
const allRegimes border.Regime = ""

type regimeTally struct {
	within, late, running int
	// took has only the trains that are released.
	took []time.Duration
}

type causeTally map[border.Cause]causeShare

type causeShare struct {
	trains int
	took   time.Duration
}

type lateTrain struct {
	train, index      string
	regime            border.Regime
	arrived, released time.Time
	over              time.Duration
	cause             border.Cause
	causeTook         time.Duration
}

// clearance reads a day at a time, so that a year's cases are never in memory together.
func (m Maker) clearance(ctx context.Context, period Period) (paper.Document, error) {
	r := newClearance(m)
	for from := period.From; from.Before(period.To); from = from.Add(24 * time.Hour) {
		to := from.Add(min(24*time.Hour, period.To.Sub(from)))
		cases, err := record.Read(ctx, m.Record, func(tx *record.Tx) ([]border.Summary, error) {
			return tx.CasesArrived(m.Settings.Name, from, to, math.MaxInt32)
		})
		if err != nil {
			return paper.Document{}, err
		}
		for _, summary := range slices.Backward(cases) {
			r.add(summary)
		}
	}
	return m.dated(r.document(), period), nil
}

func newClearance(m Maker) *clearance {
	return &clearance{
		Maker: m, regimes: map[border.Regime]*regimeTally{allRegimes: {}, border.Import: {}, border.Transit: {}, border.Export: {}},
		waiting: map[border.Step][]time.Duration{}, working: map[border.Step][]time.Duration{}, causes: causeTally{}, lateCauses: causeTally{},
	}
}

func (r *clearance) add(s border.Summary) {
	late, released := s.Timing(r.Now) == border.Late, !s.ReleasedAt.IsZero()
	for _, regime := range []*regimeTally{r.regimes[s.Regime], r.regimes[allRegimes]} {
		regime.within, regime.late, regime.running = regime.within+one(released && !late), regime.late+one(late), regime.running+one(!released && !late)
		if released {
			regime.took = append(regime.took, s.ReleasedAt.Sub(s.ArrivedAt))
		}
	}
	r.addSteps(s)
	causes := causesOf(s, r.Now)
	r.causes.add(causes)
	if late {
		r.lateCauses.add(causes)
		train := lateTrain{train: s.Train, index: s.Index, regime: s.Regime, arrived: s.ArrivedAt, released: s.ReleasedAt, over: -s.Left(r.Now)}
		if longest := causes.longestFirst(); len(longest) > 0 {
			train.cause, train.causeTook = longest[0], causes[longest[0]].took
		}
		r.late = append(r.late, train)
	}
}

// addSteps leaves out a step that is still open, whose time is not yet known.
func (r *clearance) addSteps(s border.Summary) {
	for _, rule := range border.Workflow {
		effort := s.Effort(rule.Step, r.Now)
		if len(effort.Spans) == 0 || effort.Spans[len(effort.Spans)-1].Ended.IsZero() {
			continue
		}
		r.waiting[rule.Step] = append(r.waiting[rule.Step], effort.Waiting)
		if effort.Worked {
			r.working[rule.Step] = append(r.working[rule.Step], effort.Working)
		}
	}
}

func causesOf(s border.Summary, now time.Time) causeTally {
	causes := causeTally{}
	for _, wait := range s.Waits {
		if wait.To.IsZero() {
			wait.To = now
		}
		if took := wait.To.Sub(wait.From); took > 0 {
			causes[wait.Cause] = causeShare{1, causes[wait.Cause].took + took}
		}
	}
	return causes
}

func (t causeTally) add(more causeTally) {
	for cause, share := range more {
		t[cause] = causeShare{t[cause].trains + share.trains, t[cause].took + share.took}
	}
}

func (t causeTally) longestFirst() []border.Cause {
	return slices.SortedFunc(maps.Keys(t), func(a, b border.Cause) int { return cmp.Or(cmp.Compare(t[b].took, t[a].took), cmp.Compare(a, b)) })
}
