package yard_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/yard"
)

func twoTrains() yard.Plan {
	return yard.Plan{
		Station: "3735", Administration: "22",
		Tracks: []yard.Track{{Name: "1", Capacity: 60.5}, {Name: "2"}, {Name: "4", Capacity: 25}},
		Destinations: []yard.Destination{
			{Name: "Схід", Kind: yard.Domestic, Track: "1", Norm: yard.Norm{Length: 57, Tonnes: 4600},
				Ranges: []yard.Range{{From: "37000", To: "37999"}, {From: "41010", To: "41010"}}},
			{Name: "Mill", Kind: yard.Local, Track: "2", DeliveryMinutes: 40, Ranges: []yard.Range{{From: "37350", To: "37350"}}},
		},
	}
}

func workbook(t *testing.T, sheets ...[][]any) string {
	book := excelize.NewFile()
	for i, rows := range sheets {
		name := fmt.Sprint("Sheet", i+1)
		_, err := book.NewSheet(name)
		for j := 0; err == nil && j < len(rows); j++ {
			err = book.SetSheetRow(name, fmt.Sprint("A", j+1), &rows[j])
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	file, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func TestAPlanIsReadHoweverItIsLaidOut(t *testing.T) {
	for layout, file := range map[string]string{
		"ranges in a cell": `Station code,3735,Administration,22
Destination,Codes,Track,Kind,Capacity,Length norm,"Mass norm, t",Delivery (min)
Схід,"37000-37999, 41010",1,,60.5,57,"4,600",
Mill,37350,2,local,,,,40
,,4,,25`,
		"a form in Ukrainian, in metres": `План формування
Код станції: 3735
Код адміністрації: 22

№ колії;Місткість, м;Призначення;Коди станцій;Вид;Норма довжини, ум. ваг.;Вагова норма, т;Час подачі, хв
1;2;3;4;5;6;7;8
1;847,0;Схід;37 000 — 37 999;внутрішнє;57;4 600 т;—
-//-;;;41010.0
2E+00;;Mill;37350;місцеве;;;40
4;350
Разом;1197
Начальник станції ________`,
		"a workbook in Russian, with merged headings and a sheet of tracks": workbook(t, [][]any{
			{"Станция", 3735, "Администрация", 22},
			{"Назначение", "Коды станций", nil, "Путь", "Вид", "Норма", nil, "Время подачи"},
			{nil, "с", "по", nil, nil, "длины, усл. ваг.", "массы, т", "мин"},
			{"Схід", 37000, 37999, 1, "внутреннее", 57, 4600},
			{nil, 41010},
			{"Mill", 37350, 37350, 2, "местное", nil, nil, 40},
		}, [][]any{{"Путь", "Длина, м"}, {1, 847}, {2}, {4, 350}}),
		"the API's answer": "\uFEFF" + `{"version":3,"by":"a","at":"2026-03-02T10:00:00Z","station":"3735","administration":"22",
"tracks":[{"name":"1","capacity":60.5},{"name":"2"},{"name":"4","capacity":25}],"destinations":[
{"name":"Схід","kind":"domestic","track":"1","norm":{"length":57,"gross_t":4600},"ranges":[{"from":"37000","to":"37999"},{"from":"41010","to":"41010"}]},
{"name":"Mill","kind":"local","track":"2","delivery_min":40,"ranges":[{"from":"37350","to":"37350"}]}]}`,
	} {
		if got, err := yard.ReadPlan([]byte(file)); err != nil || !reflect.DeepEqual(got, twoTrains()) {
			t.Errorf("%s: got %+v, %v", layout, got, err)
		}
	}
}

func TestZerosComeBackOnlyWhereTheyAreCertain(t *testing.T) {
	for rows, want := range map[string]string{
		"A;123;456;1\nB;3700;3799;2":      "[{0123 0456}]",
		"A;9000;11999;1":                  "[{09000 11999}]",
		"A;1;19999;1":                     "[{00001 19999}]",
		"A;0123;0123;1\nB;37000;37999;2":  "[{0123 0123}]",
		"A;'4101;;1\nB;37000;37999;2":     "[{4101 4101}]",
		"A;4101;;1\nB;37000;37999;2":      `line 2: "4101" is shorter than the other codes`,
		"A;1000;19999;1":                  `line 2: "1000" is shorter than the other codes`,
		"A;37000;37999;1\nB;1000;9999;2":  `line 3: "1000" is shorter than the other codes`,
		"A;373502;373502;1\nB;10009;;2":   `line 3: "10009" is shorter than the other codes`,
		"A;370;379;1":                     `line 2: destination "A": a station code is 4 to 6 digits`,
		"A;37000;37999;1\nB;3.7E+04;;2\n": `line 3: a station code is 4 to 6 digits`,
	} {
		plan, err := yard.ReadPlan([]byte("Destination;From;To;Track\n" + rows))
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(plan.Destinations[0].Ranges)
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%q: got %s, want %s", rows, got, want)
		}
	}
}

func TestAFaultyPlanIsRefusedByLineAndCauseInBothLanguages(t *testing.T) {
	const header = "Destination;Codes;Track;Kind;Capacity\n"
	small := [][]any{{"Destination", "Codes", "Track"}, {"A", 3700, 1}}
	for file, want := range map[string]string{
		" \n":                 "the file is empty",
		"wagon\n52345675":     "no formation plan",
		"Name;Codes\nA;3700":  `line 1: no column is headed "Track"`,
		"Name;From;Track":     "line 1: a range's ends need two columns",
		header + ";3700;1":    "line 2: these codes have no destination",
		header + "A;3700":     "line 2: this line has no track",
		header + "A;37OO;1":   `line 2: "37OO" is neither a station code nor a range`,
		header + "A;3700-;1":  `line 2: "3700-" is neither a station code nor a range`,
		header + "A;3700;1;x": `line 2: the kind must be domestic, export or local, not "x"`,

		header + "A;3700;3800;1":                            "line 2: the codes run on into the next column",
		"Track,Name,Codes\n1,A,3700, 3800":                  "line 2: the codes run on into the next column",
		header + "A;3700;1\nB\n;3800;2":                     "line 4: these codes have no destination",
		header + "A;1234,37001;1":                           `line 2: a spreadsheet may have taken "1234,37001" for one number`,
		header + "A;3700;1;;850":                            `line 2: track "1": the capacity must be from 0 to 300`,
		header + "A;3700;1;;50\nB;3800;1;;60":               `line 3: an earlier line gives track "1" another capacity`,
		header + "A;3700;1;export\nA;3800;1;local":          `line 3: an earlier line gives destination "A" another code, kind`,
		header + "A;3700;1\nB;3800":                         "line 3: this line has no track",
		header + "A;3700;1;export\nB;3800;2":                "line 3: the kind is blank",
		header + "A;3700-3799;1\n\nB;3750-3850;2\nC;4000;2": `line 4: the codes 3700-3799 of "A" and 3750-3850 of "B" overlap`,
		header + "A;3700;1\nB;—;—":                          "line 3: this line has no track",
		header + strings.Repeat("A;3700;1\n", 10_000):       "a plan's file has at most 10000 rows",
		"Name;Codes;Except;Track\nA;3700-3799;3737;1":       "line 2: give an exception a line of its own",

		workbook(t, small, small):                         `sheets "Sheet1" and "Sheet2" both hold a plan`,
		workbook(t, append(small, []any{"B", 3700, "2"})): `sheet "Sheet1": line 3: the codes 3700 of "A" and 3700 of "B" overlap`,

		"{\n\"tracks\":[{\"name\":1}]}": `line 2: "tracks.name" cannot be a JSON number`,
		"{\n\"trucks\":[]}":             `line 2: a formation plan has no field "trucks"`,
		`{"tracks":[`:                   "the JSON is cut off",
		"{}\n{}":                        "line 1: broken JSON",
	} {
		_, err := yard.ReadPlan([]byte(file))
		if fault.CodeOf(err) == "" || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.80q: got %v, want %s", file, err, want)
		} else if said := words.Ukrainian.Sentence(err.Error()); strings.Contains(said, err.Error()[len(err.Error())-16:]) {
			t.Errorf("not in Ukrainian: %s", said)
		}
	}
}

func TestAMergedCellHoldsForEachOfItsRows(t *testing.T) {
	book, err := excelize.OpenReader(strings.NewReader(workbook(t, [][]any{
		{"Destination", "Codes", "Track", "Length norm"}, {"A", 3700, 1, 57}, {"B", 3800}, {"C", 3900, 2},
	})))
	if err != nil || book.MergeCell("Sheet1", "C2", "C3") != nil || book.MergeCell("Sheet1", "D2", "D3") != nil {
		t.Fatal(err)
	}
	file, _ := book.WriteToBuffer()
	plan, err := yard.ReadPlan(file.Bytes())
	if d := plan.Destinations; err != nil || d[1].Track != "1" || d[1].Norm.Length != 57 || d[2].Norm.Length != 0 {
		t.Errorf("%+v: %v", plan, err)
	}
}
