package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"
)

const (
	exitDifferences = 1
	exitError       = 2
)

var (
	// errDifferences ends a comparison that ran well and found something.
	errDifferences = errors.New("differences found")
	// errReported ends a command that has already printed its errors.
	errReported = errors.New("errors reported")
)

// subcommands is filled by each subcommand's file, so that build tags choose the set.
var subcommands []func() *cobra.Command

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:           "wagongate",
		Short:         "Read wagon numbers from video and compare each train with its natural list",
		SilenceUsage:  true,
		SilenceErrors: true,

		PersistentPreRunE: joinService,
	}
	for _, newCommand := range subcommands {
		root.AddCommand(newCommand())
	}
	addVersionFlag(root)
	addCompletions(root)
	return root
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root := newRootCommand()
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)

	err := root.ExecuteContext(ctx)
	switch {
	case err == nil:
		return 0
	case errors.Is(err, errDifferences):
		return exitDifferences
	case !errors.Is(err, errReported):
		complain(stderr, err)
	}
	return exitError
}

func complain(stderr io.Writer, err error) {
	fmt.Fprintln(stderr, "wagongate:", err)
}

func warn(stderr io.Writer, warning string) {
	fmt.Fprintln(stderr, "wagongate: warning:", warning)
}

// printJSON writes value as one line.
func printJSON(stdout io.Writer, value any) error {
	encoder := json.NewEncoder(stdout)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}
