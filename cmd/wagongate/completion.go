package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/wagongate/wagongate/internal/access"
)

// flagChoices holds the values of the flags that take one of a few, by the flag's name.
var flagChoices = map[string]string{
	"cut":           "none start end both",
	"direction":     "left right",
	"engine":        "neural tesseract both",
	"kinds":         "covered gondola tank hopper flat container",
	"motion":        "steady varying stop rollback",
	"nats-security": "auto required none",
	"plant":         "missing extra different misplaced unread duplicate invalid",
	"role":          strings.ReplaceAll(access.JoinRoles(access.Roles()), ",", " "),
	"weather":       "clear rain snow",
	"web-security":  "auto required none",
}

// addCompletions tells the shell what each flag and argument takes, going by what the help calls it.
func addCompletions(command *cobra.Command) {
	command.Flags().VisitAll(func(flag *pflag.Flag) {
		_ = command.RegisterFlagCompletionFunc(flag.Name, flagCompletion(flag)) // fails only if it has its own
	})
	if command.ValidArgsFunction == nil && command.HasParent() {
		command.ValidArgsFunction = argumentCompletion(command.Use)
	}
	for _, subcommand := range command.Commands() {
		addCompletions(subcommand)
	}
}

func flagCompletion(flag *pflag.Flag) cobra.CompletionFunc {
	takes, _ := pflag.UnquoteUsage(flag)
	switch choices := strings.Fields(flagChoices[flag.Name]); {
	case len(choices) > 0 && flag.Value.Type() == "stringSlice":
		return listCompletion(choices)
	case len(choices) > 0:
		return cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)
	case flag.Name == "config":
		return cobra.FixedCompletions([]string{"yaml", "yml"}, cobra.ShellCompDirectiveFilterFileExt)
	case takes == "DIR" || takes == "FOLDER":
		return cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs)
	case takes == "FILE":
		return cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault)
	}
	return cobra.NoFileCompletions
}

// listCompletion offers what may follow the last comma.
func listCompletion(choices []string) cobra.CompletionFunc {
	return func(_ *cobra.Command, _ []string, typed string) (offers []string, _ cobra.ShellCompDirective) {
		chosen := typed[:strings.LastIndex(typed, ",")+1]
		for _, choice := range choices {
			if !slices.Contains(strings.Split(chosen, ","), choice) {
				offers = append(offers, chosen+choice)
			}
		}
		return offers, cobra.ShellCompDirectiveNoFileComp
	}
}

// argumentCompletion leaves the shell to offer files, unless the usage shows that none is wanted.
func argumentCompletion(use string) cobra.CompletionFunc {
	_, arguments, _ := strings.Cut(use, " ")
	first, _, _ := strings.Cut(arguments, " ")
	switch first = strings.Trim(first, "[]."); {
	case strings.Contains(first, "|"):
		return cobra.FixedCompletions(strings.Split(first, "|"), cobra.ShellCompDirectiveNoFileComp)
	case strings.HasPrefix(first, "--") || slices.Contains([]string{"", "ID", "LOGIN", "POST"}, first):
		return cobra.NoFileCompletions
	}
	return nil
}
