package web

import (
	"fmt"
	"html/template"
	"time"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/words"
)

func init() {
	register(func(s *Server) {
		s.addFuncs(func(words.Language) template.FuncMap { return template.FuncMap{"ganttOf": ganttOf} })
	})
}

// The clock's part of the chart, in per cent. What came before and after may be days, and is squeezed into the margins.
const (
	ganttStart = 12.0
	ganttEnd   = 94.0
	ganttTicks = 8
)

type gantt struct {
	Rows  []ganttRow
	Ticks []ganttTick
	// Arrival, Due, Released and Now are places on the chart. The last two are empty if they are not on it.
	Arrival, Due, Released, Now string
}

type ganttRow struct {
	border.StepStatus
	border.Effort
	// Norm is the window from NormFrom to NormTo minutes. Overrun marks a step that was not done by its end.
	Norm             *ganttBar
	NormFrom, NormTo int
	Overrun          bool
	Bars             []ganttBar
}

// ganttBar has the Kind waiting, working, done (a moment) or reopened (a moment).
type ganttBar struct{ Kind, X, Width string }

type ganttTick struct {
	X       string
	Minutes int
}

// ganttScale runs from first to last, with the clock's own time from start to end.
type ganttScale struct{ first, start, end, last time.Time }

func newGanttScale(s border.Summary, now time.Time) ganttScale {
	start, stopped := s.ArrivedAt, s.ReleasedAt
	if start.IsZero() {
		start = now
	}
	if stopped.IsZero() {
		stopped = now
	}
	length := max(time.Duration(s.NormMinutes)*time.Minute, stopped.Sub(start), time.Minute)
	var before, after time.Duration
	for _, span := range s.Spans {
		_, ended := span.Until(now)
		before, after = max(before, start.Sub(span.Ready)), max(after, ended.Sub(start)-length)
	}
	// A margin is never drawn at a larger scale than the middle.
	margin := func(percent float64) time.Duration {
		return time.Duration(float64(length) * percent / (ganttEnd - ganttStart))
	}
	return ganttScale{start.Add(-max(before, margin(ganttStart))), start, start.Add(length), start.Add(length + max(after, margin(100-ganttEnd)))}
}

func (g ganttScale) at(t time.Time) float64 {
	between := func(from, to time.Time, left, right float64) float64 {
		return left + (right-left)*float64(t.Sub(from))/float64(to.Sub(from))
	}
	switch {
	case t.Before(g.start):
		return between(g.first, g.start, 0, ganttStart)
	case t.After(g.end):
		return between(g.end, g.last, ganttEnd, 100)
	}
	return between(g.start, g.end, ganttStart, ganttEnd)
}

func (g ganttScale) place(t time.Time) string { return fmt.Sprintf("%.2f%%", g.at(t)) }

func (g ganttScale) bar(kind string, from, to time.Time) ganttBar {
	return ganttBar{kind, g.place(from), fmt.Sprintf("%.2f%%", g.at(to)-g.at(from))}
}

func (g ganttScale) ticks() (ticks []ganttTick) {
	length, step := g.end.Sub(g.start), 15*time.Minute
	for length > ganttTicks*step {
		step *= 2
	}
	for after := time.Duration(0); after <= length; after += step {
		ticks = append(ticks, ganttTick{g.place(g.start.Add(after)), int(after.Minutes())})
	}
	return ticks
}

// ganttOf lays out a case's steps against the norms. A train that is expected is drawn as if it arrived now.
func ganttOf(s border.Summary, norms border.Norms, now time.Time) gantt {
	scale := newGanttScale(s, now)
	chart := gantt{Ticks: scale.ticks(), Arrival: scale.place(scale.start), Due: scale.place(scale.start.Add(time.Duration(s.NormMinutes) * time.Minute))}
	if !s.ReleasedAt.IsZero() {
		chart.Released = scale.place(s.ReleasedAt)
	} else if s.State != border.StateCancelled && !s.ArrivedAt.IsZero() {
		chart.Now = scale.place(now)
	}
	for _, status := range s.Steps {
		if status.Role == "" {
			continue
		}
		row := ganttRow{StepStatus: status, Effort: s.Effort(status.Step, now)}
		row.Bars = scale.bars(row.Spans, now)
		if from, to := norms.Window(s.Regime, border.RuleOf(status.Step).Phase); to > from {
			row.Norm, row.NormFrom, row.NormTo = new(scale.bar("norm", scale.start.Add(from), scale.start.Add(to))), int(from.Minutes()), int(to.Minutes())
			for _, span := range row.Spans {
				_, ended := span.Until(now)
				row.Overrun = ended.Sub(scale.start) > to
			}
		}
		chart.Rows = append(chart.Rows, row)
	}
	return chart
}

func (g ganttScale) bars(spans []border.Span, now time.Time) (bars []ganttBar) {
	for i, span := range spans {
		started, ended := span.Until(now)
		bars = append(bars, g.bar("waiting", span.Ready, started), g.bar("working", started, ended))
		if i > 0 {
			bars = append(bars, g.bar("reopened", span.Ready, span.Ready))
		}
		if !span.Ended.IsZero() {
			bars = append(bars, g.bar("done", ended, ended))
		}
	}
	return bars
}
