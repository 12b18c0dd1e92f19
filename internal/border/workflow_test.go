package border

import (
	"slices"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/rail"
)

func TestAnImportTrainPassesEveryState(t *testing.T) {
	r := newRig(t, Import)
	var states []State
	for _, verb := range toClosed {
		r.do(verb)
		states = append(states, r.View().State)
	}
	want := []State{StateArrived, StateHandedOver, StateInspected, StateCleared, StateReleased, StateClosed}
	if !slices.Equal(slices.Compact(states), want) || len(r.View().Checks) > 0 || len(r.Documents) != 9 {
		t.Errorf("states %v, checks %v, documents %v", states, r.View().Checks, r.Documents)
	}
}

func TestAnExportTrainHasNoAcceptanceAndItsOwnNorm(t *testing.T) {
	r := newRig(t, Export)
	r.do(toInspected...)
	r.refuses(Action{Verb: "accept_wagons"}, fault.Invalid, "no such step")
	r.do("release", "charge", "release_train")
	if r.View().State != StateClosed || r.Norm() != 90*time.Minute {
		t.Errorf("%s, norm %v", r.View().State, r.Norm())
	}
}

func TestOutOfTurnAndOutOfRoleAreRefusedWithTheReason(t *testing.T) {
	r := newRig(t, Import)
	r.refuses(Action{Verb: "notify"}, fault.Forbidden, "Transfer agent", Inspector)
	r.refuses(Action{Verb: "hand_over"}, fault.Conflict, "Notice to the inspectors")
	r.refuses(Action{Verb: "release"}, fault.Conflict, "Inspection")
	r.refuses(Action{Verb: "charge"}, fault.Conflict, "customs has not accepted")
	r.refuses(Action{Verb: "hold"}, fault.Invalid, "give a reason")
	r.refuses(Action{Verb: "start", Step: "lunch"}, fault.Invalid, "no such step")
	r.refuses(Action{Verb: "notify", Seen: "earlier"}, fault.Conflict, "have changed")
	r.do("notify")
	r.refuses(Action{Verb: "notify"}, fault.Conflict, "done already")
}

func TestACorrectionReopensJustWhatDependsOnIt(t *testing.T) {
	for field, test := range map[string]struct{ value, undone string }{
		"consignee/code":                {"1234", ""},
		"distance_km":                   {"700", "charges"},
		ofWagon(0, "owner"):             {"Another keeper", "lists release"},
		"consignee/address":             {"Another street", "declaration decision release charges"},
		ofWagon(0, "goods/1/net_kg"):    {"60 000", "declaration lists decision release charges"},
		ofWagon(0, "goods/1/etsng"):     {"161016", "charges"},
		ofWagon(0, "goods/1/un_number"): {"12", "waybills declaration decision release charges"},
	} {
		t.Run(field, func(t *testing.T) {
			r := newRig(t, Import)
			r.do(toClosed...)
			r.correct(coal, field, test.value)
			if other := r.View().Consignment(boxes); r.undone() != test.undone || other.Charged == nil {
				t.Errorf("undone %q, want %q; the other consignment: %+v", r.undone(), test.undone, other.Reopened)
			}
		})
	}
}

func TestAHeldWagonIsDetachedAndTheRestGo(t *testing.T) {
	r, held := newRig(t, Import), numbers[1:2]
	r.do(toInspected...)
	r.act(Action{Verb: "hold", Wagons: held, Service: "radiological"})
	r.do("accept_wagons", "release")
	r.refuses(Action{Verb: "release", Waybills: []string{coal}}, fault.Conflict, "is held")
	r.act(Action{Verb: "detach_wagons", Wagons: held, Form: CommercialAct})
	r.do("release")
	r.refuses(Action{Verb: "release_train"}, fault.Conflict, "Transfer lists")
	r.do("issue_lists", "release_train", "charge")
	v := r.View()
	if v.State != StateClosed || len(v.Consignment(coal).Charged.Charges.Wagons) != 2 || !slices.Equal(r.HeldWagons(), held) ||
		r.Latest(TransferList, "").Version != 2 || r.Latest(ContainerList, "").Version != 1 || !slices.Contains(v.Summary().Desks, Inspector) {
		t.Errorf("%+v", v.Summary())
	}
	r.act(Action{Verb: "restore_wagons", Wagons: held})
	if r.Released != nil {
		t.Error("the train is released with a held wagon in it")
	}
}

