package customs

import (
	"strconv"
)

var tariffHeader = []string{
	"row", "name", "per", "class", "etsng", "gng", "from_km", "to_km", "up_to_t", "minimum_t", "valid_from", "valid_until", "value",
}

// Rows returns the tariff as a table with a header, which ReadTariff reads back from CSV or XLSX.
// The first digits of codes end in *, which keeps a spreadsheet from dropping their leading zeros.
func (t Tariff) Rows() [][]string {
	rows := [][]string{append([]string{}, tariffHeader...)}
	add := func(kind string, cells map[string]string) {
		row := []string{kind}
		for _, column := range tariffHeader[1:] {
			row = append(row, cells[column])
		}
		rows = append(rows, row)
	}
	type cells = map[string]string
	number := func(n int) string {
		if n == 0 {
			return ""
		}
		return strconv.Itoa(n)
	}
	prefix := func(digits string) string {
		if digits == "" {
			return ""
		}
		return digits + "*"
	}

	add("tariff", cells{"name": t.Name, "valid_from": t.ValidFrom, "valid_until": t.ValidUntil})
	add("currency", cells{"value": t.Currency})
	if t.Example {
		add("example", cells{"value": "yes"})
	}
	add("mass_step_kg", cells{"value": strconv.Itoa(t.MassStepKg)})
	add("amount_step", cells{"value": t.amountStep().String()})
	for _, c := range t.Classes {
		add("class", cells{"class": c.Class, "etsng": prefix(c.ETSNG), "gng": prefix(c.GNG)})
	}
	for _, w := range t.Weights {
		add("weight", cells{"up_to_t": number(w.UpToT), "minimum_t": number(w.MinimumT), "value": w.Factor.String()})
	}
	for _, k := range t.Coefficients {
		add("coefficient", cells{
			"name": k.Name, "per": string(k.Per), "class": k.Class, "valid_from": k.ValidFrom, "valid_until": k.ValidUntil, "value": k.Value.String(),
		})
	}
	for _, f := range t.Fees {
		add("fee", cells{"name": f.Name, "per": string(f.Per), "value": f.Amount.String()})
	}
	for _, r := range t.Rates {
		add("rate", cells{"per": string(r.Per), "class": r.Class, "from_km": strconv.Itoa(r.FromKm), "to_km": strconv.Itoa(r.ToKm), "value": r.Rate.String()})
	}
	return rows
}
