//go:build chaos

package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/internal/chaos"
)

func init() {
	systemClock = chaos.Clock()
	subcommands = append(subcommands, func() *cobra.Command {
		command := commandGroup("chaos", "Break a whole installation on loopback, and check its record")
		command.Hidden = true
		command.AddCommand(newChaosRunCommand(), newChaosPostCommand(), &cobra.Command{
			Use: "node FILE", Short: "Run a NATS server for a run", Args: cobra.ExactArgs(1),
			RunE: func(command *cobra.Command, args []string) error { return chaos.ServeNode(command.Context(), args[0]) },
		})
		return command
	})
}

func newChaosRunCommand() *cobra.Command {
	command := &cobra.Command{Use: "run", Short: "Print a schedule of faults and carry it out; exits with 1 on a problem", Args: cobra.NoArgs}
	var options chaos.Options
	flags := command.Flags()
	flags.Uint64Var(&options.Seed, "seed", 1, "makes the schedule and the trains")
	flags.StringVar((*string)(&options.Setup), "setup", string(chaos.SQLite), "sqlite or cluster")
	flags.IntVar(&options.Wagons, "wagons", 20_000, "the least number of wagons")
	flags.BoolVar(&options.NoOutbox, "no-outbox", false, "disable the posts' outboxes, which should fail the run")
	flags.BoolVar(&options.NoMounts, "no-mounts", false, "fill disks by RLIMIT_FSIZE even where a tmpfs can be mounted")
	faults, dryRun := flags.Uint16("faults", 200, "the number of faults"), flags.Bool("dry-run", false, "only print the schedule")
	command.RunE = func(command *cobra.Command, _ []string) error {
		options.Schedule = chaos.NewSchedule(options.Seed, options.Setup, options.Wagons, int(*faults))
		if err := options.Check(); err != nil {
			return err
		}
		fmt.Fprintf(command.OutOrStdout(), "Seed %d, set-up %s, %d wagons, %d faults:\n", options.Seed, options.Setup, options.Wagons, *faults)
		for _, fault := range options.Schedule {
			fmt.Fprintln(command.OutOrStdout(), fault)
		}
		if *dryRun {
			return nil
		}
		return runChaos(command, options)
	}
	return command
}

func runChaos(command *cobra.Command, options chaos.Options) (err error) {
	if options.Binary, err = os.Executable(); err != nil {
		return err
	}
	if options.Folder, err = os.MkdirTemp("", "wagongate-chaos-"); err != nil {
		return err
	}
	options.Log = command.ErrOrStderr()
	fmt.Fprintf(options.Log, "\nLogs and data are in %s, and stay there if the run fails.\n", options.Folder)
	report, err := chaos.Run(command.Context(), options)
	if err = errors.Join(err, report.Print(command.OutOrStdout())); err != nil {
		return err
	} else if len(report.Problems) > 0 {
		return errDifferences
	}
	return os.RemoveAll(options.Folder)
}

func newChaosPostCommand() *cobra.Command {
	command := &cobra.Command{Use: "post HOST:PORT", Short: "Run a post that is given its vehicles by a run", Args: cobra.ExactArgs(1)}
	postSettings := addPostFlags(command)
	noOutbox := command.Flags().Bool("no-outbox", false, "keep no event beyond the life of the process")
	command.RunE = func(command *cobra.Command, args []string) error {
		settings, err := postSettings()
		if err == nil && *noOutbox {
			settings.Data, err = os.MkdirTemp(settings.Data, "forgotten-")
		}
		if err != nil {
			return err
		}
		return chaos.ServePost(command.Context(), settings, args[0], systemClock, newLogger(command.ErrOrStderr(), settings.Log))
	}
	return command
}
