package border

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the workflow in docs/border.md")

func TestTheManualShowsTheWorkflowAsItIs(t *testing.T) {
	const path = "../../docs/border.md"
	manual, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	made := regexp.MustCompile(`(?s)<!-- workflow -->.*<!-- end -->`)
	want := made.ReplaceAllLiteralString(string(manual), "<!-- workflow -->\n"+diagram()+"\n"+table()+"<!-- end -->")
	if *update {
		if err := os.WriteFile(path, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if want != string(manual) || !made.Match(manual) {
		t.Error("docs/border.md is out of date: run go test ./internal/border -run Manual -update")
	}
}

func diagram() string {
	var text strings.Builder
	text.WriteString("```mermaid\nflowchart TD\n")
	for _, rule := range Workflow {
		fmt.Fprintf(&text, "  %s[\"%s<br>%s\"]\n", rule.Step, rule.Title, cmp.Or(rule.Role.Title(), "Cameras"))
		for _, earlier := range rule.After {
			fmt.Fprintf(&text, "  %s --> %s\n", earlier, rule.Step)
		}
		for _, earlier := range rule.Follows {
			fmt.Fprintf(&text, "  %s -.-> %s\n", earlier, rule.Step)
		}
	}
	return text.String() + "```\n"
}

func table() string {
	var text strings.Builder
	text.WriteString("| Step | Role | Actions | Guard | State reached |\n|---|---|---|---|---|\n")
	verbs := func(matches func(Move) bool) string {
		var found []string
		for _, move := range Moves {
			if matches(move) {
				found = append(found, "`"+string(move.Verb)+"`")
			}
		}
		return strings.Join(found, ", ")
	}
	for _, rule := range Workflow {
		name := "`" + string(rule.Step) + "`" + map[bool]string{true: ", not for export"}[rule.Inbound]
		fmt.Fprintf(&text, "| %s | %s | %s | %s | %s |\n", name, rule.Role, verbs(func(m Move) bool { return m.Step == rule.Step }), rule.Guard, rule.Reaches)
	}
	for _, role := range []Role{Agent, Clerk, Inspector} {
		fmt.Fprintf(&text, "| At any time | %s | %s | | |\n", role, verbs(func(m Move) bool { return m.Role == role }))
	}
	return text.String()
}
