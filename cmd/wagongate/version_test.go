package main

import (
	"runtime/debug"
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

func TestTheVersionIsTheStampOrElseWhatGoRecorded(t *testing.T) {
	for _, c := range [][3]string{{"1.2.0", "v1.1.0", "1.2.0"}, {"", "v1.1.0", "1.1.0"}, {"", "(devel)", "devel"}, {"", "", "devel"}} {
		if got := describeBuild(c[0], &debug.BuildInfo{Main: debug.Module{Version: c[1]}}).Version; got != c[2] {
			t.Errorf("%q: got %s", c, got)
		}
	}
}

func TestTheReaderIsClaimedOnlyByABuildThatHasIt(t *testing.T) {
	info, _ := debug.ReadBuildInfo()
	read, _, err := newRootCommand().Find([]string{"read"})
	if claimed := describeBuild("", info).Reader; err != nil || claimed != read.Flags().HasFlags() {
		t.Errorf("the reader is claimed: %v; read is %q, %v", claimed, read.Short, err)
	}
}

func TestEveryCompletedChoiceIsInItsFlagsHelp(t *testing.T) {
	var check func(*cobra.Command)
	check = func(command *cobra.Command) {
		for name, choices := range flagChoices {
			for choice := range strings.FieldsSeq(choices) {
				if flag := command.Flags().Lookup(name); flag != nil && !strings.Contains(flag.Usage, choice) {
					t.Errorf("%s --%s does not take %s", command.CommandPath(), name, choice)
				}
			}
		}
		for _, subcommand := range command.Commands() {
			check(subcommand)
		}
	}
	check(newRootCommand())
}
