package reconcile

import (
	"encoding/json"
	"fmt"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/wagongate/wagongate/rail"
)

var textFixtures = []string{"02.txt", "902.txt", "904.txt", "uz.json", "taf.xml", "table.csv"}

func numbersOf(list rail.NaturalList) string {
	var numbers []string
	for _, wagon := range list.Wagons {
		numbers = append(numbers, string(wagon.Number))
	}
	return strings.Join(numbers, " ")
}

// summary gives each list as "train index: number=load ...".
func summary(t *testing.T, content string) string {
	t.Helper()
	lists, err := ReadLists([]byte(content))
	if err != nil {
		return err.Error()
	}
	var parts []string
	for _, list := range lists {
		part := strings.TrimSpace(list.Train+" "+list.Index) + ":"
		for _, wagon := range list.Wagons {
			part += fmt.Sprintf(" %s=%g", wagon.Number, wagon.LoadTonnes)
		}
		for _, warning := range list.Warnings {
			part += " ! " + warning
			wantUkrainian(t, warning)
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, " | ")
}

func wantSame(t *testing.T, name, content string, want rail.NaturalList) {
	t.Helper()
	lists, err := ReadLists([]byte(content))
	if err != nil || len(lists) != 1 || !reflect.DeepEqual(lists[0], want) {
		t.Errorf("%s: %v\n got %+v\nwant %+v", name, err, lists, want)
	}
}

func edited(content string, pairs ...string) string {
	return strings.NewReplacer(pairs...).Replace(content)
}

func TestEveryFormatInEveryEncodingAndLineEnd(t *testing.T) {
	encodings := map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 with mark": unicode.UTF8BOM,
		"UTF-16LE with mark": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":           unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"Windows-1251":       charmap.Windows1251, "CP866": charmap.CodePage866,
	}
	for _, name := range textFixtures {
		// CP866 has no "і", for which people type the Latin letter.
		clean := edited(fixture(t, name), "ś", "s", "і", "i", "І", "I")
		want := onlyList(t, fixture(t, name))
		for saved, encoded := range encodings {
			for _, end := range []string{"\n", "\r\n", "\r", "\r\n\r\n"} {
				content, err := encoded.NewEncoder().String(edited(clean, "\n", end))
				if err != nil {
					t.Fatal(err)
				}
				wantSame(t, fmt.Sprintf("%s in %s with %q", name, saved, end), content, want)
			}
		}
	}
}

func TestOurOwnJSONReadsBack(t *testing.T) {
	for _, name := range textFixtures {
		want := onlyList(t, fixture(t, name))
		printed, err := json.Marshal(want)
		if err != nil {
			t.Fatal(err)
		}
		wantSame(t, name, string(printed), want)
		if lists, err := ReadLists(fmt.Appendf(nil, "%s\n%[1]s\n", printed)); len(lists) != 2 {
			t.Errorf("%s twice: got %d lists, %v", name, len(lists), err)
		}
	}
}

