package border

import (
	"slices"

	"github.com/wagongate/wagongate/internal/fault"
)

// Progress says whether a step can be, is being or has been done.
type Progress string

// The kinds of progress.
const (
	Later   Progress = "later"
	Ready   Progress = "ready"
	Working Progress = "working"
	Done    Progress = "done"
)

// StepStatus is where one step stands.
type StepStatus struct {
	Step     Step     `json:"step"`
	Role     Role     `json:"role,omitempty"`
	Progress Progress `json:"progress" enum:"later,ready,working,done"`
	// Why is what a step that is for later waits for.
	Why string `json:"why,omitempty"`
}

// Status returns a step's. One that the train's regime does not have counts as done.
func (v *View) Status(step Step) StepStatus {
	if i := slices.IndexFunc(v.Steps, func(s StepStatus) bool { return s.Step == step }); i >= 0 {
		return v.Steps[i]
	}
	return StepStatus{Step: step, Progress: Done}
}

func (v *View) has(rule Rule) bool { return !rule.Inbound || v.Regime != Export }

func (v *View) isDone(step Step) bool {
	rule := RuleOf(step)
	return !v.has(rule) || rule.done(v)
}

func (v *View) stepStatuses() (statuses []StepStatus) {
	for _, rule := range Workflow {
		if !v.has(rule) {
			continue
		}
		status := StepStatus{Step: rule.Step, Role: rule.Role, Progress: Ready}
		if rule.done(v) {
			status.Progress = Done
		} else if err := v.obstacle(rule); err != nil {
			status.Progress, status.Why = Later, err.Error()
		} else if span := v.openSpan(rule.Step); span != nil && !span.Started.IsZero() {
			status.Progress = Working
		}
		statuses = append(statuses, status)
	}
	return statuses
}

// obstacle says why nothing can be done in a step now.
func (v *View) obstacle(rule Rule) error {
	if err := v.outOfTurn(rule); err != nil || rule.guard == nil {
		return err
	}
	return rule.guard(v)
}

func (v *View) outOfTurn(rule Rule) error {
	if v.Cancelled != nil {
		return fault.New(fault.Conflict, "the case is cancelled")
	}
	for _, earlier := range rule.After {
		if !v.isDone(earlier) {
			return fault.New(fault.Conflict, "this comes first: %v", RuleOf(earlier).Title)
		}
	}
	return nil
}

func (v *View) state() State {
	if v.Cancelled != nil {
		return StateCancelled
	}
	state := StateExpected
	for _, rule := range Workflow {
		switch {
		case rule.Reaches == "":
		case !rule.done(v):
			return state
		default:
			state = rule.Reaches
		}
	}
	return state
}
