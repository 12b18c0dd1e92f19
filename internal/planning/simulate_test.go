package planning_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/daychart"
	"github.com/wagongate/wagongate/internal/planning"
	"github.com/wagongate/wagongate/yard"
)

// question takes "topic name=value ...".
func question(line string) planning.Question {
	fields, topics := strings.Fields(line), planning.Topics()
	q := planning.Question{
		Topic:    topics[slices.IndexFunc(topics, func(t yard.Topic) bool { return t.Name == fields[0] })],
		Midnight: time.Date(2026, 3, 2, 0, 0, 0, 0, time.UTC),
	}
	for _, field := range fields[1:] {
		q = q.With(strings.Split(field, "=")...)
	}
	return q
}

func ask(t testing.TB, line string) planning.Answer {
	t.Helper()
	answer, err := question(line).Answer()
	if err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	return answer
}

func stage(answer planning.Answer, name string) planning.Stage {
	return answer.Stages[slices.IndexFunc(answer.Stages, func(s planning.Stage) bool { return s.Name == name })]
}

func number(answer planning.Answer, name string) float64 {
	if value, found := answer.Number(name); found {
		return value
	}
	return math.NaN()
}

func near(got, want, share float64) bool { return math.Abs(got-want) <= share*want }

// poisson has four trains an hour come at random, with a track for each.
const poisson = "simulate trains=96 wagons=1 arrival-variation=1 receiving-tracks=1000 sorted-share=0 customs-share=0 paths=1000 groups=1 fixed-time=0 "

func TestTheSimulationAgreesWithQueueingTheory(t *testing.T) {
	for _, c := range []struct {
		queue, inputs, stage string
		load, wait           float64
	}{
		{"M/M/1", "wagon-time=0.15 service-variation=1", "inspection", 0.6, 0.6 * 0.15 / 0.4},
		{"M/D/1", "wagon-time=0.15 service-variation=0", "inspection", 0.6, 0.6 * 0.15 / (2 * 0.4)},
		{"M/G/1", "wagon-time=0.1 service-variation=1.5", "inspection", 0.4, 0.4 * (1 + 2.25) * 0.1 / (2 * 0.6)},
		// Erlang C is 4/9 for three servers and two erlangs.
		{"M/M/3", "customs-share=0.5 customs-time=60 customs-variation=1 inspectors=3", "customs", 2.0 / 3, 4.0 / 9},
		// What leaves an M/M/1 queue is a Poisson stream again.
		{"M/D/1 after M/M/1", "wagon-time=0.1 service-variation=1 sorted-share=1 roll=9 hump-gap=0 hump-variation=0", "hump", 0.6, 0.6 * 0.15 / (2 * 0.4)},
	} {
		got := stage(ask(t, poisson+"days=1000 "+c.inputs), c.stage)
		t.Logf("%s: %.4f ± %.4f against %.4f", c.queue, *got.Wait, *got.Margin, c.wait)
		if math.Abs(*got.Wait-c.wait) > 1.5**got.Margin || *got.Margin > 0.12*c.wait || !near(*got.Load, c.load, 0.02) || !near(*got.FormulaWait, c.wait, 1e-9) {
			t.Errorf("%s: the load is %.3f and the formula gives %.4f", c.queue, *got.Load, *got.FormulaWait)
		}
	}
}

func TestTheConfidenceIntervalHoldsTheTruthAsOftenAsItSays(t *testing.T) {
	held := 0
	for seed := range 100 {
		got := stage(ask(t, poisson+fmt.Sprintf("days=20 wagon-time=0.125 service-variation=0 seed=%d", seed)), "inspection")
		if math.Abs(*got.Wait-0.0625) <= *got.Margin {
			held++
		}
	}
	if t.Logf("%d of 100", held); held < 88 || held == 100 {
		t.Fail()
	}
}

func TestTheSimulationsFormulasAreTheTopics(t *testing.T) {
	simulated := ask(t, "simulate")
	for name, topic := range map[string]string{
		"inspection": "inspection trains=36 wagons=50 groups=2", "hump": "hump trains=36 interval=27 arrival-variation=0.82", "departure": "departure trains=36 paths=60",
	} {
		if got, want := *stage(simulated, name).FormulaWait, number(ask(t, topic), "wait_h"); !near(got, want, 1e-9) {
			t.Errorf("%s: %v, want %v", name, got, want)
		}
	}
	gathering, want := stage(simulated, "accumulation"), number(ask(t, "accumulation train-wagons=50 remainder=0 flow=180"), "dwell_h")
	if !near(*gathering.FormulaWait, want, 1e-9) || !near(*gathering.Wait, want, 0.05) {
		t.Errorf("accumulation takes %v, and by the formula %v, want %v", *gathering.Wait, *gathering.FormulaWait, want)
	}
}

