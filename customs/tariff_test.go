package customs_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"strconv"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/wagongate/wagongate/customs"
)

func tariffCSV(tb testing.TB, tariff customs.Tariff) []byte {
	tb.Helper()
	var out bytes.Buffer
	if err := csv.NewWriter(&out).WriteAll(tariff.Rows()); err != nil {
		tb.Fatal(err)
	}
	return out.Bytes()
}

func TestATariffComesBackFromEachForm(t *testing.T) {
	tariff := customs.ExampleTariff()
	asJSON, _ := json.Marshal(tariff)
	// A spreadsheet makes a number of whatever looks like one.
	var cells [][]any
	for _, row := range tariff.Rows() {
		var line []any
		for _, cell := range row {
			if number, err := strconv.ParseFloat(cell, 64); err == nil {
				line = append(line, number)
			} else {
				line = append(line, cell)
			}
		}
		cells = append(cells, line)
	}
	ukrainian := strings.NewReplacer(",", ";", ".", ",", "2020-01-01", "01.01.2020", "1.1\n", "1,1000000000000001\n").Replace(string(tariffCSV(t, tariff)))
	for _, data := range [][]byte{asJSON, tariffCSV(t, tariff), []byte(ukrainian), workbookOf(t, cells)} {
		read, err := customs.ReadTariff(data)
		if err != nil {
			t.Fatal(err)
		}
		again, _ := json.Marshal(read)
		sameDocument(t, string(again), string(asJSON))
	}
}

func TestCheckNamesOverlapsAndBadValues(t *testing.T) {
	for want, spoil := range map[string]func(*customs.Tariff){
		`the rate per tonne, class "1", 50-100 km: it overlaps the band 1-50 km`: func(t *customs.Tariff) { t.Rates[1].FromKm = 50 },

		`coefficient "Example index": it has two values`: func(t *customs.Tariff) { t.Coefficients[0].ValidUntil = "2025-01-01" },
		`class "2": the code "14" is in class "1" too`:   func(t *customs.Tariff) { t.Classes[6].ETSNG = "14" },
		`no goods are in class "4"`:                      func(t *customs.Tariff) { t.Rates[0].Class = "4" },
		"up to 20 t: it comes twice":                     func(t *customs.Tariff) { t.Weights[1].UpToT = 20 },
		"it ends before it begins":                       func(t *customs.Tariff) { t.ValidUntil = "2019-01-01" },
		"is not a date":                                  func(t *customs.Tariff) { t.ValidFrom = "2026-02-30" },
		"the currency must be":                           func(t *customs.Tariff) { t.Currency = "грн" },
		"a multiple of 0.01":                             func(t *customs.Tariff) { t.AmountStep = decimal.New(1, -3) },
		"a fee is per":                                   func(t *customs.Tariff) { t.Fees[0].Per = "hour" },
		"with up to 12 digits":                           func(t *customs.Tariff) { t.Fees[0].Amount = decimal.New(1, 999_999_999) },
	} {
		tariff := customs.ExampleTariff()
		spoil(&tariff)
		refusedWith(t, tariff.Check(), want)
	}
}

func TestADoubtfulTariffFileIsRefused(t *testing.T) {
	for want, content := range map[string]string{
		`line 2: the comma in "1,704" may part`:     "row;value\nrate;1,704\n",
		`"01/02/2026" can be read as two dates`:     "row,valid_from,value\ntariff,01/02/2026,\n",
		`line 2: "rates" is not a kind of row`:      "row,value\nrates,1\n",
		`line 3: the row "currency" comes twice`:    "row,value\ncurrency,UAH\ncurrency,CHF\n",
		`the field "coeficients" is not known`:      `{"coeficients":[]}`,
		"nor a table with the columns row and valu": "wagon,net\n60000015,1\n",
	} {
		_, err := customs.ReadTariff([]byte(content))
		refusedWith(t, err, want)
	}
}

func FuzzReadTariff(f *testing.F) {
	small := customs.ExampleTariff()
	small.Rates = small.Rates[:2]
	asJSON, _ := json.Marshal(small)
	f.Add(asJSON)
	f.Add(tariffCSV(f, small))
	w := sampleWaybill(sampleCargoes[0], 1)
	f.Fuzz(func(t *testing.T, data []byte) {
		tariff, err := customs.ReadTariff(data)
		if err != nil {
			return
		}
		if charges, err := customs.Charge([]customs.Tariff{tariff}, w, 10, documentDay); err == nil && charges.Total.IsNegative() {
			t.Errorf("%+v", charges)
		}
	})
}

func TestTheManualsTariffIsRead(t *testing.T) {
	_, rest, _ := strings.Cut(string(documentFile(t, "../docs/charges.md")), "```csv\n")
	rows, _, _ := strings.Cut(rest, "```")
	tariff, err := customs.ReadTariff([]byte(rows))
	if err != nil {
		t.Fatal(err)
	}
	// 67 t × 4.35 × 1.05, and the fee of 12.50.
	sameDocument(t, chargedBy(t, sampleWaybill(sampleCargoes[0], 1), 100, tariff).Total.String(), "318.52")
}
