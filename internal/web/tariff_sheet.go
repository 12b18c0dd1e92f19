package web

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/shopspring/decimal"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/words"
)

// tariffSheet is a tariff laid out for reading and editing. A Copy is saved as a new one.
type tariffSheet struct {
	storedTariff
	Copy   bool
	Tables []tariffTable
	Rates  tariffRates
}

type tariffTable struct {
	// List is its field in the tariff's JSON.
	List, Title, Hint string
	// Blank is a new row, whose cells also head the columns.
	Blank []tariffCell
	Rows  [][]tariffCell
}

// tariffCell has the Type text, date, whole or decimal, or else Units to choose from.
type tariffCell struct {
	Name, Label, Type, Value string
	Required                 bool
	Units                    []customs.TariffUnit
}

var tariffUnitTitles = map[customs.TariffUnit]string{
	"": words.Key("any rate"), customs.PerTonne: words.Key("a tonne"), customs.PerContainer: words.Key("a container"),
	customs.PerEmptyContainer: words.Key("an empty container"), customs.PerEmptyAxle: words.Key("an empty wagon's axle"),
	customs.PerWagon: words.Key("a wagon"), customs.PerDangerousWagon: words.Key("a wagon of dangerous goods"), customs.PerWaybill: words.Key("a waybill"),
}

var tariffRateUnits = []customs.TariffUnit{customs.PerTonne, customs.PerContainer, customs.PerEmptyContainer, customs.PerEmptyAxle}

// Choices are its Units, with the chosen one marked.
func (c tariffCell) Choices() (choices []reportChoice) {
	for _, unit := range c.Units {
		choices = append(choices, reportChoice{string(unit), tariffUnitTitles[unit], string(unit) == c.Value})
	}
	return choices
}

func (t *tariffTable) add(values ...string) { t.Rows = append(t.Rows, filledCells(t.Blank, values...)) }

func filledCells(blank []tariffCell, values ...string) []tariffCell {
	row := slices.Clone(blank)
	for i, value := range values {
		row[i].Value = value
	}
	return row
}

func blankIfZero(n int) string {
	if n == 0 {
		return ""
	}
	return strconv.Itoa(n)
}

// tariffMoney has at least two decimals, and loses none.
func tariffMoney(amount decimal.Decimal) string {
	if amount.Equal(amount.Round(2)) {
		return amount.StringFixed(2)
	}
	return amount.String()
}

func tariffTables(tariff customs.Tariff) []tariffTable {
	classes, weights, coefficients, fees := blankTariffTables()
	for _, c := range tariff.Classes {
		classes.add(c.Class, c.ETSNG, c.GNG)
	}
	for _, w := range tariff.Weights {
		weights.add(blankIfZero(w.UpToT), blankIfZero(w.MinimumT), w.Factor.String())
	}
	for _, k := range tariff.Coefficients {
		coefficients.add(k.Name, string(k.Per), k.Class, k.ValidFrom, k.ValidUntil, k.Value.String())
	}
	for _, f := range tariff.Fees {
		fees.add(f.Name, string(f.Per), tariffMoney(f.Amount))
	}
	return []tariffTable{coefficients, fees, weights, classes}
}

