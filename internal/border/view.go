package border

import (
	"slices"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/rail"
)

// View is all that follows from a case. It is worked out afresh, never stored.
type View struct {
	*Case
	State State `json:"state" enum:"expected,arrived,handed_over,inspected,cleared,released,closed,cancelled"`
	// Seen stands for the facts and the refusals. An action that gives it is refused if they have changed since.
	Seen string `json:"seen"`
	// Aboard are the train's wagons, less those refused or detached.
	Aboard       []Wagon       `json:"aboard"`
	Consignments []Consignment `json:"consignments"`
	Checks       []Check       `json:"checks"`
	// Holding are the holds that are not lifted and bear on something still aboard.
	Holding []Hold       `json:"holding"`
	Lists   Lists        `json:"lists"`
	Steps   []StepStatus `json:"steps"`

	aboard map[rail.Number]Wagon
	loads  map[rail.Number][]load
}

// load is what one consignment puts on a wagon.
type load struct {
	customs.WaybillWagon
	of *Consignment
}

// View works out where the case stands.
func (c *Case) View() *View {
	v := &View{Case: c, Seen: digest(c.Facts, c.refusals()), Aboard: []Wagon{}, aboard: map[rail.Number]Wagon{}, loads: map[rail.Number][]load{}}
	for _, wagon := range c.Facts.Wagons {
		if _, twice := v.aboard[wagon.Number]; !twice && !c.Verdicts[wagon.Number].takesOff() {
			v.Aboard, v.aboard[wagon.Number] = append(v.Aboard, wagon), wagon
		}
	}
	v.Consignments = c.consignments(v.aboard)
	for i, consignment := range v.Consignments {
		for _, wagon := range consignment.Waybill.Wagons {
			v.loads[wagon.Number] = append(v.loads[wagon.Number], load{wagon, &v.Consignments[i]})
		}
	}
	v.Checks = v.check()
	v.markStopped()
	v.Lists = v.lists()
	v.Steps = v.stepStatuses()
	v.State = v.state()
	return v
}

// refusals are seen too, because releasing a consignment by name overturns one.
func (c *Case) refusals() map[string]Mark {
	refused := map[string]Mark{}
	for key, papers := range c.Papers {
		if papers.Decision != nil && papers.Decision.Outcome == Refused {
			refused[key] = papers.Decision.Mark
		}
	}
	return refused
}

// Consignment returns the one with a key, or nil.
func (v *View) Consignment(key string) *Consignment {
	if i := slices.IndexFunc(v.Consignments, func(c Consignment) bool { return c.Key == key }); i >= 0 {
		return &v.Consignments[i]
	}
	return nil
}

// Blocking returns the checks that stop the train.
func (v *View) Blocking() []Check {
	return slices.DeleteFunc(slices.Clone(v.Checks), func(c Check) bool { return !c.Blocks() })
}

func (v *View) markStopped() {
	v.Holding = []Hold{}
	for _, hold := range v.Holds {
		_, aboard := v.aboard[hold.Wagon]
		if hold.Lifted == nil && (hold.Wagon == "" || aboard) && (hold.Waybill == "" || v.Consignment(hold.Waybill) != nil) {
			v.Holding = append(v.Holding, hold)
		}
	}
	blocking := v.Blocking()
	for i := range v.Consignments {
		c := &v.Consignments[i]
		c.Held = slices.ContainsFunc(v.Holding, func(h Hold) bool {
			return h.Waybill == c.Key || c.Carries(h.Wagon) || h.Waybill == "" && h.Wagon == ""
		})
		c.Blocked = slices.ContainsFunc(blocking, func(check Check) bool {
			return check.Waybill == c.Key || check.Waybill == "" && c.Carries(check.Wagon)
		})
	}
}

// HeldWagons returns those under a hold that is not lifted, whether aboard or taken off.
func (c *Case) HeldWagons() (held []rail.Number) {
	for _, wagon := range c.Facts.Wagons {
		if slices.ContainsFunc(c.Holds, func(h Hold) bool { return h.Lifted == nil && c.reaches(h, wagon.Number) }) {
			held = append(held, wagon.Number)
		}
	}
	return held
}

func (c *Case) reaches(hold Hold, number rail.Number) bool {
	if hold.Waybill == "" {
		return hold.Wagon == "" || hold.Wagon == number
	}
	return slices.ContainsFunc(c.Facts.Waybills, func(w Waybill) bool {
		return w.Key == hold.Waybill && Consignment{Waybill: w.Waybill}.Carries(number)
	})
}

// Crossed reports whether the train has ever been released, so that its waybills are spent.
func (c *Case) Crossed() bool { return c.Latest(ReleaseDocument, "").Version > 0 }

func (v *View) all(holds func(Consignment) bool) bool {
	return !slices.ContainsFunc(v.Consignments, func(c Consignment) bool { return !holds(c) })
}
