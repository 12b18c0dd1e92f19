package demo

import (
	"context"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

// openCase finds the case that the papers have opened.
func (t *train) openCase(ctx context.Context) (err error) {
	t.caseID, err = t.Station.OpenCase(ctx, record.Subject{ListID: t.listID}, border.Export, string(border.Agent))
	return err
}

func moveOf(verb border.Verb) border.Move {
	return border.Moves[slices.IndexFunc(border.Moves, func(m border.Move) bool { return m.Verb == verb })]
}

func (t *train) act(ctx context.Context, role border.Role, action border.Action) error {
	request := station.Request{Action: action}
	if action.Verb == "declare" && t.route == transit {
		request.Transit = new(customstest.Declaration("", time.Time{}))
	}
	return t.Station.Act(ctx, t.caseID, request, string(role), []border.Role{role})
}

// take begins a verb's step, unless there is nothing to do in it.
func (t *train) take(ctx context.Context, verb border.Verb) error {
	move := moveOf(verb)
	view, err := t.Station.Case(ctx, t.caseID)
	if err != nil || view.Status(move.Step).Progress != border.Ready {
		return err
	}
	return t.act(ctx, move.Owner(), border.Action{Verb: "start", Step: move.Step})
}

// finish does a verb if its step was taken.
func (t *train) finish(ctx context.Context, verb border.Verb) error {
	move := moveOf(verb)
	view, err := t.Station.Case(ctx, t.caseID)
	if err != nil || view.Status(move.Step).Progress != border.Working {
		return err
	}
	return t.act(ctx, move.Owner(), border.Action{Verb: verb})
}

// correct supplies the goods code that a waybill lost.
func (t *train) correct(ctx context.Context) error {
	wagon := load(t.suspect())
	amendment := border.Amendment{Field: "wagons/" + string(wagon.Number) + "/goods/1/gng", Value: wagon.AllGoods()[0].GNG}
	if len(wagon.Containers) > 0 {
		amendment.Field = "wagons/" + string(wagon.Number) + "/containers/1/goods/1/gng"
	}
	view, err := t.Station.Case(ctx, t.caseID)
	if err != nil {
		return err
	}
	key := view.Consignments[slices.IndexFunc(view.Consignments, func(c border.Consignment) bool { return c.Carries(wagon.Number) })].Key
	return t.Station.CorrectWaybill(ctx, key, 1, []border.Amendment{amendment}, "From the consignor's invoice", string(border.Clerk))
}

func (t *train) waive(ctx context.Context) error {
	view, err := t.Station.Case(ctx, t.caseID)
	if err != nil {
		return err
	}
	action := border.Action{Verb: "waive", Reason: "Examined, and the goods are as declared"}
	for _, check := range view.Blocking() {
		if check.Severity == border.Waivable {
			action.Checks = append(action.Checks, check.Key)
		}
	}
	if len(action.Checks) == 0 {
		return nil
	}
	return t.act(ctx, border.Inspector, action)
}

func (t *train) hold(ctx context.Context) error {
	return t.act(ctx, border.Inspector, border.Action{
		Verb: "hold", Wagons: []rail.Number{t.suspect().Number}, Service: "radiological", Reason: "The portal monitor gave an alarm",
	})
}

func (t *train) endHold(ctx context.Context) error {
	if t.detached {
		action := border.Action{Verb: "detach_wagons", Wagons: []rail.Number{t.suspect().Number}, Reason: "Set aside to be examined"}
		if err := t.act(ctx, border.Agent, action); err != nil {
			return err
		}
	}
	return t.act(ctx, border.Inspector, border.Action{Verb: "lift", Holds: []int{1}, Reason: "Measured again, and within the limit"})
}

func (t *train) hearCustoms(ctx context.Context) error { return t.answer(ctx, t.caseID, time.Time{}) }
