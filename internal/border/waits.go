package border

import (
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/instant"
	"github.com/wagongate/wagongate/internal/words"
)

// Cause is why a train stands: one of those below, or else the step that it is at.
type Cause string

// The causes that are not steps.
const (
	CauseHold    Cause = "hold"
	CauseRefusal Cause = "refusal"
	CauseCheck   Cause = "check"
	CauseAnswer  Cause = "customs_answer"
)

// Title names a cause for people.
func (c Cause) Title() string {
	switch c {
	case CauseHold:
		return words.Key("A hold")
	case CauseRefusal:
		return words.Key("A refused consignment")
	case CauseCheck:
		return words.Key("A blocking check")
	case CauseAnswer:
		return words.Key("An answer from customs")
	}
	return Step(c).Title()
}

// Wait is a stretch of a train's time, put down to one cause. Together they run from arrival to release.
type Wait struct {
	Cause Cause `json:"cause"`
	// Role is the desk that can end it; none for an answer from customs.
	Role Role      `json:"role,omitempty"`
	From time.Time `json:"from"`
	To   time.Time `json:"to,omitzero"`
}

// Waiting returns the wait that is going on, or nil.
func (c *Case) Waiting() *Wait {
	if last := len(c.Waits) - 1; last >= 0 && c.Waits[last].To.IsZero() {
		return &c.Waits[last]
	}
	return nil
}

func (c *Case) noteWait(wait Wait, now time.Time) {
	if going := c.Waiting(); going != nil {
		if going.Cause == wait.Cause && going.Role == wait.Role {
			return
		}
		going.To = instant.Later(going.From, now)
	}
	if wait.From = now; len(c.Waits) == 0 {
		wait.From = c.Facts.ArrivedAt
	}
	if wait.Cause != "" {
		c.Waits = append(c.Waits, wait)
	}
}

// waitingFor blames what is furthest up the train's own path. A check or a declaration
// costs the train nothing until the inspection is over.
func (v *View) waitingFor() Wait {
	if !v.isDone(StepArrival) || v.Released != nil || v.Cancelled != nil {
		return Wait{}
	}
	atStep := func(steps ...Step) Wait {
		if i := slices.IndexFunc(steps, func(s Step) bool { return !v.isDone(s) }); i >= 0 {
			return Wait{Cause: Cause(steps[i]), Role: RuleOf(steps[i]).Role}
		}
		return Wait{}
	}
	path := []Step{StepConsist, StepNotice, StepLists, StepHandover, StepInspection}
	if v.HandedOver != nil {
		path = []Step{StepConsist, StepInspection}
	}
	switch blocking := v.Blocking(); {
	case atStep(path...).Cause != "":
		return atStep(path...)
	case len(v.Holding) > 0:
		return Wait{Cause: CauseHold, Role: Inspector}
	case slices.ContainsFunc(v.Consignments, Consignment.Refused):
		return Wait{Cause: CauseRefusal, Role: Agent}
	case len(blocking) > 0:
		return Wait{Cause: CauseCheck, Role: blocking[0].Role}
	case !v.isDone(StepDeclaration) && v.Status(StepDeclaration).Progress == Later:
		return Wait{Cause: CauseAnswer}
	}
	return atStep(StepDeclaration, StepDecision, StepAcceptance, StepLists, StepRelease)
}
