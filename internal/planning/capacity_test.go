package planning_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/internal/planning"
	"github.com/wagongate/wagongate/internal/words"
)

func TestCapacityNamesTheBottleneck(t *testing.T) {
	for inputs, want := range map[string]string{
		"growth=20":                           "inspection",
		"growth=20 groups=3 inspectors=1":     "customs",
		"growth=20 roll=26":                   "hump", // overloaded, though inspection is further past its limit
		"groups=3 export-share=0.3":           "customs",
		"growth=20 groups=3":                  "sorting_tracks",
		"groups=3 receiving-tracks=4":         "receiving_tracks",
		"groups=3 sorting-tracks=20 paths=40": "departure",
	} {
		if answer := ask(t, "capacity "+inputs); answer.Figures[0].Value != want {
			t.Errorf("%s: %+v", inputs, answer.Elements)
		}
	}
	answer := ask(t, "capacity growth=20")
	if inspection := answer.Elements[1]; !near(inspection.LoadNow, 0.66, 1e-9) || !near(inspection.Load, 0.792, 1e-9) || answer.Overloaded {
		t.Errorf("%+v", inspection)
	}
	if answer = ask(t, "capacity fixed-time=0.5"); !math.IsNaN(number(answer, "groups_needed")) || number(answer, "crews_needed") != 3 {
		t.Errorf("%+v", answer.Figures)
	}
}

func TestWhatIsNeededIsEnoughAndOneFewerIsNot(t *testing.T) {
	for growth := 0; growth <= 150; growth += 10 {
		line := fmt.Sprintf("capacity growth=%d destinations=3", growth)
		answer := ask(t, line)
		for input, element := range map[string]int{"receiving-tracks": 0, "groups": 1, "crews": 1, "inspectors": 2, "sorting-tracks": 4, "paths": 5} {
			needed := number(answer, strings.ReplaceAll(input, "-", "_")+"_needed")
			over := func(count float64) bool {
				return ask(t, fmt.Sprintf("%s %s=%v", line, input, count)).Elements[element].OverLimit
			}
			if over(needed) || !over(needed-1) {
				t.Errorf("%s: %v %s", line, needed, input)
			}
		}
	}
}

func TestTheSimulationBearsOutTheReceivingTracksNeeded(t *testing.T) {
	const station = " growth=20 groups=3 receiving-tracks=8"
	formula, simulated := ask(t, "capacity"+station), ask(t, "simulate"+station)
	tracks := stage(simulated, "receiving_tracks")
	if t.Logf("by formula %.3f, simulated %.3f", formula.Elements[0].Load, *tracks.Load); number(formula, "receiving_tracks_needed") > 8 || simulated.Overloaded || !near(*tracks.Load, formula.Elements[0].Load, 0.15) {
		t.Fail()
	}
}

func TestOddInputsGiveAnAnswerOrAnErrorInBothLanguages(t *testing.T) {
	random, odd := rand.New(rand.NewPCG(3, 3)), strings.Fields("0 1 0.5 5 1e-320 24 100")
	texts := map[string]bool{}
	for _, topic := range planning.Topics() {
		texts[topic.Title] = true
		for range 150 {
			q := planning.Question{Topic: topic, Examples: true}
			if topic.Name == planning.Simulate {
				q = q.With("days", "1")
			}
			for _, input := range topic.Inputs {
				if texts[input.Label] = true; random.IntN(len(topic.Inputs)) < 2 {
					q = q.With(input.Name, odd[random.IntN(len(odd))])
				}
			}
			answer, err := q.Answer()
			if err == nil {
				_, err = json.Marshal(q.Fields(answer))
			}
			if err != nil && len(planning.Problems(err)) == 0 {
				t.Errorf("%s %v: %v", topic.Name, q.Typed, err)
			}
			for _, text := range sentencesOf(answer, err) {
				texts[text] = true
			}
		}
	}
	for text := range texts {
		if translated := words.Ukrainian.Sentence(text); regexp.MustCompile(`[a-z]`).MatchString(translated) {
			t.Errorf("no Ukrainian for %q", translated)
		}
	}
}

func sentencesOf(answer planning.Answer, err error) []string {
	texts := answer.Notes
	for _, figure := range answer.Figures {
		texts = append(texts, figure.Label)
	}
	for _, problem := range planning.Problems(err) {
		texts = append(texts, problem.Problem)
	}
	return texts
}
