package customs_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/words"
)

func chargedBy(tb rapid.TB, w customs.Waybill, distanceKm int, tariffs ...customs.Tariff) customs.Charges {
	tb.Helper()
	charges, err := customs.Charge(tariffs, w, distanceKm, documentDay)
	if err != nil {
		tb.Fatal(err)
	}
	return charges
}

func TestChargesShowEachStep(t *testing.T) {
	w := sampleWaybill(customstest.Coal, 1)
	w.Wagons[0].Goods[0].NetKg = 21_001
	charges := chargedBy(t, w, 351, customs.ExampleTariff())
	var steps []string
	for _, step := range charges.Wagons[0].Steps {
		steps = append(steps, step.Label+" = "+step.Value)
	}
	sameDocument(t, steps, []string{
		"Class of cargo 161043/27011210 = 1", "Mass of the goods, kg = 21001", "Mass rounded up to 1000 kg = 22000",
		"Minimum mass of the weight category, t = 25", "Chargeable mass, t = 25", "Factor of the weight category = 1.2",
		`Rate per tonne, class "1", 351-500 km = 140.00`, `Coefficient "Example index" = 1.25`, `Coefficient "Example discount" = 0.95`,
		"Freight before rounding = 4987.50", "Freight, rounded to 0.01 = 4987.50",
		`Fee "Example document fee", 1 × 150.00 = 150.00`, `Fee "Example handover fee", 1 × 85.50 = 85.50`, "Total for the wagon = 5223.00",
	})
	if encoded, _ := json.Marshal(charges); !strings.HasSuffix(string(encoded), `"total":"5223"}`) || !charges.Example {
		t.Errorf("%s", encoded)
	}
}

func TestEachKindOfLoadHasItsRate(t *testing.T) {
	emptyBoxes := sampleWaybill(customstest.Containers, 1)
	emptyBoxes.Wagons[0].NetKg = 0
	emptyBoxes.Wagons[0].Containers = []customs.Container{{SizeType: "45G1"}, {SizeType: "L5G1"}}
	emptyRun := sampleWaybill(customstest.Empty, 1)
	emptyRun.Wagons[0].Goods = []customs.Goods{{ETSNG: "421034"}}
	diesel := sampleWaybill(customstest.Diesel, 1)
	diesel.Wagons[0].Goods[0].NetKg = 63_000
	// At 50 km, with the index of 1.25 and fees of 235.50.
	for want, w := range map[string]customs.Waybill{
		"6648":    diesel,                                   // 63 t × 70, and the escort's 900
		"3110.5":  sampleWaybill(customstest.Containers, 1), // 2 × 1150
		"2829.25": emptyBoxes,                               // 975 + 1100
		"885.5":   emptyRun,                                 // 4 × 130
	} {
		charges := chargedBy(t, w, 50, customs.ExampleTariff())
		sameDocument(t, charges.Total.String(), want)
		for _, step := range charges.Wagons[0].Steps {
			if words.Ukrainian.Sentence(step.Label) == step.Label {
				t.Errorf("no Ukrainian for %q", step.Label)
			}
		}
	}
}

func TestRealWaybillsAreCharged(t *testing.T) {
	for name := range realWaybillTotals {
		w := realWaybill(t, name)
		travelling := slices.DeleteFunc(slices.Clone(w.Wagons), func(wagon customs.WaybillWagon) bool { return wagon.Removed })
		sameDocument(t, len(chargedBy(t, w, 0, customs.ExampleTariff()).Wagons), len(travelling))
	}
}

