package border

import (
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/instant"
)

// Span is one go at a step. A step that is reopened gets another.
type Span struct {
	Step Step `json:"step"`
	// From Ready to Started the step waited for its desk, and from there to Ended it was worked on.
	// A step that nobody had to work on ends without starting.
	Ready   time.Time `json:"ready_at"`
	Started time.Time `json:"started_at,omitzero"`
	Ended   time.Time `json:"ended_at,omitzero"`
	// By are those who worked on it, in order.
	By []string `json:"by"`
}

func (c *Case) openSpan(step Step) *Span {
	if i := slices.IndexFunc(c.Spans, func(s Span) bool { return s.Step == step && s.Ended.IsZero() }); i >= 0 {
		return &c.Spans[i]
	}
	return nil
}

// work notes that someone is at a step, if it is open.
func (c *Case) work(step Step, mark Mark) {
	span := c.openSpan(step)
	if span == nil {
		return
	}
	if span.Started.IsZero() {
		span.Started = instant.Later(span.Ready, mark.At)
	}
	span.By = AppendNew(span.By, mark.By)
}

// Worked notes work that was done outside the case: the technical office's, or a clerk's correction.
// Call it before the Update that this work leads to.
func (c *Case) Worked(step Step, by string, at time.Time) { c.work(step, Mark{By: by, At: at}) }

// settle draws the consequences of a change, and returns the steps that were done and no longer are.
func (c *Case) settle(now time.Time) (reopened []Step) {
	c.Version++
	v := c.View()
	if c.Released != nil && v.obstacle(RuleOf(StepRelease)) != nil {
		c.Released, reopened = nil, append(reopened, StepRelease)
		v = c.View()
	}
	for _, status := range v.Steps {
		span := c.openSpan(status.Step)
		switch {
		case status.Role == "":
		case span != nil && (status.Progress == Done || c.Cancelled != nil):
			// A span must not run backwards when the station's clock does.
			span.Ended = instant.Later(instant.Later(span.Ready, span.Started), now)
		case span == nil && status.Progress == Ready:
			if slices.ContainsFunc(c.Spans, func(s Span) bool { return s.Step == status.Step }) && status.Step != StepRelease {
				reopened = append(reopened, status.Step)
			}
			c.Spans = append(c.Spans, Span{Step: status.Step, Ready: now, By: []string{}})
		}
	}
	c.noteWait(v.waitingFor(), now)
	return reopened
}