func blankTariffTables() (classes, weights, coefficients, fees tariffTable) {
	name := tariffCell{Name: "name", Label: words.Key("Called"), Required: true}
	classes = tariffTable{List: "classes", Title: words.Key("Cargo classes"), Blank: []tariffCell{
		{Name: "class", Label: words.Key("Tariff class"), Required: true},
		{Name: "etsng", Label: words.Key("ETSNG begins with")}, {Name: "gng", Label: words.Key("GNG begins with")},
	}, Hint: words.Key("The longest match decides, ETSNG before GNG. A class with no code takes all other goods.")}
	weights = tariffTable{List: "weights", Title: words.Key("Weight categories"), Blank: []tariffCell{
		{Name: "up_to_t", Label: words.Key("Load up to, t"), Type: "whole"}, {Name: "minimum_t", Label: words.Key("Least mass charged, t"), Type: "whole"},
		{Name: "factor", Label: words.Key("Multiplier"), Type: "decimal", Required: true},
	}, Hint: words.Key("The category with no limit takes all heavier loads.")}
	coefficients = tariffTable{List: "coefficients", Title: words.Key("Coefficients"), Blank: []tariffCell{
		name, {Name: "per", Label: words.Key("Charged for"), Units: append([]customs.TariffUnit{""}, tariffRateUnits...)}, {Name: "class", Label: words.Key("Tariff class")},
		{Name: "valid_from", Label: words.Key("First day"), Type: "date"}, {Name: "valid_until", Label: words.Key("Last day"), Type: "date"},
		{Name: "value", Label: words.Key("Multiplier"), Type: "decimal", Required: true},
	}, Hint: words.Key("They multiply the freight, and not the fees.")}
	feeUnits := []customs.TariffUnit{customs.PerWaybill, customs.PerWagon, customs.PerDangerousWagon, customs.PerContainer, customs.PerTonne}
	fees = tariffTable{List: "fees", Title: words.Key("Fees"), Blank: []tariffCell{
		name, {Name: "per", Label: words.Key("Charged for"), Units: feeUnits}, {Name: "amount", Label: words.Key("Amount"), Type: "decimal", Required: true},
	}, Hint: words.Key("They are added to the freight.")}
	return classes, weights, coefficients, fees
}

// tariffRates has a column for each unit and class, and a row for each band: its two ends, then a rate or a blank for each column.
type tariffRates struct {
	Columns, Bands [][]tariffCell
}

func tariffRatesOf(tariff customs.Tariff) (grid tariffRates) {
	heading := []tariffCell{{Name: "per", Label: words.Key("Charged for"), Units: tariffRateUnits}, {Name: "class", Label: words.Key("Class, or length in feet")}}
	columns, rates := map[[2]string]int{}, map[[2]int]map[int]string{}
	blank := []tariffCell{
		{Name: "from_km", Label: words.Key("From, km"), Type: "whole", Required: true}, {Name: "to_km", Label: words.Key("To, km"), Type: "whole", Required: true},
	}
	for _, rate := range tariff.Rates {
		column, band := [2]string{string(rate.Per), rate.Class}, [2]int{rate.FromKm, rate.ToKm}
		if _, known := columns[column]; !known {
			columns[column], blank = len(blank), append(blank, tariffCell{Name: "rate", Label: words.Key("Rate"), Type: "decimal"})
			grid.Columns = append(grid.Columns, filledCells(heading, column[:]...))
		}
		if rates[band] == nil {
			rates[band] = map[int]string{}
		}
		rates[band][columns[column]] = tariffMoney(rate.Rate)
	}
	for _, band := range slices.SortedFunc(maps.Keys(rates), func(a, b [2]int) int { return cmp.Or(a[0]-b[0], a[1]-b[1]) }) {
		row := filledCells(blank, strconv.Itoa(band[0]), strconv.Itoa(band[1]))
		for i, rate := range rates[band] {
			row[i].Value = rate
		}
		grid.Bands = append(grid.Bands, row)
	}
	return grid
}

// tariffDocument is the table that customs.ReadTariff reads back. Its figures are numbers, written as the language does.
func tariffDocument(tariff customs.Tariff, lang words.Language) paper.Document {
	rows := tariff.Rows()
	table := &paper.Table{Columns: rows[0]}
	for _, row := range rows[1:] {
		cells, last := make([]paper.Cell, len(row)), len(row)-1
		for i, cell := range row {
			cells[i] = paper.Text(cell)
		}
		if figure, err := decimal.NewFromString(row[last]); err == nil && figure.Exponent() == -3 {
			// A comma before three digits could be taken to part thousands.
			cells[last] = paper.Exact(figure.StringFixed(4))
		} else if err == nil {
			cells[last] = paper.Exact(row[last])
		}
		table.Add(cells...)
	}
	return paper.Document{Title: lang.T("Tariff"), Language: lang, Sections: []paper.Section{{Table: table}}}
}
