package reconcile

import (
	"io/fs"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/internal/words"
)

var (
	// names are what stays Latin in Ukrainian: quoted input, formats and types.
	names   = regexp.MustCompile(`"(\\.|[^"])*"|\.(xlsb?|ods)|XLSX|CSV|XML|JSON|PDF|TAF TSI|Office|OpenDocument|TrainCompositionMessage|тип \w+`)
	english = regexp.MustCompile(`[A-Za-z]`)
)

func wantUkrainian(tb testing.TB, sentence string) {
	tb.Helper()
	if translated := words.Ukrainian.Sentence(sentence); english.MatchString(names.ReplaceAllString(translated, "")) {
		tb.Errorf("English is left in: %s", translated)
	}
}

// It finds the faults that no other test provokes.
func TestEveryErrorInTheSourceIsTranslated(t *testing.T) {
	format := regexp.MustCompile(`(?:errors\.New\(|fmt\.Errorf\(|\.Warn\([\w.]+, )("(?:\\.|[^"])*"|` + "`[^`]*`)")
	values := strings.NewReplacer("%d", "7", "%s", `"x"`, "%q", `"x"`, "%w", "the file is empty")
	found := 0
	for _, folder := range []string{".", "../internal/text", "../internal/table", "../internal/xmltree"} {
		err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
			if !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
				return err
			}
			for _, match := range format.FindAllSubmatch(readFile(t, path), -1) {
				literal, _ := strconv.Unquote(string(match[1]))
				wantUkrainian(t, values.Replace(literal))
				found++
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	if found < 60 {
		t.Errorf("only %d formats were found", found)
	}
}

func TestEveryNoteIsTranslated(t *testing.T) {
	notes := map[string]bool{}
	for _, listed := range []string{"A B C", "A A B! C"} {
		for _, seen := range []string{"", "B", "A C", "A ? C", "? B", "C A B D", "A X C", "A A B C", "A B X~ C ?", "A X~ C", "A B? C"} {
			for _, cut := range []bool{false, true} {
				list, train := listOf(spell(listed)...), trainOf(spell(seen)...)
				list.Truncated = cut
				for i := range train {
					train[i].Partial = cut
				}
				for _, d := range Compare(list, train).Discrepancies {
					notes[d.Note] = true
				}
			}
		}
	}
	for note := range notes {
		wantUkrainian(t, note)
	}
	if len(notes) < 15 {
		t.Errorf("only %d notes were made", len(notes))
	}
}
