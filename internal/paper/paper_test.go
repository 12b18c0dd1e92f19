package paper

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/paper/papertest"
	"github.com/wagongate/wagongate/internal/words"
)

var noon = time.Date(2026, 7, 1, 12, 30, 0, 0, time.FixedZone("EEST", 3*3600))

func plainJPEG(shade uint8) []byte {
	picture := image.NewRGBA(image.Rect(0, 0, 240, 60))
	draw.Draw(picture, picture.Rect, image.NewUniform(color.Gray{shade}), image.Point{}, draw.Src)
	var file bytes.Buffer
	_ = jpeg.Encode(&file, picture, nil)
	return file.Bytes()
}

func wagonList(rows int) Document {
	table := &Table{Columns: []string{"№", "Номер вагона", "Маса, т", "Час", "Примітка"}, Totals: []Cell{{}, Text("Разом"), Exact("6850.00")}}
	for i := range rows {
		table.Add(Int(i+1), Code(fmt.Sprintf("%08d", 345675+i)), Decimal(68.5, 2), Time(noon), Text("Ґанок, їжак і єнот; zażółć gęślą jaźń"))
	}
	return Document{
		Title: "Вагонна відомість", Subtitle: "Поїзд 2001", Stamp: "Чернетка", Language: words.Ukrainian, Made: noon, Footer: "Станція Ізов",
		Sections: []Section{
			{Fields: []Field{{"Індекс", Code("0700-051-0779")}, {"Вагонів", Int(rows)}}, Paragraphs: []string{"Передано без зауважень."}},
			{Heading: "Вагони", Table: table},
			{Signatures: []Signature{{"Здав", "agent"}, {Role: "Прийняв"}}},
		},
	}
}

func withPictures(d Document, files ...[]byte) Document {
	section := Section{Heading: "Знімки"}
	for i, file := range files {
		section.Pictures = append(section.Pictures, Picture{file, fmt.Sprint("Знімок ", i+1)})
	}
	d.Sections = append(d.Sections, section)
	return d
}

