package main

import (
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestScripts runs testdata/script, where "exits N ARGS..." runs the program and expects exit code N.
func TestScripts(t *testing.T) {
	lists, err := filepath.Abs(filepath.Join("..", "..", "testdata", "lists"))
	if err != nil {
		t.Fatal(err)
	}
	exits := func(script *testscript.TestScript, _ bool, args []string) {
		code := run(t.Context(), args[1:], script.Stdout(), script.Stderr())
		if strconv.Itoa(code) != args[0] {
			script.Fatalf("exit code %d, want %s", code, args[0])
		}
	}
	testscript.Run(t, testscript.Params{
		Dir:  filepath.Join("testdata", "script"),
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
		Setup: func(env *testscript.Env) error {
			env.Setenv("LISTS", lists)
			return nil
		},
	})
}
