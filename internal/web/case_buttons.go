package web

import (
	"slices"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/rail"
)

// caseMove is how the page offers a move.
type caseMove struct {
	// Label is the button's, and Done the log's.
	Label, Done string
	Letter      string
	// Asks names the fields of its dialog, besides the reason.
	Asks   string
	Danger bool
}

var caseMoves = map[border.Verb]caseMove{
	"start":             {Done: words.Key("Work taken up")},
	"notify":            {Label: words.Key("Notify the inspectors"), Done: words.Key("Inspectors notified")},
	"issue_lists":       {Label: words.Key("Issue the lists"), Done: words.Key("Lists issued"), Letter: "I"},
	"hand_over":         {Label: words.Key("Hand the train over"), Done: words.Key("Train handed over")},
	"accept_wagons":     {Label: words.Key("Accept the wagons"), Done: words.Key("Wagons accepted"), Letter: "A"},
	"declare":           {Label: words.Key("Declare"), Done: words.Key("Consignments declared"), Letter: "D"},
	"use_existing":      {Label: words.Key("Use the waybill's declaration"), Done: words.Key("The waybill's own declaration used"), Letter: "E"},
	"finish_inspection": {Label: words.Key("Finish the inspection"), Done: words.Key("Inspection finished")},
	"release":           {Label: words.Key("Release the goods"), Done: words.Key("Consignments released"), Letter: "R"},
	"refuse":            {Label: words.Key("Refuse the goods"), Done: words.Key("Consignments refused"), Letter: "F", Danger: true},
	"release_train":     {Label: words.Key("Release the train"), Done: words.Key("The train is released")},
	"charge":            {Label: words.Key("Work out the charges"), Done: words.Key("Charges worked out"), Letter: "C"},
	"set_regime":        {Label: words.Key("Change the regime"), Done: words.Key("Regime changed"), Asks: "regime"},
	"cancel":            {Label: words.Key("Cancel the case"), Done: words.Key("Case cancelled"), Danger: true},
	"draw_act":          {Label: words.Key("Draw up an act"), Done: words.Key("Act drawn up"), Letter: "T", Asks: "form"},
	"refuse_wagons":     {Label: words.Key("Refuse the wagons"), Done: words.Key("Wagons refused"), Letter: "F", Asks: "form", Danger: true},
	"detach_wagons":     {Label: words.Key("Detach"), Done: words.Key("Wagons detached"), Letter: "D", Asks: "form", Danger: true},
	"restore_wagons":    {Label: words.Key("Put back in the train"), Done: words.Key("Wagons put back"), Letter: "U"},
	"unlink":            {Label: words.Key("Not for this trip"), Done: words.Key("Waybills set aside"), Letter: "U"},
	"relink":            {Label: words.Key("Attach it again"), Done: words.Key("Waybills attached again")},
	"waive":             {Label: words.Key("Waive"), Done: words.Key("Checks waived"), Letter: "W"},
	"hold":              {Label: words.Key("Put on hold"), Done: words.Key("Hold placed"), Letter: "H", Asks: "service", Danger: true},
	"lift":              {Label: words.Key("Lift the hold"), Done: words.Key("Holds lifted"), Letter: "L"},
}

// caseButton is a move, or a link, ready for the template. Its Label is translated.
type caseButton struct {
	caseMove
	Action border.Action
	Link   string
	// Why says why it cannot be done now.
	Why string
	// Takes names the action's list that ticked rows fill. With none ticked it acts on All, if there are any.
	Takes string
	All   int
	// Dialog is the one that comes first, and Subject what it says that the move is about.
	Dialog, Subject string
	Confirm         string
	Shift           bool
	Class           string
}

// Button offers a move on the whole train. It is nil for a user of another desk.
func (c *caseScreen) Button(verb border.Verb) *caseButton {
	return c.button(border.Action{Verb: verb})
}

