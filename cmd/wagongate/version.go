package main

import (
	"cmp"
	"io"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/internal/storage/record"
)

func init() { subcommands = append(subcommands, newVersionCommand) }

// version is set by the Makefile, from git.
var version string

type buildFacts struct {
	Version        string `json:"version"`
	Reader         bool   `json:"reader"`
	DatabaseFormat int64  `json:"database_format"`
	Go             string `json:"go"`
	Platform       string `json:"platform"`
}

func newVersionCommand() *cobra.Command {
	command := &cobra.Command{Use: "version", Short: "Show the version, whether this build has the reader, and its database format", Args: cobra.NoArgs}
	asJSON := command.Flags().Bool("json", false, "print JSON")
	command.RunE = func(command *cobra.Command, _ []string) error { return printVersion(command.OutOrStdout(), *asJSON) }
	return command
}

// addVersionFlag stands in for cobra's own flag, which cannot print JSON.
func addVersionFlag(root *cobra.Command) {
	asked := root.Flags().Bool("version", false, "show the version")
	asJSON := root.Flags().Bool("json", false, "with --version, print JSON")
	root.RunE = func(root *cobra.Command, _ []string) error {
		if *asked {
			return printVersion(root.OutOrStdout(), *asJSON)
		}
		return root.Help()
	}
}

func printVersion(stdout io.Writer, asJSON bool) error {
	info, _ := debug.ReadBuildInfo()
	facts := describeBuild(version, cmp.Or(info, &debug.BuildInfo{}))
	if asJSON {
		return printJSON(stdout, facts)
	}
	reader := "no: this build is for the station only"
	if facts.Reader {
		reader = "yes"
	}
	return printRows(stdout, [][]any{
		{"wagongate", facts.Version}, {"Reader", reader}, {"Database format", facts.DatabaseFormat},
		{"Built with", facts.Go + " for " + facts.Platform},
	})
}

// describeBuild falls back on the version that `go install` records.
func describeBuild(stamped string, info *debug.BuildInfo) buildFacts {
	recorded := strings.Trim(strings.TrimPrefix(info.Main.Version, "v"), "()")
	return buildFacts{
		Version:        cmp.Or(stamped, recorded, "devel"),
		Reader:         slices.Contains(info.Settings, debug.BuildSetting{Key: "CGO_ENABLED", Value: "1"}),
		DatabaseFormat: record.Format(),
		Go:             runtime.Version(),
		Platform:       runtime.GOOS + "/" + runtime.GOARCH,
	}
}
