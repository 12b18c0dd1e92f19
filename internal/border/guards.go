package border

import (
	"cmp"
	"errors"
	"slices"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/rail"
)

// eligibility says why something cannot be done to a consignment: errNeedless if it is done already.
type eligibility func(*View, Consignment) error

var errNeedless = fault.New(fault.Conflict, "that is done already")

func declarable(_ *View, c Consignment) error {
	switch {
	case c.Declared():
		return errNeedless
	case c.awaitsCustoms():
		return fault.New(fault.Conflict, "waybill %s awaits an answer from customs", c.Waybill.Number)
	case c.Blocked:
		return fault.New(fault.Conflict, "waybill %s has a blocking check", c.Waybill.Number)
	}
	return nil
}

func declaredElsewhere(v *View, c Consignment) error {
	if err := declarable(v, c); err != nil || c.Waybill.MRN != "" || c.Waybill.Declaration != "" {
		return err
	}
	return fault.New(fault.Conflict, "waybill %s names no declaration", c.Waybill.Number)
}

// unlinkable keeps unlinking from being a way round the inspector.
func unlinkable(_ *View, c Consignment) error {
	if c.Held || c.Refused() {
		return fault.New(fault.Conflict, "waybill %s is held or refused, and stays with its wagons", c.Waybill.Number)
	}
	return nil
}

func refusable(_ *View, c Consignment) error {
	if c.Refused() {
		return errNeedless
	}
	return nil
}

func releasable(_ *View, c Consignment) error {
	switch {
	case c.Released():
		return errNeedless
	case c.Blocked:
		return fault.New(fault.Conflict, "waybill %s has a blocking check", c.Waybill.Number)
	case c.Held:
		return fault.New(fault.Conflict, "waybill %s is held", c.Waybill.Number)
	case c.awaitsCustoms():
		return fault.New(fault.Conflict, "waybill %s awaits an answer from customs", c.Waybill.Number)
	case !c.Declared():
		return fault.New(fault.Conflict, "waybill %s is not declared", c.Waybill.Number)
	case c.Refused():
		return errRefused{fault.New(fault.Conflict, "waybill %s is refused", c.Waybill.Number)}
	}
	return nil
}

// errRefused keeps a refused consignment out of a release of all. Naming it overturns the refusal.
type errRefused struct{ error }

func (e errRefused) Unwrap() error { return e.error }

func chargeable(v *View, c Consignment) error {
	switch {
	case c.Charged != nil:
		return errNeedless
	case !c.Released() || c.Held || c.Blocked:
		return fault.New(fault.Conflict, "customs has not accepted waybill %s", c.Waybill.Number)
	case slices.ContainsFunc(v.Unaccepted(), c.Carries):
		return fault.New(fault.Conflict, "the wagons of waybill %s are not all accepted", c.Waybill.Number)
	}
	return nil
}

// anyCan is the guard of a step that goes consignment by consignment.
func anyCan(eligible eligibility) func(*View) error {
	return func(v *View) error {
		_, err := v.choose(nil, eligible)
		return err
	}
}

// choose returns the consignments named, which must all be eligible, or with no keys all that are.
func (v *View) choose(keys []string, eligible eligibility) (chosen []Consignment, err error) {
	for _, key := range slices.Compact(slices.Sorted(slices.Values(keys))) {
		consignment := v.Consignment(key)
		if consignment == nil {
			return nil, fault.New(fault.Invalid, "the train has no waybill %s", key)
		}
		if err := eligible(v, *consignment); err != nil && !errors.As(err, new(errRefused)) {
			return nil, err
		}
		chosen = append(chosen, *consignment)
	}
	if len(keys) > 0 {
		return chosen, nil
	}
	var firstObstacle error
	for _, consignment := range v.Consignments {
		if err := eligible(v, consignment); err == nil {
			chosen = append(chosen, consignment)
		} else if !errors.Is(err, errNeedless) {
			firstObstacle = cmp.Or(firstObstacle, err)
		}
	}
	if len(chosen) == 0 {
		return nil, cmp.Or(firstObstacle, fault.New(fault.Conflict, "no consignment needs that"))
	}
	return chosen, nil
}

// stopped says what stops the train as a whole.
func (v *View) stopped() error {
	if blocking := v.Blocking(); len(blocking) > 0 {
		return fault.New(fault.Conflict, "a check blocks it: %v", blocking[0].Message)
	}
	if len(v.Holding) > 0 {
		return v.errHeld(v.Holding[0])
	}
	return nil
}

func (v *View) errHeld(hold Hold) error {
	switch service := hold.Service.Title(); {
	case hold.Wagon != "":
		return fault.New(fault.Conflict, "%v holds wagon %s", service, hold.Wagon)
	case hold.Waybill != "":
		return fault.New(fault.Conflict, "%v holds waybill %s", service, v.Consignment(hold.Waybill).Waybill.Number)
	default:
		return fault.New(fault.Conflict, "%v holds the whole train", service)
	}
}

func (v *View) blockingFor(role Role) []Check {
	return slices.DeleteFunc(v.Blocking(), func(c Check) bool { return c.Role != role })
}

// Unaccepted returns the wagons aboard that the agent has yet to accept.
func (v *View) Unaccepted() (numbers []rail.Number) {
	for _, wagon := range v.Aboard {
		if v.Regime != Export && v.Verdicts[wagon.Number].Outcome != Accepted {
			numbers = append(numbers, wagon.Number)
		}
	}
	return numbers
}
