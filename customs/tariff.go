package customs

import (
	"github.com/shopspring/decimal"
)

// Tariff is a dated table of rates. Its dates are written as 2006-01-02 and include both ends;
// an empty end is open. Its figures are strings in JSON.
type Tariff struct {
	Name string `json:"name"`
	// Currency is an ISO 4217 code.
	Currency   string `json:"currency"`
	ValidFrom  string `json:"valid_from"`
	ValidUntil string `json:"valid_until,omitempty"`
	// Example marks rates that are made up. Charge uses them only while there is no other tariff at all.
	Example bool `json:"example,omitempty"`

	Classes []TariffClass `json:"classes,omitempty"`
	Rates   []TariffRate  `json:"rates"`
	// Weights may be left out, and then goods are charged by their rounded mass alone.
	Weights      []TariffWeight      `json:"weights,omitempty"`
	Coefficients []TariffCoefficient `json:"coefficients,omitempty"`
	Fees         []TariffFee         `json:"fees,omitempty"`

	// MassStepKg is what a mass is rounded up to: 1000 for whole tonnes. With 0 it is not rounded.
	MassStepKg int `json:"mass_step_kg,omitempty"`
	// AmountStep is what the freight and each fee are rounded to, half up. The default is 0.01.
	AmountStep decimal.Decimal `json:"amount_step,omitzero"`
}

// TariffClass puts in a class the goods whose code begins with ETSNG or with GNG. The longest match on
// ETSNG decides, and failing one, the longest on GNG. A TariffClass with neither takes all other goods that have a code.
type TariffClass struct {
	Class string `json:"class"`
	ETSNG string `json:"etsng,omitempty"`
	GNG   string `json:"gng,omitempty"`
}

// TariffUnit is what a rate or a fee is charged for.
type TariffUnit string

// The units. Rates use the first four; fees use the first two and the last three.
const (
	PerTonne          TariffUnit = "tonne"     // of chargeable mass, outside containers
	PerContainer      TariffUnit = "container" // for a rate, a loaded one; for a fee, any
	PerEmptyContainer TariffUnit = "empty_container"
	PerEmptyAxle      TariffUnit = "empty_axle" // of an empty wagon
	PerWagon          TariffUnit = "wagon"
	PerDangerousWagon TariffUnit = "dangerous_wagon"
	PerWaybill        TariffUnit = "waybill" // which is charged on its first wagon
)

// TariffRate is the price of a unit over any distance from FromKm to ToKm, both included.
type TariffRate struct {
	Per TariffUnit `json:"per"`
	// Class is the cargo class for PerTonne, the length in feet for containers, and empty for PerEmptyAxle.
	Class  string          `json:"class,omitempty"`
	FromKm int             `json:"from_km"`
	ToKm   int             `json:"to_km"`
	Rate   decimal.Decimal `json:"rate"`
}

// TariffWeight is a weight category. A load falls in the lightest that takes its rounded mass.
type TariffWeight struct {
	// UpToT is 0 for the category that has no upper limit.
	UpToT int `json:"up_to_t,omitempty"`
	// MinimumT is the least mass that is charged for.
	MinimumT int             `json:"minimum_t,omitempty"`
	Factor   decimal.Decimal `json:"factor"`
}

// TariffCoefficient multiplies the freight between its dates. Per and Class, where given, narrow it to those rates.
type TariffCoefficient struct {
	Name       string          `json:"name"`
	Per        TariffUnit      `json:"per,omitempty"`
	Class      string          `json:"class,omitempty"`
	ValidFrom  string          `json:"valid_from,omitempty"`
	ValidUntil string          `json:"valid_until,omitempty"`
	Value      decimal.Decimal `json:"value"`
}

// TariffFee is added to the freight. Coefficients do not apply to it.
type TariffFee struct {
	Name   string          `json:"name"`
	Per    TariffUnit      `json:"per"`
	Amount decimal.Decimal `json:"amount"`
}

// tariffPeriod is the days from one date to another. Written as 2006-01-02, dates sort as text.
type tariffPeriod struct{ from, until string }

func (p tariffPeriod) covers(date string) bool {
	return p.from <= date && (p.until == "" || date <= p.until)
}

func (p tariffPeriod) overlaps(other tariffPeriod) bool {
	return p.covers(other.from) || other.covers(p.from)
}

// plausibleFigure must come before any arithmetic on a figure from outside, since that on 1e999999999 does not end.
func plausibleFigure(figure decimal.Decimal) bool {
	return figure.Exponent() >= -30 && figure.Exponent() <= 12 && figure.Abs().LessThan(decimal.New(1, 12))
}
