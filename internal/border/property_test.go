package border

import (
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/rail"
)

// world is what the test knows to be so, without asking the case.
type world struct {
	*rig
	random *rapid.T
	// miscoded are the wagons whose goods have no code now.
	miscoded map[rail.Number]bool
	// approved has, for each consignment that the inspector released last, its waybill at that moment.
	approved map[string]customs.Waybill
}

func TestNoOrderOfActionsReleasesWhatIsBlockedOrChargesWhatIsNotAccepted(t *testing.T) {
	released, charged := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		regime := rapid.SampledFrom([]Regime{Import, Export, Transit}).Draw(t, "regime")
		w := &world{newRig(t, regime), t, map[rail.Number]bool{}, map[string]customs.Waybill{}}
		for range 60 {
			w.now = w.now.Add(time.Duration(rapid.IntRange(-1, 5).Draw(t, "minutes")) * time.Minute)
			switch rapid.IntRange(0, 9).Draw(t, "what") {
			case 0:
				w.disturb()
			case 1, 2:
				w.attempt(w.anyAction())
			case 3:
				w.answer()
			default:
				w.advance()
			}
			w.checkRelease()
			w.checkClock()
			if w.Released != nil {
				released++
			}
			if w.Papers[coal].Charged != nil {
				charged++
			}
		}
	})
	if released == 0 || charged == 0 {
		t.Errorf("the runs prove nothing: released %d times, charged %d", released, charged)
	}
}

func pick[T any](w *world, values ...T) T { return rapid.SampledFrom(values).Draw(w.random, "choice") }

func (w *world) disturb() {
	switch i := pick(w, 0, 1, 2); pick(w, "code", "name", "consist") {
	case "code":
		w.miscoded[numbers[i]] = !w.miscoded[numbers[i]]
		w.correct(coal, ofWagon(i, "goods/1/gng"), map[bool]string{false: "27011210"}[w.miscoded[numbers[i]]])
	case "name":
		w.correct(pick(w, coal, boxes), "consignee/name", pick(w, "One", "Other"))
	default:
		w.change(func(f *Facts) { f.Confirmed = !f.Confirmed })
	}
}

func (w *world) anyAction() Action {
	action := Action{Verb: pick(w, Moves...).Verb, Reason: "as found", Regime: w.Regime, Holds: []int{pick(w, 1, 2)}}
	switch pick(w, "all", "wagon", "waybill") {
	case "wagon":
		action.Wagons = []rail.Number{pick(w, numbers...)}
	case "waybill":
		action.Waybills = []string{pick(w, coal, boxes)}
	}
	return action
}

func (w *world) answer() {
	if declaration := w.Papers[pick(w, coal, boxes)].Declaration; declaration != nil {
		_, _, _ = w.Hear(Answer{Reference: declaration.Reference, Status: pick(w, Lodged, Lodged, Registered, Rejected)}, w.now)
	}
}

// advance tries the usual verbs from a random one on, so that runs often get to the end.
func (w *world) advance() {
	for _, verb := range toClosed[pick(w, 0, 0, 3, 6, 7, 8):] {
		if w.attempt(Action{Verb: verb}) {
			return
		}
	}
}

func (w *world) attempt(action Action) bool {
	before := stored(w.Case)
	err := w.try(action)
	if slices.Contains(toClosed, action.Verb) && len(action.Wagons) == 0 {
		if foreseen := before.View().Obstacle(action.Verb, action.Waybills...); (foreseen == nil) != (err == nil) {
			w.t.Fatalf("%s ended with %v, but its button said %v", action.Verb, err, foreseen)
		}
	}
	if err != nil {
		if fault.CodeOf(err) == "" || digest(w.Case) != digest(before) {
			w.t.Fatalf("%s failed with %v, and must say why and change nothing", action.Verb, err)
		}
		return false
	}
	for _, attached := range w.Facts.Waybills {
		was, is := before.Papers[attached.Key], w.Papers[attached.Key]
		if digest(was.Decision) != digest(is.Decision) {
			delete(w.approved, attached.Key)
			if is.Decision.Outcome == Released {
				w.approved[attached.Key] = attached.Waybill
				w.checkClear(attached, "released")
			}
		}
		if digest(was.Charged) != digest(is.Charged) {
			w.checkClear(attached, "charged")
			w.checkAccepted(attached)
		}
	}
	return true
}

func (w *world) aboard(attached Waybill) (wagons []customs.WaybillWagon) {
	for _, wagon := range attached.Waybill.Wagons {
		if outcome := w.Verdicts[wagon.Number].Outcome; outcome != Detached && outcome != Refused {
			wagons = append(wagons, wagon)
		}
	}
	return wagons
}

// checkClear fails unless the inspector released the consignment as it is now, and nothing stops it.
func (w *world) checkClear(attached Waybill, what string) {
	approved, found := w.approved[attached.Key]
	if !found || approved.Consignee != attached.Waybill.Consignee || w.Papers[attached.Key].Declaration.Status != Lodged {
		w.t.Fatalf("%s is %s without customs' word on its present data", attached.Key, what)
	}
	for _, wagon := range w.aboard(attached) {
		held := slices.ContainsFunc(w.Holds, func(h Hold) bool {
			return h.Lifted == nil && (h.Wagon == wagon.Number || h.Waybill == attached.Key || h.Wagon == "" && h.Waybill == "")
		})
		if held || w.miscoded[wagon.Number] {
			w.t.Fatalf("%s is %s while wagon %s is held (%v) or blocked", attached.Key, what, wagon.Number, held)
		}
	}
}

func (w *world) checkAccepted(attached Waybill) {
	for _, wagon := range w.aboard(attached) {
		if w.Regime != Export && w.Verdicts[wagon.Number].Outcome != Accepted {
			w.t.Fatalf("wagon %s was not accepted", wagon.Number)
		}
	}
}

func (w *world) checkRelease() {
	if w.Released == nil {
		return
	}
	if !w.Facts.Confirmed || w.Inspected == nil {
		w.t.Fatalf("released with an open discrepancy or no inspection")
	}
	for _, attached := range w.Facts.Waybills {
		if len(w.aboard(attached)) == 0 {
			continue
		}
		if _, unlinked := w.Unlinked[attached.Key]; unlinked {
			w.t.Fatalf("released with loaded wagons that have no waybill")
		}
		w.checkClear(attached, "in a released train")
		w.checkAccepted(attached)
	}
}

func (w *world) checkClock() {
	for _, span := range w.Spans {
		if !span.Started.IsZero() && span.Started.Before(span.Ready) || !span.Ended.IsZero() && (span.Ended.Before(span.Started) || span.Ended.Before(span.Ready)) {
			w.t.Fatalf("%+v runs backwards", span)
		}
	}
	if (w.Waiting() == nil) != (w.Released != nil || w.Cancelled != nil) {
		w.t.Fatalf("waiting for %+v in state %s", w.Waiting(), w.View().State)
	}
}
