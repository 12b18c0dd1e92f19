package customs

import "github.com/shopspring/decimal"

// ExampleTariff returns made-up rates, marked as an example, that show each kind of row. They are no railway's.
func ExampleTariff() Tariff {
	figure := decimal.RequireFromString
	return Tariff{
		Name: "Example tariff", Currency: "UAH", ValidFrom: "2020-01-01", Example: true,
		MassStepKg: 1000, AmountStep: figure("0.01"),
		Classes: []TariffClass{
			{Class: "1", ETSNG: "14"}, {Class: "1", ETSNG: "16"}, {Class: "1", ETSNG: "23"}, // ore, coal, stone
			{Class: "1", GNG: "25"}, {Class: "1", GNG: "26"}, {Class: "1", GNG: "2701"},
			{Class: "2", ETSNG: "01"}, {Class: "2", ETSNG: "08"}, {Class: "2", ETSNG: "21"}, // grain, timber, fuel
			{Class: "2", GNG: "10"}, {Class: "2", GNG: "27"}, {Class: "2", GNG: "44"},
			{Class: "3"},
		},
		Rates: exampleTariffRates(),
		Weights: []TariffWeight{
			{UpToT: 20, MinimumT: 10, Factor: figure("1.6")},
			{UpToT: 45, MinimumT: 25, Factor: figure("1.2")},
			{MinimumT: 50, Factor: figure("1")},
		},
		Coefficients: []TariffCoefficient{
			{Name: "Example index", ValidUntil: "2024-12-31", Value: figure("1.1")},
			{Name: "Example index", ValidFrom: "2025-01-01", Value: figure("1.25")},
			{Name: "Example discount", Per: PerTonne, Class: "1", Value: figure("0.95")},
		},
		Fees: []TariffFee{
			{Name: "Example document fee", Per: PerWaybill, Amount: figure("150")},
			{Name: "Example handover fee", Per: PerWagon, Amount: figure("85.5")},
			{Name: "Example escort fee", Per: PerDangerousWagon, Amount: figure("900")},
		},
	}
}

func exampleTariffRates() []TariffRate {
	var rates []TariffRate
	for _, line := range []struct {
		per          TariffUnit
		class        string
		fixed, perKm int64 // kopecks
	}{
		{PerTonne, "1", 4000, 20}, {PerTonne, "2", 5500, 30}, {PerTonne, "3", 7000, 45},
		{PerContainer, "20", 90_000, 500}, {PerContainer, "40", 150_000, 900}, {PerContainer, "45", 170_000, 1000},
		{PerEmptyContainer, "20", 45_000, 250}, {PerEmptyContainer, "40", 75_000, 450}, {PerEmptyContainer, "45", 85_000, 500},
		{PerEmptyAxle, "", 10_000, 60},
	} {
		from := 1
		for _, to := range []int{50, 100, 200, 350, 500, 750, 1000, 1500, 2000} {
			rates = append(rates, TariffRate{line.per, line.class, from, to, decimal.New(line.fixed+line.perKm*int64(to), -2)})
			from = to + 1
		}
	}
	return rates
}