func TestWhatAChargeLacksIsAnErrorAndNeverZero(t *testing.T) {
	for want, spoil := range map[string]func(*customs.Tariff, *customs.Waybill){
		"no tariff is in force on 2026-03-14": func(t *customs.Tariff, _ *customs.Waybill) { t.ValidUntil = "2026-03-13" },
		"the tariff distance is not known":    func(_ *customs.Tariff, w *customs.Waybill) { w.DistanceKm = 0 },
		`no rate for class "1" at 2001 km`:    func(_ *customs.Tariff, w *customs.Waybill) { w.DistanceKm = 2001 },
		"no weight category for":              func(t *customs.Tariff, _ *customs.Waybill) { t.Weights = t.Weights[:2] },
		"the value must be above zero":        func(t *customs.Tariff, _ *customs.Waybill) { t.Rates[0].Rate = decimal.Zero },
		"neither an ETSNG nor a GNG code":     func(_ *customs.Tariff, w *customs.Waybill) { w.Wagons[0].Goods = nil },
		"no wagons to charge for":             func(_ *customs.Tariff, w *customs.Waybill) { w.Wagons[0].Removed = true },
		"charged by its axles":                func(_ *customs.Tariff, w *customs.Waybill) { w.Wagons[0] = customs.WaybillWagon{} },
		"the mass of the goods is missing": func(_ *customs.Tariff, w *customs.Waybill) {
			w.Wagons[0].NetKg, w.Wagons[0].Goods[0].NetKg = 0, 0
		},
		`wagon "60000015": the tariff has no class for cargo 303069`: func(t *customs.Tariff, w *customs.Waybill) {
			t.Classes[len(t.Classes)-1].ETSNG, w.Wagons[0].Goods[0] = "9", customs.Goods{ETSNG: "303069", NetKg: 1}
		},
		"no rate for an empty container of 30 ft": func(_ *customs.Tariff, w *customs.Waybill) {
			w.Wagons[0].Containers = []customs.Container{{SizeType: "32G1"}}
		},
	} {
		tariff, w := customs.ExampleTariff(), sampleWaybill(customstest.Coal, 1)
		spoil(&tariff, &w)
		_, err := customs.Charge([]customs.Tariff{tariff}, w, 0, documentDay)
		refusedWith(t, err, want)
	}
}

func TestTheTariffOfTheDayIsUsed(t *testing.T) {
	dated := func(name, from, until string) customs.Tariff {
		tariff := customs.ExampleTariff()
		tariff.Name, tariff.ValidFrom, tariff.ValidUntil, tariff.Example = name, from, until, false
		return tariff
	}
	w, old := sampleWaybill(customstest.Coal, 1), dated("old", "2025-01-01", "")
	sameDocument(t, chargedBy(t, w, 0, old, dated("one day", "2026-03-14", "2026-03-14"), dated("next", "2026-03-15", "")).Tariff, "one day")
	_, err := customs.Charge([]customs.Tariff{old, dated("twin", "2025-01-01", "")}, w, 0, documentDay)
	refusedWith(t, err, `the tariffs "old" and "twin" both begin`)
	_, err = customs.Charge([]customs.Tariff{customs.ExampleTariff(), dated("ended", "2025-01-01", "2025-12-31")}, w, 0, documentDay)
	refusedWith(t, err, "no tariff is in force")
}

func TestChargesAddUpWhateverTheLoad(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tariff, w := customs.ExampleTariff(), customs.Waybill{}
		tariff.AmountStep = decimal.New(rapid.SampledFrom([]int64{1, 5, 100}).Draw(t, "step"), -2)
		tariff.Coefficients[1].Value = decimal.New(rapid.Int64Range(5000, 50_000).Draw(t, "index"), -4)
		for _, number := range customstest.Numbers(1, rapid.IntRange(1, 5).Draw(t, "wagons")) {
			wagon := customstest.Wagon(number, rapid.SampledFrom(sampleCargoes).Draw(t, "cargo"))
			if len(wagon.Goods) > 0 {
				wagon.Goods[0].NetKg = rapid.IntRange(1, 75_000).Draw(t, "kg")
			}
			w.Wagons = append(w.Wagons, wagon)
		}
		km := rapid.IntRange(1, 2000).Draw(t, "km")
		charges, sum := chargedBy(t, w, km, tariff), decimal.Zero
		for _, wagon := range charges.Wagons {
			if !wagon.Total.IsPositive() || !wagon.Total.Mod(tariff.AmountStep).IsZero() {
				t.Fatalf("a wagon costs %s", wagon.Total)
			}
			sum = sum.Add(wagon.Total)
		}
		if !sum.Equal(charges.Total) {
			t.Fatalf("the wagons come to %s, not %s", sum, charges.Total)
		}
		if further := chargedBy(t, w, rapid.IntRange(km, 2000).Draw(t, "further"), tariff); further.Total.LessThan(sum) {
			t.Fatalf("further costs %s, less than %s", further.Total, sum)
		}
		slices.Reverse(w.Wagons)
		slices.Reverse(tariff.Rates)
		slices.Reverse(tariff.Classes)
		slices.Reverse(tariff.Weights)
		slices.Reverse(tariff.Coefficients)
		if reordered := chargedBy(t, w, km, tariff); !reordered.Total.Equal(sum) {
			t.Fatalf("in another order it costs %s, not %s", reordered.Total, sum)
		}
	})
}
