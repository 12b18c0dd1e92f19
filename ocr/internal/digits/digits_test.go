package digits

import (
	"math"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/rail"
)

// steps spells a line as a sure recogniser would; a space is a digit's width of blank.
func steps(line string) (all []Step) {
	for _, character := range line {
		var symbol, blank Step
		folded, _ := Fold(string(character))
		symbol[folded], blank[Blank] = 1, 1
		all = append(all, symbol, blank, blank)
	}
	return all
}

func verdict(atEdge bool, lines ...string) rail.Reading {
	var tally Tally
	for _, line := range lines {
		tally.Add(Search(steps(line)), atEdge)
	}
	return tally.Reading()
}

func TestSearchSumsEveryPathOfAText(t *testing.T) {
	half := Step{7: 0.5, Blank: 0.5}
	want := map[string]float64{"": 0.125, "7": 0.75, "77": 0.125}
	texts := Search([]Step{half, half, half})
	for _, text := range texts {
		if math.Abs(text.Probability-want[text.Symbols]) > 1e-9 {
			t.Errorf("%q has %v, want %v", text.Symbols, text.Probability, want[text.Symbols])
		}
	}
	if texts[0].Symbols != "7" {
		t.Errorf("the best is %q", texts[0].Symbols)
	}
}

func TestNumbersAreReadHoweverTheyArePainted(t *testing.T) {
	for line, want := range map[string]rail.Number{
		"58315946": "58315946", "5831  5946": "58315946", "583 159 46": "58315946", "603 027 59": "60302759",
		"58315946 [22]": "58315946", "58315946 22": "58315946", "РЖД 58315946": "58315946", "5831|5946": "58315946",
	} {
		if got := verdict(false, line, line, line); got.Status != rail.Read || got.Number != want {
			t.Errorf("%q: got %+v", line, got)
		}
	}
}

func TestOtherMarksAreNeverAcceptedThoughTheyPassTheCheck(t *testing.T) {
	for name, line := range map[string]string{
		"a date":                      "20.06.2022",
		"a date without its dots":     "20062022",
		"a telephone number":          "583-159-46",
		"the end of a UIC number":     "7809 500-7",
		"a container":                 "5EGU6337066",
		"a casting's serial and year": "583159  46",
		"a cut number and its owner":  "603027 [59]",
		"part of a longer number":     "58315946123",
		"a coach's series":            "00000000",
	} {
		if got := verdict(false, line, line, line, line); got.Status == rail.Read {
			t.Errorf("%s, %q, was read as %s", name, line, got.Number)
		}
	}
}

func TestAtTheEdgeAGapBeforeTheLastDigitsIsSuspect(t *testing.T) {
	const line = "603 027 59"
	if got := verdict(true, line, line, line); got.Status == rail.Read {
		t.Errorf("read as %s", got.Number)
	}
}

func TestWhatIsLeftForAPerson(t *testing.T) {
	for _, test := range []struct {
		name  string
		looks []string
		want  rail.Number
	}{
		{"one look", []string{"58315946"}, "58315946"},
		{"a failed check", []string{"58315947", "58315947", "58315947"}, "58315947"},
		{"two valid numbers", []string{"58315946", "58315946", "58315946", "67815944"}, "58315946"},
		{"a lost digit", []string{"583 5946", "583 5946", "583 5946"}, "583?5946"},
		{"a locomotive seen twice", []string{"12254413", "12254413"}, "12254413"},
	} {
		if got := verdict(false, test.looks...); got.Status != rail.Doubtful || got.Number != test.want {
			t.Errorf("%s: got %+v, want a doubtful %s", test.name, got, test.want)
		}
	}
}

func TestCandidatesAreRankedAndShareAtMostAllTheProbability(t *testing.T) {
	got := verdict(false, strings.Fields("67815944 58315946 58315946")...).Candidates
	if len(got) != 2 || got[0].Number != "58315946" || got[0].Probability <= got[1].Probability || got[0].Probability+got[1].Probability > 1 {
		t.Errorf("got %+v", got)
	}
}

func TestLetteringIsUnread(t *testing.T) {
	if got := verdict(false, "TAPA 23.5", "TAPA 23.5"); got.Status != rail.Unread || got.Number != "" || got.Candidates == nil {
		t.Errorf("got %+v", got)
	}
}
