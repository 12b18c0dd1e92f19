package border

import (
	"time"

	"github.com/wagongate/wagongate/internal/instant"
)

// Effort is what a step has taken, over all its spans.
type Effort struct {
	// Waiting leaves out what came before the train's arrival, which is not on the clock.
	Waiting, Working time.Duration
	Spans            []Span
	// Worked is false for a step that nobody had to work on, or has yet.
	Worked bool
	By     []string
}

// Effort adds up a step's spans. One that is still open counts until now.
func (s Summary) Effort(step Step, now time.Time) (effort Effort) {
	for _, span := range s.Spans {
		if span.Step != step {
			continue
		}
		started, ended := span.Until(now)
		if !s.ArrivedAt.IsZero() {
			effort.Waiting += max(started.Sub(instant.Later(span.Ready, s.ArrivedAt)), 0)
		}
		effort.Working += ended.Sub(started)
		effort.Worked = effort.Worked || !span.Started.IsZero()
		effort.Spans, effort.By = append(effort.Spans, span), AppendNew(effort.By, span.By...)
	}
	return effort
}

// Until returns when the waiting ended and when the working did. For what is still going on, that is now.
func (s Span) Until(now time.Time) (started, ended time.Time) {
	if ended = s.Ended; ended.IsZero() {
		ended = instant.Later(instant.Later(s.Ready, s.Started), now)
	}
	if s.Started.IsZero() {
		return ended, ended
	}
	return s.Started, ended
}
