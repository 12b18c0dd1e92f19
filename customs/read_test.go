package customs_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/testenv"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/rail"
)

var (
	documentDay     = time.Date(2026, time.March, 14, 9, 30, 0, 0, time.UTC)
	waybillFixtures = []string{"chain.xml", "iftmin.edi", "table.csv", "waybill.json"}
	sampleCargoes   = []customstest.Cargo{customstest.Coal, customstest.Grain, customstest.Diesel, customstest.Containers, customstest.Empty}
)

func documentFile(tb testing.TB, path string) []byte {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

func waybillFixture(tb testing.TB, name string) string {
	tb.Helper()
	return string(documentFile(tb, filepath.Join("..", "testdata", "waybills", name)))
}

func waybillsIn[T string | []byte](tb testing.TB, content T) []customs.Waybill {
	tb.Helper()
	waybills, err := customs.ReadWaybills([]byte(content))
	if err != nil {
		tb.Fatal(err)
	}
	return waybills
}

func realWaybill(tb testing.TB, name string) customs.Waybill {
	tb.Helper()
	return waybillsIn(tb, documentFile(tb, testenv.Shared(tb, "samples/uz-epd/"+name+".xml")))[0]
}

func sampleWaybill(cargo customstest.Cargo, wagons int) customs.Waybill {
	return customstest.Waybill("412345", documentDay, customstest.Transit, cargo, customstest.Numbers(1, wagons)...)
}

func sameDocument(tb testing.TB, got, want any) {
	tb.Helper()
	if !reflect.DeepEqual(got, want) {
		gotJSON, _ := json.Marshal(got)
		wantJSON, _ := json.Marshal(want)
		tb.Errorf("got  %s\nwant %s", gotJSON, wantJSON)
	}
}

// loadsOf gives each wagon's number and net mass.
func loadsOf(waybills ...customs.Waybill) string {
	var all []string
	for _, w := range waybills {
		line := w.Number + ":"
		for _, wagon := range w.Wagons {
			line += fmt.Sprintf(" %s=%d", wagon.Number, wagon.NetKg)
		}
		all = append(all, line)
	}
	return strings.Join(all, "; ")
}

// saysInBothLanguages fails unless the message has want, and the catalogue leaves none of its English sentences.
func saysInBothLanguages(tb testing.TB, message, want string) {
	tb.Helper()
	if !strings.Contains(message, want) {
		tb.Errorf("got %q, want %q in it", message, want)
	}
	translated := " " + words.Ukrainian.Sentence(message) + " "
	for _, english := range []string{" the ", " is ", " has ", " line ", " wagon ", " of ", " a ", " it ", " not ", " for "} {
		if strings.Contains(strings.ToLower(translated), english) {
			tb.Errorf("%q is not all translated: %s", message, translated)
			return
		}
	}
}

func refusedWith(tb testing.TB, err error, want string) {
	tb.Helper()
	if err == nil {
		tb.Errorf("no error, want %q", want)
		return
	}
	saysInBothLanguages(tb, err.Error(), want)
}

func waybillsAreRefused(t *testing.T, cases map[string]string) {
	t.Helper()
	for want, content := range cases {
		_, err := customs.ReadWaybills([]byte(content))
		refusedWith(t, err, want)
	}
}

func TestEveryFormatCarriesTheSameWaybill(t *testing.T) {
	for _, cargo := range sampleCargoes {
		want := sampleWaybill(cargo, 3)
		want.MRN, want.Declaration = customstest.MRN(documentDay, 7), "UA000001/2026/000017"
		asJSON, _ := json.Marshal(want)
		sameDocument(t, waybillsIn(t, asJSON)[0], want)

		fromXML := waybillsIn(t, customstest.UZXML(want))[0]
		fromXML.Revision = 0
		sameDocument(t, fromXML, want)

		fromEDIFACT := waybillsIn(t, customstest.IFTMIN(want))[0]
		fromEDIFACT.Issued, fromEDIFACT.DistanceKm = "", want.DistanceKm
		sameDocument(t, fromEDIFACT, want)

		fromTable := waybillsIn(t, customstest.CSV(want))[0]
		sameDocument(t, fromTable.Wagons, want.Wagons)
		sameDocument(t, fromTable.Key(), want.Key())
		sameDocument(t, fromTable.Warnings, want.Warnings)
	}
}

func TestSampleWaybillsPassEveryCheckDigit(t *testing.T) {
	for _, cargo := range sampleCargoes {
		w := sampleWaybill(cargo, 2)
		valid := rail.ValidStation(w.From.Code) && rail.ValidStation(w.To.Code) && rail.ValidMRN(customstest.MRN(documentDay, 1))
		for _, wagon := range w.Wagons {
			valid = valid && wagon.Number.Valid() && wagon.LoadKg()%1000 == 0 && wagon.LoadKg() <= wagon.CapacityKg
			for _, container := range wagon.Containers {
				valid = valid && rail.ValidContainer(container.Number)
			}
			for _, goods := range wagon.AllGoods() {
				valid = valid && rail.ValidCargo(goods.ETSNG)
			}
		}
		if !valid {
			t.Errorf("not valid: %+v", w)
		}
	}
}

func TestWaybillsReadAlikeHoweverTheyWereSaved(t *testing.T) {
	for _, name := range waybillFixtures {
		content := waybillFixture(t, name)
		utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(content)
		windows, _ := charmap.Windows1251.NewEncoder().String(strings.Replace(content, "utf-8", "windows-1251", 1))
		for _, saved := range []string{utf16, windows, "\uFEFF" + content, strings.ReplaceAll(content, "\n", "\r\n")} {
			sameDocument(t, waybillsIn(t, saved), waybillsIn(t, content))
		}
	}
}

func TestWaybillJSONComesInAnyGrouping(t *testing.T) {
	one, two := `{"number":"1","kind":"SMGS","wagons":[{"number":"6000 0015","net_kg":5.0}]}`, `{"number":"2","wagons":[{"number":"60000023"}]}`
	for _, content := range []string{"[" + one + ",\n" + two + "]", one + "\n" + two + "\n"} {
		sameDocument(t, loadsOf(waybillsIn(t, content)...), "1: 60000015=5; 2: 60000023=0")
	}
	misspelt := waybillsIn(t, `{"number":"1","wagons":[{"number":"60000015","netkg":5}]}`)[0]
	saysInBothLanguages(t, strings.Join(misspelt.Warnings, "; "), `the field "netkg" is not known`)
}

func TestWhatIsNoWaybillIsRefusedWithItsCause(t *testing.T) {
	wagons := func(wagon string, count int) string {
		return `{"number":"1","wagons":[` + strings.Repeat(wagon+",", count-1) + wagon + `]}`
	}
	waybillsAreRefused(t, map[string]string{
		"the file is empty":                 " \n",
		"larger than 10 MB":                 strings.Repeat(" ", customs.MaxFileSize+1),
		"a PDF cannot":                      "%PDF-1.7\n",
		"not consignment XML, IFTMIN, JSON": "Dear colleagues,\nthe train is late.",
		"line 2: the JSON is cut short":     "{\n\"number\":",
		"line 3: the field \"wagons.net_kg": "[{\"number\":\"1\",\n\"wagons\":\n[{\"net_kg\":\"heavy\"}]}]",
		"the waybill has no number":         `{"wagons":[{}]}`,
		"the waybill has no wagons":         `{"number":"1"}`,
		"a mass of -5 kg":                   wagons(`{"net_kg":-5}`, 1),
		"more than 1000 wagons":             wagons(`{}`, 1001),
		"more than 200000 objects":          wagons(`{}`, 300_000),
		"more than 2000 waybills":           strings.Repeat(wagons(`{}`, 1), 2001),
		"longer than 2000 characters":       wagons(`{"owner":"`+strings.Repeat("я", 2001)+`"}`, 1),
		`"31.02.2026" is not a date`:        `{"number":"1","date":"31.02.2026","wagons":[{}]}`,
	})
}

func FuzzReadWaybills(f *testing.F) {
	for _, name := range waybillFixtures {
		f.Add([]byte(waybillFixture(f, name)))
	}
	f.Add(customstest.IFTMIN(sampleWaybill(customstest.Containers, 1)))
	f.Fuzz(func(t *testing.T, data []byte) {
		waybills, err := customs.ReadWaybills(data)
		if (err == nil) != (len(waybills) > 0) {
			t.Fatalf("%d waybills and error %v", len(waybills), err)
		}
		for _, w := range waybills {
			// Whatever is read can be stored as JSON, read again, and given to the rest of the package.
			stored, _ := json.Marshal(w)
			again := waybillsIn(t, stored)[0]
			sameDocument(t, loadsOf(again)+again.Key(), loadsOf(w)+w.Key())
			_, _ = customs.Charge([]customs.Tariff{customs.ExampleTariff()}, w, 100, documentDay)
			if message, err := customstest.Declaration("1", documentDay).Message(w); err == nil && !bytes.Contains(message, []byte("<ConsignmentItem>")) {
				t.Fatal("a declaration of nothing")
			}
		}
	})
}

func BenchmarkWaybillOf100Wagons(b *testing.B) {
	w := sampleWaybill(customstest.Containers, 100)
	for name, data := range map[string][]byte{"xml": customstest.UZXML(w), "iftmin": customstest.IFTMIN(w), "csv": customstest.CSV(w)} {
		b.Run("read_"+name, func(b *testing.B) {
			for b.Loop() {
				waybillsIn(b, data)
			}
		})
	}
	b.Run("declare_and_charge", func(b *testing.B) {
		tariffs := []customs.Tariff{customs.ExampleTariff()}
		for b.Loop() {
			if _, err := customstest.Declaration("1", documentDay).Message(w); err != nil {
				b.Fatal(err)
			}
			if _, err := customs.Charge(tariffs, w, 0, documentDay); err != nil {
				b.Fatal(err)
			}
		}
	})
}
