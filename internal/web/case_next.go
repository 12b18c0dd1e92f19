package web

import (
	"slices"
	"strings"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/rail"
)

// next returns the one thing for the user to do now, if there is any, and the tab that shows what it is about.
func (c *caseScreen) next() (button *caseButton, tab string) {
	for _, status := range c.Steps {
		if c.Is(status.Role) && status.Role != "" && (status.Progress == border.Ready || status.Progress == border.Working) {
			button, tab = c.offerStep(status)
			break
		}
	}
	if button == nil {
		button, tab = c.offerWayOut()
	}
	if button != nil {
		button.Letter, button.Shift, button.Class, button.Danger = "N", true, "primary", false
	}
	return button, tab
}

func (c *caseScreen) offerStep(status border.StepStatus) (*caseButton, string) {
	counted := func(verb border.Verb, label string) *caseButton {
		b := c.Button(verb)
		b.Label = label
		return b
	}
	switch status.Step {
	case border.StepNotice:
		return c.Button("notify"), "consignments"
	case border.StepWaybills:
		i := slices.IndexFunc(c.Checks, func(check border.Check) bool { return check.Blocks() && check.Role == border.Clerk })
		return c.Remedy(c.Checks[i]), "checks"
	case border.StepDeclaration:
		return counted("declare", c.lang.N("Declare %d consignment|Declare %d consignments", len(c.Eligible("declare")))), "consignments"
	case border.StepConsist:
		return caseLink(c.lang.T("Confirm the consist"), "/trains/"+c.Facts.TrainID), "wagons"
	case border.StepLists:
		return c.IssueLists(), "documents"
	case border.StepHandover:
		return c.Button("hand_over"), "documents"
	case border.StepInspection:
		if status.Progress == border.Ready {
			return &caseButton{caseMove: caseMove{Label: c.lang.T("Begin the inspection")}, Action: border.Action{Verb: "start", Step: status.Step}}, "consignments"
		}
		return c.Button("finish_inspection"), "consignments"
	case border.StepAcceptance:
		return counted("accept_wagons", c.lang.N("Accept %d wagon|Accept %d wagons", len(c.Unaccepted()))), "wagons"
	case border.StepDecision:
		return counted("release", c.lang.N("Release %d consignment|Release %d consignments", len(c.Eligible("release")))), "consignments"
	case border.StepRelease:
		return c.Button("release_train"), "consignments"
	default:
		return counted("charge", c.lang.N("Charge %d consignment|Charge %d consignments", len(c.Eligible("charge")))), "charges"
	}
}

// IssueLists says when it makes new versions.
func (c *caseScreen) IssueLists() *caseButton {
	b := c.Button("issue_lists")
	if b != nil && c.Summary.Reopened(border.StepLists) {
		b.Label = c.lang.T("Issue the lists again")
	}
	return b
}

// offerWayOut is for a user with no step to do, who may be able to clear what stops the train.
func (c *caseScreen) offerWayOut() (*caseButton, string) {
	mine := func(check border.Check) bool {
		return c.Is(check.Role) || check.Severity == border.Waivable && c.Is(border.Inspector)
	}
	switch wagons, reasons := c.stoppedWagons(); {
	case c.Cancelled != nil:
		return nil, "log"
	case c.Is(border.Agent) && len(wagons) > 0 && c.Obstacle("detach_wagons") == nil:
		// The act begins with the inspector's words, so that they are not typed again.
		b := c.button(border.Action{Verb: "detach_wagons", Wagons: wagons, Reason: strings.Join(reasons, "\n")})
		b.Label, b.Subject = c.lang.N("Detach %d stopped wagon|Detach %d stopped wagons", len(wagons)), caseWagonNumbers(wagons)
		return b, "wagons"
	case slices.ContainsFunc(c.Blocking(), mine):
		return caseLink(c.lang.T("See what blocks the train"), c.At("checks")), "checks"
	case c.Is(border.Inspector) && c.Summary.Holds+c.Summary.HeldWagons > 0:
		return caseLink(c.lang.T("See the holds"), c.At("holds")), "holds"
	case c.Summary.Blocking > 0:
		return nil, "checks"
	}
	return nil, "consignments"
}

// stoppedWagons returns those aboard that are held or whose goods are refused, unless the whole train is held.
func (c *caseScreen) stoppedWagons() (wagons []rail.Number, reasons []string) {
	stop := func(consignment *border.Consignment) {
		for _, wagon := range consignment.Waybill.Wagons {
			wagons = append(wagons, wagon.Number)
		}
	}
	for _, hold := range c.Holding {
		switch reasons = border.AppendNew(reasons, hold.Reason); {
		case hold.Wagon != "":
			wagons = append(wagons, hold.Wagon)
		case hold.Waybill != "":
			stop(c.Consignment(hold.Waybill))
		default:
			return nil, nil
		}
	}
	for _, consignment := range c.Consignments {
		if consignment.Refused() {
			stop(&consignment)
			reasons = border.AppendNew(reasons, consignment.Decision.Reason)
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(wagons))), reasons
}

// Awaited returns the user's first step that has to wait, or nil.
func (c *caseScreen) Awaited() *border.StepStatus {
	if i := slices.IndexFunc(c.Steps, func(s border.StepStatus) bool { return s.Progress == border.Later && c.Is(s.Role) }); i >= 0 && c.Cancelled == nil {
		return &c.Steps[i]
	}
	return nil
}

func caseLink(label, address string) *caseButton {
	return &caseButton{caseMove: caseMove{Label: label}, Link: address}
}

func caseWagonNumbers(wagons []rail.Number) string {
	numbers := make([]string, len(wagons))
	for i, number := range wagons {
		numbers[i] = string(number)
	}
	return strings.Join(numbers, ", ")
}
