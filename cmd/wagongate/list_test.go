package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestLoadListWantsOneTrain(t *testing.T) {
	const first = "(:02 3735 2417 3700 42 3735\n01 52345675:)\n"
	for _, test := range []struct{ second, wantNumber, wantMessage string }{
		{"", "52345675", ""},
		{"(:02 3735 2417 3700 042 3735\n01 61402830:)", "61402830", "using the last of 2 lists"},
		{"(:02 3735 2419 3700 43 3735\n01 61402830:)", "", "lists.txt: holds the lists of several trains"},
	} {
		path := filepath.Join(t.TempDir(), "lists.txt")
		if err := os.WriteFile(path, []byte(first+test.second), 0o600); err != nil {
			t.Fatal(err)
		}
		var stderr strings.Builder
		var number string
		if list, err := loadList(path, &stderr); err != nil {
			complain(&stderr, err)
		} else {
			number = string(list.Wagons[0].Number)
		}
		if number != test.wantNumber || !strings.Contains(stderr.String(), test.wantMessage) {
			t.Errorf("got %q and %q, want %q and %q", number, stderr.String(), test.wantNumber, test.wantMessage)
		}
	}
}
