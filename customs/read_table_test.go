package customs_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/wagongate/wagongate/customs"
)

func workbookOf(tb testing.TB, rows [][]any) []byte {
	tb.Helper()
	file := excelize.NewFile()
	for i, row := range rows {
		if err := file.SetSheetRow("Sheet1", fmt.Sprintf("A%d", i+1), &row); err != nil {
			tb.Fatal(err)
		}
	}
	data, err := file.WriteToBuffer()
	if err != nil {
		tb.Fatal(err)
	}
	return data.Bytes()
}

func TestWaybillTablesAsPeopleMakeThem(t *testing.T) {
	for name, content := range map[string]string{
		"English":   "Waybill No.,Wagon number,Net weight (kg)\n412348,60000015,\"68,500\"\n412348,60000023,69000.0\n",
		"Ukrainian": "№ накладної;№ вагона;Маса вантажу, т\n412348;6000 0015;68,5\n;60000023;69\nРазом;;137,5\n",
		"Russian":   "Накладная № 412348 от 14.03.2026\n\nНомер вагона\tВес нетто, кг\n1\t2\n60000015\t68 500\n'60000023\t69 000\n\t137 500\n",
		"Polish":    "Nr wagonu;Nr listu przewozowego;Masa netto\n60000015;412348;68,5 t\nNr wagonu;Nr listu przewozowego;Masa netto\n60000023;412348;69000\nPodpis\n",
	} {
		t.Run(name, func(t *testing.T) {
			waybills := waybillsIn(t, content)
			sameDocument(t, loadsOf(waybills...), "412348: 60000015=68500 60000023=69000")
			sameDocument(t, waybills[0].Warnings, []string(nil))
		})
	}
}

func TestAWorkbookKeepsItsDatesAndLeadingZeros(t *testing.T) {
	w := waybillsIn(t, workbookOf(t, [][]any{
		{"Waybill", "Date", "From", "Wagon", "ETSNG", "GNG", "Net, t"},
		{412348, documentDay, "Мостиська II (373502)", 60000015, 81145, 4031000, 68.35},
	}))[0]
	sameDocument(t, []any{w.Date, w.From, w.Wagons[0].Goods}, []any{
		"2026-03-14", customs.Place{Code: "373502", Name: "Мостиська II"}, []customs.Goods{{ETSNG: "081145", GNG: "04031000", NetKg: 68350}},
	})
	saysInBothLanguages(t, strings.Join(w.Warnings, "; "), "the code 81145 is read as 081145")
}

func TestOneContainerOnTwoWaybills(t *testing.T) {
	waybills := waybillsIn(t, waybillFixture(t, "table.csv"))
	sameDocument(t, loadsOf(waybills...), "412348: 60000015=68500 60000023=69000; 412349: 40000028=21000; 412350: 40000028=1250")
	first, second := waybills[1].Wagons[0], waybills[2].Wagons[0]
	first.Containers[0].TareKg, second.Containers[0].TareKg = 2200, 2200
	sameDocument(t, customs.WagonLoadKg(first, second), 21000+1250+2200)
}

func TestRowsOfOneNumberFromTwoYearsAreTwoWaybills(t *testing.T) {
	waybills := waybillsIn(t, "waybill,date,wagon,net kg\n7,31.12.2025,60000015,100\n7,01.01.2026,60000023,200\n7,,60000023,200\n")
	sameDocument(t, loadsOf(waybills...), "7: 60000015=100; 7: 60000023=400")
	saysInBothLanguages(t, strings.Join(waybills[1].Warnings, "; "), "line 4: the row repeats an earlier one")
}

func TestABlankWagonIsTheOneAbove(t *testing.T) {
	w := waybillsIn(t, "waybill,wagon,container,goods,net kg\n７,40000028,CSQU3054383,tiles,100\n,,CMAU0175770,tiles,200\n,60000015,,ore,10\n,,,coal,20\n")[0]
	sameDocument(t, loadsOf(w), "7: 40000028=300 60000015=30")
	sameDocument(t, len(w.Warnings), 1)
	saysInBothLanguages(t, w.Warnings[0], "line 5: the row has no wagon number, so its goods go in wagon 60000015")
}

func TestAFaultInATableIsReportedWithItsPlace(t *testing.T) {
	const header = "waybill,wagon,net kg\n"
	waybillsAreRefused(t, map[string]string{
		`line 3: column 3: "-4" cannot be a mass`:  header + "1,60000015,5\n1,60000023,-4\n",
		"line 3: the row has no wagon number":      header + "1,60000015,5\n2,,6\n",
		"line 2: the waybill's number is neither":  "wagon,net kg\n60000015,5\n",
		"line 4: the row has no wagon number":      header + "1,60000015,5\n1,60000023,6\n1,,11\n",
		`"#REF!" is a spreadsheet's error`:         header + "#REF!,60000015,5\n",
		"the table has no rows of wagons":          header,
		"line 2: wagon \"60000015\": a mass of 68": "waybill,wagon,net t\n1,60000015,68500\n",
	})
	if _, err := customs.ReadWaybills([]byte(header + "1,6.0E+07,5\n")); err == nil || !strings.Contains(err.Error(), "lost digits") {
		t.Errorf("a rounded number: %v", err)
	}
}
