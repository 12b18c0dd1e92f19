package border

import (
	"cmp"
	"slices"

	"github.com/wagongate/wagongate/internal/fault"
)

func (t *turn) finishInspection() error { return t.once(&t.Inspected) }

func (t *turn) release() error {
	chosen, err := t.choose(t.action.Waybills, releasable)
	t.decide(chosen, Released)
	return err
}

func (t *turn) refuse() error {
	chosen, err := t.named(refusable)
	t.decide(chosen, Refused)
	return err
}

func (t *turn) decide(consignments []Consignment, outcome Outcome) {
	for _, c := range consignments {
		papers := t.Papers[c.Key]
		papers.Decision = &Decision{Mark: t.mark, Outcome: outcome, Cover: c.cover()}
		t.Papers[c.Key] = papers
	}
}

func (t *turn) releaseTrain() error {
	if err := t.stopped(); err != nil {
		return err
	}
	if err := t.once(&t.Released); err != nil {
		return err
	}
	t.issue(ReleaseDocument, "", "", t.mark)
	return nil
}

func (t *turn) waive() error {
	if len(t.action.Checks) == 0 {
		return fault.New(fault.Invalid, "name the checks to waive")
	}
	for _, key := range t.action.Checks {
		if !slices.ContainsFunc(t.Checks, func(c Check) bool { return c.Key == key && c.Severity == Waivable && c.Waived == nil }) {
			return fault.New(fault.Conflict, "that check is gone, or is not one that can be waived")
		}
	}
	for _, key := range t.action.Checks {
		t.Waivers[key] = t.mark
	}
	return nil
}

// hold makes one for each wagon and waybill named, or with none named one for the whole train.
func (t *turn) hold() error {
	service := cmp.Or(t.action.Service, Services[0])
	if !slices.Contains(Services, service) {
		return fault.New(fault.Invalid, "there is no service %q", service)
	}
	wagons, err := t.wagons()
	if err != nil {
		return err
	}
	var holds []Hold
	for _, number := range wagons {
		holds = append(holds, Hold{Wagon: number})
	}
	for _, key := range t.action.Waybills {
		if t.Consignment(key) == nil {
			return fault.New(fault.Invalid, "the train has no waybill %s", key)
		}
		holds = append(holds, Hold{Waybill: key})
	}
	if len(holds) == 0 {
		holds = []Hold{{}}
	}
	before := len(t.Holds)
	for _, hold := range holds {
		same := func(h Hold) bool {
			return h.Lifted == nil && h.Service == service && h.Wagon == hold.Wagon && h.Waybill == hold.Waybill
		}
		if !slices.ContainsFunc(t.Holds, same) {
			hold.Number, hold.Mark, hold.Service = len(t.Holds)+1, t.mark, service
			t.Holds = append(t.Holds, hold)
		}
	}
	if len(t.Holds) == before {
		return errNeedless
	}
	return nil
}

func (t *turn) lift() error {
	if len(t.action.Holds) == 0 {
		return fault.New(fault.Invalid, "name the holds to lift")
	}
	for _, number := range t.action.Holds {
		if number < 1 || number > len(t.Holds) || t.Holds[number-1].Lifted != nil {
			return fault.New(fault.Conflict, "there is no hold %d to lift", number)
		}
	}
	for _, number := range t.action.Holds {
		t.Holds[number-1].Lifted = &t.mark
	}
	return nil
}