func TestTheSimulationLosesNoWagonEvenWhenOverloaded(t *testing.T) {
	random, overloads := rand.New(rand.NewPCG(1, 1)), 0
	for seed := range 40 {
		line := fmt.Sprintf("simulate days=3 export-share=0.2 seed=%d trains=%d wagons=%.1f receiving-tracks=%d groups=%d sorted-share=%.1f train-wagons=%d destinations=%d",
			seed, 5+random.IntN(50), 5+60*random.Float64(), 1+random.IntN(9), 1+random.IntN(3), random.Float64(), 20+random.IntN(50), 1+random.IntN(20))
		answer := ask(t, line)
		if in := number(answer, "wagons_in"); in == 0 || number(answer, "wagons_at_start")+in != number(answer, "wagons_out")+number(answer, "wagons_on_hand") {
			t.Errorf("%s: %+v", line, answer.Figures)
		}
		if answer.Overloaded {
			overloads++
		}
	}
	if overloads < 5 || overloads > 35 {
		t.Errorf("%d of the stations were overloaded", overloads)
	}
}

func TestAnOverloadedStageHasNoWait(t *testing.T) {
	for inputs, name := range map[string]string{"groups=1": "inspection", "receiving-tracks=2": "receiving_tracks", "paths=36": "departure"} {
		answer := ask(t, "simulate days=30 "+inputs)
		if got := stage(answer, name); !answer.Overloaded || !got.Overloaded || got.Wait != nil || !math.IsNaN(number(answer, "dwell_h")) ||
			!strings.Contains(answer.Notes[0], "without limit") {
			t.Errorf("%s: %+v %q", inputs, got, answer.Notes)
		}
	}
}

func TestASeedReplaysThePlannedDay(t *testing.T) {
	run := func(seed string) (planning.Answer, string) {
		answer := ask(t, "simulate days=20 sorted-share=0.8 flows=300,200,100 seed="+seed)
		text, _ := json.Marshal(planning.Question{}.Fields(answer))
		return answer, string(text)
	}
	answer, first := run("5")
	other, _ := run("6")
	if _, again := run("5"); first != again || number(other, "dwell_h") == number(answer, "dwell_h") {
		t.Error("a seed must give its own run, and only that")
	}
	rows := map[daychart.Group]int{}
	for _, row := range answer.Day.Rows {
		rows[row.Group]++
		for i, bar := range row.Bars {
			if bar.To.Before(bar.From) || row.Group == daychart.Hump && i > 0 && bar.From.Before(row.Bars[i-1].To) {
				t.Errorf("%s %s: %+v", row.Group, row.Label, row.Bars)
			}
		}
	}
	if rows[daychart.Arrivals] < 20 || rows[daychart.Hump] != 1 || rows[daychart.Tracks] != 3 || rows[daychart.Departures] < 20 || answer.Day.To.Sub(answer.Day.From) != 24*time.Hour {
		t.Errorf("the day has %v", rows)
	}
}

func TestTheStationsInputsAreChecked(t *testing.T) {
	for line, want := range map[string]string{
		"simulate days=1001": "days: must be at most 1000",
		"simulate days=1000 trains=100 wagons=101 train-wagons=99": "days: the simulation takes at most",
		"simulate growth=500":                         "trains, growth: the simulation takes in",
		"simulate train-wagons=1":                     "train-wagons: the simulation sends out",
		"simulate flows=1,2 destinations=3":           "flows, destinations: there must be",
		"capacity growth=-5 inspector=2":              "growth: must not be negative\ninspector: not an input",
		"capacity sorting-tracks=2":                   "extra, sorting-tracks: the extra tracks",
		"capacity receiving-tracks=1 maintenance=2e3": "maintenance: maintenance takes up",
	} {
		if _, err := question(line).Answer(); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", line, err, want)
		}
	}
}

func BenchmarkTheLargestSimulation(b *testing.B) {
	for b.Loop() {
		ask(b, "simulate days=1000 trains=200 wagons=50 destinations=100 crews=8 inspectors=12 roll=5 hump-gap=0 paths=400 receiving-tracks=40")
	}
}
