package web

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/words"
)

func init() {
	register(func(s *Server) {
		s.nav(200, words.Key("Clearance board"), "/border")
		s.page("/border", office, s.clearancePage)
		operation(s, "GET /api/v1/border/board", office, "The trains at the border, each against its norm", s.getClearance)
	})
}

type clearanceBoard struct {
	Now      time.Time        `json:"now"`
	Running  []clearanceTrain `json:"running" doc:"On the clock, the least time left first"`
	Expected []clearanceTrain `json:"expected"`
	Released []clearanceTrain `json:"released" doc:"Those with work left, and those closed that arrived within a day; the latest first"`
}

type clearanceTrain struct {
	border.Summary
	Timing      border.Timing `json:"timing" enum:"on_time,at_risk,late"`
	SecondsLeft int           `json:"seconds_left" doc:"Of the norm, now or at release; negative if late"`
}

func (s *Server) getClearance(ctx context.Context, _ *none) (clearanceBoard, error) {
	cases, err := s.station.Clearance(ctx)
	board := clearanceBoard{Now: s.station.Now()}
	for _, summary := range slices.Concat(cases.Active, cases.Closed) {
		train := clearanceTrain{summary, summary.Timing(board.Now), int(summary.Left(board.Now) / time.Second)}
		switch {
		case !summary.ReleasedAt.IsZero():
			board.Released = append(board.Released, train)
		case summary.ArrivedAt.IsZero():
			board.Expected = append(board.Expected, train)
		default:
			board.Running = append(board.Running, train)
		}
	}
	slices.SortStableFunc(board.Released, func(a, b clearanceTrain) int { return b.ReleasedAt.Compare(a.ReleasedAt) })
	return board, err
}

func (s *Server) clearancePage(r *http.Request) (page, error) {
	board, err := s.getClearance(r.Context(), nil)
	return page{Template: "border-board", Title: languageOf(r.Context()).T("Clearance board"), Data: board, Live: true}, err
}

// Count is of the running trains that have a timing.
func (b clearanceBoard) Count(timing border.Timing) (count int) {
	for _, train := range b.Running {
		if train.Timing == timing {
			count++
		}
	}
	return count
}

// Countdown is the time left as hours and minutes, with a minus once it has run out.
func (t clearanceTrain) Countdown() string {
	minutes := max(t.SecondsLeft, -t.SecondsLeft) / 60
	if t.Timing == border.Late {
		return fmt.Sprintf("−%d:%02d", minutes/60, minutes%60)
	}
	return fmt.Sprintf("%d:%02d", minutes/60, minutes%60)
}

// Spent is the share of the norm that is gone.
func (t clearanceTrain) Spent() string {
	return t.share(time.Duration(t.NormMinutes)*time.Minute - time.Duration(t.SecondsLeft)*time.Second)
}

// PhaseEnds are where the hand-over and the inspection should be over.
func (t clearanceTrain) PhaseEnds() (ends []string) {
	for _, phase := range []border.Phase{border.PhaseHandover, border.PhaseInspection} {
		if _, end := t.Norms.Window(t.Regime, phase); end > 0 && int(end.Minutes()) < t.NormMinutes {
			ends = append(ends, t.share(end))
		}
	}
	return ends
}

func (t clearanceTrain) share(d time.Duration) string {
	return fmt.Sprintf("%.1f%%", min(max(100*d.Minutes()/float64(t.NormMinutes), 0), 100))
}

// Open returns the steps that a desk can be, or is, working on.
func (t clearanceTrain) Open() []border.StepStatus {
	return slices.DeleteFunc(slices.Clone(t.Steps), func(s border.StepStatus) bool {
		return s.Role == "" || s.Progress != border.Ready && s.Progress != border.Working
	})
}

// Took is the time from arrival to release.
func (t clearanceTrain) Took() time.Duration { return t.ReleasedAt.Sub(t.ArrivedAt) }

// Over is how far past its norm the train is.
func (t clearanceTrain) Over() time.Duration { return -time.Duration(t.SecondsLeft) * time.Second }
