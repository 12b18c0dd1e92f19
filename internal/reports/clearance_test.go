package reports

import (
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/traintest"
)

// minute counts from the arrival of every train here. never is a moment that has not come.
func minute(n int) time.Time {
	if n == never {
		return time.Time{}
	}
	return morning.Add(time.Duration(n) * time.Minute)
}

const never = 9999

func span(step border.Step, ready, started, ended int) border.Span {
	return border.Span{Step: step, Ready: minute(ready), Started: minute(started), Ended: minute(ended)}
}

func wait(cause border.Cause, from, to int) border.Wait {
	return border.Wait{Cause: cause, From: minute(from), To: minute(to)}
}

func TestClearanceAgreesWithFiguresWorkedByHand(t *testing.T) {
	const declaration, inspection, waybills = border.StepDeclaration, border.StepInspection, border.StepWaybills
	inspecting := border.Cause(inspection)
	report := newClearance(defaultMaker(t, minute(200)))
	for _, train := range []struct {
		number         string
		regime         border.Regime
		norm, released int
		spans          []border.Span
		waits          []border.Wait
	}{
		// Declared ahead with 20 minutes' work, and again after a wait of 10 with 5 more.
		{"1", border.Import, 110, 80, []border.Span{span(declaration, -300, -60, -40), span(inspection, 5, 15, 55), span(declaration, 30, 40, 45)},
			[]border.Wait{wait(inspecting, 0, 80)}},
		// Released on the norm's last minute. Its waybills were put right by their sender.
		{"2", border.Import, 110, 110, []border.Span{span(declaration, -30, 4, 10), span(inspection, 10, 30, 90), span(waybills, 0, never, 12)},
			[]border.Wait{wait(inspecting, 0, 110)}},
		{"3", border.Import, 110, 150, []border.Span{span(declaration, 0, 30, 30), span(inspection, 10, 12, 62)},
			[]border.Wait{wait(inspecting, 0, 60), wait(border.CauseHold, 60, 100), wait(border.CauseCheck, 100, 110), wait(border.CauseHold, 110, 150)}},
		{"4", border.Export, 90, never, []border.Span{span(inspection, 0, 50, never)}, []border.Wait{wait(inspecting, 0, never)}},
		{"5", border.Transit, 300, never, nil, []border.Wait{wait(border.CauseAnswer, 160, never)}},
	} {
		report.add(border.Summary{
			Train: train.number, Regime: train.regime, ArrivedAt: minute(0), Due: minute(train.norm), ReleasedAt: minute(train.released),
			Spans: train.spans, Waits: train.waits,
		})
	}
	document := report.document()
	wantLines(t, document, "Import,3,2,1,0,110.0,150.0", "Transit,1,0,0,1", "Export,1,0,1,0", "In all,5,2,2,1,110.0,150.0")
	wantLines(t, document,
		"Checking the waybills,Waybill clerk,1,12.0,12.0,0",
		"Declarations,Declarant,3,10.0,30.0,3,6.0,25.0",
		"Inspection,Inspector,3,10.0,20.0,3,50.0,60.0")
	wantLines(t, document, "Inspection,2,260.0,130.0,74.3", "A hold,1,80.0,80.0,22.9", "A blocking check,1,10.0,10.0,2.9", "In all,,350.0")
	wantLines(t, document,
		"Inspection,4,450.0,112.5,77.6", "A hold,1,80.0,80.0,13.8", "An answer from customs,1,40.0,40.0,6.9", "A blocking check,1,10.0,10.0,1.7", "In all,,580.0")
	wantLines(t, document,
		"4,,Export,2026-03-02 10:00,not released yet,110.0,Inspection,200.0",
		"3,,Import,2026-03-02 10:00,2026-03-02 12:30,40.0,A hold,80.0")
}

func TestClearanceTakesTheStationsCasesByTheirDayOfArrival(t *testing.T) {
	r := newRig(t)
	for i, inspection := range []time.Duration{time.Hour, 2 * time.Hour} {
		wagons := customstest.Numbers(10*i, 3)
		waybill := customstest.Waybill(string(wagons[0]), r.Now(), customstest.Import, customstest.Coal, wagons...)
		_, err := r.AddWaybills(t.Context(), "test", "", customstest.UZXML(waybill))
		must(t, err)
		r.list(i+1, wagons)
		id, err := r.CaseOfTrain(t.Context(), r.pass(bus.Arrival, traintest.Seen(wagons)))
		must(t, err)
		for verb := range strings.FieldsSeq("notify declare issue_lists hand_over finish_inspection accept_wagons release release_train") {
			if verb == "finish_inspection" {
				r.wait(inspection)
			}
			must(t, r.Act(t.Context(), id, station.Request{Action: border.Action{Verb: border.Verb(verb)}}, "admin", []border.Role{border.Admin}))
		}
		r.wait(24 * time.Hour)
	}
	wantLines(t, r.ofPeriod(Clearance, r.period("2026-03-01", "2026-03-04", "")), "Import,2,1,1,0,90.0,120.0")
	wantLines(t, r.ofPeriod(Clearance, r.period("2026-03-02", "2026-03-02", "")), "Import,1,1,0,0,60.0,60.0")
	wantLines(t, r.ofPeriod(Clearance, r.period("2026-02-01", "2026-02-02", "")), "The late trains", "No train was late.")
}
