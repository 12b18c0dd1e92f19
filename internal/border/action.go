package border

import (
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/rail"
)

// Verb is a kind of action.
type Verb string

// Action is what someone at a desk asks for. Where Waybills or Wagons may be left out, that means all that are eligible.
type Action struct {
	Verb Verb `json:"action" enum:"start,notify,set_regime,cancel,issue_lists,hand_over,accept_wagons,refuse_wagons,detach_wagons,restore_wagons,draw_act,unlink,relink,declare,use_existing,finish_inspection,waive,hold,lift,release,refuse,release_train,charge"`
	// Seen is the view's, to be refused if what it stands for has changed since.
	Seen     string        `json:"seen,omitempty"`
	Step     Step          `json:"step,omitempty" doc:"For start"`
	Regime   Regime        `json:"regime,omitempty" doc:"For set_regime"`
	Waybills []string      `json:"waybills,omitempty" doc:"Keys of waybills"`
	Wagons   []rail.Number `json:"wagons,omitempty"`
	Checks   []string      `json:"checks,omitempty" doc:"Keys of checks, for waive"`
	Holds    []int         `json:"holds,omitempty" doc:"Numbers of holds, for lift"`
	Service  Service       `json:"service,omitempty" doc:"For hold; customs if left out"`
	Form     ActForm       `json:"form,omitempty" doc:"Of the act: general, if left out, or commercial"`
	Reason   string        `json:"reason,omitempty"`
}

// Desk is who acts, when, and with which tariffs. Now is in the station's zone, which decides the day of a tariff.
type Desk struct {
	Name    string
	Roles   []Role
	Now     time.Time
	Tariffs []customs.Tariff
}

// May reports whether the person has a role.
func (d Desk) May(role Role) bool {
	return slices.Contains(d.Roles, role) || slices.Contains(d.Roles, Admin)
}

// Move is what a verb takes and does.
type Move struct {
	Verb Verb
	// Step is the one whose role and turn it takes. A move with none has Role, and may come at any time.
	Step Step
	Role Role
	// Reasoned moves need a reason.
	Reasoned bool
	do       func(*turn) error
}

// Moves are all that people can do to a case, besides starting a step.
var Moves = []Move{
	{Verb: "notify", Step: StepNotice, do: (*turn).notify},
	{Verb: "issue_lists", Step: StepLists, do: (*turn).issueLists},
	{Verb: "hand_over", Step: StepHandover, do: (*turn).handOver},
	{Verb: "accept_wagons", Step: StepAcceptance, do: (*turn).acceptWagons},
	{Verb: "declare", Step: StepDeclaration, do: (*turn).declare},
	{Verb: "use_existing", Step: StepDeclaration, do: (*turn).useExisting},
	{Verb: "finish_inspection", Step: StepInspection, do: (*turn).finishInspection},
	{Verb: "release", Step: StepDecision, do: (*turn).release},
	{Verb: "refuse", Step: StepDecision, Reasoned: true, do: (*turn).refuse},
	{Verb: "release_train", Step: StepRelease, do: (*turn).releaseTrain},
	{Verb: "charge", Step: StepCharges, do: (*turn).charge},
	{Verb: "set_regime", Role: Agent, do: (*turn).setRegime},
	{Verb: "cancel", Role: Agent, Reasoned: true, do: (*turn).cancel},
	{Verb: "draw_act", Role: Agent, Reasoned: true, do: drawAct("")},
	{Verb: "refuse_wagons", Role: Agent, Reasoned: true, do: drawAct(Refused)},
	{Verb: "detach_wagons", Role: Agent, Reasoned: true, do: drawAct(Detached)},
	{Verb: "restore_wagons", Role: Agent, Reasoned: true, do: (*turn).restoreWagons},
	{Verb: "unlink", Role: Clerk, Reasoned: true, do: (*turn).unlink},
	{Verb: "relink", Role: Clerk, do: (*turn).relink},
	{Verb: "waive", Role: Inspector, Reasoned: true, do: (*turn).waive},
	{Verb: "hold", Role: Inspector, Reasoned: true, do: (*turn).hold},
	{Verb: "lift", Role: Inspector, Reasoned: true, do: (*turn).lift},
}

// MoveOf returns a verb's move, which is empty for a verb that has none.
func MoveOf(verb Verb) Move {
	if i := slices.IndexFunc(Moves, func(m Move) bool { return m.Verb == verb }); i >= 0 {
		return Moves[i]
	}
	return Move{}
}

// Owner is the role that may make the move.
func (m Move) Owner() Role {
	if m.Step == "" {
		return m.Role
	}
	return RuleOf(m.Step).Role
}

const maxReason = 2000

// turn is an action being carried out. Its view is from just before.
type turn struct {
	*View
	action Action
	desk   Desk
	mark   Mark
}

// Do carries out an action, wholly or not at all, and returns the steps that it reopens.
func (c *Case) Do(action Action, desk Desk) (reopened []Step, err error) {
	t := &turn{c.View(), action, desk, Mark{By: desk.Name, At: desk.Now.UTC(), Reason: strings.TrimSpace(action.Reason)}}
	move, err := t.permit()
	if err == nil {
		err = move.do(t)
	}
	if err != nil {
		return nil, err
	}
	c.work(move.Step, t.mark)
	return c.settle(t.mark.At), nil
}

func (t *turn) permit() (Move, error) {
	move := MoveOf(t.action.Verb)
	if t.action.Verb == "start" {
		move = Move{Step: t.action.Step, do: (*turn).start}
	} else if move.do == nil {
		return move, fault.New(fault.Invalid, "there is no action %q", t.action.Verb)
	}
	switch rule := RuleOf(move.Step); {
	case move.Owner() == "" || !t.has(rule):
		return move, fault.New(fault.Invalid, "this train has no such step to work on")
	case !t.desk.May(move.Owner()):
		return move, fault.New(fault.Forbidden, "that is for another desk: %v", move.Owner().Title())
	case t.action.Seen != "" && t.action.Seen != t.Seen:
		return move, fault.New(fault.Conflict, "the train, its waybills or a refusal have changed since you loaded them, so nothing was done")
	case move.Reasoned && t.mark.Reason == "":
		return move, fault.New(fault.Invalid, "give a reason")
	case utf8.RuneCountInString(t.mark.Reason) > maxReason:
		return move, fault.New(fault.Invalid, "a reason is at most %d characters", maxReason)
	default:
		return move, t.outOfTurn(rule)
	}
}

func (t *turn) start() error {
	if t.Status(t.action.Step).Progress == Done {
		return errNeedless
	}
	return t.obstacle(RuleOf(t.action.Step))
}

// once marks something that happens a single time.
func (t *turn) once(mark **Mark) error {
	if *mark != nil {
		return errNeedless
	}
	*mark = &t.mark
	return nil
}
