package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/wagongate/wagongate/internal/planning"
	"github.com/wagongate/wagongate/internal/words"
)

func printTopics(stdout io.Writer) error {
	table := tabwriter.NewWriter(stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "TOPIC\tSUBJECT")
	for _, topic := range planning.Topics() {
		fmt.Fprintf(table, "%s\t%s\n", topic.Name, topic.Title)
	}
	fmt.Fprintln(table, "\n\"wagongate plan TOPIC --help\" lists a topic's inputs.")
	return table.Flush()
}

func printAnswer(stdout io.Writer, question planning.Question, answer planning.Answer) error {
	table := tabwriter.NewWriter(stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "FIGURE\tVALUE\tFORMULA")
	for _, figure := range answer.Figures {
		value := answer.Show(figure)
		if figure.Value != nil {
			value = strings.TrimSpace(value + " " + figure.Unit)
		}
		fmt.Fprintf(table, "%s\t%s\t%s\n", figure.Label, value, figure.Formula)
	}
	printElements(table, answer.Elements)
	printStages(table, answer.Stages)
	if notes := slices.Concat(answer.Notes, question.RecordNotes(words.English)); len(notes) > 0 {
		fmt.Fprintf(table, "\n%s\n", strings.Join(notes, "\n"))
	}
	fmt.Fprintln(table, "\nINPUT\tSYMBOL\tVALUE\tSOURCE\tMEANING")
	for _, given := range answer.Inputs {
		fmt.Fprintf(table, "--%s\t%s\t%s\t%s\t%s\n", given.Name, given.Symbol,
			strings.Join(strings.Fields(given.Text+" "+given.Unit), " "), given.Origin(words.English), given.Label)
	}
	return table.Flush()
}

func printElements(table io.Writer, elements []planning.Element) {
	if len(elements) > 0 {
		fmt.Fprintln(table, "\nELEMENT\tLOAD NOW\tAFTER GROWTH\tLIMIT\tFORMULA")
	}
	for _, element := range elements {
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\n", element.Title,
			planning.Fixed(element.LoadNow, 2), planning.Fixed(element.Load, 2), planning.Fixed(element.Limit, 2), element.Formula)
	}
}

func printStages(table io.Writer, stages []planning.Stage) {
	if len(stages) > 0 {
		fmt.Fprintln(table, "\nWAIT FOR\tBUSY\tSIMULATED, H (95%)\tBY FORMULA, H\tFORMULA")
	}
	number := func(value *float64) string {
		if value == nil {
			return "-"
		}
		return planning.Fixed(*value, 2)
	}
	for _, stage := range stages {
		wait := number(stage.Wait)
		if stage.Overloaded {
			wait = "without limit"
		} else if stage.Margin != nil {
			wait += " ± " + number(stage.Margin)
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\n", stage.Title, number(stage.Load), wait, number(stage.FormulaWait), cmp.Or(stage.Formula, "-"))
	}
}