func (c *caseScreen) button(action border.Action) *caseButton {
	move := border.MoveOf(action.Verb)
	if !c.Is(move.Owner()) {
		return nil
	}
	b := &caseButton{caseMove: caseMoves[action.Verb], Action: action, Shift: true}
	b.Label, b.Why = c.lang.T(b.Label), c.WhyNot(action.Verb, action.Waybills...)
	if move.Reasoned {
		b.Asks += " reason"
	}
	if b.Asks != "" {
		b.Dialog = "case-ask"
	} else if action.Verb == "declare" && c.declaresTransit(action.Waybills) {
		b.Dialog = "case-transit"
	}
	return b
}

// WhyNot words what is in a move's way, if anything is.
func (c *caseScreen) WhyNot(verb border.Verb, waybills ...string) string {
	if err := c.Obstacle(verb, waybills...); err != nil {
		return capital(c.lang.Sentence(err.Error()))
	}
	return ""
}

func (c *caseScreen) declaresTransit(keys []string) bool {
	if len(keys) == 0 {
		keys = c.Eligible("declare")
	}
	return slices.ContainsFunc(keys, func(key string) bool { return c.Consignment(key).Regime == border.Transit })
}

// Bulk offers a move on the ticked rows and, if it stops nothing, on all that are eligible when none is ticked.
func (c *caseScreen) Bulk(verb border.Verb, takes string) *caseButton {
	b := c.Button(verb)
	if b == nil {
		return nil
	}
	b.Takes = takes
	switch verb {
	case "declare", "use_existing", "release", "charge":
		b.All = len(c.Eligible(verb))
	case "accept_wagons":
		b.All = len(c.Unaccepted())
	case "waive":
		b.All = len(slices.DeleteFunc(c.Blocking(), func(check border.Check) bool { return check.Severity != border.Waivable }))
	case "lift":
		b.All = len(slices.DeleteFunc(slices.Clone(c.Holds), func(hold border.Hold) bool { return hold.Lifted != nil }))
	}
	return b
}

// On offers a move on one consignment, by a key without Shift.
func (c *caseScreen) On(verb border.Verb, key string) *caseButton {
	b := c.button(border.Action{Verb: verb, Waybills: []string{key}})
	if b == nil {
		return nil
	}
	b.Shift, b.Class, b.Subject = false, "small", c.lang.T("Waybill %s", c.NumberOf(key))
	if verb == "release" && c.Consignment(key).Refused() {
		b.Confirm = c.lang.T("This consignment was refused. Release it all the same?")
	}
	return b
}

// OnCheck offers to waive one.
func (c *caseScreen) OnCheck(check border.Check) *caseButton {
	return c.inRow(border.Action{Verb: "waive", Checks: []string{check.Key}}, capital(c.lang.Sentence(check.Message)))
}

// OnHold offers to lift one.
func (c *caseScreen) OnHold(hold border.Hold) *caseButton {
	return c.inRow(border.Action{Verb: "lift", Holds: []int{hold.Number}}, c.HoldTarget(hold)+": "+hold.Reason)
}

// OnWagon offers a move on one.
func (c *caseScreen) OnWagon(verb border.Verb, number rail.Number) *caseButton {
	b := c.inRow(border.Action{Verb: verb, Wagons: []rail.Number{number}}, c.lang.T("Wagon %s", spacedNumber(number)))
	if b != nil {
		// The key is its consignment's.
		b.Letter, b.Class, b.Danger = "", "small quiet", false
	}
	return b
}

func (c *caseScreen) inRow(action border.Action, subject string) *caseButton {
	b := c.button(action)
	if b != nil {
		b.Shift, b.Class, b.Subject = false, "small", subject
	}
	return b
}

// HoldTrain offers a hold on all of it.
func (c *caseScreen) HoldTrain() *caseButton {
	b := c.Button("hold")
	if b != nil {
		b.Label = c.lang.T("Hold the whole train")
	}
	return b
}
