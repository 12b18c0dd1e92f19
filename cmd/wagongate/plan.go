package main

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/internal/planning"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/yard"
)

func init() { subcommands = append(subcommands, newPlanCommand) }

// plannedMidnight is fixed, so that a seed prints the same on any day.
var plannedMidnight = time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)

func newPlanCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "plan TOPIC",
		Short: "Work out loads, waits and capacity, from typed figures or the station's record",
		Long: "Work out loads, waits and capacity, from typed figures or the station's record.\n" +
			"No station is needed, unless --from asks for its record.",
		Example: "  wagongate plan inspection --trains 36 --wagons 50 --groups 2\n  wagongate plan capacity --growth 20 --from 2026-03-01",
		// An unknown topic is the error to report, whatever flags follow it.
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
	}
	asJSON := command.PersistentFlags().Bool("json", false, "print JSON")
	var names []string
	for _, topic := range planning.Topics() {
		command.AddCommand(newTopicCommand(topic, asJSON))
		names = append(names, topic.Name)
	}
	command.RunE = func(command *cobra.Command, args []string) error {
		switch {
		case len(args) > 0:
			return fmt.Errorf("there is no topic %q; the topics are %s", args[0], strings.Join(names, ", "))
		case *asJSON:
			return printJSON(command.OutOrStdout(), map[string]any{"topics": planning.Topics()})
		}
		return printTopics(command.OutOrStdout())
	}
	return command
}

func newTopicCommand(topic yard.Topic, asJSON *bool) *cobra.Command {
	command := &cobra.Command{Use: topic.Name, Short: topic.Title, Args: cobra.NoArgs}
	command.Flags().SortFlags = false
	example := "  wagongate plan " + topic.Name
	for _, input := range topic.Inputs {
		command.Flags().String(input.Name, "", inputUsage(input))
		if input.Columns > 0 && input.Example != "" {
			example += fmt.Sprintf(" --%s %q", input.Name, input.Example)
		} else if input.Example != "" {
			example += " --" + input.Name + " " + input.Example
		}
	}
	command.Example = example
	readHistory := addHistoryFlags(command, topic)
	command.RunE = func(command *cobra.Command, _ []string) (err error) {
		question := planning.Question{Topic: topic, Midnight: plannedMidnight}
		for _, input := range topic.Inputs {
			flag := command.Flags().Lookup(input.Name)
			if flag.Changed && strings.TrimSpace(flag.Value.String()) == "" {
				return fmt.Errorf("--%s: must be a number", input.Name)
			}
			question = question.With(input.Name, flag.Value.String())
		}
		if question.History, err = readHistory(); err != nil {
			return err
		}
		answer, err := question.Answer()
		switch {
		case err != nil:
			return nameFlags(err, question.RecordNotes(words.English))
		case *asJSON:
			return printJSON(command.OutOrStdout(), question.Fields(answer))
		}
		return printAnswer(command.OutOrStdout(), question, answer)
	}
	return command
}

func inputUsage(input yard.Input) string {
	unit := map[string]string{"h": ", in hours", "min": ", in minutes", "%": ", in per cent"}[input.Unit]
	usage := strings.ToLower(input.Label[:1]) + input.Label[1:] + unit + " (`" + input.Symbol + "`"
	if input.Default != "" {
		usage += ", default " + input.Default
	}
	return usage + ")"
}

// nameFlags words the inputs' problems in one line, with what the record lacked, which may be their cause.
func nameFlags(err error, notes []string) error {
	var problems []string
	for _, problem := range planning.Problems(err) {
		problems = append(problems, "--"+strings.Join(problem.Inputs, ", --")+": "+problem.Problem)
	}
	return errors.New(strings.Join(append([]string{strings.Join(problems, "; ")}, notes...), "\n"))
}
