// Package testenv finds what tests need outside the repository.
package testenv

import (
	"os"
	"path/filepath"
	"testing"
)

// Shared returns the path of a real sample kept beside the checkout, in ../shared.
// Without that folder the test is skipped; in CI, a folder that lacks the file fails it.
func Shared(tb testing.TB, name string) string {
	tb.Helper()
	shared := filepath.Join(moduleRoot(tb), "..", "shared")
	if _, err := os.Stat(shared); err != nil {
		tb.Skipf("needs %s from ../shared, whose samples have no licence to be copied here", name)
	}
	path := filepath.Join(shared, filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		if os.Getenv("CI") == "true" {
			tb.Fatalf("../shared lacks %s", name)
		}
		tb.Skipf("../shared lacks %s", name)
	}
	return path
}

func moduleRoot(tb testing.TB) string {
	tb.Helper()
	dir, err := os.Getwd()
	if err != nil {
		tb.Fatal(err)
	}
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	tb.Fatal("no go.mod above the working directory")
	return ""
}