func render(t testing.TB, d Document, format Format) []byte {
	t.Helper()
	file, err := d.Render(format)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func TestPDFRepeatsHeaderStampAndFooterOnEveryPage(t *testing.T) {
	text := papertest.PDFText(t, render(t, wagonList(100), PDF))
	pages := strings.Split(strings.TrimSuffix(text, "\f"), "\f")
	if len(pages) < 2 {
		t.Fatalf("%d pages", len(pages))
	}
	for i, page := range pages {
		papertest.Contains(t, page, "Вагонна відомість", "Чернетка", "Примітка", "Станція Ізов · Складено 01.07.2026 12:30",
			fmt.Sprintf("сторінка %d з %d", i+1, len(pages)))
	}
	for i := range 100 {
		papertest.Contains(t, text, fmt.Sprintf("%d %08d 68,50 01.07.2026 12:30 Ґанок, їжак і єнот; zażółć gęślą jaźń", i+1, 345675+i))
	}
	papertest.Contains(t, text, "0700-051-0779", "Разом 6850,00", "Здав", "agent")
}

func TestTheSameDocumentGivesTheSameBytesAlsoAfterBeingStored(t *testing.T) {
	document := withPictures(wagonList(5), plainJPEG(10), plainJPEG(80), plainJPEG(160), plainJPEG(240))
	var stored Document
	if err := json.Unmarshal(render(t, document, JSON), &stored); err != nil {
		t.Fatal(err)
	}
	for _, format := range []Format{PDF, XLSX, CSV, JSON} {
		first := render(t, document, format)
		for range 5 {
			if !bytes.Equal(first, render(t, stored, format)) {
				t.Fatalf("%s differs", format)
			}
		}
	}
}

func TestPDFSurvivesUnknownGlyphsAndBrokenPictures(t *testing.T) {
	whole := plainJPEG(90)
	document := withPictures(wagonList(1), whole, whole[:len(whole)-40], []byte("GIF89a"), nil)
	document.Title, document.Subtitle = "Поїзд 🚂 货 \xff\x00(\\) и\u0306", "обʼєкт"
	text := papertest.PDFText(t, render(t, document, PDF))
	papertest.Contains(t, text, `Поїзд □ □ □(\) й`, "об’єкт", "Знімок 1", "Знімок 4")
	if got := strings.Count(text, "Знімок неможливо показати"); got != 3 {
		t.Errorf("%d pictures were left out, want 3", got)
	}
}

func TestPDFLosesNothingOfOversizedContent(t *testing.T) {
	long := strings.Repeat("ж", 3000) + strings.Repeat(" ю", 9000)
	wide := &Table{Columns: slices.Repeat([]string{"Найменування"}, 30)}
	wide.Add(slices.Repeat([]Cell{Code("щщщщщщщщ")}, 32)...)
	text := papertest.PDFText(t, render(t, Document{Sections: []Section{
		{Fields: []Field{{"a", Text(long)}}, Paragraphs: []string{long}, Table: &Table{Columns: []string{"a", "b"}, Rows: [][]Cell{{Int(1), Text(long)}, {}}}},
		{Table: wide}, {Table: &Table{}}, {},
	}}, PDF))
	for letter, want := range map[string]int{"ж": 9000, "ю": 27000, "щ": 256} {
		if got := strings.Count(text, letter); got != want {
			t.Errorf("%d of %s, want %d", got, letter, want)
		}
	}
}

var formulas = []string{"=1+1", "+1", "-1+2", "@SUM(A1)", " =1", "\t=1", "a,=1", "a;=1", "a\n=1"}

func withFormulas(d Document) Document {
	table := &Table{Columns: []string{"=A1"}}
	for _, formula := range formulas {
		table.Add(Text(formula), Code(formula), Cell{Kind: KindInteger, Value: formula}, Int(-5))
	}
	d.Sections = append(d.Sections, Section{Heading: "[Вагони]", Table: table})
	return d
}

func TestXLSXHasRealNumbersAndDatesCodesAsTextAndNoFormula(t *testing.T) {
	book, err := excelize.OpenReader(bytes.NewReader(render(t, withFormulas(wagonList(2)), XLSX)))
	if err != nil {
		t.Fatal(err)
	}
	if got := book.GetSheetList(); !slices.Equal(got, []string{"Вагони", "Вагони 2", "Відомості"}) {
		t.Fatal(got)
	}
	shown, _ := book.GetRows("Вагони")
	raw, _ := book.GetRows("Вагони", excelize.Options{RawCellValue: true})
	if !slices.Equal(shown[3][:4], []string{"1", "00345675", "68.50", "01.07.2026 12:30"}) || raw[3][2] != "68.5" || !strings.HasPrefix(raw[3][3], "46204.52") {
		t.Errorf("shown as %q, held as %q", shown[3], raw[3])
	}
	if kind, _ := book.GetCellType("Вагони", "B4"); kind != excelize.CellTypeSharedString {
		t.Errorf("a code has type %v", kind)
	}
	if panes, _ := book.GetPanes("Вагони"); !panes.Freeze || shown[panes.YSplit-1][1] != "Номер вагона" {
		t.Errorf("the header is not frozen: %+v", panes)
	}
	for i, want := range formulas {
		for _, column := range "ABC" {
			place := fmt.Sprintf("%c%d", column, i+4)
			formula, _ := book.GetCellFormula("Вагони 2", place)
			if value, _ := book.GetCellValue("Вагони 2", place); formula != "" || value != want {
				t.Errorf("%s holds %q with formula %q, want the text %q", place, value, formula, want)
			}
		}
	}
	if index, _ := book.GetCellValue("Відомості", "B4"); index != "0700-051-0779" {
		t.Errorf("the index is %q", index)
	}
}

func TestCSVFollowsItsLanguageAndHoldsNoFormula(t *testing.T) {
	for lang, want := range map[words.Language]string{
		words.Ukrainian: "1;00345675;68,50;01.07.2026 12:30;", words.English: "1,00345675,68.50,2026-07-01 12:30,",
	} {
		document := withFormulas(wagonList(2))
		document.Language = lang
		text, marked := strings.CutPrefix(string(render(t, document, CSV)), "\uFEFF")
		reader := csv.NewReader(strings.NewReader(text))
		reader.Comma = rune(want[1])
		if _, err := reader.ReadAll(); err != nil || !marked || !strings.Contains(text, want) || strings.Count(text, want[1:2]+"-5") != len(formulas) {
			t.Errorf("%v in:\n%s", err, text)
		}
		for _, piece := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",;\t\r\n", r) }) {
			if piece = strings.TrimLeft(piece, `" `); piece != "-5" && strings.IndexAny(piece, "=+-@") == 0 {
				t.Errorf("%q would be run", piece)
			}
		}
	}
}

func TestAnUnknownFormatIsRefused(t *testing.T) {
	if _, err := wagonList(1).Render("doc"); fault.CodeOf(err) != fault.Invalid {
		t.Error(err)
	}
}

func BenchmarkHundredRows(b *testing.B) {
	document := wagonList(100)
	for _, format := range []Format{PDF, XLSX, CSV} {
		b.Run(string(format), func(b *testing.B) {
			for b.Loop() {
				render(b, document, format)
			}
		})
	}
}
