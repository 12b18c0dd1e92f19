package border

import "slices"

var eligibilities = map[Verb]eligibility{
	"declare": declarable, "use_existing": declaredElsewhere, "release": releasable, "refuse": refusable,
	"charge": chargeable, "unlink": unlinkable,
}

// Obstacle says why a move would be refused now, whoever asked, on the consignments named or on any.
// It lets a page say so beforehand.
func (v *View) Obstacle(verb Verb, waybills ...string) error {
	rule := RuleOf(MoveOf(verb).Step)
	if err := v.outOfTurn(rule); err != nil {
		return err
	}
	switch {
	case eligibilities[verb] != nil:
		_, err := v.choose(waybills, eligibilities[verb])
		return err
	case verb == "set_regime":
		return v.notHandedOver()
	case verb == "cancel":
		return v.cancellable()
	case verb == "draw_act", verb == "refuse_wagons", verb == "detach_wagons":
		return v.outOfTurn(RuleOf(StepConsist))
	case rule.Step == "":
		return nil
	case v.isDone(rule.Step):
		return errNeedless
	}
	return v.obstacle(rule)
}

// Eligible returns the keys of the consignments that a move on all of them would take.
func (v *View) Eligible(verb Verb) (keys []string) {
	for _, c := range v.Consignments {
		if eligible := eligibilities[verb]; eligible == nil || eligible(v, c) == nil {
			keys = append(keys, c.Key)
		}
	}
	return keys
}

// Reopened reports whether a step was done once and is to be done again.
func (s Summary) Reopened(step Step) bool {
	ended := func(span Span) bool { return span.Step == step && !span.Ended.IsZero() }
	undone := func(status StepStatus) bool { return status.Step == step && status.Progress != Done }
	return s.State != StateCancelled && slices.ContainsFunc(s.Spans, ended) && slices.ContainsFunc(s.Steps, undone)
}

// Workers returns those who worked on a step at its last go.
func (s Summary) Workers(step Step) []string {
	for _, span := range slices.Backward(s.Spans) {
		if span.Step == step {
			return span.By
		}
	}
	return nil
}
