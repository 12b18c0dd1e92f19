package customs

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/shopspring/decimal"

	"github.com/wagongate/wagongate/customs/internal/field"
	"github.com/wagongate/wagongate/internal/table"
	"github.com/wagongate/wagongate/internal/text"
)

var tariffColumns = sync.OnceValue(func() table.Columns {
	return columnsByHeadings(map[string]string{
		"row": "row|рядок", "name": "name|назва", "per": "per|за", "class": "class|клас", "etsng": "etsng|ЄТСНВ", "gng": "gng|ГНВ",
		"from_km": "from_km|від км", "to_km": "to_km|до км", "up_to_t": "up_to_t|маса до", "minimum_t": "minimum_t|мінімум",
		"valid_from": "valid_from|діє з", "valid_until": "valid_until|діє до", "value": "value|значення",
	})
})

// ReadTariff reads a tariff's JSON, or its Rows as CSV or XLSX. It returns only a tariff that passes Check.
func ReadTariff(data []byte) (Tariff, error) {
	if len(data) > MaxFileSize {
		return Tariff{}, errFileTooLarge
	}
	var tariff Tariff
	var err error
	if content, _ := text.Decode(data); !table.IsWorkbook(data) && strings.HasPrefix(strings.TrimSpace(content), "{") {
		err = tariff.readJSON(content)
	} else {
		err = tariff.readTables(data)
	}
	if err == nil {
		err = tariff.Check()
	}
	if err != nil {
		return Tariff{}, err
	}
	return tariff, nil
}

// readJSON refuses a field that it does not know, since a misspelt one would change what is charged.
func (t *Tariff) readJSON(content string) error {
	values, err := splitJSON(content)
	if err != nil {
		return err
	}
	if len(values) != 1 {
		return errors.New("a file holds one tariff")
	}
	unknown, err := values[0].decode(t)
	if unknown != "" {
		return fmt.Errorf("the field %s is not known", unknown)
	}
	return err
}

func (t *Tariff) readTables(data []byte) error {
	sheets, err := table.Read(data)
	if err != nil {
		return err
	}
	missing := errors.New("the file is neither a tariff's JSON nor a table with the columns row and value")
	settings := map[string]bool{}
	for _, sheet := range sheets {
		found, ok := tariffColumns().Find(sheet.Rows, "row", "value")
		if !ok || sheet.Hidden {
			continue
		}
		missing = nil
		for _, row := range found.Rows {
			cells := tariffCells{header: found.Header, row: row}
			t.readRow(&cells, settings)
			if cells.err != nil {
				return placedInSheet(sheet.Name, row.Line, cells.err)
			}
		}
	}
	return missing
}

func (t *Tariff) readRow(c *tariffCells, settings map[string]bool) {
	switch kind := c.word("row"); kind {
	case "class":
		t.Classes = append(t.Classes, TariffClass{c.class(), c.prefix("etsng"), c.prefix("gng")})
	case "rate":
		t.Rates = append(t.Rates, TariffRate{TariffUnit(c.word("per")), c.class(), c.count("from_km"), c.count("to_km"), c.money()})
	case "weight":
		t.Weights = append(t.Weights, TariffWeight{c.count("up_to_t"), c.count("minimum_t"), c.figure()})
	case "coefficient":
		t.Coefficients = append(t.Coefficients, TariffCoefficient{
			c.text("name"), TariffUnit(c.word("per")), c.class(), c.date("valid_from"), c.date("valid_until"), c.figure(),
		})
	case "fee":
		t.Fees = append(t.Fees, TariffFee{c.text("name"), TariffUnit(c.word("per")), c.money()})
	case "row", "note": // a repeated header, and a clerk's own remark
	default:
		t.readSetting(kind, c)
		if settings[kind] {
			c.fail(fmt.Errorf("the row %s comes twice", text.Quote(kind)))
		}
		settings[kind] = true
	}
}

func (t *Tariff) readSetting(kind string, c *tariffCells) {
	switch kind {
	case "tariff":
		t.Name, t.ValidFrom, t.ValidUntil = c.text("name"), c.date("valid_from"), c.date("valid_until")
	case "currency":
		t.Currency = field.Code(c.text("value"))
	case "example":
		t.Example = !slices.Contains([]string{"no", "false", "0", "ні"}, c.word("value"))
	case "mass_step_kg":
		t.MassStepKg = c.count("value")
	case "amount_step":
		t.AmountStep = c.figure()
	default:
		c.fail(fmt.Errorf("%s is not a kind of row in a tariff", text.Quote(c.text("row"))))
	}
}

// tariffCells reads one row's cells, and keeps the first fault that it meets.
type tariffCells struct {
	header table.Header
	row    table.Row
	err    error
}

func (c *tariffCells) fail(err error) { c.err = cmp.Or(c.err, err) }

func (c *tariffCells) text(key string) string { return table.Text(c.header.Cell(c.row, key)) }

func (c *tariffCells) word(key string) string {
	return strings.ReplaceAll(strings.ToLower(c.text(key)), " ", "_")
}

func (c *tariffCells) class() string {
	class, err := field.Cell(c.text("class"))
	c.fail(err)
	return class
}

func (c *tariffCells) prefix(key string) string {
	digits, err := field.Cell(strings.TrimSuffix(c.text(key), "*"))
	c.fail(err)
	return digits
}

func (c *tariffCells) count(key string) int {
	count, err := field.Count(c.text(key))
	c.fail(err)
	return count
}

func (c *tariffCells) date(key string) string {
	if field.AmbiguousDate(c.text(key)) {
		c.fail(fmt.Errorf("%s can be read as two dates, so write it as 2026-12-31", text.Quote(c.text(key))))
	}
	date, err := field.Date(c.text(key))
	c.fail(err)
	return date
}

// figure drops the noise of a workbook's binary fractions, which stores 1.1 as 1.1000000000000001.
func (c *tariffCells) figure() decimal.Decimal {
	figure, err := table.Decimal(c.text("value"))
	c.fail(err)
	if whole := figure.NumDigits() + int(figure.Exponent()); figure.NumDigits() > 15 {
		return decimal.RequireFromString(figure.Round(int32(15 - whole)).String())
	}
	return figure
}

func (c *tariffCells) money() decimal.Decimal {
	if cell := c.text("value"); field.Grouped(cell) && strings.Contains(cell, ",") {
		c.fail(fmt.Errorf("the comma in %s may part thousands or decimals, so leave it out or write a point", text.Quote(cell)))
	}
	return c.figure()
}
