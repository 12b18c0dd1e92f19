package border

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/testenv"
	"github.com/wagongate/wagongate/rail"
)

func TestMain(m *testing.M) {
	testenv.SeedProperties(60)
	m.Run()
}

var (
	noon    = time.Date(2026, 3, 2, 12, 0, 0, 0, time.UTC)
	numbers = customstest.Numbers(1, 5)
	rules   = Rules{Country: "UA", ToleranceKg: 2000, Norms: Norms{Handover: 10, Inspection: 60, Customs: 40, Export: 90, Warn: 15}}
)

const coal, boxes = "coal", "boxes"

// rig is a train with three wagons of coal and two of containers, on a clock that the test moves.
type rig struct {
	*Case
	t interface {
		Helper()
		Fatalf(string, ...any)
	}
	now time.Time
}

func factsOf(route customstest.Route) Facts {
	facts := Facts{Train: "2001", TrainID: "train", ArrivedAt: noon, Confirmed: true, Waybills: []Waybill{
		{coal, customstest.Waybill("101", noon, route, customstest.Coal, numbers[:3]...)},
		{boxes, customstest.Waybill("102", noon, route, customstest.Containers, numbers[3:]...)},
	}}
	for _, attached := range facts.Waybills {
		for _, wagon := range attached.Waybill.Wagons {
			listed := rail.ListedWagon{Position: len(facts.Wagons) + 1, Number: wagon.Number, LoadTonnes: float64(wagon.LoadKg()) / 1000}
			facts.Wagons = append(facts.Wagons, Wagon{ListedWagon: listed, Listed: true})
		}
	}
	return facts
}

func newRig(t interface {
	Helper()
	Fatalf(string, ...any)
}, regime Regime) *rig {
	route := map[Regime]customstest.Route{Import: customstest.Import, Export: customstest.Export, Transit: customstest.Transit}[regime]
	return &rig{Open("0123456789abcdef0123", regime, rules, factsOf(route), Mark{At: noon}), t, noon}
}

func stored[T any](value T) (copied T) {
	text, _ := json.Marshal(value)
	_ = json.Unmarshal(text, &copied)
	return copied
}

// try goes through JSON, as the station's cases do.
func (r *rig) try(action Action, roles ...Role) error {
	if len(roles) == 0 {
		roles = []Role{Admin}
	}
	r.Case = stored(r.Case)
	_, err := r.Do(action, Desk{Name: string(roles[0]), Roles: roles, Now: r.now, Tariffs: []customs.Tariff{customs.ExampleTariff()}})
	return err
}

func (r *rig) do(verbs ...Verb) {
	r.t.Helper()
	for _, verb := range verbs {
		r.act(Action{Verb: verb})
	}
}

func (r *rig) act(action Action) {
	r.t.Helper()
	action.Reason = "as found"
	if err := r.try(action); err != nil {
		r.t.Fatalf("%s: %v", action.Verb, err)
	}
}

func (r *rig) refuses(action Action, code fault.Code, reason string, roles ...Role) {
	r.t.Helper()
	before := digest(r.Case)
	if err := r.try(action, roles...); fault.CodeOf(err) != code || !strings.Contains(err.Error(), reason) || digest(r.Case) != before {
		r.t.Fatalf("%s: got %v, want %s with %q and no change", action.Verb, err, code, reason)
	}
}

func (r *rig) change(alter func(*Facts)) []Step {
	facts := stored(r.Facts)
	alter(&facts)
	reopened, _ := r.Update(facts, r.now)
	return reopened
}

func (r *rig) correct(key, field, value string) {
	r.t.Helper()
	r.change(func(f *Facts) {
		waybill := &f.Waybills[slices.IndexFunc(f.Waybills, func(w Waybill) bool { return w.Key == key })].Waybill
		corrections, err := Amend(*waybill, []Amendment{{Field: field, Value: value}}, Mark{Reason: "typo"})
		if err != nil {
			r.t.Fatalf("%v", err)
		}
		*waybill = Corrected(*waybill, corrections)
	})
}

var (
	toInspected = []Verb{"notify", "declare", "issue_lists", "hand_over", "finish_inspection"}
	toClosed    = append(slices.Clone(toInspected), "accept_wagons", "release", "release_train", "charge")
)

func (r *rig) undone() string {
	var steps []string
	for _, status := range r.View().Steps {
		if status.Progress != Done {
			steps = append(steps, string(status.Step))
		}
	}
	return strings.Join(steps, " ")
}

func ofWagon(i int, field string) string { return "wagons/" + string(numbers[i]) + "/" + field }
