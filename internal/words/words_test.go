package words

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func TestCountsTakeTheLanguagesForms(t *testing.T) {
	for count, want := range map[int]string{1: "1 вагон", 3: "3 вагони", 11: "11 вагонів", 21: "21 вагон", 0: "0 вагонів"} {
		if got := Ukrainian.N("%d wagon|%d wagons", count); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	if got := English.N("%d wagon|%d wagons", 1) + English.N("%d wagon|%d wagons", 21); got != "1 wagon21 wagons" {
		t.Error(got)
	}
}

func TestSentenceFindsTheFormatOfEachClause(t *testing.T) {
	for english, want := range map[string]string{
		"also listed at position 12":                 "є в натурному листі також на позиції 12",
		"no number was read; it may be a locomotive": "номер не зчитано; можливо, це локомотив",
		"line 7: zzz qqq":                            "рядок 7: zzz qqq",
	} {
		if got := Ukrainian.Sentence(english); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
		if got := English.Sentence(english); got != english {
			t.Errorf("English became %q", got)
		}
	}
}

func TestTranslationsKeepTheirValuesAndAgreeAcrossFiles(t *testing.T) {
	names, _ := fs.Glob(files, "uk/*.yaml")
	for _, name := range names {
		texts, err := readFile(files, name)
		if err != nil {
			t.Fatal(err)
		}
		for english, translation := range texts {
			if inForce := ukrainian().texts[english]; inForce != translation {
				t.Errorf("%s: %q is %q here and %q in a later file", name, english, translation, inForce)
			}
			first := func(forms string) int { return len(verb.FindAllString(strings.Split(forms, "|")[0], -1)) }
			if translation == "" || first(english) != first(translation) {
				t.Errorf("%s: %q and %q have different values", name, english, translation)
			}
		}
	}
}

// marked finds T "text" and N "text" in templates, and .T("text"), .N("text"), Key("text") and t("text") in code.
var marked = regexp.MustCompile(`(?:[{(|] ?-? ?(?:\$?\w*\.)?[TN] |\.[TN]\(|\bKey\(|\bt\()("(?:[^"\\\n]|\\.)+")`)

func TestEveryMarkedTextIsTranslated(t *testing.T) {
	found := 0
	err := filepath.WalkDir("..", func(path string, _ fs.DirEntry, err error) error {
		if ext := filepath.Ext(path); err != nil || ext != ".go" && ext != ".html" && ext != ".js" || strings.HasSuffix(path, "_test.go") {
			return err
		}
		source, err := os.ReadFile(path)
		for _, match := range marked.FindAllStringSubmatch(string(source), -1) {
			found++
			if text, _ := strconv.Unquote(match[1]); ukrainian().texts[text] == "" {
				t.Errorf("%s: no Ukrainian for %s", path, match[1])
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	t.Logf("%d texts", found)
}
