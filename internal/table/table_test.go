package table

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func archive(parts map[string]string) []byte {
	var packed bytes.Buffer
	writer := zip.NewWriter(&packed)
	for name, content := range parts {
		must(io.WriteString(must(writer.Create(name)), content))
	}
	must(0, writer.Close())
	return packed.Bytes()
}

// withRows is a workbook whose only sheet has the XML given.
func withRows(rows string) []byte {
	empty := must(excelize.NewFile().WriteToBuffer()).Bytes()
	parts := map[string]string{}
	for _, part := range must(zip.NewReader(bytes.NewReader(empty), int64(len(empty)))).File {
		parts[part.Name] = string(must(io.ReadAll(must(part.Open()))))
	}
	parts["xl/worksheets/sheet1.xml"] = "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"
	return archive(parts)
}

func TestRowsKeepTheirLines(t *testing.T) {
	for content, want := range map[string]string{
		"A title, with, commas\n\na;b, t\n1;68,5;;": `[{1 ["A title, with, commas"]} {3 ["a" "b, t"]} {4 ["1" "68,5"]}]`,
		"1,2,a; b\r\n":             `[{1 ["1" "2" "a; b"]}]`,
		"\"a\n\"\"b\"\"\"\t1\n\t2": `[{1 ["a \"b\"" "1"]} {3 ["" "2"]}]`,
		"\"A\" Ltd;1\n=\"02\";2":   `[{1 ["\"A\" Ltd" "1"]} {2 ["=\"02\"" "2"]}]`,
		"\uFEFFsep=,\n1;2,3":       `[{2 ["1;2" "3"]}]`,
		string(withRows(`<row r="3"><c r="B3"><v>52345675</v></c></row><row r="1048576"/>`)): `[{3 ["" "52345675"]}]`,
	} {
		var rows []string
		for _, row := range must(Read([]byte(content)))[0].Rows {
			rows = append(rows, fmt.Sprintf("{%d %q}", row.Line, row.Cells))
		}
		if got := fmt.Sprint(rows); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	var locked bytes.Buffer
	must(0, excelize.NewFile().Write(&locked, excelize.Options{Password: "secret"}))
	for _, test := range []struct {
		data []byte
		want string
	}{
		{locked.Bytes(), "protected by a password"},
		{[]byte(string(compoundFile) + "Workbook"), ".xls"},
		{archive(map[string]string{"content.xml": ""}), ".ods"},
		{archive(map[string]string{"word/document.xml": ""}), "not an XLSX workbook"},
		{withRows("")[:500], "cut off"},
		{withRows(`<row r="1"></c><row r="2"/>`), "damaged"},
		{withRows(`<row r="2"/><row r="1"/>`), "damaged"},
		{withRows(`<row r="2000000000"/>`), "damaged"},
		{withRows(`<row r="9"><c r="XFD9"><v>1</v></c></row>`), "line 9: more than 1024 columns"},
		{withRows(strings.Repeat(`<row><c r="XFD9"><f>A1</f></c></row>`, 200)), "cells"},
		{withRows(strings.Repeat(" ", MaxSize)), "10 MB when unpacked"},
		{bytes.Repeat([]byte("1\n"), MaxRows+1), "more than 100000 rows"},
		{bytes.Repeat([]byte("1;"), 2*MaxColumns), "more than 1024 columns"},
		{make([]byte, MaxSize+1), "larger than 10 MB"},
	} {
		if _, err := Read(test.data); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want %q", err, test.want)
		}
	}
}

var testColumns = NewColumns(map[string][]string{
	"wagon": {"номер вагона", "номер"}, "net": {"маса нетто", "cargo, t"}, "tare": {"тара"}, "goods": {"cargo"},
})

func TestHeadersAreFoundBelowTitles(t *testing.T) {
	for content, want := range map[string]string{
		"Номер;17\nномер;HOMEP  BAГOHA:;Маса нетто в кг\n1;2;3": "2 1 map[net:{2 kg 0} wagon:{1  0}]",
		"Номер;Маса, кг;\n;нетто;тара\n1;2;3":                   "1 1 map[net:{1 kg 0} tare:{2 kg 0} wagon:{0  1}]",
		"Номер (8 цифр);Cargo;Cargo [kg]\n1;2;3":                "1 1 map[goods:{1  0} net:{2 kg 1} wagon:{0  1}]",
	} {
		found, _ := testColumns.Find(must(Read([]byte(content)))[0].Rows, "wagon")
		if got := fmt.Sprint(found.Line, len(found.Rows), found.Header); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestDigits(t *testing.T) {
	for _, cell := range []string{
		"52345670", "5234 5670", "5234-5670", "52345670.0", "52345670,00", "5.2345670E7", "5,2345670E+07",
		"5.23456700e+07", "'52345670", `="52345670"`, "52З4567О", "52,345,670", "52 345 670,00",
	} {
		if got, err := Digits(cell); got != "52345670" {
			t.Errorf("%s: got %q, %v", cell, got, err)
		}
	}
	for _, cell := range []string{"", "5.23E+07", "52345670.5", "-52345670", "ООО", "09.03.2026", "5.23456705E7"} {
		if got, err := Digits(cell); err == nil {
			t.Errorf("%s: got %q", cell, got)
		}
	}
}

func TestDecimals(t *testing.T) {
	for cell, want := range map[string]string{
		"68,5": "68.5 68.5", "68,500": "68.5 68500", "0.500": "0.5 0.5", "1 068,5": "1068.5 1068.5", "1,068.5": "1068.5 1068.5",
		"1.068,5": "1068.5 1068.5", "1.068.500": "1068500 1068500", "6.85E1": "68.5 68.5", "-3": "-3 -3",
	} {
		if got := fmt.Sprint(must(Decimal(cell)), must(Large(cell))); got != want {
			t.Errorf("%s: got %s, want %s", cell, got, want)
		}
	}
	for _, cell := range []string{"", "1,2,3", "09.03.2026", "1E999", "NaN", "68 t"} {
		if got, err := Decimal(cell); err == nil {
			t.Errorf("%s: got %s", cell, got)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("Номер;\"Маса\nнетто\"\n5.2345675E7;1 068,5")
	f.Add(`<row r="1"><c r="A1" t="s"><v>0</v></c><c t="inlineStr"><is><t>x</t></is></c></row>`)
	f.Fuzz(func(t *testing.T, content string) {
		data := []byte(content)
		if strings.HasPrefix(content, "<") {
			data = withRows(content)
		}
		sheets, _ := Read(data)
		for _, sheet := range sheets {
			testColumns.Find(sheet.Rows)
			line := 0
			for _, row := range sheet.Rows {
				if row.Line <= line || row.Cell(len(row.Cells)-1) == "" {
					t.Fatalf("%v follows line %d", row, line)
				}
				line = row.Line
				if digits, err := Digits(row.Cell(0)); err == nil && strings.Trim(digits, "0123456789") != "" {
					t.Fatalf("%v gave the digits %q", row, digits)
				}
			}
		}
	})
}
