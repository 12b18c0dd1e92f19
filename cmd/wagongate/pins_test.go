//go:build cgo

package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/wagongate/wagongate/internal/audit"
	"github.com/wagongate/wagongate/internal/backup"
	"github.com/wagongate/wagongate/internal/pins"
	"github.com/wagongate/wagongate/internal/storage/record"
)

func TestPinnedCommands(t *testing.T) {
	var lines []string
	var describe func(*cobra.Command)
	describe = func(command *cobra.Command) {
		path := command.CommandPath()
		lines = append(lines, path)
		flag := func(flag *pflag.Flag) {
			if lines = append(lines, path+" --"+flag.Name+" "+flag.Value.Type()); flag.Shorthand != "" {
				lines = append(lines, path+" -"+flag.Shorthand)
			}
		}
		command.LocalFlags().VisitAll(flag)
		command.InheritedFlags().VisitAll(flag)
		for _, child := range command.Commands() {
			describe(child)
		}
	}
	describe(newRootCommand())
	pins.Check(t, "commands", lines)
}

// What commands print from exported types is pinned with the Go names.
func TestPinnedOutput(t *testing.T) {
	pins.Check(t, "output", slices.Concat(ownJSONNames(t),
		pins.Fields("json", "train", record.Train{}), pins.Fields("json", "refusal", record.Refusal{}), pins.Fields("json", "alarm", record.Alarm{}),
		pins.Fields("json", "verify", audit.Report{}), pins.Fields("json", "backup", backup.Report{})))
}

// ownJSONNames are those in the commands' own types, many of which have no name to reflect on.
func ownJSONNames(t *testing.T) (lines []string) {
	paths, _ := filepath.Glob("*.go")
	for _, path := range slices.DeleteFunc(paths, func(path string) bool { return strings.HasSuffix(path, "_test.go") }) {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		command, _, _ := strings.Cut(strings.TrimSuffix(path, ".go"), "_")
		for node := range ast.Preorder(file) {
			if field, ok := node.(*ast.Field); ok && field.Tag != nil {
				name, _, _ := strings.Cut(reflect.StructTag(strings.Trim(field.Tag.Value, "`")).Get("json"), ",")
				lines = append(lines, command+" has "+name)
			}
		}
	}
	return lines
}
