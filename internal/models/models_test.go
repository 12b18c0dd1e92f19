package models

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestModelsAreSoughtInTheVariableThenBesideTheProgramThenAtHome(t *testing.T) {
	prefix, err := filepath.EvalSymlinks(t.TempDir())
	home, program, link := t.TempDir(), filepath.Join(prefix, "bin", "wagongate"), filepath.Join(t.TempDir(), "link")
	if err := errors.Join(err, os.Mkdir(filepath.Dir(program), 0o755), os.WriteFile(program, nil, 0o600), os.Symlink(program, link)); err != nil {
		t.Fatal(err)
	}
	expect := func(program, want string) {
		t.Helper()
		if got, err := dirFor(program); got != want || err != nil {
			t.Errorf("for %q got %s, %v; want %s", program, got, err, want)
		}
	}
	t.Setenv("WAGONGATE_HOME", home)
	t.Setenv("WAGONGATE_MODELS", "")
	expect(program, filepath.Join(home, "models"))

	installed := filepath.Join(prefix, "lib", "wagongate", "models")
	if err := os.MkdirAll(installed, 0o755); err != nil {
		t.Fatal(err)
	}
	expect(program, installed)
	expect(link, installed)
	t.Chdir(filepath.Dir(program))
	expect("", filepath.Join(home, "models"))

	t.Setenv("WAGONGATE_MODELS", home)
	expect(program, home)
}
