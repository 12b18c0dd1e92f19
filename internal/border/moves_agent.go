package border

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/rail"
)

func (t *turn) notify() error {
	if err := t.once(&t.Notice); err != nil {
		return err
	}
	t.issue(NoticeDocument, "", "", t.mark)
	return nil
}

func (t *turn) issueLists() error {
	if len(t.Lists.Outdated) == 0 {
		return errNeedless
	}
	for _, kind := range t.Lists.Outdated {
		t.issue(kind, "", t.listDigest(t.Lists, kind), t.mark)
	}
	return nil
}

func (t *turn) handOver() error { return t.once(&t.HandedOver) }

// Check reports a regime that there is not.
func (r Regime) Check() error {
	if !slices.Contains([]Regime{Import, Transit, Export}, r) {
		return fault.New(fault.Invalid, "the regime is import, transit or export")
	}
	return nil
}

func (t *turn) setRegime() error {
	if err := cmp.Or(t.action.Regime.Check(), t.notHandedOver()); err != nil {
		return err
	}
	t.Regime = t.action.Regime
	return nil
}

func (t *turn) cancel() error {
	if err := t.cancellable(); err != nil {
		return err
	}
	return t.once(&t.Cancelled)
}

// cancellable keeps cancelling from being a way round a hold or a decision.
func (v *View) cancellable() error {
	if len(v.Holding) > 0 {
		return v.errHeld(v.Holding[0])
	}
	return v.notHandedOver()
}

func (v *View) notHandedOver() error {
	if v.HandedOver != nil {
		return fault.New(fault.Conflict, "the train is handed over already")
	}
	return nil
}

// wagons returns those that the action names, which must be aboard.
func (t *turn) wagons() ([]rail.Number, error) {
	for _, number := range t.action.Wagons {
		if _, aboard := t.aboard[number]; !aboard {
			return nil, fault.New(fault.Invalid, "wagon %s is not in the train", number)
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(t.action.Wagons))), nil
}

func (t *turn) acceptWagons() error {
	named, err := t.wagons()
	if err != nil {
		return err
	}
	waiting := slices.DeleteFunc(t.Unaccepted(), func(n rail.Number) bool { return len(named) > 0 && !slices.Contains(named, n) })
	if len(waiting) == 0 {
		return errNeedless
	}
	for _, number := range waiting {
		t.Verdicts[number] = Verdict{t.mark, Accepted}
	}
	return nil
}

// drawAct makes the move that records an act and, with an outcome, takes its wagons off the train.
func drawAct(outcome Outcome) func(*turn) error {
	return func(t *turn) error {
		wagons, err := t.wagons()
		act := Act{Number: len(t.Acts) + 1, Mark: t.mark, Form: cmp.Or(t.action.Form, GeneralAct), Wagons: wagons, Outcome: outcome}
		switch {
		case err != nil:
			return err
		case len(wagons) == 0:
			return fault.New(fault.Invalid, "name the wagons")
		case act.Form != GeneralAct && act.Form != CommercialAct:
			return fault.New(fault.Invalid, "an act is general or commercial")
		case !t.isDone(StepArrival):
			return t.outOfTurn(RuleOf(StepConsist))
		}
		t.Acts = append(t.Acts, act)
		t.issue(ActDocument, strconv.Itoa(act.Number), "", t.mark)
		for _, number := range wagons {
			if outcome != "" {
				t.Verdicts[number] = Verdict{t.mark, outcome}
			}
		}
		return nil
	}
}

// restoreWagons puts back wagons that were taken off by mistake. Their act stays.
func (t *turn) restoreWagons() error {
	if len(t.action.Wagons) == 0 {
		return fault.New(fault.Invalid, "name the wagons")
	}
	for _, number := range t.action.Wagons {
		if !t.Verdicts[number].takesOff() {
			return fault.New(fault.Conflict, "wagon %s was not taken off the train", number)
		}
	}
	for _, number := range t.action.Wagons {
		delete(t.Verdicts, number)
	}
	return nil
}
