package reconcile

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"

	"github.com/wagongate/wagongate/rail"
)

func cellsOf(csv string) (rows [][]string) {
	for line := range strings.Lines(csv) {
		rows = append(rows, strings.Split(strings.TrimSuffix(line, "\n"), ";"))
	}
	return rows
}

// workbook stores as a number whatever a spreadsheet would.
func workbook(tb testing.TB, sheets ...[][]string) []byte {
	tb.Helper()
	must := func(err error) {
		if err != nil {
			tb.Fatal(err)
		}
	}
	book := excelize.NewFile()
	for i, rows := range sheets {
		name := fmt.Sprint("Sheet", i+1)
		_, err := book.NewSheet(name)
		must(err)
		for y, row := range rows {
			var values []any
			for _, cell := range row {
				if number, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64); err == nil {
					values = append(values, number)
				} else {
					values = append(values, cell)
				}
			}
			must(book.SetSheetRow(name, fmt.Sprint("A", y+1), &values))
		}
	}
	saved, err := book.WriteToBuffer()
	must(err)
	return saved.Bytes()
}

func TestEveryFieldOfATable(t *testing.T) {
	got := onlyList(t, fixture(t, "table.csv"))
	got.Wagons = got.Wagons[4:5]
	want := rail.NaturalList{Train: "2417", Index: "3700-042-3735", Wagons: []rail.ListedWagon{{
		Position: 5, Number: "94603156", LoadTonnes: 24, TareTonnes: 21.5, Axles: 4, Destination: "37352", Cargo: "16104",
		Containers: []string{"MSKU0462956", "CSQU3054383"}, Note: "СОБСТВ",
	}}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestATableHoweverItIsLaidOut(t *testing.T) {
	clean := fixture(t, "table.csv")
	header, body, _ := strings.Cut(clean, "\n")
	rows := slices.Collect(strings.Lines(body))
	unnamed := edited(clean, ";Поїзд;Індекс", "", ";2417;3700-042-3735", "")
	kilograms := regexp.MustCompile(`(\d{8});(\d+);`).ReplaceAllString(clean, "$1;${2}000;")
	for name, content := range map[string]string{
		"as it is":              clean,
		"Russian":               "№ п/п;№ вагона;Вес груза (т);Масса тары;Кол-во осей;Ст. назначения;ЕТСНГ;Контейнеры;Примечание;Поезд;Индекс поезда\n" + body,
		"Polish":                "Lp.;Nr wagonu;Masa ładunku [t];Masa własna;Liczba osi;Stacja przeznaczenia;Kod towaru;Kontenery;Uwagi;Pociąg;Indeks\n" + body,
		"English":               "No.;WAGON_NUMBER;Cargo, t;Tare;Axles;Destination;Cargo;Containers;Remarks;Train No;Index\n" + body,
		"look-alikes":           edited(clean, "Номер вагона", "HOMEP BAГOHA", "Маса", "Maca", "MSKU", "МSКU", "61402830", "614О283О"),
		"two-row header":        edited(header, "Маса вантажу, т;Тара, т", "Маса, т;") + "\n;;вантажу;тари\n1;2;3;4;5;6;7;8;9;10;11\n" + body,
		"a title":               "Натурний лист поїзда № 2417 від 09.03.2026, індекс 3700-42-3735\nВагонів: 6; маса поїзда 432 т\n\n" + unnamed,
		"labels":                "Indeks pociągu;3700+042+3735\nNumer pociągu:;2417\nLiczba wagonów;6\n" + unnamed,
		"labels above":          "Поїзд;Індекс\n2417;3700 042 3735\n" + unnamed,
		"merged cells":          header + "\n" + rows[0] + edited(strings.Join(rows[1:], ""), ";2417;3700-042-3735", ""),
		"empty rows":            edited(clean, "\n", "\n;;;\n\n"),
		"empty columns":         ";;" + edited(clean, "\n", ";;\n;;"),
		"a total":               clean + "Разом:;6;291;140,3\nСклав: оператор, 09.03.2026\n",
		"a bare total":          clean + ";;291\n",
		"blank lines of a form": clean + "7\n8\n",
		"two pages":             header + "\n" + strings.Join(rows[:3], "") + "Сторінка 2\n" + header + "\n" + strings.Join(rows[3:], ""),
		"out of order":          header + "\n" + strings.Join(rows[3:], "") + strings.Join(rows[:3], ""),
		"a row to a container":  edited(clean, " CSQU3054383", "", "\n6;", "\n;;;;;;;CSQU 305438-3\n6;"),
		"kilograms":             edited(kilograms, "вантажу, т", "вантажу, кг", "68000", "68 000"),
		"no unit":               edited(kilograms, "вантажу, т", "вантажу"),
		"units in cells":        edited(clean, ";68;", ";68 т;", ";69;", ";69,000 kg;", ";0;", ";пор.;"),
		"spoilt numbers": edited(clean, "52345675", "5234 5675", "61402830", "6.140283E7", "24519076", "24519076.0",
			"73188427", "'73188427", "94603156", `="94603156"`, "59071266", "5,9071266E+07"),
		"thousands in codes": edited(clean, "37352", "37,352", "2417", "2.417", "52345675", "52,345,675"),
		"an unknown heading": edited(clean, "Номер вагона", "Рухомий склад"),
	} {
		want := onlyList(t, clean)
		wantSame(t, name, content, want)
		wantSame(t, name+" in XLSX", string(workbook(t, cellsOf("Read me"), cellsOf(content))), want)
		wantSame(t, name+" with tabs", edited(content, ";", "\t"), want)
		wantSame(t, name+" with bars", edited(content, ";", " | "), want)
		wantSame(t, name+" with commas", `"`+edited(content, `"`, `""`, ";", `","`, "\n", "\"\n\"")+`"`, want)
	}
}

func TestTableOddities(t *testing.T) {
	polish, _ := charmap.Windows1250.NewEncoder().String("Pociąg 44021\nNr wagonu;Masa ładunku\n33 52 4956 134-1;24,5\n")
	for _, test := range []struct{ content, want string }{
		{polish, "44021: 335249561341=24.5"},
		{"5234 5675\n61402831\n\n24519076", ": 52345675=0 61402831=0 24519076=0"},
		{"52345670", ": 52345670=0"},
		{"52345675, 61402830, 24519076", ": 52345675=0 61402830=0 24519076=0"},
		{"52345675 61402830", ": 52345675=0 61402830=0"},
		{"Поезд 2785Н-0430\n1. 52345675\n2) 6140 2830", "2785Н-0430: 52345675=0 61402830=0"},
		{"position number load\n1 52345675 68.5", ": 52345675=68.5"},
		{"1,52345675,68", ": 52345675=0 ! line 1: no heading names the load, so the wagons are taken as empty"},
		{"wagon;tonnage on board\n52345675;68", ": 52345675=0 ! line 2: no heading names the load, so the wagons are taken as empty"},
		{"wagon;load\n52345675;n/a", `: 52345675=0 ! line 2: "n/a" cannot be read as a mass, a length or a count, and is left out`},
		{"33 5249 5613 41", ": 335249561341=0"},
		{"sep=:\nwagon:load\n52345675:68", ": 52345675=68"},
		{"index,wagon,gross,tare\n0,52345675,91.5,23.5\n1,61402830,24,24", ": 52345675=68 61402830=0"},
		{"wagon\n" + string(numbered(1234567)) + "\n" + "1234566", ": 12345674=0 01234566=0"},
		{"wagon;note\n52345675;\"a stray quote\n61402830;ok (:", ": 52345675=0 61402830=0"},
		{"train;wagon\n1;52345675\n2;61402830\n1;24519076", "1: 52345675=0 24519076=0 | 2: 61402830=0"},
		{"Train 1\nno;wagon\n1;52345675\nTotal;1\nTrain 2\nwagon;load\n61402830;5", "1: 52345675=0 | 2: 61402830=5"},
		{"no;wagon\n1;52345675\nno;wagon\n1;61402830", ": 52345675=0 | : 61402830=0"},
		{string(workbook(t, cellsOf("Train 1\n52345675"), cellsOf("Train 2\n61402830"))), "1: 52345675=0 | 2: 61402830=0"},
		{"wagon;load\n52345675;68\nTotal: 2 wagons;70", ": 52345675=68 ! line 3: the count of wagons is given as 2, but the list has 1" +
			" ! line 3: the header gives a load of 70, but the wagons add up to 68"},
		{"no;wagon\n1;52345675\n3;61402830", ": 52345675=0 61402830=0 ! line 3: wagon 2 of the list is numbered 3: a line may be lost or repeated"},
		{"no;wagon\n2;52345675\n2;61402830", ": 52345675=0 61402830=0 ! line 3: the position is absent or repeated, so the wagons keep the file's order"},
		{"wagon\n52345675\nunknown\n61402830\nand also 24519076", `: 52345675=0 61402830=0 ! line 3: "unknown" is not a wagon, and is skipped` +
			` ! line 5: "24519076" stands outside the table, and is not taken for a wagon`},
		{"wagon;tare;container\n52345675;x;MSKU04", `: 52345675=0 ! line 2: "x" cannot be read as a mass, a length or a count, and is left out` +
			` ! line 2: cannot read every container's number from "MSKU04"`},
	} {
		if got := summary(t, test.content); got != test.want {
			t.Errorf("%.200q\n got %s\nwant %s", test.content, got, test.want)
		}
	}
}

func TestCodesGetTheirZerosBack(t *testing.T) {
	const clean = "wagon;destination;cargo;consignee\n52345675;07002;00300;0012\n61402830;37352;16104;4821\n"
	want := onlyList(t, clean)
	if got := want.Wagons[0]; got.Destination != "07002" || got.Cargo != "00300" || got.Consignee != "0012" {
		t.Errorf("got %+v", got)
	}
	wantSame(t, "XLSX", string(workbook(t, cellsOf(clean))), want)
}

func TestNoRowOfATableIsDroppedUnnoticed(t *testing.T) {
	clean := fixture(t, "table.csv")
	for _, test := range []struct{ content, want string }{
		{edited(clean, "61402830", ""), "line 3: the wagon has no number"},
		{edited(clean, "2;61402830", ";"), "line 3: the wagon has no number"},
		{edited(clean, "61402830", "6.14E+07"), `line 3: "6.14E+07" has lost digits`},
		{edited(clean, "61402830", "614028301"), `line 3: wagon number "614028301" is not 8 digits`},
		{edited(clean, "61402830", "#REF!"), `line 3: wagon number "#REF!"`},
		{edited(clean, "2;61402830", "2;;61402830"), "line 3: a wagon's number stands outside the column"},
		{edited(clean, ";69;", ";-69;"), `line 3: load "-69" is not a mass`},
		{edited(clean, "ОХРАНА", `"ОХРАНА`, "АРЕНДА", `АРЕНДА"`), "line 2: each wagon must be on a line of its own"},
		{"no;wagon;no;wagon\n1;52345675;2;61402830", "line 2: each wagon must be on a line of its own"},
		{"52345675 61402830\n24519076 73188427", "line 1: each wagon must be on a line of its own"},
		{"52345675\n614\n24519076", `line 2: wagon number "614"`},
		{"614\n52345675\n24519076", `line 1: wagon number "614"`},
		{"wagon;load\n5.23E+07;1\n6.14E+07;2", "line 2: \"5.23E+07\" has lost digits"},
		{"52345675\n" + strings.Repeat("words\n", 2000), "more than 1000 rows of text"},
		{"no;wagon\n", "line 1: the list has no wagons"},
		{"date,amount\n20260309,5\n20260310,7\n20260311,7", "no natural list"},
		{strings.Repeat("52345675\n", 1001), "line 1001: the list has more than 1000 wagons"},
		{string(workbook(t, nil, cellsOf("wagon\n52345675\n614"))), `sheet "Sheet2": line 3: wagon number "614"`},
	} {
		_, err := ReadLists([]byte(test.content))
		wantError(t, err, test.want)
	}
}