func TestARefusalOutlivesACorrectionAndAReleaseOfAll(t *testing.T) {
	r := newRig(t, Import)
	r.do(toInspected...)
	seen := r.View().Seen
	r.act(Action{Verb: "refuse", Waybills: []string{coal}})
	r.refuses(Action{Verb: "release", Waybills: []string{coal}, Seen: seen}, fault.Conflict, "have changed")
	r.correct(coal, "consignee/name", "Another consignee")
	r.do("declare", "release")
	r.refuses(Action{Verb: "unlink", Waybills: []string{coal}, Reason: "not ours"}, fault.Conflict, "held or refused")
	if !r.View().Consignment(coal).Refused() || r.Waiting().Cause != CauseRefusal {
		t.Fatalf("%+v", r.Waiting())
	}
	r.act(Action{Verb: "release", Waybills: []string{coal}})
}

func TestTransitIsMovedOnByTheAnswersOfCustoms(t *testing.T) {
	r := newRig(t, Transit)
	r.do(toInspected...)
	hear := func(key string, status DeclarationStatus) bool {
		_, changed, err := r.Hear(Answer{Reference: r.Papers[key].Declaration.Reference, Status: status, MRN: "MRN-" + key}, r.now)
		if err != nil {
			t.Fatal(err)
		}
		return changed
	}
	r.refuses(Action{Verb: "release"}, fault.Conflict, "awaits an answer")
	if r.Waiting().Cause != CauseAnswer || !hear(coal, Lodged) || hear(coal, Registered) || hear(coal, Lodged) || !hear(boxes, Rejected) {
		t.Fatalf("%+v", r.Papers)
	}
	rejected := r.Papers[boxes].Declaration.Reference
	r.do("declare")
	if _, _, err := r.Hear(Answer{Reference: rejected, Status: Lodged}, r.now); fault.CodeOf(err) != fault.NotFound {
		t.Errorf("an answer to the old declaration: %v", err)
	}
	hear(boxes, Lodged)
	r.do("accept_wagons", "release", "release_train")
}

func TestAMissingRateChargesNothing(t *testing.T) {
	r := newRig(t, Import)
	r.do(toClosed[:len(toClosed)-1]...)
	r.correct(boxes, "distance_km", "99999")
	r.refuses(Action{Verb: "charge"}, fault.Conflict, "waybill 102")
}

func TestTheClockKeepsWaitingApartFromWorking(t *testing.T) {
	r := newRig(t, Import)
	at := func(minute int) time.Time { return noon.Add(time.Duration(minute) * time.Minute) }
	timing := func(minute int) Timing { return r.View().Summary().Timing(at(minute)) }
	if timing(9) != OnTime || timing(11) != AtRisk {
		t.Error("an overrun hand-over gives no warning")
	}
	r.now = at(5)
	r.do("notify", "declare", "issue_lists", "hand_over")
	r.now = at(20)
	r.act(Action{Verb: "start", Step: StepInspection})
	r.now = at(65)
	r.do("finish_inspection", "accept_wagons")
	r.act(Action{Verb: "hold", Wagons: []rail.Number{numbers[0]}})
	if timing(94) != OnTime || timing(96) != AtRisk || timing(111) != Late {
		t.Error("the norm's end gives no warning")
	}
	r.now = at(100)
	r.act(Action{Verb: "lift", Holds: []int{1}})
	r.do("release", "release_train")
	span := r.Spans[slices.IndexFunc(r.Spans, func(s Span) bool { return s.Step == StepInspection })]
	if !span.Ready.Equal(at(5)) || !span.Started.Equal(at(20)) || !span.Ended.Equal(at(65)) || !slices.Equal(span.By, []string{"admin"}) || timing(500) != OnTime {
		t.Errorf("%+v", span)
	}
	spent := map[Cause]time.Duration{}
	for _, wait := range r.Waits {
		spent[wait.Cause] += wait.To.Sub(wait.From)
	}
	if spent[Cause(StepNotice)] != 5*time.Minute || spent[Cause(StepInspection)] != time.Hour || spent[CauseHold] != 35*time.Minute {
		t.Errorf("%v", spent)
	}
}
