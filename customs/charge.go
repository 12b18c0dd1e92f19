package customs

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/rail"
)

// Charges is what one waybill costs. Amounts have at most two decimals, and are strings in JSON.
type Charges struct {
	Tariff   string `json:"tariff"`
	Currency string `json:"currency"`
	// Example marks charges from made-up rates, which nobody should be billed.
	Example    bool           `json:"example,omitempty"`
	Date       string         `json:"date"`
	DistanceKm int            `json:"distance_km"`
	Wagons     []WagonCharges `json:"wagons"`
	// Total is exactly the sum of the wagons' totals.
	Total decimal.Decimal `json:"total"`
}

// WagonCharges is one wagon's share, with how it was worked out.
type WagonCharges struct {
	Number rail.Number     `json:"number"`
	Steps  []ChargeStep    `json:"steps"`
	Total  decimal.Decimal `json:"total"`
}

// ChargeStep is one line of the working.
type ChargeStep struct {
	// Label is an English phrase, and Value a figure or a class, exactly as it was used.
	Label string `json:"label"`
	Value string `json:"value"`
}

// Charge prices each wagon of w that is not removed, by the tariff in force on the calendar day of date,
// in date's own zone. Where several are in force, the one that began last is used. A distanceKm of 0 means the waybill's.
// Whatever is missing, in the tariffs or in the waybill, is an error that names it.
func Charge(tariffs []Tariff, w Waybill, distanceKm int, date time.Time) (Charges, error) {
	day := date.Format(time.DateOnly)
	tariff, err := tariffInForce(tariffs, day)
	if err != nil {
		return Charges{}, err
	}
	if distanceKm == 0 {
		distanceKm = w.DistanceKm
	}
	if distanceKm <= 0 {
		return Charges{}, errors.New("the tariff distance is not known")
	}
	charges := Charges{Tariff: tariff.Name, Currency: tariff.Currency, Example: tariff.Example, Date: day, DistanceKm: distanceKm}
	for _, wagon := range w.Wagons {
		if wagon.Removed {
			continue
		}
		p := wagonPricer{tariff: tariff, wagon: wagon, day: day, distanceKm: distanceKm, first: len(charges.Wagons) == 0}
		total, err := p.price()
		if err != nil {
			return Charges{}, fmt.Errorf("wagon %s: %w", text.Quote(string(wagon.Number)), err)
		}
		charges.Wagons = append(charges.Wagons, WagonCharges{wagon.Number, p.steps, total})
		charges.Total = charges.Total.Add(total)
	}
	if len(charges.Wagons) == 0 {
		return Charges{}, errors.New("the waybill has no wagons to charge for")
	}
	return charges, nil
}

func tariffInForce(tariffs []Tariff, day string) (Tariff, error) {
	// An example must not stand in for a real tariff that has run out.
	onlyExamples := !slices.ContainsFunc(tariffs, func(t Tariff) bool { return !t.Example })
	var latest []Tariff
	for _, t := range tariffs {
		switch {
		case t.Example && !onlyExamples, !tariffPeriod{t.ValidFrom, t.ValidUntil}.covers(day):
		case len(latest) == 0 || t.ValidFrom > latest[0].ValidFrom:
			latest = []Tariff{t}
		case t.ValidFrom == latest[0].ValidFrom:
			latest = append(latest, t)
		}
	}
	switch len(latest) {
	case 0:
		return Tariff{}, fmt.Errorf("no tariff is in force on %s", day)
	case 1:
		return latest[0], latest[0].Check()
	}
	return Tariff{}, fmt.Errorf("the tariffs %s and %s both begin on %s", text.Quote(latest[0].Name), text.Quote(latest[1].Name), latest[0].ValidFrom)
}

func (t Tariff) amountStep() decimal.Decimal {
	if t.AmountStep.IsZero() {
		return decimal.New(1, -2)
	}
	return t.AmountStep
}

func (t Tariff) round(amount decimal.Decimal) decimal.Decimal {
	return amount.DivRound(t.amountStep(), 0).Mul(t.amountStep())
}