func TestEveryFieldOfUZJSON(t *testing.T) {
	got := onlyList(t, fixture(t, "uz.json"))
	got.Wagons = got.Wagons[4:5]
	want := rail.NaturalList{
		Train: "2417", Index: "3700-042-3735", Message: "02", Station: "3735", ListedFrom: "1",
		Time: rail.ListTime{Month: 3, Day: 9, Hour: 14, Minute: 25}, Length: 7, GrossTonnes: 432,
		CoverMark: "6", GaugeIndex: "0000", LivestockMark: "0", BlockTrainMark: "0",
		Wagons: []rail.ListedWagon{{
			Position: 5, Number: "94603156", LoadTonnes: 24, TareTonnes: 22, Owner: "22", Destination: "37352",
			ExitStation: "37376", Cargo: "16104", Consignee: "0012", BearingMark: "1", GroupMark: "3", CoverMark: "6",
			GaugeMark: "5", Seals: 2, LoadedContainers: 2, Note: "СОБСТВ",
		}},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestUZJSONHoweverItIsWritten(t *testing.T) {
	clean := fixture(t, "uz.json")
	quoted, _ := json.Marshal(clean)
	for name, content := range map[string]string{
		"numbers for strings":  regexp.MustCompile(`"0*(\d+)"`).ReplaceAllString(clean, "$1"),
		"floats":               regexp.MustCompile(`"0*(\d+)"`).ReplaceAllString(clean, "$1.0"),
		"strings for numbers":  regexp.MustCompile(`: (\d+)`).ReplaceAllString(clean, `: "$1"`),
		"in an array":          "[" + clean + "]",
		"wrapped":              `{"status": 200, "result": {"Data": [` + clean + `]}}`,
		"wrapped as a string":  `{"d": ` + string(quoted) + `}`,
		"keys in capitals":     regexp.MustCompile(`"\w+":`).ReplaceAllStringFunc(clean, strings.ToUpper),
		"kilograms":            edited(clean, `"068"`, "68000"),
		"a grouped number":     edited(clean, "52345675", "5234 5675"),
		"a local date":         edited(clean, "2026-03-09T14:25:00", "09.03.2026 14:25"),
		"a bracket in a field": edited(clean, `"kod_mess"`, `"source": "(:02 3735", "kod_mess"`),
	} {
		wantSame(t, name, content, onlyList(t, clean))
	}
}

func TestJSONOddities(t *testing.T) {
	for content, want := range map[string]string{
		`{"sluj_fraza": null, "info_fraza": [{"nom_vag": 52345670, "ves_gruz": null}]}`: ": 52345670=0",
		`{"sluj_fraza": {"nom_p": 7}, "info_fraza": {"nom_vag": 52345675}}`:             "7: 52345675=0",
		`[{"nom_vag": "52345675", "nom_p": 1}, {"nom_vag": "61402830", "nom_p": 2}]`:    "1: 52345675=0 | 2: 61402830=0",
		`["52345675", 61402830]`:                    ": 52345675=0 61402830=0",
		`{"truncated": true, "wagons": [52345675]}`: ": 52345675=0 ! line 1: the list is marked as truncated, so the train may be longer",
		`{"gross_t": 500, "wagons": [{"number": "52345675", "load_t": 68, "tare_t": 23.5}]}`: ": 52345675=68 ! line 1: the header gives a gross mass of 500, but the wagons add up to 91.5",
	} {
		if got := summary(t, content); got != want {
			t.Errorf("%s\n got %s\nwant %s", content, got, want)
		}
	}
}

func TestEveryFieldOfTAF(t *testing.T) {
	wantSame(t, "taf.xml", fixture(t, "taf.xml"), rail.NaturalList{
		Train: "44021", Time: rail.ListTime{Month: 3, Day: 9, Hour: 14, Minute: 25},
		Wagons: []rail.ListedWagon{
			{Position: 1, Number: "218124712173", TareTonnes: 23.5, Length: 1, Axles: 4},
			{Position: 2, Number: "335249561341", LoadTonnes: 24.35, TareTonnes: 21.5, Length: 1.41, Axles: 4, Containers: []string{"MSKU0462956"}},
			{Position: 3, Number: "52345675", LoadTonnes: 68, TareTonnes: 23.5, Length: 0.99, Axles: 4},
		},
	})
}

func TestTAFHoweverItIsWritten(t *testing.T) {
	clean := fixture(t, "taf.xml")
	_, body, _ := strings.Cut(clean, "\n")
	section := regexp.MustCompile(`(?s)<TrainCompositionJourneySection>.*</TrainCompositionJourneySection>`).FindString(clean)
	wagons := regexp.MustCompile(`(?s)<WagonData>.*?</WagonData>`).FindAllString(clean, -1)
	for name, content := range map[string]string{
		"another version":    edited(clean, "TAFTSI/3.5", "TAFTSI/5.1"),
		"prefixes":           edited(regexp.MustCompile(`<(/?)(\w)`).ReplaceAllString(clean, "<${1}n1:$2"), "xmlns=", "xmlns:n1="),
		"an envelope":        `<s:Envelope xmlns:s="urn:s"><s:Body>` + body + `</s:Body></s:Envelope>`,
		"eight digits":       edited(clean, "000052345675", "52345675"),
		"a grouped number":   edited(clean, "335249561341", "33 52 4956 134-1"),
		"two equal sections": edited(clean, section, section+section),
		"out of order":       edited(clean, wagons[0], wagons[2], wagons[2], wagons[0]),
	} {
		wantSame(t, name, content, onlyList(t, clean))
	}
	got := summary(t, edited(clean, section, section+edited(section, wagons[2], "")))
	if want := "52345675=68 | 44021: 218124712173=0 335249561341=24.35 ! line 31: the count of wagons is given as 4, " +
		"but the list has 2 ! line 31: the wagons change in this section"; !strings.Contains(got, want) {
		t.Errorf("got %s", got)
	}
}

func TestRefusalsOfJSONAndXML(t *testing.T) {
	uz, taf := fixture(t, "uz.json"), fixture(t, "taf.xml")
	for _, test := range []struct{ content, want string }{
		{edited(uz, `"61402830"`, "null"), "line 5: the wagon has no number"},
		{edited(uz, `"61402830"`, `"614"`), `line 5: wagon number "614" is not 8 digits`},
		{edited(uz, `"069"`, `"heavy"`), `line 5: load "heavy" is not a mass`},
		{edited(uz, `"069"`, `"069", "nom_vag": 1`), `line 5: the field "nom_vag" is given twice`},
		{edited(uz, `"069",`, `"069"`), "line 5: broken JSON"},
		{uz[:len(uz)/2], "the JSON is cut off"},
		{`{"sluj_fraza": {}, "info_fraza": null}`, "the list has no wagons"},
		{`{"passages": [{"vehicles": [{"number": "52345675"}]}]}`, "no natural list"},
		{strings.Repeat("[", 100), "32 levels"},
		{`{"wagons": [` + strings.Repeat("52345675,", 1000) + "52345675]}", "more than 1000 wagons"},
		{edited(taf, "<MessageStatus>1", "<MessageStatus>3"), "line 2: the message withdraws"},
		{edited(taf, "218124712173", ""), "line 12: the wagon has no number"},
		{edited(taf, "WagonData>", "Other>"), "the list has no wagons"},
		{edited(taf, "</WagonData>\n    <WagonData>", ""), "more than one number"},
		{edited(taf, "</WagonData>\n  </", strings.Repeat("</WagonData><WagonData>", 998)+"</WagonData></"), "more than 1000 wagons"},
		{"<Waybill/>", `the XML is "Waybill"`},
		{"<html><body><table>", "a web page"},
		{"%PDF-1.7", "a PDF"},
	} {
		_, err := ReadLists([]byte(test.content))
		wantError(t, err, test.want)
	}
}

func TestNoPartOfAFileIsWhole(t *testing.T) {
	csv := fixture(t, "table.csv")
	for _, content := range []string{fixture(t, "uz.json"), fixture(t, "taf.xml"), fixture(t, "02.txt"), string(workbook(t, cellsOf(csv))), csv} {
		for end := range len(strings.TrimSpace(content)) {
			if Whole([]byte(content[:end])) {
				t.Fatalf("%q is taken as whole", content[:end])
			}
		}
		if got := Whole([]byte(content)); got != (content != csv) {
			t.Errorf("%.40q: whole is %v", content, got)
		}
	}
}
