package search_test

import (
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/clustertest"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/search"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/words"
)

func emptyFinder(tb testing.TB) search.Finder {
	db, err := record.Place{Folder: tb.TempDir(), Station: "station", URL: clustertest.Database(tb)}.Open(tb.Context())
	must(tb, err)
	tb.Cleanup(func() { must(tb, db.Close()) })
	return search.New(db, "station", time.UTC)
}

func TestTextIsUnderstoodAsPeopleTypeIt(t *testing.T) {
	finder := emptyFinder(t)
	for text, want := range map[string]string{
		"52345675":                "wagon 52345675",
		" № 5234\u00a05675\u200b": "wagon 52345675",
		"5234-56-75":              "wagon 52345675",
		"５２３４５６７５":                "wagon 52345675",
		"52345676":                "wagon 52345676 invalid",
		"31 51 5375 123-4":        "wagon 315153751234 invalid",
		"5234??75":                "wagon 5234??75",
		"52**75":                  "wagon 52*75",
		"4?67":                    "wagon *4?67*",
		"45675":                   "wagon *45675*, train 45675",
		"2001":                    "wagon *2001*, train 2001",
		"012":                     "wagon *012*, train 12",
		"12":                      "train 12",
		"046295":                  "wagon *046295*, container ????046295*, train 46295",
		"msku 046295-6":           "container MSKU0462956",
		"MSKU O462956":            "container MSKU0462956",
		"MSKU0462957":             "container MSKU0462957 invalid",
		"тсnу 12":                 "container TCNU12*",
		"MSK?04629??":             "container MSK?04629??",
		"msk":                     "container *MSK*",
		"U*2956":                  "container *U*2956",
		"3500-001-3700":           "wagon *35000013700*, train 3500-001-3700",
		"3500+01+3700":            "wagon *3500013700*, train 3500-001-3700",
		"3500 001 3700":           "wagon *35000013700*, train 3500-001-3700",
		"350004–001–370008":       "train 3500-001-3700",
		"3500-*-3700":             "wagon 3500*3700, train 3500-???-3700",
		"10.03.2026":              "2026-03-10 to 2026-03-10",
		"12 1.3.26-2026-03-10":    "train 12, 2026-03-01 to 2026-03-10",
		"":                        "",
	} {
		results, err := finder.Find(t.Context(), search.Request{Text: text})
		var got []string
		for _, m := range results.Meanings {
			got = append(got, string(m.Kind)+" "+m.Pattern+map[bool]string{true: " invalid"}[m.Invalid])
		}
		if results.From != "" {
			got = append(got, results.From+" to "+results.To)
		}
		if err != nil || strings.Join(got, ", ") != want {
			t.Errorf("%q is %q (%v), want %q", text, got, err, want)
		}
	}
}

func TestABadRequestIsToldWhyInBothLanguages(t *testing.T) {
	finder := emptyFinder(t)
	for request, want := range map[search.Request]string{
		{Text: "5234%' OR 1=1"}:                "not a wagon number",
		{Text: "вугілля"}:                      "not a wagon number",
		{Text: "1234567890123"}:                "not a wagon number",
		{Text: strings.Repeat("5", 101)}:       "at most 100",
		{Text: "31.02.2026"}:                   "31.02.2026 is not a date",
		{Text: "1.1.2026 2.1.2026 3.1.2026"}:   "one date, or two",
		{From: "yesterday"}:                    "yesterday is not a date",
		{From: "2026-03-02", To: "2026-03-01"}: "before the first",
		{After: "5.-1"}:                        "no such page",
	} {
		_, err := finder.Find(t.Context(), request)
		if fault.CodeOf(err) != fault.Invalid || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", request, err, want)
		} else if words.Ukrainian.Sentence(err.Error()) == err.Error() {
			t.Errorf("no Ukrainian for %q", err)
		}
	}
}

func FuzzFind(f *testing.F) {
	for _, seed := range []string{"5234??75", "МSКУ 04", "3500-*-3700", "1.3.26", "aaЖ", "[*"} {
		f.Add(seed, "1.0")
	}
	finder := emptyFinder(f)
	f.Fuzz(func(t *testing.T, text, after string) {
		if _, err := finder.Find(t.Context(), search.Request{Text: text, After: after}); err != nil && fault.CodeOf(err) != fault.Invalid {
			t.Fatal(err)
		}
	})
}
