package border

import (
	"slices"

	"github.com/wagongate/wagongate/internal/words"
)

// State is how far a train has come.
type State string

// The states, in order. Closed is released and charged.
const (
	StateExpected   State = "expected"
	StateArrived    State = "arrived"
	StateHandedOver State = "handed_over"
	StateInspected  State = "inspected"
	StateCleared    State = "cleared"
	StateReleased   State = "released"
	StateClosed     State = "closed"
	StateCancelled  State = "cancelled"
)

// Step is one desk's piece of work on a train.
type Step string

// The steps.
const (
	StepNotice      Step = "notice"
	StepWaybills    Step = "waybills"
	StepDeclaration Step = "declaration"
	StepArrival     Step = "arrival"
	StepConsist     Step = "consist"
	StepLists       Step = "lists"
	StepHandover    Step = "handover"
	StepInspection  Step = "inspection"
	StepAcceptance  Step = "acceptance"
	StepDecision    Step = "decision"
	StepRelease     Step = "release"
	StepCharges     Step = "charges"
)

// Rule is one row of the workflow.
type Rule struct {
	Step Step
	// Title and Guard are for people.
	Title string
	Role  Role
	// Inbound steps are not for export: the next railway does them.
	Inbound bool
	// After are the steps that must be done first. Steps that do not follow each other run side by side.
	After []Step
	// Follows are steps that it need not wait for as a whole, as it goes consignment by consignment.
	Follows []Step
	Guard   string
	// Phase is the part of the norm by whose end it should be done.
	Phase Phase
	// Reaches is the train's state once this step, and every earlier one that has a state, is done.
	Reaches State

	done func(*View) bool
	// guard says why the step cannot be worked on now; nil is never.
	guard func(*View) error
}

// Workflow is the whole of it, for import, transit and export. A step stands below those that it comes after.
var Workflow = []Rule{
	{Step: StepNotice, Title: words.Key("Notice to the inspectors"), Role: Agent, Phase: PhaseBefore,
		done: func(v *View) bool { return v.Notice != nil }},
	{Step: StepWaybills, Title: words.Key("Checking the waybills"), Role: Clerk, Phase: PhaseHandover,
		done: func(v *View) bool { return len(v.blockingFor(Clerk)) == 0 }},
	{Step: StepDeclaration, Title: words.Key("Declarations"), Role: Declarant, Follows: []Step{StepWaybills}, Phase: PhaseCustoms,
		Guard: "no blocking check on the consignment", guard: anyCan(declarable),
		done: func(v *View) bool { return v.all(Consignment.Declared) }},
	{Step: StepArrival, Title: words.Key("Arrival"), Phase: PhaseBefore, Reaches: StateArrived,
		done: func(v *View) bool { return !v.Facts.ArrivedAt.IsZero() }},
	{Step: StepConsist, Title: words.Key("Confirming the consist"), Role: Operator, After: []Step{StepArrival}, Phase: PhaseHandover,
		done: func(v *View) bool { return v.Facts.Confirmed }},
	{Step: StepLists, Title: words.Key("Transfer lists"), Role: Agent, After: []Step{StepConsist}, Phase: PhaseHandover,
		done: func(v *View) bool { return len(v.Lists.Outdated) == 0 }},
	{Step: StepHandover, Title: words.Key("Hand-over"), Role: Agent, After: []Step{StepNotice, StepConsist, StepLists}, Phase: PhaseHandover, Reaches: StateHandedOver,
		done: func(v *View) bool { return v.HandedOver != nil }},
	{Step: StepInspection, Title: words.Key("Inspection"), Role: Inspector, After: []Step{StepHandover}, Phase: PhaseInspection, Reaches: StateInspected,
		done: func(v *View) bool { return v.Inspected != nil }},
	{Step: StepAcceptance, Title: words.Key("Accepting the wagons"), Role: Agent, Inbound: true, After: []Step{StepConsist, StepHandover}, Phase: PhaseInspection,
		done: func(v *View) bool { return v.HandedOver != nil && len(v.Unaccepted()) == 0 }},
	{Step: StepDecision, Title: words.Key("Customs decisions"), Role: Inspector, After: []Step{StepConsist, StepInspection}, Follows: []Step{StepDeclaration}, Phase: PhaseCustoms, Reaches: StateCleared,
		Guard: "the consignment is declared, with no blocking check and no hold", guard: anyCan(releasable),
		done: func(v *View) bool { return v.Inspected != nil && v.all(Consignment.Released) }},
	{Step: StepRelease, Title: words.Key("Release of the train"), Role: Inspector, After: []Step{StepConsist, StepLists, StepAcceptance, StepDecision}, Phase: PhaseCustoms, Reaches: StateReleased,
		Guard: "no blocking check and no hold", guard: (*View).stopped,
		done: func(v *View) bool { return v.Released != nil }},
	{Step: StepCharges, Title: words.Key("Charges"), Role: Clerk, Follows: []Step{StepDecision}, Phase: PhaseAfter, Reaches: StateClosed,
		Guard: "customs has released the consignment and the agent has accepted its wagons", guard: anyCan(chargeable),
		done: func(v *View) bool {
			return v.Inspected != nil && v.all(func(c Consignment) bool { return c.Charged != nil })
		}},
}

// RuleOf returns a step's row, which is empty for a step that there is not.
func RuleOf(step Step) Rule {
	if i := slices.IndexFunc(Workflow, func(r Rule) bool { return r.Step == step }); i >= 0 {
		return Workflow[i]
	}
	return Rule{}
}
